import type { Message } from "../../../wasm/messages.ts";
import { fileError } from "../file-error.ts";
import { parseNumber } from "../number-text.ts";

/** Each unit as one that a model can hold, with its size in that. */
export const MOTION_UNITS = {
  g: ["g", 1],
  gal: ["gal", 1],
  "m/s2": ["m/s2", 1],
  "mm/s2": ["gal", 0.1],
  "in/s2": ["gal", 2.54],
  "ft/s2": ["gal", 30.48],
} as const;
export type MotionUnit = keyof typeof MOTION_UNITS;

/** Several columns without a time are as many components, or one series that runs row by row. */
export const LAYOUTS = ["components", "rows"] as const;

/** What the user says of a file. It overrides what the file says. */
export interface ReadingOptions {
  dt?: number | undefined;
  unit?: MotionUnit | undefined;
  layout?: (typeof LAYOUTS)[number] | undefined;
  /** Lines of heading, and the width of a field, for a file of plain columns. */
  skip?: number | undefined;
  width?: number | undefined;
}

export interface Component {
  /** It may be empty. */
  name: string;
  values: number[];
  dt: number | undefined;
  unit: MotionUnit | undefined;
}

export interface Recording {
  format: "peer" | "knet" | "jma" | "csmip" | "cosmos" | "esm" | "columns";
  components: Component[];
  /** Set if the file alone does not say how its columns are to be read. */
  ambiguous?: boolean;
  /** For plain columns: the lines before the numbers, and whether a layout applies. */
  skipped?: number;
  layout?: ReadingOptions["layout"];
  warnings: Message[];
}

const PER_SECOND_SQUARED = String.raw`\s*/\s*s(?:ec)?(?:\s*/\s*s(?:ec)?|\s*(?:\^|\*\*)?\s*2)`;
const UNIT_PATTERNS: [MotionUnit, RegExp][] = [
  ["g", /[([]\s*g\s*[)\]]|\b(?:units?\s*(?:of|are|is|[:=])|in)\s*g\b|_g\b/i],
  ["gal", new RegExp(`(?<![a-z])(?:gal(?![a-z])|cm${PER_SECOND_SQUARED})|ガル`, "i")],
  ...(["m", "mm", "in", "ft"] as const).map((length): [MotionUnit, RegExp] => [
    `${length}/s2`,
    new RegExp(`(?<![a-zμ])${length}${PER_SECOND_SQUARED}`, "i"),
  ]),
];

/** The unit of acceleration that a text names, if it names just one. */
export function unitIn(text: string): MotionUnit | undefined {
  const named = UNIT_PATTERNS.filter(([, pattern]) => pattern.test(text.normalize("NFKC")));
  return named.length === 1 ? named[0]?.[0] : undefined;
}

/** Also parts numbers that touch, as in "-9.78-10.07". */
export function wordsOf(line: string): string[] {
  return line
    .replace(/(?<=\d)(?=-\d*\.)/g, " ")
    .split(/[\s,;]+/)
    .filter(Boolean);
}

export function fixedFields(line: string, width: number): string[] {
  const fields = line.trimEnd().match(new RegExp(`.{1,${width}}`, "g")) ?? [];
  return fields.map((field) => field.trim());
}

/** `index` counts lines from zero. */
export function numberAt(word: string, index: number): number {
  const value = parseNumber(word);
  if (value === undefined) {
    throw fileError("badNumber", { line: index + 1, text: word.slice(0, 30) });
  }
  return value;
}

/** Reads as many numbers as a header has promised, from the line with this index on. */
export function readValues(
  lines: string[],
  first: number,
  count: number,
  width?: number,
): number[] {
  const values: number[] = [];
  for (let index = first; index < lines.length && values.length < count; index++) {
    const line = lines[index] ?? "";
    const words = width ? fixedFields(line, width) : wordsOf(line);
    values.push(...words.slice(0, count - values.length).map((word) => numberAt(word, index)));
  }
  if (values.length < count) {
    throw fileError("fewerValues", { count, found: values.length });
  }
  return values;
}
