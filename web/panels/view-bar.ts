/** The strip over the 3D view, which chooses what it shows. */

import type { PathSolution } from "../../wasm/solution.ts";
import { linkTo } from "../files/link.ts";
import { formatNumber } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import { finished } from "../state/responses.ts";
import type { Session } from "../state/session.ts";
import type { Shown } from "../state/viewing.ts";
import { textWidth } from "../ui/fonts.ts";
import { inset, Strip } from "../ui/layout.ts";
import { combo } from "../ui/menus.ts";
import { ROW } from "../ui/theme.ts";
import { button, buttonWidth, label, slider, tooltip } from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { complexModeChoice, loadChoice, runChoice } from "./dynamic-view-bar.ts";
import { linkOnShow } from "./links.ts";

/** The slider multiplies the automatic scale by 1/8 to 8. */
const SCALE_RANGE = 8;

function modeControls(session: Session, { solution, mode }: Shown, strip: Strip): void {
  const count =
    solution && "shapes" in solution && !finished(solution, "path") && solution.type !== "grsa"
      ? (solution.shapes?.length ?? 0)
      : 0;
  const step = (name: string, icon: "left" | "right", to: number): void => {
    if (button(name, strip.left(ROW), { icon, iconOnly: true, disabled: to < 0 || to >= count })) {
      session.showMode(session.view.analysis, to);
    }
  };
  if (count > 0) {
    step(t("previousMode"), "left", mode - 1);
    const choices = Array.from({ length: count }, (_, value) => ({
      value,
      name: t("modeNumbered", { mode: value + 1 }),
    }));
    const picked = combo(term("mode").label, strip.left(104), choices, mode);
    if (picked) {
      session.showMode(session.view.analysis, picked.value);
    }
    step(t("nextMode"), "right", mode + 1);
  }
  const { animate } = session.view;
  if (
    button(t(animate ? "pause" : "animate"), strip.left(ROW), {
      icon: animate ? "pause" : "play",
      iconOnly: true,
    })
  ) {
    session.view.animate = !animate;
  }
}

function scaleSlider({ view }: Session, strip: Strip): void {
  if (strip.rest.width < 50) {
    return;
  }
  const name = t("scaleInShort");
  if (strip.rest.width > 100) {
    label(name, strip.left(textWidth(name, "small")), { colour: "muted", font: "small" });
  }
  const rect = strip.left(110);
  const place = 0.5 + Math.log(view.exaggeration) / (2 * Math.log(SCALE_RANGE));
  const dragged = slider(t("shapeScale"), rect, place, view.exaggeration.toFixed(2));
  tooltip(t("shapeScale"), rect);
  view.exaggeration = dragged === undefined ? view.exaggeration : SCALE_RANGE ** (2 * dragged - 1);
}

/** Chooses between the path and the modes of its critical points, and scrubs along the path. */
function pathControls(
  session: Session,
  path: PathSolution,
  { mode, frame }: Shown,
  strip: Strip,
): void {
  const { analysis } = session.view;
  const modes = path.criticalPoints.map(({ factor }) =>
    t("modeAt", { factor: formatNumber(factor, 3) }),
  );
  const choices = [t("thePath"), ...modes].map((name, value) => ({ value, name }));
  const picked = combo(t("pathOrMode"), strip.left(frame ? 88 : 170), choices, mode);
  if (picked) {
    session.showMode(analysis, picked.value);
  }
  const frames = path.frames ?? [];
  if (frame && frames.length > 1) {
    const rect = strip.left(Math.max(90, strip.rest.width - 280));
    const factor = formatNumber(path.curve.factor[frame.step] ?? 0);
    const dragged = slider(
      t("alongPath"),
      rect,
      frames.indexOf(frame) / (frames.length - 1),
      factor,
      1 / (frames.length - 1),
    );
    tooltip(t("alongPathTip"), rect);
    if (dragged !== undefined) {
      session.showStep(analysis, frames[Math.round(dragged * (frames.length - 1))]?.step ?? 0);
    }
  }
}

function resultControls(session: Session, shown: Shown, strip: Strip): void {
  const { view } = session;
  const { solution } = shown;
  const path = finished(solution, "path");
  if (path) {
    pathControls(session, path, shown, strip);
  } else if (solution && solution.status !== "failed") {
    if (solution.type === "equivalentLoad") {
      loadChoice(session, solution, shown.mode, strip);
    } else if (solution.type === "grsa") {
      complexModeChoice(session, solution, shown.mode, strip);
    } else if (solution.type === "history") {
      runChoice(session, solution, strip);
    }
  }
  if (shown.field.name === "modeShape") {
    modeControls(session, shown, strip);
    scaleSlider(session, strip);
    return;
  }
  const choices = shown.fields.map(({ name }) => ({ value: name, name: term(name).label }));
  if (strip.rest.width < 90) {
    return;
  }
  const area = strip.left(
    Math.max(150, Math.min(190, buttonWidth(term(shown.field.name).label) + 14)),
  );
  view.field = combo(t("colourBy"), area, choices, shown.field.name)?.value ?? view.field;
  tooltip(term(shown.field.name).tip, area);
  if (shown.drawing === "sequence") {
    scaleSlider(session, strip);
  } else if (shown.shape && shown.drawing === "optional" && strip.rest.width > 60) {
    const on = view.layers.deformed;
    view.layers.deformed =
      button(t("layer.deformed"), strip.left(buttonWidth(t("layer.deformed"))), { on }) !== on;
    if (on) {
      scaleSlider(session, strip);
    }
  }
}

export function viewBar(page: Page, rect: Rect): void {
  const { session, viewer } = page;
  const { view, shown, model } = session;
  const strip = new Strip(inset(rect, 10, 6));
  if (button(t("fitView"), strip.right(ROW), { kind: "quiet", icon: "fit", iconOnly: true })) {
    viewer.fit();
  }
  const on = view.analysis === undefined;
  const options = { on, kind: "quiet", tip: t("modelOnlyTip") } as const;
  if (page.isEmbedded) {
    if (
      button(t("openInLamella"), strip.right(buttonWidth(t("openInLamella"))), { kind: "quiet" })
    ) {
      window.open(linkTo(location.href, linkOnShow(page)), "_blank", "noopener");
    }
  } else if (button(t("modelOnly"), strip.right(buttonWidth(t("modelOnly"))), options)) {
    session.show(on ? Object.keys(model.analyses ?? {})[0] : undefined);
  }
  if (shown) {
    resultControls(session, shown, strip);
  }
}
