/** Delimited text as people save or paste it: its rows, its separator and its decimal mark. */
import Papa from "papaparse";
import { fileError } from "../file-error.ts";
import { parseNumber } from "../number-text.ts";

export interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = ["\t", ";", ",", "|"];
const GROUPED_BY_COMMAS = /^[-+]?[1-9]\d{0,2}(,\d{3})+$/;
const GROUPED_BY_POINTS = /^[-+]?[1-9]\d{0,2}(\.\d{3})+$/;
const NUMBER_LIKE = /^[-+−]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?$/i;

/** The first separator that most lines have outside quotes. Without one, spaces separate. */
function delimiterOf(lines: string[]): string | undefined {
  const sample = lines
    .filter((line) => line.trim() !== "")
    .slice(-200)
    .map((line) => line.replace(/"[^"]*"/g, ""));
  return DELIMITERS.find(
    (mark) => 2 * sample.filter((line) => line.includes(mark)).length > sample.length,
  );
}

function splitRows(text: string): Row[] {
  const lines = text
    .replaceAll("，", ",")
    .split("\n")
    .map((line) => (/^\s*#\s/.test(line) ? "" : line));
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0] ?? "")?.[1];
  const body = declared ? lines.with(0, "") : lines;
  const delimiter = declared ?? delimiterOf(body);
  const table = delimiter
    ? Papa.parse<string[]>(body.join("\n"), { delimiter, newline: "\n" }).data
    : body.map((line) => line.trim().split(/\s+/));
  // An apostrophe keeps a spreadsheet from taking text for a formula, and is no part of the text.
  const clean = (cell: string): string =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replace(/^'(?=[-=+@\d])/, "");
  let line = 1;
  const rows = table.map((cells) => {
    const row = { line, cells: cells.map(clean) };
    line += cells.join().split("\n").length;
    return row;
  });
  return rows.filter(({ cells }) => cells.some(Boolean));
}

export class Sheet {
  readonly rows: Row[];
  /** Undefined if no number in the file shows which it is. */
  readonly #decimalMark: "." | "," | undefined;

  constructor(text: string) {
    this.rows = splitRows(text);
    const numbers = this.rows
      .flatMap(({ cells }) => cells.map(plain))
      .filter((cell) => NUMBER_LIKE.test(cell));
    const lastMark = (cell: string): string | undefined => /[.,](?=[^.,]*$)/.exec(cell)?.[0];
    const telling = numbers.filter(
      (cell) => !GROUPED_BY_COMMAS.test(cell) && !GROUPED_BY_POINTS.test(cell),
    );
    const marks = new Set(telling.map(lastMark));
    this.#decimalMark = marks.has(".") ? "." : marks.has(",") ? "," : undefined;
  }

  static isNumber(cell: string): boolean {
    return NUMBER_LIKE.test(plain(cell));
  }

  number({ line, cells }: Row, column: number): number {
    const text = cells[column] ?? "";
    const cell = plain(text);
    if (this.#decimalMark === undefined && GROUPED_BY_COMMAS.test(cell)) {
      throw fileError("ambiguousNumber", { line, text });
    }
    const ungrouped =
      this.#decimalMark === ","
        ? cell.replace(/\.(?=\d{3}([.,]|$))/g, "").replace(",", ".")
        : cell.replace(/,(?=\d{3}([.,]|$))/g, "");
    const value = parseNumber(ungrouped);
    if (value === undefined || Math.abs(value) > 1e15) {
      throw fileError("badNumber", { line, text: text.slice(0, 30) });
    }
    return value;
  }
}

function plain(cell: string): string {
  return cell.normalize("NFKC").replace(/[\s'’](?=\d{3})/g, "");
}

/** An id as a spreadsheet may have rewritten it: "７", "7.0" and "7E+00" are all 7. */
export function idOf(cell: string | undefined): string {
  const text = cell ?? "";
  const narrow = text.normalize("NFKC");
  if (/^\d([.,]\d+)?e\+\d\d$/i.test(narrow)) {
    return String(Number(narrow.replace(",", ".")));
  }
  return /^(\d+)([.,]0+)?$/.exec(narrow)?.[1] ?? text;
}
