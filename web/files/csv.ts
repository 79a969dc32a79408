import Papa from "papaparse";

/** A spreadsheet would run text that starts like a formula. Numbers are passed as numbers. */
const FORMULA = /^[=+\-@\t\r]/;

export type Cell = string | number;

/** Rows for a file (commas) or for the clipboard (tabs). An unknown number is left empty. */
export function delimitedText(rows: Cell[][], delimiter: "," | "\t"): string {
  const cells = rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? "" : cell)));
  return Papa.unparse(cells, { delimiter, escapeFormulae: FORMULA });
}
