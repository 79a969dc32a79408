import { describe, expect, it } from "vitest";
import { CATALOGUE, sectionIn, steelIn } from "../../web/files/catalogue.ts";
import { delimitedText } from "../../web/files/csv.ts";
import { setLanguage } from "../../web/i18n/index.ts";
import {
  withLoads,
  withMembers,
  withMembersBetween,
  withNodes,
  withoutLostOverrides,
  withoutSelection,
  withSupports,
} from "../../web/state/edits.ts";
import { withPastedRows } from "../../web/state/paste.ts";
import { roofTypes, withRoofType, withSubstructure } from "../../web/state/roof-types.ts";
import { selectionOf } from "../../web/state/selection.ts";
import { isShellRoof } from "../../web/state/shell-edits.ts";
import { memberTable, nodeTable, tableCells } from "../../web/state/tables.ts";
import { UnitDisplay } from "../../web/state/units.ts";
import { attempt, engine, example, expectClose, range } from "../support.ts";

const dome = example("kiewitt-50");
const node = (id) => selectionOf([{ kind: "nodes", id }]);

describe.each([
  ["generated", dome],
  ["plain", engine.expand(dome).model],
])("editing a %s model", (_kind, model) => {
  const structure = engine.resolve(model);
  const sizeOf = (edited) => {
    const { nodes, members, warnings } = engine.resolve(edited);
    return [nodes.ids.length, members.ids.length, ...warnings];
  };

  it("deletes a node with its members, and with all that names them", () => {
    const loaded = withLoads(
      withMembers(model, [{ id: "r0-r1s1p0", type: "truss" }]),
      "snow",
      node("r0"),
      "nodes",
      [0, 0, -9],
    );
    const supported = withSupports(loaded, [{ node: "r0", fix: ["uz"] }]);
    expect(sizeOf(withoutSelection(supported, structure, node("r0")).model)).toEqual([168, 456]);
  });

  it("adds a node on members, and deletes it again with its last member", () => {
    const grown = withMembersBetween(
      withNodes(model, structure, [{ id: 1, xyz: [0, 0, 12] }]),
      structure,
      [
        ["r0", 1],
        ["r0", "r1s1p0"],
      ],
    );
    expect(sizeOf(grown)).toEqual([170, 463]);
    expect(
      sizeOf(
        withoutSelection(grown, engine.resolve(grown), selectionOf([{ kind: "members", id: "1" }]))
          .model,
      ),
    ).toEqual([169, 462]);
  });

  it("frees a support, and replaces a load rather than adding to it", () => {
    expect(
      engine
        .resolve(withSupports(model, [{ node: "r7s1p0", fix: [] }]))
        .supports.filter(({ fixed }) => fixed[2]),
    ).toHaveLength(41);
    const twice = [5, 7].reduce(
      (each, size) => withLoads(each, "new", node("r0"), "nodes", [size, 0, 0]),
      model,
    );
    expectClose(attempt(twice, { type: "static", loadCase: "new" }).totalLoad, [7, 0, 0]);
  });

  it.each(["en", "ja"])(
    "changes nothing when its own tables are pasted back, in %s",
    (language) => {
      setLanguage(language);
      const units = new UnitDisplay(model.units, "kip-in");
      for (const table of [nodeTable({ structure }), memberTable({ structure })]) {
        const text = delimitedText(tableCells(table, range(table.rowCount), units), "\t");
        expect(withPastedRows(model, structure, text, "members", units)).toEqual({
          model,
          nodes: 0,
          members: 0,
          unread: expect.arrayContaining([expect.any(String)]),
        });
      }
    },
  );

  it("takes pasted rows in the units on show, or nothing if one is wrong", () => {
    const units = new UnitDisplay(model.units, "N-mm");
    const paste = (text) => withPastedRows(model, structure, text, "nodes", units);
    const { nodes } = engine.resolve(paste("r0\t0\t0\t8500\r\nmast\t0\t0\t12000\r\n").model);
    expect([nodes.positions[2], nodes.ids.at(-1), nodes.positions.at(-1)]).toEqual([
      8.5,
      "mast",
      12,
    ]);
    expect(() => paste("id\ti\tj\n1\tr0\tr2s1p0\n2\tr0\tnowhere")).toThrow(
      'Line 3 names "nowhere"',
    );
  });
});

