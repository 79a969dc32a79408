import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import schema from "../../public/model.schema.json";
import { englishMessages } from "../../wasm/messages.ts";
import { englishFileMessages } from "../../web/i18n/en-files.ts";
import { japaneseMessages } from "../../web/i18n/ja-messages.ts";
import { PHRASES } from "../../web/i18n/phrases.ts";
import { CHOICES, TERMS } from "../../web/i18n/terms.ts";

const slotsOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

it("gives both languages the same slots", () => {
  const english = { ...englishMessages, ...englishFileMessages };
  const messages = Object.entries(english).map(([code, text]) => [text, japaneseMessages[code]]);
  for (const [en, ja] of [...messages, ...Object.values(PHRASES)]) {
    expect(slotsOf(ja), en).toEqual(slotsOf(en));
  }
});

it("words every code that the core reports, and no other", () => {
  const source = readdirSync("core", { recursive: true })
    .filter((file) => /\.[ch]pp$/.test(file))
    .map((file) => readFileSync(`core/${file}`, "utf8"))
    .join();
  const reported =
    /(?:Problem\(\s*\{|[wW]arnings_?\.push_back\(\s*\{|fail\(|messageAt\()\s*"(\w+)"/g;
  const codes = [...source.matchAll(reported)].map(([, code]) => code);
  expect(codes.length).toBeGreaterThan(40);
  expect(codes.filter((code) => !(code in englishMessages))).toEqual([]);
  const unused = Object.keys(englishMessages).filter(
    (code) => !code.includes(".") && !source.includes(`"${code}"`),
  );
  expect(unused).toEqual(["didYouMean"]);
});

it("labels every field and choice that a form draws", () => {
  const withoutForm = [
    "Units",
    "Node",
    "Member",
    "Shell",
    "Face",
    "Support",
    "Diaphragm",
    "Mass",
    "Springs",
  ];
  const missing = [];
  for (const [name, { properties = {} }] of Object.entries(schema.$defs)) {
    for (const [key, field] of withoutForm.includes(name) ? [] : Object.entries(properties)) {
      const isTag = typeof field.const === "string";
      const isNested =
        field.type === "object" ||
        field.items?.$ref ||
        ["array", "object"].includes(field.items?.type) ||
        field.$ref?.endsWith("/Storeys") ||
        schema.$defs[field.$ref?.split("/").at(-1)]?.type === "object";
      if (
        !isTag &&
        !isNested &&
        !field["x-hidden"] &&
        !(key in TERMS || `${name}.${key}` in TERMS)
      ) {
        missing.push(`${name}.${key}`);
      }
      const choices = isTag ? [field.const] : (field.enum ?? []);
      missing.push(
        ...choices.filter((value) => !(value in CHOICES || `${key}.${value}` in CHOICES)),
      );
    }
  }
  expect(missing).toEqual([]);
});
