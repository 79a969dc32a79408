import type { Solution } from "../../wasm/solution.ts";
import { FORCE_NAMES, rowOf } from "../../wasm/structure.ts";
import type { ExportSource } from "./exports.ts";
import { tripleAt } from "./vectors.ts";

interface DataArray {
  name: string;
  components: number;
  row(index: number): number[];
}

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

function scalars(name: string, values: ArrayLike<number>, width = 1, offset = 0): DataArray {
  return { name, components: 1, row: (index) => [values[width * index + offset] ?? 0] };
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

function nodeArrays(name: string, solution: Solution): DataArray[] {
  const shapes = "shapes" in solution ? (solution.shapes ?? []) : [];
  return [
    ...arraysOf(solution, ON_NODES).map(([word, values]) => vectors(arrayName(name, word), values)),
    ...shapes.map((shape, mode) => vectors(arrayName(name, "mode", mode + 1), shape.displacements)),
  ];
}

function memberArrays(name: string, solution: Solution): DataArray[] {
  const { memberForces, stresses, maxStress } = valuesOf(solution);
  if (!(memberForces instanceof Float64Array)) {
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

/** Legacy VTK polygonal data: a line for each member, with every result as an array. */
export function exportVtk({ structure, solutions }: ExportSource): string {
  const { nodes, members, units } = structure;
  const [nodeCount, memberCount] = [nodes.ids.length, members.ids.length];
  const onMembers = [
    scalars("group", members.groups),
    scalars("section", members.sections),
    ...solutions.flatMap(([name, solution]) => memberArrays(name, solution)),
  ];
  const lines = [
    "# vtk DataFile Version 3.0",
    `Lamella, units ${units.force} and ${units.length}`,
    "ASCII",
    "DATASET POLYDATA",
    `POINTS ${nodeCount} double`,
    ...rows(nodeCount, (node) => tripleAt(nodes.positions, node)),
    `LINES ${memberCount} ${3 * memberCount}`,
    ...rows(memberCount, (member) => [2, ...rowOf(members.nodes, member, 2)]),
    ...dataSection(
      "POINT_DATA",
      nodeCount,
      solutions.flatMap(([name, solution]) => nodeArrays(name, solution)),
    ),
    ...dataSection("CELL_DATA", memberCount, onMembers),
  ];
  return `${lines.join("\n")}\n`;
}
