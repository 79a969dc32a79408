import type { MotionReport } from "../../wasm/dynamic-solution.ts";
import { InputError } from "../../wasm/messages.ts";
import type { RecordedMotion } from "../../wasm/model.generated.ts";
import { chartImage } from "../charts/chart-view.ts";
import { motionChart, responseSpectrumChart } from "../charts/input-charts.ts";
import { inFile } from "../files/file-error.ts";
import { withValueAt } from "../files/model-path.ts";
import { motionsOf, readRecording } from "../files/motion/read.ts";
import {
  LAYOUTS,
  MOTION_UNITS,
  type MotionUnit,
  type ReadingOptions,
  type Recording,
} from "../files/motion/recording.ts";
import { tidy } from "../files/number-text.ts";
import { METRES } from "../files/unit-sizes.ts";
import { choiceLabel, messageText, type TermKey, t, term } from "../i18n/index.ts";
import { Additions } from "../state/additions.ts";
import type { Rect } from "../state/geometry.ts";
import { MotionPreviews } from "../state/motion-previews.ts";
import { pageFrame } from "../state/page-frame.ts";
import { PALETTES } from "../state/palette.ts";
import type { Session } from "../state/session.ts";
import type { Quantity } from "../state/units.ts";
import { row, Strip, scoped } from "../ui/layout.ts";
import type { Choice } from "../ui/menus.ts";
import { drawPicture } from "../ui/pictures.ts";
import { callout, disclosure, paragraph } from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { dialogButtons } from "./dialog-buttons.ts";
import { faultText } from "./faults.ts";
import { choiceRow, labelled, numberInput, numberRow } from "./inputs.ts";

export interface MotionText {
  name: string;
  text: string;
}

export function unitRow(unit: MotionUnit | undefined): MotionUnit | undefined {
  const choices = (Object.keys(MOTION_UNITS) as MotionUnit[]).map((value) => ({
    value,
    name: value.replace("s2", "s²"),
  }));
  return requiredChoice("unit", choices, unit);
}

function requiredChoice<Value>(
  key: TermKey,
  choices: Choice<Value>[],
  current: Value | undefined,
): Value | undefined {
  return choiceRow(term(key), choices, current, {
    invalid: current === undefined,
    hint: t("choose"),
  })?.value;
}

const SCALINGS = ["asRecorded", "peakAcceleration", "peakVelocity"] as const;

/** Shows what a file holds, asks for what it does not say, and changes nothing until the user agrees. */
export class MotionDialog implements Dialog {
  readonly width = 680;
  readonly #session: Session;
  readonly #files: MotionText[];
  readonly #previews: MotionPreviews;
  #options: ReadingOptions = {};
  #edits: Pick<
    RecordedMotion,
    "from" | "to" | "peakAcceleration" | "peakVelocity" | "recordedVelocity"
  > = {};
  #recordings: Recording[] = [];
  #motions: { name: string; motion: RecordedMotion }[] = [];
  #fault: unknown;
  #component = 0;
  #replaced = "";
  #previewed: Session["model"] | undefined;

  /** Throws an InputError if a file holds no motion, and no option could mend that. */
  constructor(session: Session, files: MotionText[]) {
    this.#session = session;
    this.#files = files;
    this.#previews = new MotionPreviews(session.helper, session.invalidate);
    // A lone generated motion only stands in for the user's own.
    const [only, ...others] = Object.entries(session.model.motions ?? {});
    this.#replaced = only?.[1].type === "synthetic" && others.length === 0 ? only[0] : "";
    this.#read({});
    const code = this.#fault instanceof InputError ? this.#fault.detail.code : "";
    if (this.#fault && !/^(ask|raggedRow|badNumber)/.test(code)) {
      throw this.#fault;
    }
  }

