/** Sets up a parameter study, and follows it while it runs. */

import { tidy } from "../files/number-text.ts";
import { choiceLabel, t, term } from "../i18n/index.ts";
import { describeResult, keyResultsOf } from "../state/key-results.ts";
import { memo } from "../state/memo.ts";
import { numericParameters, type Parameter, parameterTitle } from "../state/parameters.ts";
import type { Session } from "../state/session.ts";
import { MOST_POINTS, type Study, valuesBetween } from "../state/study.ts";
import type { Quantity } from "../state/units.ts";
import { row, Strip } from "../ui/layout.ts";
import { ROW } from "../ui/theme.ts";
import { button, buttonWidth, divider, heading, paragraph, progressBar } from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { dialogButtons } from "./dialog-buttons.ts";
import { choiceRow, numberRow } from "./inputs.ts";

function usualRange({ value }: Parameter): { from: number; to: number } {
  const middle = Number(value);
  return middle === 0 ? { from: 0, to: 1 } : { from: tidy(middle / 2), to: tidy(1.5 * middle) };
}

function pick<Value>(
  key: "studied" | "studiedAnalysis" | "studiedResult",
  values: Value[],
  nameOf: (value: Value) => string,
  current: Value,
): Value {
  const name = term(key);
  const choices = values.map((value) => ({ value, name: nameOf(value) }));
  return choiceRow(name, choices, current)?.value ?? current;
}

export function studyDialog(session: Session): Dialog {
  const { model, view } = session;
  const parameters = numericParameters(model);
  const analyses = Object.keys(model.analyses ?? {});
  let parameter = parameters.find(({ key }) => key === "rise") ?? parameters[0];
  let analysis = view.analysis ?? analyses[0];
  let result = "";
  const settings = { from: 0, to: 1, count: 9, ...(parameter && usualRange(parameter)) };
  const settingRow = (key: keyof typeof settings, quantity: Quantity): void => {
    const entered = numberRow(session, term(`study.${key}`), settings[key], { quantity });
    settings[key] = entered?.value ?? settings[key];
  };

  return {
    title: () => t("parameterStudy"),
    width: 520,
    draw(page) {
      if (!parameter || analysis === undefined) {
        paragraph(t("studyNeedsAnalysis"));
        return;
      }
      paragraph(t("studyHint"), { colour: "muted" });
      const chosen = pick("studied", parameters, parameterTitle, parameter);
      Object.assign(settings, chosen !== parameter && usualRange(chosen));
      parameter = chosen;
      settingRow("from", parameter.quantity);
      settingRow("to", parameter.quantity);
      settingRow("count", "number");
      settings.count = Math.round(Math.min(Math.max(settings.count, 2), MOST_POINTS));
      const typeOf = (name: string) => model.analyses?.[name]?.type ?? "static";
      const titleOf = (name: string): string => `${choiceLabel("type", typeOf(name))} (${name})`;
      const name = pick("studiedAnalysis", analyses, titleOf, analysis);
      analysis = name;
      const keys = keyResultsOf(typeOf(name));
      const labelOf = (key: string): string => describeResult(typeOf(name), key).label;
      result = pick(
        "studiedResult",
        keys,
        labelOf,
        keys.includes(result) ? result : (keys[0] ?? ""),
      );
      const { from, to, count } = settings;
      if (dialogButtons(page, t("runStudy"), from !== to)) {
        session.startStudy({
          paths: [parameter.path],
          values: valuesBetween(from, to, count, parameter.schema.type === "integer"),
          results: keys.map((key) => ({ analysis: name, key })),
        });
        view.variants.study = keys.indexOf(result);
        view.table = "study";
      }
    },
  };
}

const isStale = memo((study: Study, model: Session["model"]) => study.isStaleFor(model));

export function studySection({ session }: Page): void {
  const { study } = session;
  if (!study) {
    return;
  }
  divider();
  heading(t("parameterStudy"), (strip) => {
    if (
      button(t("closeStudy"), strip.right(ROW), { kind: "quiet", icon: "close", iconOnly: true })
    ) {
      session.closeStudy();
    }
    if (
      session.view.chart !== "study" &&
      button(t("chart"), strip.right(buttonWidth(t("chart"))), { kind: "quiet" })
    ) {
      Object.assign(session.view, { chart: "study", resultTab: "charts" });
    }
  });
  const [done, count] = [study.rows.length, study.plan.values.length];
  if (study.running) {
    row((rect) => {
      const strip = new Strip(rect, 8);
      if (button(t("stopStudy"), strip.right(buttonWidth(t("stopStudy"))))) {
        study.stop();
      }
      progressBar(t("parameterStudy"), strip.rest, done / count);
    });
  }
  paragraph(t("studyProgress", { name: study.title, done, count }), {
    colour: "muted",
    font: "small",
  });
  const troubled = study.rows.filter(({ messages }) => messages.length > 0).length;
  if (troubled > 0) {
    paragraph(t("studyMessages", { count: troubled }), { colour: "warning", font: "small" });
  }
  if (isStale(study, session.model)) {
    paragraph(t("studyIsStale"), { colour: "warning", font: "small" });
  }
}
