/** The pieces of which summaries are made. */

import type { EigenChecks, MemberPeak, Units } from "../wasm/node.ts";
import type { ShellPeaks } from "../wasm/solution.ts";
import { formatNumber } from "../web/files/number-text.ts";

export const LISTED_MODES = 12;

export function line(label: string, text: string): string {
  return `  ${label.padEnd(22)}${text}`;
}

export function tableRow(cells: (string | number | null)[]): string {
  const texts = cells.map((cell) =>
    typeof cell === "number" ? formatNumber(cell) : (cell ?? "–"),
  );
  return texts.map((text) => ` ${text}`.padStart(11)).join("");
}

/** Components that are round-off beside the largest print as zero. */
export function triple(values: number[], unit: string): string {
  const noise = 1e-9 * Math.max(...values.map(Math.abs));
  const shown = values.map((value) => formatNumber(Math.abs(value) > noise ? value : 0));
  return `${shown.join(", ")} ${unit} in x, y, z`;
}

export function peak(found: MemberPeak | null, unit: string): string {
  return found
    ? `${`${formatNumber(found.value)} ${unit}`.trim()} in member ${found.member}`
    : "unknown";
}

export function eigenChecks({ residual, noModeMissed }: EigenChecks): string {
  const count = noModeMissed ? "no mode missed" : "count not confirmed";
  return line("Self-check", `residual ${residual.toExponential(0)}, ${count}`);
}

export function responseLines(
  result: {
    maxDisplacement: number;
    maxAxialForce: MemberPeak | null;
    maxStress: MemberPeak | null;
    shellPeaks?: ShellPeaks;
  },
  { force, length }: Units,
): string[] {
  const titles = {
    force: ["Membrane force", `${force}/${length}`],
    moment: ["Moment", `${force}·${length}/${length}`],
    greatestStress: ["Greatest stress", `${force}/${length}²`],
    leastStress: ["Least stress", `${force}/${length}²`],
  };
  const common = [
    line("Largest displacement", `${formatNumber(result.maxDisplacement)} ${length}`),
    ...Object.entries(result.shellPeaks ?? {}).map(([key, { value, shell }]) => {
      const [title = "", unit] = titles[key as keyof ShellPeaks];
      return line(title, `${formatNumber(value)} ${unit} in shell ${shell}`);
    }),
  ];
  if (result.shellPeaks && !result.maxAxialForce) {
    return common;
  }
  return [
    ...common,
    line("Largest axial force", peak(result.maxAxialForce, force)),
    line("Largest stress", peak(result.maxStress, `${force}/${length}²`)),
  ];
}

/** A factor that is undefined does not apply, and one that is null was not reached. */
export function factorLines(factors: Record<string, number | null | undefined>): string[] {
  return Object.entries(factors).flatMap(([label, factor]) =>
    factor === undefined
      ? []
      : [line(label, factor === null ? "not reached" : formatNumber(factor))],
  );
}
