/** DXF and OBJ hold geometry alone, so a result goes into them as a deformed shape. */

import { rowOf, type Structure, type Triple } from "../../wasm/structure.ts";
import type { ExportSource } from "./exports.ts";
import { DXF_UNITS } from "./import/dxf.ts";
import { shellOutlinesOf } from "./shell-values.ts";
import { plus, tripleAt } from "./vectors.ts";

function positionsOf({ structure, deformation }: ExportSource): Triple[] {
  return structure.nodes.ids.map((_, node) => {
    const position = tripleAt(structure.nodes.positions, node);
    return deformation
      ? plus(position, tripleAt(deformation.displacements, node, 6), deformation.scale)
      : position;
  });
}

/** With the outlines of the shells. */
export function facesOf(structure: Structure): number[][] {
  const { starts, nodes } = structure.faces;
  const faces = Array.from({ length: starts.length - 1 }, (_, face) => [
    ...nodes.subarray(starts[face], starts[face + 1]),
  ]);
  return [...faces, ...shellOutlinesOf(structure)];
}
/** Without the signs that DXF forbids, and with other scripts in its own escapes. */
function layerName(group: string): string {
  const escaped = (letter: string): string =>
    `\\U+${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return group.replace(/[<>/\\":;?*|=`,\p{Cc}]/gu, "_").replace(/[^ -~]/g, escaped) || "0";
}

/** One LINE for each member, on the layer of its group, and a 3DFACE on each shell's corners. */
export function exportDxf(source: ExportSource): string {
  const { members, units } = source.structure;
  const positions = positionsOf(source);
  const header = [
    0,
    "SECTION",
    2,
    "HEADER",
    9,
    "$ACADVER",
    1,
    "AC1009",
    9,
    "$INSUNITS",
    70,
    DXF_UNITS[units.length],
  ];
  const lines = members.ids.flatMap((_, member) => {
    const ends = rowOf(members.nodes, member, 2).flatMap((node, end) =>
      (positions[node] ?? []).flatMap((value, axis) => [10 * (axis + 1) + end, value]),
    );
    return [
      0,
      "LINE",
      8,
      layerName(members.groupNames[members.groups[member] ?? 0] ?? ""),
      ...ends,
    ];
  });
  const { shells } = source.structure;
  const faces = shells.ids.flatMap((_, shell) => [
    ...[0, "3DFACE", 8, "shells"],
    ...rowOf(shells.nodes, 2 * shell, 4).flatMap((node, corner) =>
      (positions[node] ?? []).flatMap((value, axis) => [10 * (axis + 1) + corner, value]),
    ),
  ]);
  const entities = [0, "SECTION", 2, "ENTITIES"];
  return `${[header, [0, "ENDSEC"], entities, lines, faces, [0, "ENDSEC", 0, "EOF"]].flat().join("\n")}\n`;
}

/** The faces, and a line for each member in its group. Z is up. */
export function exportObj(source: ExportSource): string {
  const { structure } = source;
  const { members } = structure;
  const numbered = (nodes: number[]): string => nodes.map((node) => node + 1).join(" ");
  const groups = members.groupNames.flatMap((name, group) => [
    `g ${name.replace(/[\s#\\\p{Cc}]+/gu, "_") || "default"}`,
    ...[...members.ids.keys()]
      .filter((member) => members.groups[member] === group)
      .map((member) => `l ${numbered(rowOf(members.nodes, member, 2))}`),
  ]);
  const lines = [
    `# Lamella, unit ${structure.units.length}, Z up`,
    ...positionsOf(source).map((position) => `v ${position.join(" ")}`),
    ...facesOf(structure).map((corners) => `f ${numbered(corners)}`),
    ...groups,
  ];
  return `${lines.join("\n")}\n`;
}
