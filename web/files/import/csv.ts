import { fileError, inFile } from "../file-error.ts";
import type { Drawing } from "./drawing.ts";
import { idOf, type Row } from "./sheet.ts";
import { cellOf, positionIn, type SheetTable, tablesIn } from "./sheet-tables.ts";

export interface TextFile {
  name: string;
  text: string;
}

type FileTable = SheetTable & { file: string };

const HELD = /^(1(\.0*)?|fix(ed)?|pin(ned)?|true|yes|y|x|support(ed)?|固定|ピン|○)$/i;
const FREE = /^(0(\.0*)?|free|false|no|n|none|-|自由|)$/i;

/** A file of three whole-number columns holds the nodes only if no other file does. */
function allTables(files: TextFile[]): FileTable[] {
  const read = ({ name, text }: TextFile, expected: "nodes" | "members"): FileTable[] =>
    inFile(name, () => tablesIn(text, expected)).map((table) => ({ ...table, file: name }));
  const tables = files.flatMap((file) => read(file, "members"));
  if (tables.some(({ kind }) => kind === "nodes")) {
    return tables;
  }
  return files.flatMap((file) =>
    read(file, /node|joint|point|節点/i.test(file.name) ? "nodes" : "members"),
  );
}

/** Nodes without ids are numbered in their order: from 0 if a member says so, and else from 1. */
function firstNumber(tables: FileTable[]): number {
  const ends = tables
    .filter(({ kind }) => kind === "members")
    .flatMap((table) =>
      table.rows.flatMap((row) => [cellOf(table, row, "i"), cellOf(table, row, "j")]),
    );
  return ends.some((end) => idOf(end) === "0") ? 0 : 1;
}

function isHeld(table: SheetTable, row: Row): boolean {
  const text = cellOf(table, row, "fixed")?.normalize("NFKC") ?? "";
  if (!HELD.test(text) && !FREE.test(text)) {
    throw fileError("badSupport", { line: row.line, text: text.slice(0, 30) });
  }
  return HELD.test(text);
}

/** Reads tables of nodes, members and supports, in any order and from any number of files. */
export function readCsvFiles(files: TextFile[], drawing: Drawing): void {
  const tables = allTables(files);
  const forEachRow = (
    kind: SheetTable["kind"],
    visit: (table: FileTable, row: Row) => void,
  ): void => {
    const ofKind = tables.filter((table) => table.kind === kind);
    if (ofKind.length === 0 && kind !== "supports") {
      throw fileError(kind === "nodes" ? "noNodeTable" : "noMemberTable");
    }
    for (const table of ofKind) {
      for (const row of table.rows) {
        inFile(table.file, () => visit(table, row));
      }
    }
  };

  const points = new Map<string, number>();
  const first = firstNumber(tables);
  forEachRow("nodes", (table, row) => {
    const id = idOf(cellOf(table, row, "id") ?? String(first + points.size));
    const point = drawing.addPoint(positionIn(table, row));
    if (points.has(id) || id === "") {
      throw fileError("repeatedId", { line: row.line, id });
    }
    points.set(id, point);
    drawing.ids.set(point, id);
    drawing.unit ??= table.unit;
    if (isHeld(table, row)) {
      drawing.supports.push(point);
    }
  });

  const pointAt = (table: SheetTable, row: Row, role: "id" | "i" | "j"): number => {
    const id = idOf(cellOf(table, row, role));
    const point = points.get(id);
    if (point === undefined) {
      throw fileError("missingPoint", { line: row.line, id: id.slice(0, 30) });
    }
    return point;
  };
  forEachRow("members", (table, row) => {
    const id = idOf(cellOf(table, row, "id"));
    const group = cellOf(table, row, "group") ?? cellOf(table, row, "section") ?? "";
    drawing.segments.push({
      ends: [pointAt(table, row, "i"), pointAt(table, row, "j")],
      group,
      ...(id && { id }),
    });
  });
  forEachRow("supports", (table, row) => drawing.supports.push(pointAt(table, row, "id")));
}
