import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { example, FIXED, force, frame } from "../support.ts";

const COMMAND = resolve("dist/lamella.js");
const folder = mkdtempSync(join(tmpdir(), "lamella-"));
afterAll(() => rmSync(folder, { recursive: true }));

function lamella(args, input) {
  const options = { cwd: folder, input, encoding: "utf8", maxBuffer: 1e8 };
  return spawnSync(process.execPath, [COMMAND, ...args], options);
}

const cantilever = frame({
  points: { a: [0, 0, 0], b: [3, 0, 0] },
  bars: [["a", "b"]],
  supports: { a: FIXED },
  loadCases: { tip: force("b", [0, 0, -1]) },
  analyses: { bend: { type: "static", loadCase: "tip" } },
});

describe("run", () => {
  it("prints a summary of an example", () => {
    const { status, stdout, stderr } = lamella([
      "run",
      "--example",
      "lamella-190",
      "--only",
      "modes",
    ]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/1 +0\.91\d\d/);
    expect(stdout).not.toContain("buckling");
  });

  it("changes the model with --set, and prints JSON", () => {
    const args = [
      "run",
      "-",
      "--json",
      "--set",
      "nodes[id=b].xyz.0=6",
      "--set",
      "materials.m.E=1e8",
    ];
    const { analyses, format, units } = JSON.parse(
      lamella(args, JSON.stringify(cantilever)).stdout,
    );
    expect([format, units]).toEqual([1, cantilever.units]);
    expect(analyses.bend.displacements.b[2]).toBeCloseTo(-216 / (3 * 1e8 * 2e-5), 12);
  });

  it("exits with 1 for a mechanism", () => {
    const { status, stderr } = lamella(
      ["run", "-", "--set", "supports=[]"],
      JSON.stringify(cantilever),
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/error: bend: .*node [ab] can move freely/);
  });

  it("reads UTF-16 with Windows line ends", () => {
    const text = `\uFEFF${JSON.stringify({ ...cantilever, title: "片持ち梁" }, null, 1).replaceAll("\n", "\r\n")}`;
    expect(lamella(["run", "-"], Buffer.from(text, "utf16le")).stdout).toContain("片持ち梁");
  });

  it("draws a progress bar on a terminal", () => {
    const line = `${process.execPath} ${COMMAND} run --example kiewitt-50`;
    expect(spawnSync("script", ["-qec", line, "/dev/null"], { encoding: "utf8" }).stdout).toContain(
      "█",
    );
  });

  it.each([
    [["run", "missing.json"], "", "no such file"],
    [["run"], "", "Give one model"],
    [["run", "--example", "dome"], "", "lamella-190"],
    [["run", "-", "--jsn"], "{}", "--help"],
    [["run", "-"], "", "empty"],
    [["run", "-"], '{\n"format": 1,,}', "line 2"],
    [["run", "-"], '{"format": 1, "format": 1}', "twice"],
    [["run", "-", "--only", "bent"], JSON.stringify(cantilever), 'Did you mean "bend"?'],
    [["run", "-", "--set", "nodes[9].id=1"], JSON.stringify(cantilever), "nothing at"],
    [["export", "--example", "kiewitt-50"], "", "openseespy"],
    [["serve", "--port", "http"], "", "0 to 65535"],
    [["walk"], "", "not a command"],
  ])("exits with 2 for %j", (args, input, words) => {
    const { status, stdout, stderr } = lamella(args, input);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(words);
  });
});

it.each(["run", "expand", "import", "export", "serve"])("explains %s", (command) => {
  expect(lamella(["--help"]).stdout).toContain(command);
  expect(lamella([command, "--help"]).stdout).toContain(`Usage: lamella ${command}`);
});

it("expands a generator into a file", () => {
  expect(lamella(["expand", "--example", "lamella-190", "-o", "dome.json"]).status).toBe(0);
  const model = JSON.parse(readFileSync(join(folder, "dome.json"), "utf8"));
  expect([model.generator, model.nodes.length, model.members.length]).toEqual([
    undefined,
    331,
    930,
  ]);
});

