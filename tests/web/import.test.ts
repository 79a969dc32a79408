import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { EXPORT_FORMATS } from "../../web/files/exports.ts";
import { importDrawing, readDrawing, usualOptions } from "../../web/files/import/import.ts";
import { linkTo, readLink } from "../../web/files/link.ts";
import { packModel, unpackModel } from "../../web/files/packed-model.ts";
import { analyse, attempt, engine, example, expectClose, range } from "../support.ts";

function imported(files, options = {}) {
  const drawing = readDrawing(
    Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) })),
  );
  return importDrawing(drawing, { ...usualOptions(drawing), ...options }, "test");
}

function faultOf(files) {
  try {
    imported(files);
  } catch (error) {
    return error.message;
  }
  throw new Error("The files were accepted.");
}

const countsOf = ({ warnings }) =>
  Object.fromEntries(warnings.map(({ code, arguments: slots }) => [code, slots.count]));
const dxf = (entities, before = []) =>
  [...before, 0, "SECTION", 2, "ENTITIES", ...entities.flat(), 0, "ENDSEC", 0, "EOF"].join("\n");
const point = (code, xyz) => xyz.flatMap((value, axis) => [code + 10 * axis, value]);
const line = (from, to, layer = "0") => [0, "LINE", 8, layer, ...point(10, from), ...point(11, to)];
const roofOf = (generator) => ({
  ...example("kiewitt-50"),
  generator: { section: "tube", material: "STK400", span: 40, rise: 8, ...generator },
});

function asLooseLines(model, move = (xyz) => xyz) {
  const { nodes, members } = engine.expand(model).model;
  const positions = new Map(nodes.map(({ id, xyz }) => [id, xyz]));
  return members.map(({ nodes: ends, group }) =>
    line(...ends.map((id) => move(positions.get(id))), group),
  );
}

it("gives a dome drawn as loose lines in mm the counts and periods of the generated one", () => {
  const dome = example("kiewitt-50");
  let count = 0;
  const lines = asLooseLines(dome, (xyz) =>
    xyz.map((value) => 1000 * value + 0.1 * Math.sin(++count)),
  );
  const result = imported({ "dome.dxf": dxf([...lines, lines[7]]) });
  const { model } = result;
  expect(
    [model.nodes, model.members, model.supports, model.faces].map((list) => list.length),
  ).toEqual([169, 462, 42, 294]);
  expect(countsOf(result)).toEqual({ pointsMerged: 2 * 463 - 169, repeatsDropped: 1 });
  expect(Object.keys(model.sections).sort()).toEqual(["diagonals", "edge", "ribs", "rings"]);
  const sections = Object.fromEntries(
    Object.keys(model.sections).map((name) => [name, dome.sections.tube]),
  );
  const periodsOf = (source) => analyse(source, { type: "modal", modes: 9 }).periods.slice(0, 9);
  expectClose(periodsOf({ ...model, sections }), periodsOf(dome), 1e-3);
});

it.each([
  { type: "ribbed" },
  { type: "schwedler" },
  { type: "twoWay", bracing: "cross" },
  { type: "twoWay", bracing: "none", divisions: 9 },
  { type: "geodesic", rise: 20 },
  { type: "kiewitt", layers: 2, depth: 1 },
  { type: "barrelVault", length: 30, layers: 2, depth: 1.5, bracing: "none" },
  {
    type: "hypar",
    length: 30,
    bracing: "cross",
    substructure: { type: "frame", storeys: [{ height: 4 }, { height: 4 }] },
  },
])("finds the cladding of %j from its lines, once and whole", (generator) => {
  const snow = { type: "static", load: { area: [{ pressure: 1, on: "plan" }] } };
  const { model } = imported({ "roof.dxf": dxf(asLooseLines(roofOf(generator))) });
  expectClose(attempt(model, snow).totalLoad[2], attempt(roofOf(generator), snow).totalLoad[2]);
});

