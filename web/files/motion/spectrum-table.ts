import { fileError } from "../file-error.ts";
import { readNumberTable } from "./number-table.ts";
import { type MotionUnit, unitIn } from "./recording.ts";

export interface SpectrumTable {
  periods: number[];
  accelerations: number[];
  unit: MotionUnit | undefined;
}

/** Two columns, of periods and accelerations. Throws an InputError for anything else. */
export function readSpectrumTable(text: string): SpectrumTable {
  const { rows, heading } = readNumberTable(text.split(/\r\n?|\n/));
  const fits = ([period = -1, value = -1, ...rest]: number[], row: number): boolean =>
    rest.length === 0 && value >= 0 && period >= 0 && period > (rows[row - 1]?.[0] ?? -1);
  if (rows.length < 2 || !rows.every(fits)) {
    throw fileError("spectrumColumns");
  }
  return {
    periods: rows.map(([period = 0]) => period),
    accelerations: rows.map(([, value = 0]) => value),
    unit: unitIn(heading.join("\n")),
  };
}