it("keeps an edit through a change of the generator, and drops it on request once its target is gone", () => {
  const edited = withMembers(dome, [{ id: "r5s1p0-r6s1p0", type: "truss" }]);
  const withRings = (rings) => ({ ...edited, generator: { ...dome.generator, rings } });
  expect(engine.resolve(withRings(9)).members.types.filter(Boolean)).toHaveLength(1);
  expect(withoutLostOverrides(withRings(4), engine.resolve(withRings(4))).members).toEqual([]);
});

it.each(roofTypes())("starts a %s roof that stands, on each supporting structure too", (type) => {
  const model = withRoofType({ ...dome, generator: { section: "tube", material: "STK400" } }, type);
  for (const below of type === "kTruss" || isShellRoof(type)
    ? [undefined]
    : [undefined, "frame", "springs"]) {
    const { analyses } = engine.run(withSubstructure(model, below), {
      only: ["static", "modes", "buckling"],
    });
    expect(Object.values(analyses).map(({ error }) => error)).toEqual(Array(3).fill(undefined));
  }
});

it("gives catalogue sections and steel in any units", () => {
  const units = { length: "cm", force: "tf" };
  const sections = Object.fromEntries(
    CATALOGUE.map((entry) => [entry.name, sectionIn(entry, units)]),
  );
  const properties = new Map(
    engine.resolve({ format: 1, units, sections }).sections.map((each) => [each.name, each]),
  );
  expectClose(
    [properties.get("P-267.4×6.6").Iy, properties.get("H-600×200×11×17").Iy],
    [4600, 75600],
    2e-3,
  );
  const { E, fy, density } = steelIn("SN490", units);
  expectClose([E, fy, density * 980.665], [2090.4, 3.3141, 7.85e-6], 1e-4);
});

describe("edits under a changing generator", () => {
  const model = dome;
  const structure = engine.resolve(model);

  it("keeps a moved node's offset when the rise changes", () => {
    const once = withNodes(model, structure, [{ id: "r0", xyz: [0, 0, 7.5] }]);
    const twice = withNodes(once, engine.resolve(once), [{ id: "r0", xyz: [1, 0, 7.75] }]);
    const raised = engine.expand({ ...twice, generator: { ...twice.generator, rise: 12 } }).model;
    expect(raised.nodes[0].xyz.map((value) => Number(value.toFixed(9)))).toEqual([1, 0, 11.75]);
  });

  it("warns of edited supports that are no longer on the edge", () => {
    const fixed = withSupports(model, [{ node: "r7s1p0", fix: ["ux", "uy", "uz", "rz"] }]);
    const codes = (changes) =>
      engine
        .resolve({ ...fixed, generator: { ...fixed.generator, ...changes } })
        .warnings.map(({ code }) => code);
    const substructure = { type: "frame", storeys: [{ height: 4 }] };
    expect([{}, { rings: 10 }, { substructure }].map(codes)).toEqual([
      [],
      ["addedSupports"],
      ["addedSupports"],
    ]);
  });
});

describe.each(["generated", "plain"])("deleting from a %s shell", (kind) => {
  const shell = example("rc-dome");
  const edged = {
    ...shell,
    sections: { ...shell.sections, beam: { shape: "rectangle", B: 0.3, H: 0.5 } },
    generator: { ...shell.generator, edgeSection: "beam" },
  };
  const model = kind === "plain" ? engine.expand(edged).model : edged;
  const before = engine.resolve(model);
  const after = (parts) =>
    engine.resolve(withoutSelection(model, before, selectionOf(parts)).model);

  it("keeps the shells when their edge beams go", () => {
    const { nodes, members, shells } = after(
      before.members.ids.map((id) => ({ kind: "members", id })),
    );
    expect(members.ids).toEqual([]);
    expect(shells.ids).toEqual(before.shells.ids);
    expect(nodes.ids).toEqual(before.nodes.ids);
  });

  it("deletes a node with its shells, and leaves no node loose", () => {
    const { nodes, members, shells, warnings } = after([
      { kind: "nodes", id: before.nodes.ids[before.shells.nodes[2]] },
    ]);
    expect(shells.ids.length).toBeLessThan(before.shells.ids.length);
    expect(new Set([...shells.nodes, ...members.nodes]).size).toBe(nodes.ids.length);
    expect(warnings).toEqual(before.warnings);
  });
});
