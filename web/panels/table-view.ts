import { delimitedText } from "../files/csv.ts";
import { t } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import { memo } from "../state/memo.ts";
import { withPastedRows } from "../state/paste.ts";
import { afterClick, type Selection } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { buildTable, tableSource } from "../state/table-list.ts";
import {
  cellText,
  columnTitle,
  type Table,
  type TableSource,
  tableCells,
} from "../state/tables.ts";
import type { TableName } from "../state/view.ts";
import { grid } from "../ui/grid.ts";
import { extendKeyIsDown } from "../ui/host.ts";
import { copyText, download } from "./downloads.ts";
import { faultText } from "./faults.ts";

interface Sorting {
  /** The label survives a change of result, which moves the columns. */
  label: string;
  sign: number;
}

const sortings = new Map<TableName, Sorting>();
const collator = new Intl.Collator(undefined, { numeric: true });
/** The selection that the table has already scrolled to, or made itself. */
let followed: Selection | undefined;

const tableOf = memo(
  (
    name: TableName,
    analysis: string | undefined,
    structure: TableSource["structure"],
    solution: TableSource["solution"],
    mode: number | undefined,
    study: Table | undefined,
    _settings: object,
  ) => buildTable(name, { name: analysis, structure, solution, mode, study }),
);

const orderOf = memo((table: Table, sorting: Sorting | undefined): number[] => {
  const rows = Array.from({ length: table.rowCount }, (_, row) => row);
  const column = table.columns.find(({ label }) => label === sorting?.label);
  const cells = rows.map((row) => column?.cell(row) ?? 0);
  const known = (cell: unknown): number => (Number.isNaN(cell) ? -Number.MAX_VALUE : Number(cell));
  const compare = (a: unknown, b: unknown): number =>
    typeof a === "string" ? collator.compare(a, String(b)) : known(a) - known(b);
  return sorting ? rows.sort((a, b) => sorting.sign * compare(cells[a], cells[b])) : rows;
});

export function currentTable(session: Session): Table | undefined {
  const name = session.view.table;
  const source = tableSource(session, name);
  return (
    source &&
    tableOf(
      name,
      source.name,
      source.structure,
      source.solution,
      source.mode,
      source.study,
      session.settings,
    )
  );
}

function tableText(session: Session, table: Table, delimiter: "," | "\t"): string {
  const order = orderOf(table, sortings.get(session.view.table));
  return delimitedText(tableCells(table, order, session.units), delimiter);
}

export function copyTable(session: Session, table: Table): void {
  copyText(session, tableText(session, table, "\t"), () =>
    t("copiedRows", { count: table.rowCount }),
  );
}

/** Rows replace the nodes or members with their ids, and others are added. */
export function pasteRows(session: Session, text: string): void {
  const { view, runner, model, units } = session;
  if (!runner.resolved || text.trim() === "") {
    return;
  }
  try {
    const expected = view.table === "nodes" ? "nodes" : "members";
    const {
      model: pasted,
      unread,
      ...counts
    } = withPastedRows(model, runner.resolved.structure, text, expected, units);
    session.store.change(pasted);
    const note = (): string =>
      unread.length > 0 ? t("columnsUnread", { list: unread.slice(0, 6).join(", ") }) : "";
    session.notify(() => `${t("pasted", counts)} ${note()}`.trim());
  } catch (fault) {
    session.notify(() => faultText(fault), { isError: true });
  }
}

export function takesPaste({ view }: Session): boolean {
  return view.resultTab === "tables" && (view.table === "nodes" || view.table === "members");
}

/** The byte-order mark makes Excel read the file as UTF-8. */
export function saveTable(session: Session, table: Table): void {
  download(
    `${session.store.fileName}-${session.view.table}.csv`,
    `\uFEFF${tableText(session, table, ",")}`,
  );
}

export function tableView(session: Session, table: Table, rect: Rect): void {
  const { units, view, selection } = session;
  const sorting = sortings.get(view.table);
  const order = orderOf(table, sorting);
  const { rows, columns } = table;
  const idAt = (line: number): string => String(columns[0]?.cell(order[line] ?? 0));
  const isSelected = (line: number): boolean =>
    typeof rows === "string"
      ? selection[rows].has(idAt(line))
      : rows !== undefined &&
        rows.modesOf === view.analysis &&
        session.shown?.shape !== undefined &&
        session.shown.mode - (rows.first ?? 0) === order[line];
  const first = followed === selection ? -1 : order.findIndex((_, line) => isSelected(line));
  const direction = sorting?.sign === 1 ? "ascending" : "descending";

  const clicks = grid(view.table, rect, {
    columns: columns.map((column) => ({
      title: columnTitle(column, units),
      tip: column.tip,
      numeric: column.quantity !== undefined,
      sorted: column.label === sorting?.label ? direction : undefined,
    })),
    rowCount: table.rowCount,
    cellText: (line, index) =>
      columns[index] ? cellText(columns[index], order[line] ?? 0, units) : "",
    isSelected,
    isStale: session.isOutOfDate,
    reveal: first < 0 ? undefined : first,
  });

  const label = columns[clicks.header ?? -1]?.label;
  if (label !== undefined) {
    sortings.set(view.table, { label, sign: label === sorting?.label ? -sorting.sign : 1 });
  }
  if (clicks.row !== undefined && typeof rows === "string") {
    session.select(afterClick(selection, { kind: rows, id: idAt(clicks.row) }, extendKeyIsDown()));
  } else if (clicks.row !== undefined && typeof rows === "object") {
    session.showMode(rows.modesOf, (order[clicks.row] ?? 0) + (rows.first ?? 0));
  }
  followed = session.selection;
}