describe("DXF", () => {
  const pointsOf = (text) => imported({ "a.dxf": text }).model.nodes.map(({ xyz }) => xyz);

  it("stands a tilted polyline up by its extrusion direction", () => {
    const rib = [
      0,
      "LWPOLYLINE",
      38,
      2,
      10,
      0,
      20,
      0,
      42,
      0.4,
      10,
      3,
      20,
      4,
      ...point(210, [0, -1, 0]),
    ];
    expectClose(pointsOf(dxf([rib])), [
      [0, -2, 0],
      [3, -2, 4],
    ]);
    expect(countsOf(imported({ "a.dxf": dxf([rib]) })).arcsStraightened).toBe(1);
  });

  it("places blocks with their scale, turn and layer", () => {
    const blocks = [
      0,
      "SECTION",
      2,
      "BLOCKS",
      0,
      "BLOCK",
      2,
      "Rib",
      ...point(10, [1, 0, 0]),
      ...line([1, 0, 0], [2, 0, 1]),
      0,
      "ENDBLK",
      0,
      "ENDSEC",
    ];
    const text = dxf(
      [[0, "INSERT", 8, "\\U+6881", 2, "RIB", ...point(10, [5, 5, 0]), 41, 3, 50, 90]],
      blocks,
    );
    expectClose(pointsOf(text), [
      [5, 5, 0],
      [5, 8, 1],
    ]);
    expect(imported({ "a.dxf": text }).model.members[0].group).toBe("梁");
  });

  it("reads a polyface, and its unit", () => {
    const header = [0, "SECTION", 2, "HEADER", 9, "$INSUNITS", 70, 5, 0, "ENDSEC"];
    const vertices = [
      [0, 0, 0],
      [100, 0, 0],
      [0, 100, 0],
    ].map((xyz) => [0, "VERTEX", ...point(10, xyz), 70, 192]);
    const { model, size } = imported({
      "a.dxf": dxf(
        [[0, "POLYLINE", 70, 64], ...vertices, [0, "VERTEX", 70, 128, 71, 1, 72, -3, 73, 2]],
        header,
      ),
    });
    expect([size, model.members.length, model.faces[0].nodes]).toEqual([[1, 1, 0], 3, [2, 3, 1]]);
  });

  it("ends on a block that holds itself", () => {
    const inserts = range(9).flatMap(() => [0, "INSERT", 2, "A"]);
    const blocks = [
      0,
      "SECTION",
      2,
      "BLOCKS",
      0,
      "BLOCK",
      2,
      "A",
      ...inserts,
      0,
      "ENDBLK",
      0,
      "ENDSEC",
    ];
    expect(faultOf({ "a.dxf": dxf([inserts], blocks) })).toContain("more than 2000000 entities");
  });
});

it("reads an OBJ with Y up, negative indices and a wrapped line", () => {
  const { model } = imported(
    { "a.obj": "v 0 0 0\nv 4 0 0\nv 0 3 -2\ng roof\nf -3/1 -2/1 \\\n -1/1" },
    { up: "y" },
  );
  expect([model.nodes[2].xyz, model.faces[0].zones]).toEqual([[0, 2, 3], ["roof"]]);
});

it("warns of a roof that is read with the wrong axis up", () => {
  const text = "v 0 0 0\nv 8 0 0\nv 8 0 8\nv 0 0 8\nv 4 2 4\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n";
  const warns = (up) =>
    imported({ "roof.obj": text }, { up }).warnings.some(({ code }) => code === "mayLieOnSide");
  expect([warns("z"), warns("y")]).toEqual([true, false]);
});

