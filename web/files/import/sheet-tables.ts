/** Finds the node, member and support tables in a sheet, by their headers or else by their shape. */
import type { Units } from "../../../wasm/model.generated.ts";
import { fileError } from "../file-error.ts";
import { METRES } from "../unit-sizes.ts";
import { type Row, Sheet } from "./sheet.ts";

const NODE = "(?:node|joint|point|vertex|節点|n)";

/** Header names, in lower case and without spaces, signs or units. The first match wins. */
const HEADERS = {
  x: /^(coord\w*|pos\w*)?x(coord\w*|pos\w*|座標)?$/,
  y: /^(coord\w*|pos\w*)?y(coord\w*|pos\w*|座標)?$/,
  z: /^(coord\w*|pos\w*)?z(coord\w*|pos\w*|座標)?$/,
  i: new RegExp(
    `^(${NODE}[1ia]|(i|start|from|first|source)${NODE}?(id)?|${NODE}(start|from)|i端(節点)?|始点|始端)$`,
  ),
  j: new RegExp(
    `^(${NODE}[2jb]|(j|end|to|second|target)${NODE}?(id)?|${NODE}(end|to)|j端(節点)?|終点|終端)$`,
  ),
  fixed: /^(fix(ed|ity)?(free)?|(is)?support(s|ed)?|restraint|支点|拘束|支持)$/,
  group: /^(group|layer|グループ|レイヤー?)$/,
  section: /^(section|断面)$/,
  material: /^(material|材料)$/,
  id: /^((node|joint|point|vertex|element|elem|member|edge|bar|beam|line)s?)?(id|no|number|name|index)?$|^(節点|部材|要素)?(番号|id)?$/,
};

export type Role = keyof typeof HEADERS;
export type TableKind = "nodes" | "members" | "supports";

export interface SheetTable {
  kind: TableKind;
  sheet: Sheet;
  columns: Partial<Record<Role, number>>;
  rows: Row[];
  /** The headers of the columns that have no role. */
  unread?: string[];
  /** As a header such as "x (mm)" gives it. */
  unit?: Units["length"] | undefined;
}

function unitIn(header: string): Units["length"] | undefined {
  const unit = /[([_ ](mm|cm|m|in|ft)[)\]]?$/.exec(header.normalize("NFKC").toLowerCase())?.[1];
  return unit !== undefined && unit in METRES ? (unit as Units["length"]) : undefined;
}

function tableFromHeader(sheet: Sheet, { cells }: Row): SheetTable | undefined {
  const columns: SheetTable["columns"] = {};
  for (const [column, cell] of cells.entries()) {
    const lower = cell.normalize("NFKC").toLowerCase();
    const name = lower.replace(/[([].*|[_ ](mm|cm|m|in|ft)$/, "").replace(/[\s_.#/-]/g, "");
    const role = (Object.keys(HEADERS) as Role[]).find((key) => HEADERS[key].test(name));
    if (role && (cell !== "" || column === 0)) {
      columns[role] ??= column;
    }
  }
  const read = Object.values(columns);
  const unread = cells.filter((cell, column) => cell !== "" && !read.includes(column));
  const table = { sheet, columns, rows: [], unread };
  if (columns.x !== undefined && columns.y !== undefined) {
    return { ...table, kind: "nodes", unit: unitIn(cells[columns.x] ?? "") };
  }
  if (columns.i !== undefined && columns.j !== undefined) {
    return { ...table, kind: "members" };
  }
  const only = cells.filter(Boolean).length === 1 ? cells.findIndex(Boolean) : -1;
  const isIds = only >= 0 && (columns.id === only || columns.fixed === only);
  return isIds ? { ...table, kind: "supports", columns: { id: only } } : undefined;
}

/** `expected` settles three columns of whole numbers, which could be x, y, z or id, i, j. */
function tableFromShape(sheet: Sheet, expected: TableKind): SheetTable {
  const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;
  const width = widthOf(sheet.rows.at(-1) ?? { line: 0, cells: [] });
  const isData = (row: Row): boolean =>
    widthOf(row) === width && /\d/.test(row.cells[width - 1]?.normalize("NFKC") ?? "");
  const first = sheet.rows.findIndex(isData);
  const rows = sheet.rows.slice(first);
  const hasFractions = rows.some(({ cells }) =>
    cells.some((cell) => Sheet.isNumber(cell) && /^-|[.,]\d*[1-9]/.test(cell)),
  );
  const shapes: Record<number, [TableKind, SheetTable["columns"]]> = {
    1: ["supports", { id: 0 }],
    2: ["members", { i: 0, j: 1 }],
    3:
      hasFractions || expected === "nodes"
        ? ["nodes", { x: 0, y: 1, z: 2 }]
        : ["members", { id: 0, i: 1, j: 2 }],
    4: ["nodes", { id: 0, x: 1, y: 2, z: 3 }],
  };
  const [kind, columns] = shapes[width] ?? [];
  const hasOwnHeader = sheet.rows
    .slice(0, first)
    .some((row) => width > 1 && widthOf(row) === width);
  if (!kind || !columns || first < 0 || hasOwnHeader || (kind === "members" && hasFractions)) {
    throw fileError("unknownColumns");
  }
  return { kind, sheet, columns, rows };
}

/** Reads a row of units under a header, such as "–, mm, mm, mm". Returns whether it is one. */
function takeUnitsRow(table: SheetTable, { cells }: Row): boolean {
  const bare = cells.map((cell) => cell.replace(/[[\]()]/g, ""));
  const isUnits =
    table.rows.length === 0 && bare.every((cell) => /^[-–]?$/.test(cell) || unitIn(` ${cell}`));
  if (isUnits) {
    table.unit ??= unitIn(` ${bare[table.columns.x ?? 0]}`);
  }
  return isUnits;
}

/** Rows above the first header are a title. One sheet may hold several tables, one under another. */
export function tablesIn(text: string, expected: TableKind): SheetTable[] {
  const sheet = new Sheet(text);
  const tables: SheetTable[] = [];
  for (const row of sheet.rows) {
    const started = tableFromHeader(sheet, row);
    const open = tables.at(-1);
    if (started) {
      tables.push(started);
    } else if (open && !takeUnitsRow(open, row)) {
      open.rows.push(row);
    }
  }
  // A title such as "Nodes" looks like the header of a list of ids, but is followed by wider rows.
  const isReal = ({ kind, rows }: SheetTable): boolean =>
    rows.length > 0 &&
    (kind !== "supports" ||
      rows.every(
        ({ cells }) => cells.filter(Boolean).length === 1 && /\d|^\S+$/.test(cells.join("")),
      ));
  const real = tables.filter(isReal);
  return real.length > 0 ? real : [tableFromShape(sheet, expected)];
}

export function cellOf({ columns }: SheetTable, { cells }: Row, role: Role): string | undefined {
  const column = columns[role];
  return column === undefined ? undefined : (cells[column] ?? "");
}

/** A table without a z column lies in the plane z = 0. */
export function positionIn({ sheet, columns }: SheetTable, row: Row): [number, number, number] {
  const along = (column: number | undefined): number =>
    column === undefined ? 0 : sheet.number(row, column);
  return [along(columns.x), along(columns.y), along(columns.z)];
}