  title(): string {
    return t("importTitle", { name: this.#files.map(({ name }) => name).join(", ") });
  }

  draw(page: Page): void {
    const preview = this.#previewed && this.#previews.of(this.#previewed, "it");
    const fault = this.#fault ?? (preview?.fresh ? preview.fault : undefined);
    const report = fault ? undefined : preview?.report;
    if (report) {
      row((rect) => this.#drawCharts(report, rect), Math.min(180, pageFrame.height / 4));
      paragraph(this.#summary(report));
    }
    if (fault) {
      const isQuestion = fault instanceof InputError && fault.detail.code.startsWith("ask");
      callout(faultText(fault), isQuestion ? "warning" : "error");
    }
    for (const warning of this.#recordings.flatMap(({ warnings }) => warnings).slice(0, 2)) {
      callout(messageText(warning), "warning");
    }
    this.#drawReading();
    if (this.#motions.length > 0) {
      this.#drawEdits();
    }
    if (
      dialogButtons(page, t("import"), report !== undefined && preview?.fresh === true) &&
      report
    ) {
      this.#adopt(report);
    }
  }

  #summary(report: MotionReport): string {
    const { units } = this.#session;
    return t("motionSummary", {
      format: choiceLabel("format", this.#recordings[0]?.format ?? ""),
      count: report.accelerations.length,
      length: units.format(report.dt * (report.accelerations.length - 1), "time"),
      acceleration: units.format(report.peakAcceleration, "acceleration"),
      velocity: units.format(report.peakVelocity, "velocity"),
    });
  }

  #drawCharts(report: MotionReport, rect: Rect): void {
    const { units, settings } = this.#session;
    const strip = new Strip(rect, 0);
    const panes = {
      motion: [strip.left(0.58 * rect.width), motionChart],
      spectrum: [strip.rest, responseSpectrumChart],
    } as const;
    for (const [name, [area, chartOf]] of Object.entries(panes)) {
      drawPicture(name, area, [report, settings], () =>
        chartImage(chartOf(report, units), area, PALETTES[settings.theme]),
      );
    }
  }

  #numberRow(
    key: TermKey,
    value: number | undefined,
    options: { quantity: Quantity; hint?: string; invalid?: boolean; unit?: string },
  ) {
    const name = term(key);
    return scoped(key, () => numberRow(this.#session, name, value, options));
  }

  #drawReading(): void {
    const [first] = this.#recordings;
    const stated = first?.components[0];
    if (first?.layout || first?.ambiguous) {
      const layout = requiredChoice(
        "layout",
        LAYOUTS.map((value) => ({ value, name: choiceLabel("layout", value) })),
        first.layout,
      );
      this.#readIf(layout && { layout });
    }
    const dt = this.#options.dt ?? stated?.dt;
    const step = this.#numberRow("dt", dt, { quantity: "time", invalid: dt === undefined });
    this.#readIf(step && { dt: step.value });
    const unit = unitRow(this.#options.unit ?? stated?.unit);
    this.#readIf(unit && { unit });
    if ((!first || first.format === "columns") && disclosure(t("fileLayout"), !first)) {
      const skip = this.#numberRow("skippedLines", this.#options.skip ?? first?.skipped, {
        quantity: "number",
      });
      const width = this.#numberRow("fieldWidth", this.#options.width, {
        quantity: "number",
        hint: t("none"),
      });
      this.#readIf(skip && { skip: Math.round(Math.abs(skip.value ?? 0)) });
      this.#readIf(
        width && { width: Math.min(200, Math.round(Math.abs(width.value ?? 0))) || undefined },
      );
    }
  }

  #drawEdits(): void {
    const edits = this.#edits;
    if (this.#motions.length > 1) {
      const picked = requiredChoice(
        "component",
        this.#motions.map(({ name }, value) => ({ value, name })),
        this.#component,
      );
      this.#component = picked ?? this.#component;
      this.#edit(picked === undefined ? undefined : {});
    }
    const name = term("trimming");
    labelled(name, (strip) => {
      const width = strip.share(2);
      for (const key of ["from", "to"] as const) {
        const options = { quantity: "time", hint: key === "from" ? "0" : t("theEnd") } as const;
        const entered = numberInput(
          this.#session,
          term(key).label,
          strip.left(width),
          edits[key],
          options,
        );
        this.#edit(entered && { [key]: entered.value });
      }
    });
    this.#drawScaling();
    const existing = Object.keys(this.#session.model.motions ?? {});
    if (existing.length > 0) {
      const choices = [
        { value: "", name: t("addAsNew") },
        ...existing.map((value) => ({ value, name: t("replaceMotion", { name: value }) })),
      ];
      this.#replaced = requiredChoice("motionUse", choices, this.#replaced) ?? this.#replaced;
    }
  }

  #drawScaling(): void {
    const edits = this.#edits;
    const scaling = SCALINGS.find((key) => Reflect.get(edits, key) !== undefined) ?? "asRecorded";
    const { unit = "gal" } = this.#motions[this.#component]?.motion ?? {};
    const picked = requiredChoice(
      "scaling",
      SCALINGS.map((value) => ({ value, name: choiceLabel("scaling", value) })),
      scaling,
    );
    if (picked) {
      const usual = {
        peakAcceleration: { g: 0.4, gal: 400, "m/s2": 4 }[unit],
        peakVelocity: tidy(0.5 / METRES[this.#session.model.units.length]),
      };
      const cleared = {
        peakAcceleration: undefined,
        peakVelocity: undefined,
        recordedVelocity: undefined,
      };
      this.#edit({ ...cleared, ...(picked !== "asRecorded" && { [picked]: usual[picked] }) });
    } else if (scaling !== "asRecorded") {
      const options =
        scaling === "peakVelocity"
          ? { quantity: "velocity" as const }
          : { quantity: "number" as const, unit: choiceLabel("unit", unit) };
      const entered = this.#numberRow(scaling, edits[scaling], options);
      this.#edit(entered?.value === undefined ? undefined : { [scaling]: entered.value });
    }
    if (scaling === "peakVelocity") {
      const entered = this.#numberRow("recordedVelocity", edits.recordedVelocity, {
        quantity: "velocity",
        hint: t("computed"),
      });
      this.#edit(entered && { recordedVelocity: entered.value });
    }
  }

  #readIf(changes: ReadingOptions | undefined): void {
    if (changes) {
      this.#read(changes);
    }
  }

  #read(changes: ReadingOptions): void {
    const options = { ...this.#options, ...changes };
    [this.#options, this.#fault, this.#recordings, this.#motions] = [options, undefined, [], []];
    try {
      this.#recordings = this.#files.map(({ name, text }) =>
        inFile(name, () => readRecording(text, options)),
      );
      this.#motions = this.#recordings.flatMap((recording, index) => {
        const stem = this.#files[index]?.name.replace(/\.\w+$/, "").slice(0, 28) ?? "";
        return motionsOf(recording, options).map(({ name, motion }) => ({
          name: `${stem} ${name}`.trim(),
          motion,
        }));
      });
    } catch (fault) {
      this.#fault = fault;
    }
    this.#component = Math.max(0, Math.min(this.#component, this.#motions.length - 1));
    this.#edit({});
  }

  #edit(changes: object | undefined): void {
    if (changes) {
      this.#edits = Object.fromEntries(
        Object.entries({ ...this.#edits, ...changes }).filter(([, value]) => value !== undefined),
      );
      const motion = this.#motions[this.#component]?.motion;
      const { format, units, gravity } = this.#session.model;
      this.#previewed = motion && {
        format,
        units,
        ...(gravity && { gravity }),
        motions: { it: { ...motion, ...this.#edits } },
      };
    }
  }

  /** The other components take the factor of the one on show, which keeps their proportions. */
  #adopt(report: MotionReport): void {
    const session = this.#session;
    const { from, to, peakAcceleration, peakVelocity } = this.#edits;
    const scale = tidy(report.scale);
    const others = {
      ...(from && { from }),
      ...(to && { to }),
      ...((peakAcceleration || peakVelocity) && { scale }),
    };

    const additions = new Additions(session.model);
    for (const [index, { name, motion }] of this.#motions.entries()) {
      const entry = { ...motion, ...(index === this.#component ? this.#edits : others) };
      const replaces = index === this.#component && this.#replaced !== "";
      const stored = replaces ? this.#replaced : additions.add("motions", name, entry);
      additions.model = withValueAt(additions.model, ["motions", stored], entry);
      session.view.motion = index === this.#component ? stored : session.view.motion;
    }
    session.store.change(additions.model);
    Object.assign(session.view, { modelTab: "earthquake", resultTab: "charts", chart: "motion" });
  }
}
