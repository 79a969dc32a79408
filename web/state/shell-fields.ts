/** The fields of shells, and the lines that go with them. */
import { SHELL_COLUMNS, type ShellValues } from "../../wasm/shell-values.ts";
import type { Structure } from "../../wasm/structure.ts";
import {
  DAMAGE_STATES,
  damageOf,
  meanAtNodes,
  principalOf,
  type ShellRow,
  shellRowsOf,
} from "../files/shell-values.ts";
import { type Field, field, largestOf } from "./fields.ts";
import type { Quantity } from "./units.ts";

/** In the order of a row's columns. */
export const SHELL_COMPONENTS = [
  ["Nx", "lineLoad", "tension"],
  ["Ny", "lineLoad", "tension"],
  ["Nxy", "lineLoad", "plain"],
  ["Mx", "momentPerWidth", "sagging"],
  ["My", "momentPerWidth", "sagging"],
  ["Mxy", "momentPerWidth", "plain"],
  ["Qx", "lineLoad", "plain"],
  ["Qy", "lineLoad", "plain"],
  ["topX", "stress", "tension"],
  ["topY", "stress", "tension"],
  ["topShear", "stress", "plain"],
  ["bottomX", "stress", "tension"],
  ["bottomY", "stress", "tension"],
  ["bottomShear", "stress", "plain"],
] as const;

/** The others are in the table only. */
const DRAWN_COLUMNS = [0, 1, 2, 3, 4, 5, 8, 9, 11, 12];

export type ShellFieldName =
  | `shell.${(typeof SHELL_COMPONENTS)[number][0] | "N1" | "N2" | "thickness"}`
  | "topDamage"
  | "bottomDamage";

/** A short line through a Gauss point. */
export interface Stroke {
  row: number;
  /** From the shell's x axis. */
  angle: number;
  /** Up to one. */
  length: number;
  kind: "crack" | "tension" | "compression";
}

function shellField(
  name: ShellFieldName,
  parts: Omit<Field, "name" | "on" | "limit">,
  limit?: number,
): Field {
  return field({ name, on: "shells", gaps: "absent", ...parts }, limit);
}
function principalStrokes(rows: ShellRow[]): Stroke[] {
  const principals = rows.map((row) => principalOf(row, SHELL_COLUMNS.resultants));
  const largest = largestOf(principals.flatMap((each) => each.slice(0, 2))) || 1;
  return principals.flatMap(([first, second, angle], row) =>
    [first, second].map(
      (value, turn): Stroke => ({
        row,
        angle: angle + (turn * Math.PI) / 2,
        length: Math.abs(value) / largest,
        kind: value > 0 ? "tension" : "compression",
      }),
    ),
  );
}

/** A crack runs across its normal. */
function crackStrokes(rows: ShellRow[], column: number): Stroke[] {
  return rows.flatMap((values, row) =>
    [Math.PI / 2, 0].slice(0, values[column]).map(
      (turn): Stroke => ({
        row,
        angle: turn + (values[column + 1] ?? 0),
        length: 1,
        kind: "crack",
      }),
    ),
  );
}

/** `peaks` are those over a whole history, which keep one scale through it. */
export function shellFields(
  structure: Structure,
  values: ShellValues | undefined,
  isEnvelope: boolean,
  peaks?: ShellValues,
): Field[] {
  if (!values?.length) {
    return [];
  }
  const rows = shellRowsOf(structure, values);
  const peakRows = peaks && shellRowsOf(structure, peaks);
  const smooth = (
    valueOn: (row: ShellRow) => number,
    quantity: Quantity,
    signed: Field["signed"],
  ) => ({
    values: meanAtNodes(structure, rows.map(valueOn)),
    quantity,
    signed: isEnvelope ? undefined : signed,
  });
  const components = SHELL_COMPONENTS.flatMap(([name, quantity, signed], column) => {
    const valueOn = (row: ShellRow): number => row[column] ?? 0;
    const limit = peakRows && largestOf(peakRows.map(valueOn));
    return DRAWN_COLUMNS.includes(column)
      ? [shellField(`shell.${name}`, smooth(valueOn, quantity, signed), limit)]
      : [];
  });
  const principals = (["N2", "N1"] as const).map((name) =>
    shellField(`shell.${name}`, {
      ...smooth(
        (row) => principalOf(row, SHELL_COLUMNS.resultants)[name === "N1" ? 0 : 1],
        "lineLoad",
        "tension",
      ),
      strokes: principalStrokes(rows),
    }),
  );
  const damages = (["top", "bottom"] as const).map((face) => {
    const column = SHELL_COLUMNS[`${face}Cracks`];
    const atCorners = rows.map((row) => damageOf(row, column));
    return shellField(`${face}Damage`, {
      values: meanAtNodes(structure, atCorners).map(Math.round),
      atCorners,
      quantity: "number",
      categories: DAMAGE_STATES,
      strokes: crackStrokes(rows, column),
    });
  });
  const hasDamage = (rows[0]?.length ?? 0) > SHELL_COLUMNS.strains;
  return [...(isEnvelope ? [] : principals), ...components, ...(hasDamage ? damages : [])];
}

export function thicknessField(structure: Structure): Field {
  const { shells, sections } = structure;
  const atCorners = [...shells.sections].flatMap((section) =>
    Array<number>(4).fill(sections[section]?.plate?.t ?? 0),
  );
  const values = meanAtNodes(structure, atCorners);
  return shellField(
    "shell.thickness",
    { values, quantity: "sectionLength" },
    2 * largestOf(values),
  );
}
