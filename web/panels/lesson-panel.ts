/** Plays a lesson: its question, one step at a time, its slider, and at the end its answer. */

import { headline } from "../figures/key-figures.ts";
import { valueAt } from "../files/model-path.ts";
import { choiceLabel, inLanguage, t } from "../i18n/index.ts";
import { clamp, type Rect } from "../state/geometry.ts";
import type { Lesson } from "../state/lesson.ts";
import { memo } from "../state/memo.ts";
import { parameterAt } from "../state/parameters.ts";
import type { Session } from "../state/session.ts";
import { figureAt, withValues } from "../state/study.ts";
import { STANDARD_VIEWS } from "../state/view.ts";
import { fillRect } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { inset, row, Strip } from "../ui/layout.ts";
import { PADDING, ROW } from "../ui/theme.ts";
import {
  button,
  buttonWidth,
  divider,
  figure,
  label,
  paragraph,
  subheading,
} from "../ui/widgets.ts";
import { BAR, scrollArea, underBar } from "../ui/windows.ts";
import type { Page } from "./context.ts";
import { slidingInput } from "./inputs.ts";
import { messageCard } from "./messages.ts";
import { openModel } from "./open-model.ts";

function setSlider(session: Session, { slider }: Lesson, value: number): void {
  session.store.change(withValues(session.model, slider.paths, value), "lesson");
  // Trying the slider is no work to be kept.
  session.store.markSaved();
}

/** The step after the last is the answer, which leaves the view as it is. */
export function turnLesson({ session, viewer }: Page, by: number): void {
  const { lesson } = session;
  if (!lesson) {
    return;
  }
  const { content } = lesson;
  lesson.step = clamp(lesson.step + by, 0, content.steps.length);
  const step = content.steps[lesson.step];
  if (step) {
    if (
      step.value !== undefined &&
      step.value !== valueAt(session.model, content.slider.paths[0] ?? [])
    ) {
      setSlider(session, content, step.value);
    }
    session.turnTo({ ...step, chart: step.chart ?? (content.study && "study") });
    session.view.resultTab = "charts";
    viewer.aim(STANDARD_VIEWS[step.view ?? "isometric"]);
    if (step.play) {
      session.player.playWhenReady();
    }
  }
}

export async function startLesson(page: Page, content: Lesson): Promise<void> {
  const { session } = page;
  const { model, slider, steps } = content;
  const first = steps[0]?.value;
  const opening = first === undefined ? model : withValues(model, slider.paths, first);
  await openModel(session, opening, content.name ?? "lesson");
  session.lesson = { content, step: 0 };
  session.view.modelTab = "shape";
  if (content.study) {
    session.startStudy(content.study);
  }
  turnLesson(page, 0);
}

/** What the chart follows, for the model as it stands. Without a study, the result on show. */
function figuresOf(session: Session): [title: string, text: string][] {
  const { study, units, shown } = session;
  if (study) {
    return study.resultColumns().map(({ label: title, quantity = "number" }, index) => {
      const { analysis, key = "" } = study.plan.results[index] ?? {};
      const value = figureAt(session.currentSolution(analysis)?.solution, key);
      return [title, value === null ? "…" : units.format(value, quantity, 3)];
    });
  }
  const solution = shown?.solution;
  return solution && solution.status !== "failed"
    ? [[choiceLabel("type", solution.type), headline(solution, units)]]
    : [[t(solution ? "failed" : "running"), "…"]];
}

function sliderRows(session: Session, content: Lesson): void {
  const { paths, from, to, quantity } = content.slider;
  const name = inLanguage(content.slider.label);
  const value = Number(valueAt(session.model, paths[0] ?? []) ?? from);
  const whole = wholeSlider(content);
  subheading(name);
  const entered = row((rect) =>
    slidingInput(session, name, new Strip(rect), value, { quantity, range: [from, to], whole }),
  );
  if (entered?.value !== undefined) {
    setSlider(session, content, clamp(entered.value, from, to));
  }
  const colour = session.runner.job ? "muted" : "text";
  for (const [title, text] of figuresOf(session)) {
    figure({ label: title }, text, { colour });
  }
  for (const entry of session.messages.filter(({ isError }) => isError).slice(0, 1)) {
    messageCard(session, entry, false);
  }
}

const wholeSlider = memo(
  ({ model, slider }: Lesson) =>
    parameterAt(model, slider.paths[0] ?? [])?.schema.type === "integer",
);

function leaveLesson(session: Session): void {
  session.lesson = undefined;
  session.invalidate();
}

function footer(page: Page, step: number, count: number, rect: Rect): void {
  fillRect({ ...rect, height: 1 }, "border", 0);
  const strip = new Strip(inset(rect, PADDING, 6));
  const back = { icon: "left", disabled: step === 0 } as const;
  if (button(t("back"), strip.left(buttonWidth(t("back"), back)), back)) {
    turnLesson(page, -1);
  }
  const isOver = step === count;
  const caption = t(isOver ? "exploreModel" : step === count - 1 ? "showAnswer" : "next");
  // It keeps its name through the steps, and with it the keyboard's focus.
  const options = { kind: "primary", caption, disabled: isOver && page.isEmbedded } as const;
  if (button(isOver ? caption : t("next"), strip.right(buttonWidth(caption) + 16), options)) {
    if (isOver) {
      leaveLesson(page.session);
    } else {
      turnLesson(page, 1);
    }
  }
  const place = `${step + 1} / ${count + 1}`;
  if (strip.rest.width > textWidth(place)) {
    label(place, strip.rest, { colour: "muted", align: "centre" });
  }
}

export function lessonPanel(page: Page, rect: Rect): void {
  const { session } = page;
  if (!session.lesson) {
    return;
  }
  const { content, step } = session.lesson;
  const { bar, body } = underBar(rect);
  const strip = new Strip(inset(bar, PADDING, 6));
  const closing = { kind: "quiet", icon: "close", iconOnly: true } as const;
  if (!page.isEmbedded && button(t("leaveLesson"), strip.right(ROW), closing)) {
    leaveLesson(session);
  }
  label(inLanguage(content.title), strip.rest, { font: "strong" });
  scrollArea("lesson", { ...body, height: body.height - BAR }, () => {
    paragraph(inLanguage(content.question), { font: "title" });
    sliderRows(session, content);
    divider();
    const text = content.steps[step]?.text;
    if (text === undefined) {
      subheading(t("theAnswer"));
    }
    paragraph(inLanguage(text ?? content.answer));
  });
  footer(page, step, content.steps.length, { ...rect, y: rect.y + rect.height - BAR, height: BAR });
}
