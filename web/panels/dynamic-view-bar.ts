/** What the strip over the 3D view holds for a history, an equivalent load, GRSA and a front. */
import type { EquivalentLoadSolution, FormFindingSolution } from "../../wasm/design-solution.ts";
import type { GrsaSolution, HistorySolution } from "../../wasm/dynamic-solution.ts";
import { formatNumber } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import { runOf } from "../state/display.ts";
import type { Rect } from "../state/geometry.ts";
import { SPEEDS } from "../state/player.ts";
import { seismicLoadsOf } from "../state/responses.ts";
import type { Session } from "../state/session.ts";
import { inset, Strip } from "../ui/layout.ts";
import { combo } from "../ui/menus.ts";
import { ROW } from "../ui/theme.ts";
import { button, buttonWidth, label, slider, tooltip } from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { recordVideo } from "./video.ts";

function modeChoice(
  session: Session,
  name: string,
  rect: Rect,
  names: string[],
  mode: number,
): void {
  const picked = combo(
    name,
    rect,
    names.map((each, value) => ({ value, name: each })),
    mode,
  );
  if (picked) {
    session.showMode(session.view.analysis, picked.value);
  }
}

export function loadChoice(
  session: Session,
  solution: EquivalentLoadSolution,
  mode: number,
  strip: Strip,
): void {
  const names = seismicLoadsOf(solution).map(([name]) => t(`seismicLoad.${name}`));
  modeChoice(
    session,
    t("loadOnShow"),
    strip.left(118),
    [...names, solution.spectrum.combination.toUpperCase()],
    mode,
  );
}

export function complexModeChoice(
  session: Session,
  { periods }: GrsaSolution,
  mode: number,
  strip: Strip,
): void {
  const modes = periods.map(
    (period, index) => `${t("modeNumbered", { mode: index + 1 })}, ${formatNumber(period, 3)} s`,
  );
  modeChoice(
    session,
    t("peaksOrMode"),
    strip.left(mode === 0 ? 100 : 160),
    [t("thePeaks"), ...modes],
    mode,
  );
}

export function runChoice({ player }: Session, { runs }: HistorySolution, strip: Strip): void {
  if (runs.length > 1) {
    const choices = runs.map(({ motions }, value) => ({
      value,
      name: Object.values(motions).join(", "),
    }));
    player.run =
      combo(t("runOnShow"), strip.left(104), choices, Math.min(player.run, runs.length - 1))
        ?.value ?? player.run;
  }
}

/** The strip under the 3D view. */
export function playerBar(page: Page, history: HistorySolution, rect: Rect): void {
  const { player } = page.session;
  const end = runOf(history, player.run)?.reachedTime ?? 0;
  const strip = new Strip(inset(rect, 10, 6));
  const [name, icon] = player.playing
    ? ([t("pause"), "pause"] as const)
    : ([t("play"), "play"] as const);
  if (button(name, strip.left(ROW), { icon, iconOnly: true, kind: "primary" })) {
    if (player.playing) {
      player.seek(player.time);
    } else {
      player.play(end);
    }
  }
  if (rect.width > 480) {
    const video = t(page.video ? "recording" : "video");
    const options = {
      kind: "quiet",
      tip: t("videoTip"),
      disabled: page.video !== undefined,
    } as const;
    if (button(video, strip.right(buttonWidth(video) - 4), options)) {
      recordVideo(page, end);
    }
  }
  if (
    button(t("thePeaks"), strip.right(buttonWidth(t("thePeaks"))), {
      on: player.time === undefined,
      tip: t("peaksTip"),
    })
  ) {
    player.seek(player.time === undefined ? runOf(history, player.run)?.furthest.time : undefined);
  }
  const speeds = SPEEDS.map((value) => ({ value, name: `${value}×` }));
  player.speed =
    combo(t("playSpeed"), strip.right(68), speeds, player.speed)?.value ?? player.speed;
  const time = `${Math.min(player.time ?? 0, end).toFixed(2)} s`;
  label(player.time === undefined ? `${end.toFixed(1)} s` : time, strip.right(50), {
    colour: "muted",
    align: "right",
  });
  const dragged = slider(t("time"), strip.rest, (player.time ?? 0) / (end || 1), time);
  if (dragged !== undefined) {
    player.seek(dragged * end);
  }
}

/** From the dead load's tall roof on the left to the earthquake's flat one, as on the chart. */
export function frontBar({ session }: Page, { pareto }: FormFindingSolution, rect: Rect): void {
  const { view, shown } = session;
  const strip = new Strip(inset(rect, 10, 6), 8);
  const last = pareto.length - 1;
  const index = pareto[shown?.mode ?? 0]?.U0;
  const value = typeof index === "number" ? `U0 = ${formatNumber(index, 2)}` : t("infiniteIndex");
  const area = strip.left(104);
  label(value, area, { colour: "muted" });
  tooltip(term("U0").tip, area);
  const dragged = slider(
    t("alongFront"),
    strip.rest,
    Math.min(view.mode, last) / last,
    value,
    1 / last,
  );
  // The roof morphs during a drag, and then rests on a shape that was analysed.
  view.mode = dragged === undefined ? Math.round(view.mode) : dragged * last;
}
