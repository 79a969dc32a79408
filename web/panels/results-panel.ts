import { chartSource, offeredCharts, variantOf } from "../charts/chart-list.ts";
import { hasPhrase, type PhraseKey, t } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import type { Session } from "../state/session.ts";
import type { Table } from "../state/tables.ts";
import type { TableName } from "../state/view.ts";
import { inset, Strip } from "../ui/layout.ts";
import { combo } from "../ui/menus.ts";
import { mirror } from "../ui/mirror.ts";
import { PADDING } from "../ui/theme.ts";
import { button, buttonWidth, label, tabs, tooltip } from "../ui/widgets.ts";
import { scrollArea, underBar } from "../ui/windows.ts";
import type { Page } from "./context.ts";
import { downloadImage, readClipboard } from "./downloads.ts";
import { messageList } from "./messages.ts";
import {
  copyTable,
  currentTable,
  pasteRows,
  saveTable,
  tableView,
  takesPaste,
} from "./table-view.ts";

const TABLES: TableName[] = [
  "nodes",
  "members",
  "shells",
  "modes",
  "reactions",
  "storeys",
  "front",
];

/** What a chart or a table without its own advice waits for. */
function advice(name: string, usual: "needs.result" | "needs.static"): string {
  return hasPhrase(`needs.${name}`) ? t(`needs.${name}` as PhraseKey) : t(usual);
}
/** Whether the panel's body must be left open for the chart to show through. */
export function showsChart(session: Session): boolean {
  const { resultTab, chart } = session.view;
  return resultTab === "charts" && chartSource(session, chart) !== undefined;
}

function action(name: string, strip: Strip, tip: string): boolean {
  return (
    strip.rest.width > 170 &&
    button(name, strip.right(buttonWidth(name) - 4), { kind: "quiet", tip })
  );
}

function chartControls({ session, chart }: Page, strip: Strip, body: Rect): void {
  const { view } = session;
  if (showsChart(session)) {
    mirror({ role: "img", name: t("chart"), value: chart.description }, body);
    if (strip.rest.width > 380 && action("PNG", strip, t("exportChart"))) {
      downloadImage(`${session.store.fileName}-${view.chart}`, chart.toImage());
    }
  } else {
    const isAwaited = session.runner.job?.queue.includes(view.analysis ?? "");
    const text = isAwaited ? t("awaitingResults") : advice(view.chart, "needs.result");
    label(text, body, { colour: "muted", align: "centre" });
  }
  const source = chartSource(session, view.chart);
  const variants = (source?.variants ?? []).map((name, value) => ({ value, name }));
  const width = Math.min(190, strip.share(variants.length > 1 ? 2 : 1));
  const choices = offeredCharts(session).map((value) => ({ value, name: t(`chart.${value}`) }));
  const picked = combo(t("chart"), strip.left(width), choices, view.chart);
  if (source && variants.length > 1) {
    const variant = variantOf(session, source);
    view.variants[view.chart] =
      combo(t("chartVariant"), strip.left(240), variants, variant)?.value ??
      view.variants[view.chart] ??
      0;
  }
  view.chart = picked?.value ?? view.chart;
}
function tableControls(session: Session, table: Table | undefined, strip: Strip): void {
  const { view } = session;
  if (table && action("CSV", strip, t("exportTable"))) {
    saveTable(session, table);
  }
  if (takesPaste(session) && action(t("paste"), strip, t("pasteTip"))) {
    readClipboard(session, (text) => pasteRows(session, text));
  }
  if (table && action(t("copy"), strip, t("copyTip"))) {
    copyTable(session, table);
  }
  const offered: TableName[] = session.study ? [...TABLES, "study"] : TABLES;
  const choices = offered.map((value) => ({ value, name: t(`table.${value}`) }));
  view.table = combo(t("table"), strip.left(112), choices, view.table)?.value ?? view.table;
  if (table?.note && strip.rest.width > 40) {
    label(table.note, strip.rest, { colour: "muted", font: "small" });
    tooltip(table.note, strip.rest);
  }
}

export function resultsPanel(page: Page, rect: Rect): void {
  const { session } = page;
  const { view, messages } = session;
  const { bar, body } = underBar(rect);
  const strip = new Strip(inset(bar, PADDING - 8), 0);
  const mark = messages.some(({ isError }) => isError)
    ? "error"
    : messages.length > 0
      ? "warning"
      : undefined;
  const current = view.resultTab;
  const chosen = tabs<typeof current>(
    strip,
    [
      { key: "charts", name: t("charts") },
      { key: "tables", name: t("tables") },
      { key: "messages", name: t("messages"), mark },
    ],
    current,
  );
  const controls = new Strip(inset(strip.rest, 8, 6));
  if (current === "charts") {
    chartControls(page, controls, body);
  } else if (current === "messages") {
    scrollArea("messages", body, () => messageList(session));
  } else {
    const table = currentTable(session);
    if (table) {
      tableView(session, table, body);
    } else {
      label(advice(view.table === "modes" ? "cumulativeMass" : view.table, "needs.static"), body, {
        colour: "muted",
        align: "centre",
      });
    }
    tableControls(session, table, controls);
  }
  view.resultTab = chosen;
}
