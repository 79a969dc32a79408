import { groupLabel, t, term } from "../i18n/index.ts";
import { memo } from "../state/memo.ts";
import { finished } from "../state/responses.ts";
import { indexOfPart, NOTHING, type Part } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { type Column, cellText, memberTable, nodeTable } from "../state/tables.ts";
import type { Shown } from "../state/viewing.ts";
import { row } from "../ui/layout.ts";
import { ROW } from "../ui/theme.ts";
import { button, buttonWidth, disclosure, divider, figure, heading } from "../ui/widgets.ts";
import { calculationDialog } from "./check-results.ts";
import type { Page } from "./context.ts";

const FIRST_FIGURES = 6;

const columnsOf = memo(
  (structure: Shown["structure"], solution: Shown["solution"], mode: number, _settings: object) => {
    const source = { name: undefined, structure, solution, mode };
    return {
      nodes: nodeTable(source).columns.slice(1),
      members: memberTable(source).columns.slice(1),
    };
  },
);

function partTitle({ kind, id }: Part): string {
  return t(kind === "nodes" ? "nodeNamed" : "memberNamed", { id });
}

function valueText(session: Session, column: Column, index: number): string {
  const isKnown = column.quantity && !Number.isNaN(column.cell(index));
  const unit = isKnown && column.quantity ? session.units.of(column.quantity).label : "";
  return `${cellText(column, index, session.units)} ${unit}`.trim() || "–";
}

/** The name of the part under the pointer, and its value in the field on show. */
export function hoverLines(session: Session, part: Part): string[] {
  const { shown } = session;
  const index = shown && indexOfPart(shown.structure, part);
  if (!shown || index === undefined) {
    return [];
  }
  const { field } = shown;
  const value = field.values[index] ?? Number.NaN;
  const text = field.categories
    ? groupLabel(field.categories[value] ?? "")
    : Number.isNaN(value)
      ? t("unknown")
      : session.units.format(value, field.quantity);
  const isOnPart = (field.on === "members") === (part.kind === "members");
  const applies = isOnPart && !(field.gaps && Number.isNaN(value));
  return [partTitle(part), ...(applies ? [`${term(field.name).label}: ${text}`] : [])];
}

function readOut(session: Session, shown: Shown, part: Part): void {
  const index = indexOfPart(shown.structure, part);
  if (index === undefined) {
    return;
  }
  const columns = columnsOf(shown.structure, shown.solution, shown.mode, session.settings)[
    part.kind
  ];
  const draw = (column: Column): void => void figure(column, valueText(session, column, index));
  columns.slice(0, FIRST_FIGURES).forEach(draw);
  if (columns.length > FIRST_FIGURES && disclosure(t("moreValues"))) {
    columns.slice(FIRST_FIGURES).forEach(draw);
  }
}

function calculationButton(page: Page, { structure, solution }: Shown, part: Part): void {
  const index = part.kind === "members" ? indexOfPart(structure, part) : undefined;
  const calculation = finished(solution, "check")?.calculations[index ?? -1];
  if (calculation && row((rect) => button(t("showCalculation"), rect))) {
    page.dialog = calculationDialog(calculation);
  }
}

export function selectionSection(page: Page): void {
  const { session } = page;
  const { selection, shown } = session;
  const [nodes, members] = [selection.nodes.size, selection.members.size];
  const [node] = selection.nodes;
  const [member] = selection.members;
  const id = node ?? member;
  if (id === undefined || !shown) {
    return;
  }
  const only: Part | undefined =
    nodes + members === 1 ? { kind: nodes ? "nodes" : "members", id } : undefined;
  if (only && indexOfPart(shown.structure, only) === undefined) {
    return;
  }
  divider();
  heading(only ? partTitle(only) : t("modelSize", { nodes, members }), (strip) => {
    if (
      button(t("clearSelection"), strip.right(ROW), {
        kind: "quiet",
        icon: "close",
        iconOnly: true,
      })
    ) {
      session.select(NOTHING);
    }
    const name = t("tab.edit");
    if (
      session.view.modelTab !== "edit" &&
      button(name, strip.right(buttonWidth(name) - 6), { kind: "quiet" })
    ) {
      Object.assign(session.view, { modelTab: "edit", quickCheck: false });
    }
  });
  if (only) {
    calculationButton(page, shown, only);
    readOut(session, shown, only);
  }
}
