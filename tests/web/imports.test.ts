/** The direction of imports, as docs/architecture.md gives it. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/** Each may import only itself and those before it. */
const LAYERS = [
  "wasm",
  "web/i18n",
  "web/files",
  "web/state",
  "web/lessons",
  "web/figures",
  "web/charts",
  "web/report",
  "web/scene",
  "web/ui",
  "web/panels",
  "web",
  "cli",
];

const LIBRARY_HOMES = {
  "@mori2003/jsimgui": "web/ui",
  three: "web/scene",
  node: "cli|wasm/node.ts",
};

const sources = new Map(
  ["wasm", "web", "cli"]
    .flatMap((top) => readdirSync(top, { recursive: true }).map((file) => `${top}/${file}`))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file.replaceAll("\\", "/"), readFileSync(file, "utf8")]),
);

const imports = [...sources].flatMap(([file, text]) =>
  [...text.matchAll(/(?:^(?:im|ex)port (type )?[^;"]*from |\bimport[ (])"([^"?]+)/gm)].map(
    ([, isType, name]) => ({
      file,
      target: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
      isType,
    }),
  ),
);

const folderOf = (file) => posix.dirname(file).split("/").slice(0, 2).join("/");
const rankOf = (file) => LAYERS.indexOf(folderOf(file));

it("imports from no later layer", () => {
  expect([...sources.keys()].filter((file) => rankOf(file) < 0)).toEqual([]);
  expect(imports.filter(({ file, target }) => rankOf(target) > rankOf(file))).toEqual([]);
});

it.each(Object.entries(LIBRARY_HOMES))("imports %s only in %s", (library, home) => {
  const users = imports.filter(({ target }) => new RegExp(`^${library}($|[/:])`).test(target));
  expect(users).not.toEqual([]);
  expect(users.filter(({ file }) => !new RegExp(`^(${home})`).test(file))).toEqual([]);
});

it("loads no part of the 3D view or the interface into the command", () => {
  const loaded = new Set(["cli/lamella.ts"]);
  for (const each of loaded) {
    for (const { target } of imports.filter(({ file, isType }) => file === each && !isType)) {
      loaded.add(target);
    }
  }
  expect(loaded).toContain("web/report/report.ts");
  const bound = [...loaded].filter(
    (file) => rankOf(file) > LAYERS.indexOf("web/report") && folderOf(file) !== "cli",
  );
  expect(bound).toEqual([]);
});