describe("CSV", () => {
  const NODES = "id,x,y,z\n101,0,0,0\n205,4.25,0,0\n309,0,3.5,0\n7,1,1,2.75\n";
  const MEMBERS = "Element,Node_1,Node_2\n1,101,7\n2,205,7\n3,309,7\n";
  const clean = imported({ "n.csv": NODES, "m.csv": MEMBERS }).model;
  const fullWidth = (text) =>
    text.replace(/[!-~]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0));

  it("keeps the file's ids", () => {
    expect([clean.nodes[1], clean.members[2].nodes]).toEqual([
      { id: 205, xyz: [4.25, 0, 0] },
      [309, 7],
    ]);
  });

  it.each([
    ["a BOM and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16 with tabs", (text) => Buffer.from(`\uFEFF${text.replaceAll(",", "\t")}`, "utf16le")],
    [
      "a title in Shift_JIS",
      (text) => Buffer.concat([Buffer.from("90df935f88ea97970a", "hex"), Buffer.from(text)]),
    ],
    ["semicolons and decimal commas", (text) => text.replaceAll(",", ";").replaceAll(".", ",")],
    [
      "title rows and empty rows",
      (text) => `Nodes\nRoof 2, as built,,\n\n${text.replaceAll("\n", "\n,,,\n")}`,
    ],
    ["capitals and spaces", (text) => text.toUpperCase().replaceAll(",", " , ")],
    ["full-width letters", fullWidth],
    ["a row of units", (text) => text.replace("z\n", "z\n-,(m),(m),(m)\n")],
    ["ids in exponent form", (text) => text.replace("205", "2.05E+02")],
    ["no header", (text) => text.replace(/.*\n/, "")],
  ])("gives the same model with %s", (_name, rewrite) => {
    expect(imported({ "m.csv": rewrite(MEMBERS), "n.csv": rewrite(NODES) }).model).toEqual(clean);
  });

  it("joins groups that differ in case, and warns of a table without heights", () => {
    const result = imported({
      "n.csv": "id,x,y\n1,0,0\n2,4,0\n3,0,4",
      "m.csv": "i,j,layer\n1,2,Ribs\n2,3,ＲＩＢＳ\n3,1,ribs",
    });
    expect(result.model.members.map(({ group }) => group)).toEqual(["Ribs", "Ribs", "Ribs"]);
    expect(countsOf(result)).toHaveProperty("allLevel");
  });

  it("takes both tables from one file, with supports and a unit in the header", () => {
    const nodes = "節点,X (mm),Y (mm),Z (mm),支点\n1,0,0,0,固定\n2,900,0,500,\n";
    const { model } = imported({ "a.csv": `${nodes}\n部材,i端,j端\nA,1,2` });
    expect([model.nodes[1].xyz, model.members[0].id, model.supports.length]).toEqual([
      [0.9, 0, 0.5],
      "A",
      1,
    ]);
  });

  it.each([
    [{ "n.csv": NODES }, "No table of members"],
    [{ "n.csv": NODES, "m.csv": `${MEMBERS}4,7,8` }, 'm.csv: Line 5 refers to point "8"'],
    [
      { "n.csv": NODES.replace("4.25", "four"), "m.csv": MEMBERS },
      'n.csv: Line 3 needs a number where it has "four"',
    ],
    [{ "n.csv": `${NODES}7,0,0,9`, "m.csv": MEMBERS }, 'The id "7" on line 6'],
    [
      { "n.csv": "id\tx\ty\tz\n1\t4,250\t0\t0", "m.csv": MEMBERS },
      "decimal comma or a thousands separator",
    ],
    [{ "n.csv": "north,east,up,name\n1,2,3,4" }, "columns are not recognised"],
    [{ "a.dwg": "AC1027\0\0" }, "binary file"],
    [{ "a.dxf": dxf([line([0, 0, 0], [1, 0, 0])]).slice(0, -16) }, "ends in the middle"],
    [{ "a.dxf": dxf([[0, "CIRCLE"]]) }, "Not read: CIRCLE"],
    [{ "a.obj": "v 0 0 0\nl 1 2" }, 'Line 2 refers to point "2"'],
  ])("%#: names the cause of a fault", (files, words) => {
    expect(faultOf(files)).toContain(words);
  });
});

