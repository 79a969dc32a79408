import { strToU8, zipSync } from "fflate";
import type { Solution } from "../../wasm/solution.ts";
import { FORCE_NAMES, rowOf, type Structure } from "../../wasm/structure.ts";
import type { ExportSource } from "./exports.ts";
import { type DataArray, scalars, shellArrays, stepsOf } from "./result-steps.ts";
import { tripleAt } from "./vectors.ts";

const [LINE, QUADRATIC_QUAD] = [3, 23];
/** The format ends a name at a space, and reads %XX as a byte. */
function arrayName(...parts: (string | number)[]): string {
  return encodeURIComponent(
    parts
      .join("_")
      .replace(/\s+/g, "_")
      .replace(/\p{Cs}/gu, "_"),
  );
}

function vectors(name: string, values: Float64Array): DataArray {
  return { name, components: 3, row: (node) => tripleAt(values, node, 6) };
}

/** What a result holds on the nodes and the members. A history has it among its peaks. */
function valuesOf(solution: Solution): Partial<Record<string, unknown>> {
  return { ...("peaks" in solution ? solution.peaks : solution) };
}

const ON_NODES = {
  displacements: "displacement",
  accelerations: "acceleration",
  reactions: "reaction",
  loads: "load",
};
const ON_MEMBERS = {
  peakMoments: "moment",
  ductility: "ductility",
  cumulativePlasticStrain: "cumulative_plastic_strain",
};

function arraysOf(solution: Solution, words: Record<string, string>): [string, Float64Array][] {
  const values = valuesOf(solution);
  return Object.entries(words).flatMap(([key, word]): [string, Float64Array][] => {
    const array = values[key];
    return array instanceof Float64Array ? [[word, array]] : [];
  });
}

function nodeArrays(structure: Structure, name: string, solution: Solution): DataArray[] {
  const shapes = "shapes" in solution ? (solution.shapes ?? []) : [];
  const onShells = shellArrays(structure, valuesOf(solution).shells as Float64Array | undefined);
  return [
    ...onShells.map((array) => ({ ...array, name: arrayName(name, array.name) })),
    ...arraysOf(solution, ON_NODES).map(([word, values]) => vectors(arrayName(name, word), values)),
    ...shapes.map((shape, mode) => vectors(arrayName(name, "mode", mode + 1), shape.displacements)),
  ];
}

function memberArrays(name: string, solution: Solution): DataArray[] {
  const { memberForces, stresses, maxStress } = valuesOf(solution);
  if (!(memberForces instanceof Float64Array) || memberForces.length === 0) {
    return [];
  }
  const forces = ["i", "j"].flatMap((end, side) =>
    FORCE_NAMES.map((force, index) =>
      scalars(arrayName(name, force, end), memberForces, 12, 6 * side + index),
    ),
  );
  const kinds = solution.type === "static" ? ["stress_min", "stress_max"] : ["stress"];
  // The format has no word for an unknown value, so stresses go only when all are known.
  const known =
    maxStress && stresses instanceof Float64Array
      ? kinds.map((kind, index) => scalars(arrayName(name, kind), stresses, kinds.length, index))
      : [];
  return [
    ...forces,
    ...arraysOf(solution, ON_MEMBERS).map(([word, values]) =>
      scalars(arrayName(name, word), values),
    ),
    ...known,
  ];
}
function rows(count: number, row: (index: number) => number[]): string[] {
  return Array.from({ length: count }, (_, index) => row(index).join(" "));
}

function dataSection(keyword: string, count: number, arrays: DataArray[]): string[] {
  const body = arrays.flatMap(({ name, components, row }) => [
    `${name} ${components} ${count} double`,
    ...rows(count, row),
  ]);
  return arrays.length > 0
    ? [`${keyword} ${count}`, `FIELD results ${arrays.length}`, ...body]
    : [];
}

/** Polygonal data holds no curved shell, so a model with shells is an unstructured grid. */
function cellLines({ members, shells }: Structure): string[] {
  const [lineCount, shellCount] = [members.ids.length, shells.ids.length];
  const lines = rows(lineCount, (member) => [2, ...rowOf(members.nodes, member, 2)]);
  const count = lineCount + shellCount;
  return shellCount === 0
    ? [`LINES ${lineCount} ${3 * lineCount}`, ...lines]
    : [
        `CELLS ${count} ${3 * lineCount + 9 * shellCount}`,
        ...lines,
        ...rows(shellCount, (shell) => [8, ...rowOf(shells.nodes, shell, 8)]),
        `CELL_TYPES ${count}`,
        ...rows(count, (cell) => [cell < lineCount ? LINE : QUADRATIC_QUAD]),
      ];
}

function vtkFile(structure: Structure, onNodes: DataArray[], onCells: DataArray[]): string {
  const { nodes, members, shells, units } = structure;
  const labels = [
    scalars("group", members.groups),
    scalars("section", [...members.sections, ...shells.sections]),
  ];
  const lines = [
    "# vtk DataFile Version 3.0",
    `Lamella, units ${units.force} and ${units.length}`,
    "ASCII",
    `DATASET ${shells.ids.length > 0 ? "UNSTRUCTURED_GRID" : "POLYDATA"}`,
    `POINTS ${nodes.ids.length} double`,
    ...rows(nodes.ids.length, (node) => tripleAt(nodes.positions, node)),
    ...cellLines(structure),
    ...dataSection("POINT_DATA", nodes.ids.length, onNodes),
    ...dataSection("CELL_DATA", members.ids.length + shells.ids.length, [...labels, ...onCells]),
  ];
  return `${lines.join("\n")}\n`;
}

/** A legacy VTK file with every result as an array. */
export function exportVtk({ structure, solutions }: ExportSource): string {
  return vtkFile(
    structure,
    solutions.flatMap(([name, solution]) => nodeArrays(structure, name, solution)),
    solutions.flatMap(([name, solution]) => memberArrays(name, solution)),
  );
}

/** A zip with one such file for each step, and the list that ParaView opens them by. */
export function exportVtkSeries(source: ExportSource): Uint8Array<ArrayBuffer> {
  const steps = stepsOf(source);
  const files = steps.map(({ place }, index) => ({
    name: `step${String(index).padStart(3, "0")}.vtk`,
    time: place,
  }));
  const entries = steps.map(({ onNodes, onCells }, index) => [
    files[index]?.name,
    strToU8(vtkFile(source.structure, onNodes, onCells)),
  ]);
  const list = strToU8(JSON.stringify({ "file-series-version": "1.0", files }));
  return zipSync(
    { "steps.vtk.series": list, ...Object.fromEntries(entries) },
    { level: 1 },
  ) as Uint8Array<ArrayBuffer>;
}
