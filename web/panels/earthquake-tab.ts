import type { MotionReport } from "../../wasm/dynamic-solution.ts";
import { chartedMotion } from "../charts/input-charts.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import { Additions } from "../state/additions.ts";
import { definition } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import type { UnitDisplay } from "../state/units.ts";
import { row } from "../ui/layout.ts";
import type { MenuEntry } from "../ui/menus.ts";
import { button, callout, divider, figure, paragraph } from "../ui/widgets.ts";
import { addEntry, entryList, headingWithAdd, variantEntries } from "./collection.ts";
import type { Page } from "./context.ts";
import { readClipboard } from "./downloads.ts";
import { faultText, showFailure } from "./faults.ts";
import { chooseFiles } from "./file-actions.ts";
import { objectForm } from "./form.ts";
import { MotionDialog } from "./motion-dialog.ts";
import { looksLikeSpectrum, spectrumDialog } from "./spectrum-dialog.ts";

/** Pasted columns are a motion, unless they are few and start like a spectrum. */
export function pasteEarthquake(
  page: Page,
  text: string,
  isSpectrum = looksLikeSpectrum(text),
): void {
  try {
    page.dialog = isSpectrum
      ? spectrumDialog(text)
      : new MotionDialog(page.session, [{ name: t("pastedName"), text }]);
    page.session.invalidate();
  } catch (fault) {
    showFailure(page, t("pastedName"), fault);
  }
}

function showMotion(session: Session, name: string): void {
  Object.assign(session.view, {
    motion: name,
    resultTab: "charts",
    chart: session.view.chart === "spectra" ? "spectra" : "motion",
  });
}

function spectrumMenu(page: Page): MenuEntry[] {
  const { session } = page;
  const kinds = variantEntries(session, "Spectrum", (tag, value) => {
    addEntry(session, "spectra", tag, value);
    session.view.chart = "spectra";
  });
  return [
    ...kinds,
    "divider",
    {
      name: t("pasteTable"),
      action: () => readClipboard(session, (text) => pasteEarthquake(page, text, true)),
    },
  ];
}

function motionMenu(page: Page): MenuEntry[] {
  const { session } = page;
  const generate = (): void => {
    const additions = new Additions(session.model);
    const seed = Object.keys(session.model.motions ?? {}).length + 1;
    const name = additions.add("motions", "wave", {
      type: "synthetic",
      spectrum: additions.designSpectrum(),
      seed,
    });
    session.store.change(additions.model);
    session.view.chart = "motion";
    showMotion(session, name);
  };
  return [
    { name: t("generateMotion"), action: generate },
    { name: t("motionFromFile"), action: () => chooseFiles(page, "motion") },
    {
      name: t("pasteColumns"),
      action: () => readClipboard(session, (text) => pasteEarthquake(page, text, false)),
    },
  ];
}

function peakFigures(report: MotionReport, units: UnitDisplay, colour: "text" | "muted"): void {
  figure(term("peakAcceleration"), units.format(report.peakAcceleration, "acceleration"), {
    colour,
  });
  figure(term("peakVelocity"), units.format(report.peakVelocity, "velocity"), { colour });
  figure(
    term("motionLength"),
    units.format(report.dt * (report.accelerations.length - 1), "time"),
    { colour },
  );
}

function fitFigures({ fit }: MotionReport): void {
  if (fit) {
    const value = t("fitFigures", {
      least: formatNumber(fit.leastRatio, 2),
      deviation: percent(fit.deviation),
    });
    figure(term("spectrumFit"), value, { colour: fit.acceptable ? "good" : "error" });
    figure(
      term("fittedPeriods"),
      `${fit.periods.map((period) => Number(period.toPrecision(3))).join(" – ")} s`,
    );
    if (!fit.acceptable) {
      callout(t("fitMissed"), "warning");
    }
  }
}

function motionForm(session: Session, name: string): void {
  const before = session.model;
  const motion = before.motions?.[name];
  const isRecord = motion?.type === "record";
  const isCharted = chartedMotion(session) === name && session.view.motion !== undefined;
  const defaults = {
    unit: session.units.of("acceleration").label,
    phase: t("randomPhase"),
    from: "0",
    to: t("theEnd"),
    recordedVelocity: t("computed"),
  };
  const omit = [
    "type",
    ...(isRecord && motion.peakVelocity === undefined ? ["recordedVelocity"] : []),
    ...(!isRecord && motion?.phase ? ["seed", "duration"] : []),
  ];
  objectForm(session, definition("Motion"), ["motions", name], { omit, defaults });

  const { report, fault, fresh } = session.previews.of(session.model, name);
  if (fault && fresh && !session.runner.error) {
    callout(faultText(fault), "error");
  } else if (report) {
    peakFigures(report, session.units, fresh ? "text" : "muted");
    fitFigures(report);
  }
  const asked =
    !(isCharted && session.view.chart === "motion") && row((rect) => button(t("showMotion"), rect));
  if (asked || session.model !== before) {
    session.view.chart = asked ? "motion" : session.view.chart;
    showMotion(session, name);
  }
}

export function earthquakeTab(page: Page): void {
  const { session } = page;
  headingWithAdd(t("spectra"), t("addSpectrum"), { menu: () => spectrumMenu(page) });
  entryList(page, "spectra", (name) => {
    const defaults = { unit: session.units.of("acceleration").label, verticalScale: t("default") };
    objectForm(session, definition("Spectrum"), ["spectra", name], { defaults });
  });
  paragraph(t("spectraHint"), { colour: "muted", font: "small" });
  divider();
  headingWithAdd(t("motions"), t("addMotion"), { menu: () => motionMenu(page) });
  entryList(page, "motions", (name) => motionForm(session, name));
  paragraph(t("motionsHint"), { colour: "muted", font: "small" });
}
