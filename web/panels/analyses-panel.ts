import type { Analysis } from "../../wasm/model.generated.ts";
import { headline, keyFigures } from "../figures/key-figures.ts";
import { valueAt } from "../files/model-path.ts";
import { choiceLabel, hasPhrase, type PhraseKey, t } from "../i18n/index.ts";
import { Additions } from "../state/additions.ts";
import type { Rect } from "../state/geometry.ts";
import { finished } from "../state/responses.ts";
import type { Job } from "../state/runner.ts";
import { definition } from "../state/schema.ts";
import { addAnalysis } from "../state/seismic-edits.ts";
import { selectionOf } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { centreOf, drawIcon, drawText, fillRect, type Icon } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { inset, row, Strip, scoped } from "../ui/layout.ts";
import { menuButton } from "../ui/menus.ts";
import { type Colour, PADDING, ROW } from "../ui/theme.ts";
import {
  button,
  buttonWidth,
  divider,
  figure,
  heading,
  label,
  paragraph,
  pressable,
  progressBar,
} from "../ui/widgets.ts";
import { scrollArea, underBar } from "../ui/windows.ts";
import { furtherLoadsForm } from "./check-forms.ts";
import { checkResults } from "./check-results.ts";
import { entryMenu, variantEntries } from "./collection.ts";
import type { Page } from "./context.ts";
import { earlierFrontActions, resultActions } from "./dynamic-actions.ts";
import { leadingForms, trailingForms } from "./dynamic-forms.ts";
import { objectForm } from "./form.ts";
import { analysisMessages, lostOverridesButton, messageCard, titleOf } from "./messages.ts";
import { selectionSection } from "./selection-panel.ts";
import { stabilityForms } from "./stability-forms.ts";
import { studyDialog, studySection } from "./study-dialog.ts";

/** A job shorter than this shows no progress, which would only flicker. */
export const PROGRESS_DELAY_MS = 350;

/** What does not apply when given shapes are evaluated. */
const SEARCH_KEYS = [
  "symmetry",
  "minHeight",
  "maxHeight",
  "particles",
  "iterations",
  "seed",
  "polish",
  "inertia",
  "attraction",
  "frontSize",
];

function visibleJob({ runner: { job } }: Session): Job | undefined {
  return job && performance.now() - job.started > PROGRESS_DELAY_MS ? job : undefined;
}

function statusOf(
  session: Session,
  name: string,
): { icon: Icon; colour: Colour; text: string; fresh: boolean } {
  const { runner, model, units } = session;
  const outcome = runner.outcomes.get(name);
  const job = visibleJob(session);
  if (job?.queue.includes(name)) {
    return {
      icon: "more",
      colour: "accent",
      text: t(job.queue[0] === name ? "running" : "queued"),
      fresh: false,
    };
  }
  if (!outcome || (outcome.model !== model && !runner.expects(name))) {
    const text = runner.expects(name) ? "" : t(outcome ? "outOfDateShort" : "notRun");
    return { icon: "waiting", colour: "muted", text, fresh: false };
  }
  const { solution } = outcome;
  if (solution.status === "failed") {
    return { icon: "close", colour: "error", text: t("failed"), fresh: true };
  }
  const warns = solution.warnings.length > 0;
  return {
    icon: warns ? "warning" : "check",
    colour: warns ? "warning" : "good",
    text: headline(solution, units),
    fresh: true,
  };
}

function analysisRow(session: Session, name: string, rect: Rect): void {
  const { icon, colour, text, fresh } = statusOf(session, name);
  const title = titleOf(session, name);
  const selected = session.view.analysis === name;
  const { clicked, hovered } = pressable(
    { role: "radio", name: title, value: text, states: { checked: selected } },
    rect,
  );
  fillRect(rect, selected ? "accentSoft" : hovered ? "field" : "clear");
  const strip = new Strip(inset(rect, 8), 8);
  drawIcon(icon, centreOf(strip.left(14)), colour, 14);
  const font = fresh ? "strong" : "regular";
  drawText(text, strip.right(textWidth(text, font)), { colour: fresh ? "text" : "muted", font });
  drawText(title, strip.rest);
  if (clicked) {
    session.show(name);
  }
}

function progressRow(session: Session, job: Job): void {
  const elapsed = (performance.now() - job.analysisStarted) / 1000;
  const left = Math.ceil((elapsed * (1 - job.fraction)) / job.fraction);
  row((rect) => {
    const strip = new Strip(rect, 8);
    const stop = t(job.partial?.type === "formFinding" ? "stopSearch" : "cancel");
    if (button(stop, strip.right(buttonWidth(stop)))) {
      session.runner.cancel();
    }
    const canTell = elapsed > 1 && job.fraction > (elapsed > 10 ? 0.01 : 0.1);
    const time = canTell ? t("timeLeft", { seconds: left }) : `${Math.floor(elapsed)} s`;
    label(time, strip.right(textWidth(time, "small")), { colour: "muted", font: "small" });
    progressBar(t("progress"), strip.rest, job.fraction);
  });
}

