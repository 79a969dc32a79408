import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import { withValueAt } from "../../web/files/model-path.ts";
import { attempt, codesOf, engine, example, expectClose, pyramid, refusal } from "../support.ts";

const dome = example("kiewitt-50");
const truss = pyramid({ type: "truss" });

describe("bad input", () => {
  it.each([
    [dome, ["generator", "raise"], 3, "unknownKey", "generator.raise", 'Did you mean "rise"?'],
    [dome, ["generator", "rise"], "8", "wrongType", "generator.rise", "Expected a number"],
    [dome, ["generator", "rise"], Number.NaN, "wrongType", "generator.rise", "NaN"],
    [dome, ["generator", "rise"], 26, "riseTooHigh", "generator.rise", "half the span"],
    [dome, ["generator", "rise"], 0, "mustExceed", "generator.rise", "greater than 0"],
    [dome, ["generator", "rings"], 2.5, "wrongType", "generator.rings", "whole number"],
    [dome, ["generator", "section"], "tub", "unknownName", "generator.section", '"tube"?'],
    [dome, ["generator", "joints"], "semiRigid", "missingKey", "generator", "jointStiffness"],
    [dome, ["sections", "tube", "t"], 6, "tooThick", "sections.tube.t", "too large"],
    [dome, ["sections", "tube", "shape"], "tube", "notAChoice", "sections.tube.shape", '"pipe"'],
    [dome, ["materials", "STK400", "E"], 1e300, "absurdNumber", "materials.STK400.E", "unit"],
    [dome, ["units"], undefined, "missingKey", undefined, "units"],
    [dome, ["format"], 2, "newerFormat", "format", "Update Lamella"],
    [dome, ["analyses", "modes", "massTarget"], 0.9, "needsOneOf", "analyses.modes", "modes"],
    [
      dome,
      ["analyses", "static", "loadCase"],
      "Dead",
      "unknownName",
      "analyses.static.loadCase",
      '"dead"?',
    ],
    [dome, ["combinations", "dead"], { snow: 1 }, "duplicateName", "combinations.dead", "Rename"],
    [dome, ["loadCases", "dead", "area", 0, "pressure"], -9, "negativeMass", "massFrom", "lift"],
    [
      truss,
      ["members", 1, "nodes", 1],
      99,
      "unknownName",
      "members[id=apex-north].nodes",
      'node "99"',
    ],
    [
      truss,
      ["members", 1, "nodes", 1],
      "apex",
      "zeroLength",
      "members[id=apex-north].nodes",
      "same point",
    ],
    [truss, ["nodes", 1, "id"], "apex", "duplicateName", "nodes", "apex"],
    [truss, ["nodes", 0, "xyz"], [1, 2], "tooFewItems", "nodes[id=apex].xyz", "at least 3"],
    [truss, ["supports", 2, "fix", 0], "x", "notAChoice", "supports[2].fix[0]", '"ux"'],
    [
      truss,
      ["loadCases"],
      { a: { area: [{ pressure: 1 }] } },
      "noFaces",
      "loadCases.a.area[0]",
      "faces",
    ],
    [
      truss,
      ["loadCases"],
      { a: { nodal: [{ force: [0, 0, 1] }] } },
      "needsOneOf",
      "loadCases.a.nodal[0]",
      "node",
    ],
  ])("%#: names the place and the remedy", (model, path, value, code, place, words) => {
    const fault = refusal(withValueAt(model, path, value));
    expect([fault.code, fault.path]).toEqual([code, place]);
    expect(fault.message).toContain(words);
  });

  it.each([[null], [[]], [42], [{ name: "package" }]])("refuses %j as no model", (value) => {
    expect(refusal(value).code).toBe("notAModel");
  });

  it("refuses a model that is too large, with its size and the limit, before it allocates", async () => {
    const large = withValueAt(dome, ["generator", "rings"], 40);
    const { error } = attempt(large, { type: "modal" }, { memoryLimit: 50 });
    expect(error).toMatchObject({ code: "tooLarge", arguments: { limit: 50 } });
    expect(error.arguments.needed).toBeGreaterThan(50);
    const huge = { ...dome, generator: { ...dome.generator, rings: 200, sectors: 36 } };
    expect(refusal(huge).code).toBe("tooManyNodes");
  });

  it("stays usable after a listener throws", () => {
    const onProgress = () => {
      throw new Error("mine");
    };
    expect(() => engine.run(dome, { only: ["static"], onProgress })).toThrow("mine");
    expect(engine.run(dome, { only: ["static"] }).analyses.static.status).toBe("ok");
  });
});

