import { rowOf } from "../../wasm/structure.ts";
import { delimitedText } from "./csv.ts";
import type { ExportSource } from "./exports.ts";

/** The fitted equivalent loads, node by node in the model's units. */
export function exportLoads({ structure, solutions }: ExportSource): string {
  const { nodes, units } = structure;
  const titles = (names: string[], unit: string): string[] =>
    names.map((name) => `${name} (${unit})`);
  const header = [
    "analysis",
    "node",
    ...titles(["x", "y", "z"], units.length),
    ...titles(["Fx", "Fy", "Fz"], units.force),
    ...titles(["Mx", "My", "Mz"], `${units.force} ${units.length}`),
  ];
  const rows = solutions.flatMap(([name, solution]) =>
    "loads" in solution
      ? nodes.ids.map((id, node) => [
          name,
          id,
          ...rowOf(nodes.positions, node, 3),
          ...rowOf(solution.loads, node, 6),
        ])
      : [],
  );
  return `${delimitedText([header, ...rows], ",")}\r\n`;
}
