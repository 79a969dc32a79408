/** Lays the panels out, and says where the 3D view and the chart show through. */

import { t } from "../i18n/index.ts";
import { clamp, type Rect } from "../state/geometry.ts";
import { pageFrame } from "../state/page-frame.ts";
import { quickPlacesOf } from "../state/quick-check.ts";
import { finished } from "../state/responses.ts";
import { drawText } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { interfaceHasPointer } from "../ui/host.ts";
import { inset, Strip } from "../ui/layout.ts";
import { mirror } from "../ui/mirror.ts";
import { wrap } from "../ui/text-layout.ts";
import { floatingText, tabs } from "../ui/widgets.ts";
import { BAR, dialog, panel, splitter, toast, workspace } from "../ui/windows.ts";
import { analysesPanel, verdictPanel } from "./analyses-panel.ts";
import type { Page } from "./context.ts";
import { frontBar, playerBar } from "./dynamic-view-bar.ts";
import { lessonPanel } from "./lesson-panel.ts";
import { modelPanel } from "./model-panel.ts";
import { quickCheckPanel } from "./quick-check-panel.ts";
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
const TWO_COLUMNS = 720;

/** The sizes that the user has dragged the panels to. */
const sizes: { left?: number; right?: number; bottom?: number } = {};
type Pane = "model" | "analyses" | "results";
let chosenPane: Pane = "model";
let lastView: Rect | undefined;
let lastDialog: Page["dialog"];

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

type Draw = (page: Page, rect: Rect) => void;

/** What stands on the left and on the right. */
function sidePanels({ session }: Page): { model: Draw; analyses: Draw } {
  const places = session.view.quickCheck ? quickPlacesOf(session.model) : undefined;
  return places
    ? {
        model: (page, rect) => quickCheckPanel(page, places, rect),
        analyses: (page, rect) => verdictPanel(page, places.name, rect),
      }
    : { model: modelPanel, analyses: analysesPanel };
}

function side(page: Page, id: string, rect: Rect, edge: "left" | "right", draw: Draw): void {
  panel(id, rect, { border: edge }, () => {
    const dragged = splitter(rect, edge);
    if (dragged) {
      Object.assign(
        sizes,
        edge === "right" ? { left: dragged.x } : { right: pageFrame.width - dragged.x },
      );
    }
    draw(page, rect);
  });
}

/** The view over the charts, which take this share of the height until they are dragged. */
function middle(page: Page, area: Rect, share: number): Holes {
  const bottom = Math.round(clamp(sizes.bottom ?? share * area.height, 120, area.height - 160));
  const view = viewWithBar(page, { ...area, height: area.height - bottom });
  const lower = below(area, area.height - bottom);
  const chart = results(page, lower, () => {
    const dragged = splitter(lower, "top");
    Object.assign(sizes, dragged && { bottom: area.y + area.height - dragged.y });
  });
  return { view, chart };
}

function leftWidth({ width }: Rect): number {
  return Math.round(
    clamp(sizes.left ?? clamp(0.22 * width, 336, 420), 290, Math.max(336, 0.36 * width)),
  );
}

function wideLayout(page: Page, area: Rect): Holes {
  const { width } = area;
  const { model, analyses } = sidePanels(page);
  const strip = new Strip(area, 0);
  const left = strip.left(leftWidth(area));
  const right = strip.right(
    Math.round(clamp(sizes.right ?? clamp(0.19 * width, 300, 380), 260, 0.3 * width)),
  );
  side(page, "model", left, "right", model);
  const holes = middle(page, strip.rest, 0.35);
  side(page, "analyses", right, "left", analyses);
  return holes;
}

/** Tabs along the foot of an area. Returns the one that was chosen before, and the room over it. */
function switcher(area: Rect, keys: Pane[]): { pane: Pane; body: Rect } {
  const pane = keys.includes(chosenPane) ? chosenPane : "model";
  const foot = below(area, area.height - BAR);
  panel("switcher", foot, { border: "top" }, () => {
    const list = keys.map((key) => ({ key, name: t(key) }));
    chosenPane = tabs(new Strip(foot, 0), list, pane, { fill: true });
  });
  return { pane, body: { ...area, height: area.height - BAR } };
}

/** One panel beside a large view. A presentation shows the chart under it only on request. */
function twoColumnLayout(page: Page, area: Rect): Holes {
  const strip = new Strip(area, 0);
  const left = strip.left(leftWidth(area));
  if (page.session.lesson) {
    side(page, "lesson", left, "right", lessonPanel);
    return middle(page, strip.rest, 0.44);
  }
  const { pane, body } = switcher(left, ["model", "analyses", "results"]);
  const beside = pane === "analyses" ? "analyses" : "model";
  side(page, beside, body, "right", sidePanels(page)[beside]);
  return pane === "results"
    ? middle(page, strip.rest, 0.5)
    : { view: viewWithBar(page, strip.rest), chart: undefined };
}

function narrowLayout(page: Page, area: Rect): Holes {
  if (page.session.lesson) {
    const upper = Math.round(0.6 * area.height);
    const rest = below(area, upper);
    panel("lesson", rest, { border: "top" }, () => lessonPanel(page, rest));
    return middle(page, { ...area, height: upper }, 0.5);
  }
  const upper = Math.round(0.48 * area.height);
  const view = viewWithBar(page, { ...area, height: upper });
  const { pane, body } = switcher(below(area, upper), ["model", "analyses", "results"]);
  if (pane === "results") {
    return { view, chart: results(page, body) };
  }
  panel(pane, body, { border: "top" }, () => sidePanels(page)[pane](page, body));
  return { view, chart: undefined };
}

function embeddedLayout(page: Page, area: Rect): Holes {
  return area.height < 600
    ? { view: viewWithBar(page, area), chart: undefined }
    : middle(page, area, 0.35);
}

function layoutOf({ session, isEmbedded }: Page): (page: Page, area: Rect) => Holes {
  if (isEmbedded && !session.lesson) {
    return embeddedLayout;
  }
  if (session.lesson || session.view.presenting) {
    return pageFrame.width < TWO_COLUMNS ? narrowLayout : twoColumnLayout;
  }
  return pageFrame.width < NARROW ? narrowLayout : wideLayout;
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
  toast(rect, isError ? "error" : "text", () => {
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
  const whole = { x: 0, y: 0, width: pageFrame.width, height: pageFrame.height };
  // First, so that it still tells of a panel that throws.
  notice(page, lastView ?? whole);
  const holes = workspace(whole, () => {
    const top = { ...whole, height: page.isEmbedded ? 0 : TOP };
    if (!page.isEmbedded) {
      const isNarrow = whole.width < (page.session.view.presenting ? TWO_COLUMNS + 100 : NARROW);
      panel("top", top, { border: "bottom" }, () => topBar(page, top, isNarrow));
    }
    return layoutOf(page)(page, below(whole, top.height));
  });
  lastView = holes.view;
  const hovered = interfaceHasPointer() ? undefined : page.viewer.hovered;
  if (hovered) {
    floatingText(hoverLines(page.session, hovered), true);
  }
  const open = page.dialog;
  const frame = open && { title: open.title(), closeName: t("close"), width: open.width };
  if (!dialog(frame, () => open?.draw(page))) {
    page.dialog = undefined;
  }
  if (lastDialog !== page.dialog) {
    lastDialog?.onClose?.();
    lastDialog = page.dialog;
  }
  return holes;
}