describe("the generator", () => {
  it("gives the same results expanded", () => {
    expect(engine.run(engine.expand(dome).model).analyses).toEqual(engine.run(dome).analyses);
  });

  it("loads the area that it covers", () => {
    const snow = { area: [{ pressure: 1, on: "plan" }] };
    const polygon = (42 / 2) * 25 ** 2 * Math.sin((2 * Math.PI) / 42);
    expectClose(attempt(dome, { type: "static", load: snow }).totalLoad[2], -polygon);
    expectClose(attempt(dome, { type: "static", loadCase: "snow" }).totalLoad[2], -0.3 * polygon);
  });

  it("takes overrides, additions and removals", () => {
    const { model, warnings } = engine.expand({
      ...dome,
      nodes: [
        { id: "r0", xyz: [0, 0, 9] },
        { id: "mast", xyz: [0, 0, 12] },
      ],
      members: [
        { id: "r0-r1s1p0", type: "truss" },
        { id: "pole", nodes: ["r0", "mast"], section: "tube", material: "STK400" },
      ],
      supports: [{ node: "r7s1p0", fix: ["uz"] }],
      remove: ["r3s2p1"],
    });
    expect(warnings).toEqual([]);
    expect([model.nodes.length, model.members.length]).toEqual([169, 462 - 6 + 1]);
    expect(model.nodes[0].xyz).toEqual([0, 0, 9]);
    expect(model.members[0]).toMatchObject({ type: "truss", section: "tube", group: "ribs" });
    expect(model.supports[0]).toEqual({ node: "r7s1p0", fix: ["uz"] });
  });

  it("warns of overrides that have lost their targets", () => {
    const result = engine.run({
      ...dome,
      nodes: [{ id: "r9s1p0", xyz: [0, 0, 9] }],
      members: [{ id: "r8s1p0-r9s1p0", type: "truss" }],
      supports: [{ node: "r9s2p0", fix: ["uz"] }],
      remove: ["r12s1p0"],
    });
    expect(codesOf(result)).toEqual(Array(4).fill("lostOverride"));
    expect(result.analyses.static.status).toBe("ok");
  });
});

it("runs an onRequest analysis only when it is named", () => {
  const model = withValueAt(dome, ["analyses", "modes", "onRequest"], true);
  expect(Object.keys(engine.run(model).analyses)).toEqual(["static", "buckling", "earthquake"]);
  expect(Object.keys(engine.run(model, { only: ["modes"] }).analyses)).toEqual(["modes"]);
});

describe.each(readdirSync("public/examples"))("the example %s", (file) => {
  const model = example(file.replace(".lamella.json", ""));

  // Some examples have trusses, whose own buckling the notes are about.
  it("runs without a warning, apart from notes on trusses", () => {
    const results = engine.run(model);
    const outcomes = Object.values(results.analyses).map(({ status, warnings }) => [
      status,
      warnings.filter(({ code }) => !code.startsWith("truss")),
    ]);
    expect(outcomes).toEqual(outcomes.map(() => ["ok", []]));
    expect(results.warnings).toEqual([]);
  });

  it("meets the schema in another validator, expanded too", () => {
    const schema = JSON.parse(readFileSync("public/model.schema.json", "utf8"));
    const validate = new Ajv({ strict: false }).compile(schema);
    expect([validate(model), validate(engine.expand(model).model)]).toEqual([true, true]);
  });
});