describe("exports", () => {
  const model = example("kiewitt-50");
  const solutions = [];
  const structure = engine.solve(
    model,
    { shapes: true },
    (event) => event.result && solutions.push([event.name, event.result]),
  );
  const [[, statics]] = solutions;

  it.each(["dxf", "obj"])("%s comes back as the same structure, and can be deformed", (format) => {
    const back = (deformation) =>
      imported({
        file: EXPORT_FORMATS[format].write({ model, structure, solutions, deformation }),
      });
    const { model: plain, warnings } = back();
    expect([plain.nodes.length, plain.members.length, warnings]).toEqual([169, 462, []]);
    expect(plain.members.filter(({ group }) => group === "ribs")).toHaveLength(42);
    const [crown] = back({ displacements: statics.displacements, scale: 100 }).model.nodes;
    expectClose(crown.xyz[2], 8 + 100 * statics.displacements[2]);
  });

  it("VTK holds every result, in arrays of the stated size", () => {
    const text = EXPORT_FORMATS.vtk.write({ model, structure, solutions });
    const arrays = [...text.matchAll(/^(\S+) (\d) (\d+) double\n((?:[-\d].*\n)+)/gm)];
    expect(arrays.length).toBe(
      [...text.matchAll(/FIELD results (\d+)/g)].reduce(
        (total, [, count]) => total + Number(count),
        0,
      ),
    );
    const values = new Map(
      arrays.map(([, name, width, count, body]) => [
        name,
        [body.trim().split(/\s/).map(Number), width * count],
      ]),
    );
    expect(
      [...values.values()].every(
        ([numbers, size]) => numbers.length === size && numbers.every(Number.isFinite),
      ),
    ).toBe(true);
    expect(values.get("static_N_j")[0][5]).toBe(statics.memberForces[5 * 12 + 6]);
    expect(values.has("buckling_mode_3")).toBe(true);
  });

  it("a link holds the whole model, and a cut one says so", () => {
    const titled = { ...model, title: "体育館 #1" };
    expect(
      unpackModel(
        readLink(new URL(linkTo("https://example.org/a/#old", { model: packModel(titled) })).hash)
          .model,
      ),
    ).toEqual(titled);
    expect(() => unpackModel(packModel(model).slice(0, -20))).toThrow("incomplete");
  });
});

const data = process.env.LAMELLA_TEST_DATA;

it.skipIf(!data)("gives other programs' files the counts and bounds in their manifest", () => {
  const read = (name) => readFileSync(join(data, "geometry", name));
  const [header, ...rows] = String(read("MANIFEST.tsv"))
    .trim()
    .split("\n")
    .map((row) => row.split("\t"));
  const entries = rows.map((row) =>
    Object.fromEntries(header.map((key, column) => [key, row[column]])),
  );
  const counted = entries.filter((entry) => entry.distinct_nodes !== "-");
  expect(counted.length).toBeGreaterThanOrEqual(8);
  for (const entry of counted) {
    const names = entry.file.endsWith(".csv")
      ? entries.map(({ file }) => file).filter((file) => file.endsWith(".csv"))
      : [entry.file];
    const result = imported(Object.fromEntries(names.map((name) => [name, read(name)])), {
      unit: "m",
    });
    const counts = [
      result.model.nodes.length,
      result.model.members.length,
      countsOf(result).separateParts ?? 1,
    ];
    expect(counts, entry.file).toEqual(
      [entry.distinct_nodes, entry.distinct_segments, entry.connected_parts].map(Number),
    );
    const [low, high] = [entry.bbox_min, entry.bbox_max].map((text) => text.split(" ").map(Number));
    expectClose(
      result.size,
      high.map((value, axis) => value - low[axis]),
      1e-4,
    );
  }
});