function results(page: Page, name: string): void {
  const { session } = page;
  const outcome = session.currentSolution(name);
  const about = `aboutAnalysis.${session.model.analyses?.[name]?.type}`;
  const isFresh =
    outcome?.model === session.model ||
    session.runner.expects(name) ||
    (session.runner.job?.queue.includes(name) ?? false);
  if (outcome && outcome.solution.status !== "failed") {
    if (outcome.solution.type === "check") {
      // A verdict must never be read as that of a model which it was not found for.
      checkResults(page, name, outcome.solution, outcome.model === session.model);
    }
    for (const { name: title, value, member } of keyFigures(
      outcome.solution,
      session.units,
      session.shown?.mode ?? 0,
    )) {
      const options = { colour: isFresh ? "text" : "muted", link: member !== undefined } as const;
      if (figure(title, value, options) && member !== undefined) {
        session.select(selectionOf([{ kind: "members", id: member }]));
      }
    }
    if (outcome.solution.type === "buckling") {
      paragraph(t("linearBucklingNote"), { colour: "muted", font: "small" });
    }
    resultActions(session, name, outcome.solution);
  } else if (!outcome && hasPhrase(about)) {
    paragraph(t(about as PhraseKey), { colour: "muted", font: "small" });
  }
  const waits = !isFresh && !visibleJob(session) && !session.runner.error;
  if (waits && row((rect) => button(t("runThis"), rect, { icon: "play" }))) {
    session.runner.run(session.model, [name]);
  }
  earlierFrontActions(session, session.model.analyses?.[name]);
  // A check has its warnings under its verdict.
  if (!finished(outcome?.solution, "check")) {
    analysisMessages(session, name);
  }
}

function details(page: Page, name: string): void {
  const { session } = page;
  divider();
  heading(titleOf(session, name), (strip) => entryMenu(page, "analyses", name, strip.right(ROW)));
  results(page, name);
  divider();
  const analysis = session.model.analyses?.[name];
  if (analysis) {
    const automatic = t("automatic");
    const defaults = {
      damping: t("asSpectrum"),
      preload: t("none"),
      motion: t("none"),
      spectrum: t("none"),
      group: t("allMembers"),
      dt: automatic,
      duration: automatic,
      basisModes: automatic,
      maxHeight: automatic,
      Aeq: automatic,
      alpha: automatic,
      collapseDisplacement: automatic,
      span: automatic,
      gammaM: "1",
      snowLoad: t("none"),
      ...(analysis.type === "check" && {
        deadLoad: t("none"),
        bucklingCurve: choiceLabel("bucklingCurve", "c"),
      }),
    };
    const options = {
      omit: ["type", "shapes", ...("shapes" in analysis ? SEARCH_KEYS : [])],
      defaults,
      afterTag: () => leadingForms(session, name, analysis),
      beforeAdvanced() {
        trailingForms(session, name, analysis);
        stabilityForms(session, name);
        if (analysis.type === "check") {
          furtherLoadsForm(session, name, analysis);
        }
      },
    };
    objectForm(session, definition("Analysis"), ["analyses", name], options);
  }
}

function toolbar(page: Page, bar: Rect): void {
  const { session } = page;
  const strip = new Strip(inset(bar, PADDING, 6), 4);
  const run = { kind: "primary", icon: "play", tip: t("runTip") } as const;
  if (button(t("run"), strip.right(buttonWidth(t("run"), run) + 8), run)) {
    session.run();
  }
  const entries = () =>
    variantEntries(session, "Analysis", (_tag, value) => {
      const additions = new Additions(session.model);
      const name = addAnalysis(additions, value as Analysis);
      session.store.change(additions.model);
      session.show(name);
    }).map((entry) => {
      const disabled =
        entry.name === choiceLabel("type", "formFinding") &&
        session.model.generator?.type !== "gridshell";
      return { ...entry, disabled, ...(disabled && { tip: t("formFindingNeeds") }) };
    });
  const study = {
    name: t("studyEntry"),
    action: () => Object.assign(page, { dialog: studyDialog(session) }),
  };
  menuButton(t("addAnalysis"), strip.right(ROW), () => [...entries(), "divider", study], {
    kind: "quiet",
    icon: "plus",
    iconOnly: true,
  });
  label(t("analyses"), strip.rest, { font: "strong" });
}

function standingMessages(session: Session): void {
  const job = visibleJob(session);
  if (job) {
    progressRow(session, job);
  }
  for (const entry of session.messages.filter(({ source }) => source === undefined).slice(0, 3)) {
    messageCard(session, entry, false);
  }
  lostOverridesButton(session);
}

/** The answer of the quick check, without the other analyses and the options. */
export function verdictPanel(page: Page, name: string, rect: Rect): void {
  const { bar, body } = underBar(rect);
  const code = valueAt(page.session.model, ["analyses", name, "code"]) ?? "aij";
  label(choiceLabel("code", String(code)), inset(bar, PADDING), { font: "strong" });
  scrollArea("verdict", body, () => {
    results(page, name);
    standingMessages(page.session);
    studySection(page);
    selectionSection(page);
  });
}

export function analysesPanel(page: Page, rect: Rect): void {
  const { session } = page;
  const { bar, body } = underBar(rect);
  toolbar(page, bar);
  scrollArea("analyses", body, () => {
    const names = Object.keys(session.model.analyses ?? {});
    for (const name of names) {
      scoped(name, () => row((line) => analysisRow(session, name, inset(line, -6, -2)), 26));
    }
    if (names.length === 0) {
      paragraph(t("noAnalyses"), { colour: "muted" });
    }
    standingMessages(session);
    studySection(page);
    selectionSection(page);
    const { analysis } = session.view;
    if (analysis !== undefined && names.includes(analysis)) {
      scoped(analysis, () => details(page, analysis));
    }
  });
}
