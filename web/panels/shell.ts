/** Lays the panels out, and says where the 3D view and the chart show through. */

import { t } from "../i18n/index.ts";
import { clamp, type Rect } from "../state/geometry.ts";
import { finished } from "../state/responses.ts";
import { drawText } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { interfaceHasPointer } from "../ui/host.ts";
import { inset, Strip } from "../ui/layout.ts";
import { mirror } from "../ui/mirror.ts";
import { wrap } from "../ui/text-layout.ts";
import { floatingText, tabs } from "../ui/widgets.ts";
import { BAR, dialog, type Edge, panel, splitter } from "../ui/windows.ts";
import { analysesPanel } from "./analyses-panel.ts";
import type { Page } from "./context.ts";
import { frontBar, playerBar } from "./dynamic-view-bar.ts";
import { modelPanel } from "./model-panel.ts";
import { resultsPanel, showsChart } from "./results-panel.ts";
import { hoverLines } from "./selection-panel.ts";
import { topBar } from "./top-bar.ts";
import { viewBar } from "./view-bar.ts";

export interface Holes {
  view: Rect | undefined;
  chart: Rect | undefined;
}

const TOP = 44;
/** Under this width the panels become tabs below the view. */
const NARROW = 1000;

/** The sizes that the user has dragged the panels to. */
const sizes: { left?: number; right?: number; bottom?: number } = {};
let narrowTab: "model" | "analyses" | "results" = "model";

function below(rect: Rect, height: number): Rect {
  return { ...rect, y: rect.y + height, height: rect.height - height };
}

function viewWithBar(page: Page, rect: Rect): Rect {
  const bar = { ...rect, height: BAR };
  panel("viewBar", bar, { border: "bottom" }, () => viewBar(page, bar));
  mirror({ role: "img", name: t("view3d"), value: page.viewer.description }, below(rect, BAR));
  for (const { x, y, row, column } of page.viewer.controlPoints.handles) {
    const name = t("controlPointNamed", { row: row + 1, column: column + 1 });
    mirror(
      { role: "img", name },
      { x: rect.x + x - 5, y: rect.y + BAR + y - 5, width: 10, height: 10 },
    );
  }
  const view = below(rect, BAR);
  const { solution } = page.session.shown ?? {};
  const [history, front] = [finished(solution, "history"), finished(solution, "formFinding")];
  if (!history && (front?.pareto.length ?? 0) < 2) {
    return view;
  }
  const lower = below(view, view.height - BAR);
  panel("player", lower, { border: "top" }, () =>
    history ? playerBar(page, history, lower) : front && frontBar(page, front, lower),
  );
  return { ...view, height: view.height - BAR };
}

function results(page: Page, rect: Rect, extra?: () => void): Rect | undefined {
  const hasChart = showsChart(page.session);
  panel("results", hasChart ? { ...rect, height: BAR } : rect, { border: "top" }, () => {
    extra?.();
    resultsPanel(page, rect);
  });
  return hasChart ? below(rect, BAR) : undefined;
}

function wideLayout(page: Page, area: Rect): Holes {
  const { width, height } = area;
  const strip = new Strip(area, 0);
  const left = strip.left(
    Math.round(clamp(sizes.left ?? clamp(0.22 * width, 336, 420), 290, 0.36 * width)),
  );
  const right = strip.right(
    Math.round(clamp(sizes.right ?? clamp(0.19 * width, 300, 380), 260, 0.3 * width)),
  );
  const bottom = Math.round(clamp(sizes.bottom ?? 0.35 * height, 120, height - 160));
  const side = (id: string, rect: Rect, edge: Edge, draw: (page: Page, rect: Rect) => void): void =>
    panel(id, rect, { border: edge }, () => {
      const dragged = splitter(rect, edge);
      if (dragged) {
        Object.assign(sizes, edge === "right" ? { left: dragged.x } : { right: width - dragged.x });
      }
      draw(page, rect);
    });
  side("model", left, "right", modelPanel);
  const view = viewWithBar(page, { ...strip.rest, height: height - bottom });
  const lower = below(strip.rest, height - bottom);
  const chart = results(page, lower, () => {
    const dragged = splitter(lower, "top");
    Object.assign(sizes, dragged && { bottom: area.y + height - dragged.y });
  });
  side("analyses", right, "left", analysesPanel);
  return { view, chart };
}

function narrowLayout(page: Page, area: Rect): Holes {
  const upper = Math.round(0.48 * area.height);
  const view = viewWithBar(page, { ...area, height: upper });
  const body = { ...below(area, upper), height: area.height - upper - BAR };
  const current = narrowTab;
  const switcher = below(area, area.height - BAR);
  panel("switcher", switcher, { border: "top" }, () => {
    const list = (["model", "analyses", "results"] as const).map((key) => ({ key, name: t(key) }));
    narrowTab = tabs(new Strip(switcher, 0), list, current, { fill: true });
  });
  if (current === "results") {
    return { view, chart: results(page, body) };
  }
  panel(current, body, { border: "top" }, () =>
    (current === "model" ? modelPanel : analysesPanel)(page, body),
  );
  return { view, chart: undefined };
}

function notice({ session }: Page, over: Rect): void {
  if (!session.notice) {
    return;
  }
  const { text, isError } = session.notice;
  const lines = wrap(text(), Math.min(460, over.width - 60));
  const width = Math.max(...lines.map((line) => textWidth(line))) + 32;
  const height = 20 * lines.length + 16;
  const rect = {
    x: over.x + (over.width - width) / 2,
    y: over.y + over.height - height - 66,
    width,
    height,
  };
  panel("notice", rect, { floating: isError ? "error" : "text" }, () => {
    mirror({ role: isError ? "alert" : "status", name: text() }, rect);
    lines.forEach((line, index) => {
      drawText(
        line,
        { ...inset(rect, 16), y: rect.y + 8 + 20 * index, height: 20 },
        { colour: "panel" },
      );
    });
  });
}

export function drawShell(page: Page): Holes {
  const whole = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  const isNarrow = innerWidth < NARROW;
  const top = { ...whole, height: TOP };
  panel("top", top, { border: "bottom" }, () => topBar(page, top, isNarrow));
  const holes = (isNarrow ? narrowLayout : wideLayout)(page, below(whole, TOP));

  const hovered = interfaceHasPointer() ? undefined : page.viewer.hovered;
  if (hovered) {
    floatingText(hoverLines(page.session, hovered), true);
  }
  const open = page.dialog;
  const frame = open && { title: open.title(), closeName: t("close"), width: open.width };
  if (!dialog(frame, () => open?.draw(page))) {
    page.dialog = undefined;
  }
  notice(page, holes.view ?? whole);
  return holes;
}