it("imports what it exports, and says what it assumed", () => {
  lamella([
    "export",
    "--example",
    "kiewitt-50",
    "--to",
    "obj",
    "--shape",
    "buckling",
    "--scale",
    "0.1",
    "-o",
    "bent.obj",
  ]);
  const bare = readFileSync(join(folder, "bent.obj"), "utf8").replace(/^#.*/, "");
  expect(lamella(["import", "-"], bare).stderr).toContain("m was assumed");
  const { stdout, stderr } = lamella(["import", "-", "--unit", "ft"], bare);
  expect(stderr).toMatch(/^Size: 15\.24 ×.*\n169 nodes, 462 members, 42 supports/);
  expect(JSON.parse(lamella(["run", "-", "--json"], stdout).stdout).analyses.buckling.status).toBe(
    "ok",
  );
});

it("keeps a hostile name as text in an OpenSeesPy script", () => {
  const name = "''') + evil + ('''\\ $& \n\"";
  const model = { ...example("kiewitt-50"), analyses: { [name]: { type: "modal", modes: 3 } } };
  const script = lamella(["export", "-", "--to", "openseespy"], JSON.stringify(model)).stdout;
  const [, literal, ...rest] = script.split("'''");
  expect(rest).toHaveLength(1);
  const data = JSON.parse(literal);
  expect([data.analyses[0].name, data.nodes.length, data.modeCount]).toEqual([name, 169, 381]);
});

it("serves the site and nothing else", async () => {
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"]);
  try {
    const [, port] = /127\.0\.0\.1:(\d+)/.exec(String((await once(server.stdout, "data"))[0]));
    const statusOf = async (path) =>
      (await once(get({ host: "127.0.0.1", port, path }), "response"))[0].resume().statusCode;
    const paths = ["/", "/model.schema.json", "/../lamella.js", "/%2e%2e/lamella.js", "/assets"];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404]);
    expect(lamella(["serve", "--port", port]).stderr).toContain("in use");
  } finally {
    server.kill();
  }
});

it("is importable by its package name, with types that catch a mistake", () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/lamella"));
  const program = (unit) => `import { loadEngine } from "lamella";
    const results = (await loadEngine()).run({ format: 1, units: { length: "${unit}", force: "N" } });
    console.log(results.units.length);`;
  const typeCheck = (unit) => {
    writeFileSync(join(folder, "use.mts"), program(unit));
    const args = ["--noEmit", "--strict", "--module", "nodenext", "use.mts"];
    return spawnSync(resolve("node_modules/.bin/tsc"), args, { cwd: folder, encoding: "utf8" })
      .stdout;
  };
  expect(typeCheck("mm")).toBe("");
  expect(typeCheck("yard")).toContain("yard");
  const options = { cwd: folder, input: program("mm"), encoding: "utf8" };
  expect(spawnSync(process.execPath, ["--input-type=module"], options).stdout).toBe("mm\n");
});

describe("motion", () => {
  const values = "0\n100\n-250\n50\n";

  it("prints the components of a file, in metres", () => {
    const { stdout } = lamella(["motion", "-", "--dt", "0.02", "--unit", "gal", "--json"], values);
    expect(JSON.parse(stdout).components).toMatchObject([{ dt: 0.02, points: 4, pga: 2.5 }]);
  });

  it("asks for what the file does not say", () => {
    const { status, stderr } = lamella(["motion", "-", "--dt", "0.02"], values);
    expect(status).toBe(2);
    expect(stderr).toContain("--unit");
  });
});

it("exports an equivalent load that adds up to its base shear", () => {
  const model = example("kiewitt-50");
  model.generator.rings = 3;
  model.analyses = { fit: { type: "equivalentLoad", spectrum: "site" } };
  const text = JSON.stringify(model);
  const [header, ...rows] = lamella(["export", "-", "--to", "loads"], text)
    .stdout.trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const column = header.indexOf("Fx (kN)");
  const { baseShear } = JSON.parse(lamella(["run", "-", "--json"], text).stdout).analyses.fit;
  const total = rows.reduce((sum, row) => sum + Number(row[column]), 0);
  expect(Math.abs(total / baseShear[0])).toBeCloseTo(1, 4);
});

it("finds the same form on one thread and on two, and resumes from its results", () => {
  const model = example("gridshell-48");
  Object.assign(model.generator, { divisions: 4, bays: 4 });
  const search = { ...model.analyses.front, particles: 6, iterations: 2, frontSize: 2 };
  model.analyses = { front: { ...search, onRequest: false } };
  const runWith = (...flags) =>
    lamella(["run", "-", "--json", ...flags], JSON.stringify(model)).stdout;
  const alone = runWith("--threads", "1");
  expect(JSON.parse(alone).analyses.front.evaluations).toBe(12);
  expect(runWith("--threads", "2")).toBe(alone);
  writeFileSync(join(folder, "front.json"), alone);
  expect(runWith("--resume", "front.json")).toBe(alone);
});

it("exports the steps of a shell's path as AVS UCD, with as many lines as it declares", () => {
  const coarse = ["--example", "rc-dome", "--set", "generator.divisions=2"];
  const { stdout } = lamella(["export", ...coarse, "--to", "ucd", "--steps", "collapse"]);
  const lines = stdout.trim().split("\n");
  const [nodes, cells] = lines[4].split(" ").map(Number);
  expect([nodes, cells]).toEqual([69, 20]);
  // A step has its title, its widths, and for nodes and cells the sizes, the labels and the rows.
  expect(lines).toHaveLength(4 + nodes + cells + Number(lines[1]) * (4 + 15 + 3 + nodes + cells));
  expect(lamella(["export", ...coarse, "--to", "openseespy"]).status).toBe(2);
});
