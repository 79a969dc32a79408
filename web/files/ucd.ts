import { rowOf, type Structure } from "../../wasm/structure.ts";
import type { ExportSource } from "./exports.ts";
import { type DataArray, shortNumbers, stepsOf } from "./result-steps.ts";

function geometryLines({ nodes, members, shells }: Structure): string[] {
  const cell = (kind: string, section = 0, own: number[] = []): string =>
    [section + 1, kind, ...own.map((node) => node + 1)].join(" ");
  const cells = [
    ...members.ids.map((_, index) =>
      cell("line", members.sections[index], rowOf(members.nodes, index, 2)),
    ),
    ...shells.ids.map((_, index) =>
      cell("quad2", shells.sections[index], rowOf(shells.nodes, index, 8)),
    ),
  ];
  return [
    `${nodes.ids.length} ${cells.length}`,
    ...nodes.ids.map((_, node) => [node + 1, ...rowOf(nodes.positions, node, 3)].join(" ")),
    ...cells.map((line, index) => `${index + 1} ${line}`),
  ];
}

function dataLines(count: number, arrays: DataArray[]): string[] {
  return [
    [arrays.length, ...arrays.map(({ components }) => components)].join(" "),
    ...arrays.map(({ name }) => `${name},`),
    ...Array.from(
      { length: count },
      (_, index) => `${index + 1} ${shortNumbers(arrays.flatMap(({ row }) => row(index)))}`,
    ),
  ];
}

/** AVS's unstructured cell data in its form with many steps, where only the data change. */
export function exportUcd(source: ExportSource): string {
  const { nodes, members, shells, units } = source.structure;
  const steps = stepsOf(source);
  const widthOf = (arrays: DataArray[]): number =>
    arrays.reduce((sum, { components }) => sum + components, 0);
  const body = steps.map(({ label, onNodes, onCells }, index) =>
    [
      `step${index + 1} ${label}`,
      ...(index === 0 ? geometryLines(source.structure) : []),
      `${widthOf(onNodes)} ${widthOf(onCells)}`,
      ...dataLines(nodes.ids.length, onNodes),
      ...dataLines(members.ids.length + shells.ids.length, onCells),
    ].join("\n"),
  );
  return [
    `# Lamella, units ${units.force} and ${units.length}`,
    steps.length,
    "data",
    ...body,
    "",
  ].join("\n");
}
