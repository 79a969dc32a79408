/** Shells' results as the page and the exports need them: smooth, on the nodes. */
import {
  SHELL_COLUMNS,
  SHELL_CORNERS,
  type ShellValues,
  shellWidthOf,
} from "../../wasm/shell-values.ts";
import { rowOf, type Structure } from "../../wasm/structure.ts";

export type ShellRow = ArrayLike<number>;

export function shellRowsOf(structure: Structure, values: ShellValues): ShellRow[] {
  const width = shellWidthOf(structure, values);
  return Array.from({ length: SHELL_CORNERS * structure.shells.ids.length }, (_, row) =>
    values.subarray(width * row, width * (row + 1)),
  );
}

/** The mean over the shells that meet at each node. NaN where none does. */
export function meanAtNodes(
  { nodes, shells }: Structure,
  atCorners: ArrayLike<number>,
): Float64Array {
  const sums = new Float64Array(nodes.ids.length);
  const counts = new Float64Array(nodes.ids.length);
  shells.nodes.forEach((node, place) => {
    const [first, own] = [SHELL_CORNERS * Math.floor(place / 8), place % 8];
    const corners = own < 4 ? [own] : [own - 4, (own - 3) % 4];
    for (const corner of corners) {
      sums[node] = (sums[node] ?? 0) + (atCorners[first + corner] ?? 0) / corners.length;
    }
    counts[node] = (counts[node] ?? 0) + 1;
  });
  return sums.map((sum, node) => sum / (counts[node] ?? 0));
}

/** The greater and the lesser principal value of x, y and xy, and the angle of the greater. */
export function principalOf(row: ShellRow, column: number): [number, number, number] {
  const [x = 0, y = 0, xy = 0] = [row[column], row[column + 1], row[column + 2]];
  const radius = Math.hypot((x - y) / 2, xy);
  return [(x + y) / 2 + radius, (x + y) / 2 - radius, Math.atan2(2 * xy, x - y) / 2];
}

export const DAMAGE_STATES = ["sound", "cracked", "steelYielded", "concreteYielded", "crushed"];

/** The worst of DAMAGE_STATES, with the cracks of the face whose column is given. */
export function damageOf(row: ShellRow, cracks: number): number {
  const concrete = row[SHELL_COLUMNS.concreteDamage] ?? 0;
  return concrete > 0 ? 2 + concrete : row[SHELL_COLUMNS.steelYielded] ? 2 : row[cracks] ? 1 : 0;
}

/** The nodes around each shell, in order. */
export function shellOutlinesOf({ shells }: Structure): number[][] {
  return shells.ids.map((_, shell) => {
    const nodes = rowOf(shells.nodes, shell, 8);
    return [0, 4, 1, 5, 2, 6, 3, 7].map((place) => nodes[place] ?? 0);
  });
}

/** The id of the corner node that a row belongs to. */
export function cornerIdOf({ nodes, shells }: Structure, row: number): string {
  const shell = Math.floor(row / SHELL_CORNERS);
  return nodes.ids[shells.nodes[8 * shell + (row % SHELL_CORNERS)] ?? 0] ?? "";
}

/** The row of a Gauss point beside a node, if a shell has that node. */
export function shellRowBeside({ shells }: Structure, node: number): number | undefined {
  const place = shells.nodes.indexOf(node);
  return place < 0 ? undefined : SHELL_CORNERS * Math.floor(place / 8) + (place % 4);
}
