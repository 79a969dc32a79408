import type { Message } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import type { FinishedSolution, Solution } from "../../wasm/solution.ts";
import { EngineWorker } from "../../wasm/worker-client.ts";
import { EnginePool } from "../../wasm/worker-pool.ts";
import { fileMessage } from "../files/file-error.ts";
import { t } from "../i18n/index.ts";
import { Autosave } from "./autosave.ts";
import { type Display, displayOf, runOf } from "./display.ts";
import { DocumentStore, type Opened } from "./document-store.ts";
import type { Field, FieldName } from "./fields.ts";
import { memo } from "./memo.ts";
import { MotionPreviews } from "./motion-previews.ts";
import { Player } from "./player.ts";
import { finished } from "./responses.ts";
import { automaticAnalyses, type Resolved, Runner } from "./runner.ts";
import { NOTHING, type Part, type Selection } from "./selection.ts";
import { loadSettings, type Settings, saveSettings } from "./settings.ts";
import { isShellModel } from "./shell-edits.ts";
import { UnitDisplay, type UnitSystem } from "./units.ts";

export type ChartName =
  | "memberForces"
  | "shellSection"
  | "throughThickness"
  | "stressStrain"
  | "cumulativeMass"
  | "bucklingFactors"
  | "spectrum"
  | "loadPath"
  | "knockDown"
  | "columnCurves"
  | "spectra"
  | "motion"
  | "agreement"
  | "objective"
  | "sectionForces"
  | "timeHistory"
  | "hysteresis"
  | "energy"
  | "againstSpectrum"
  | "storeys"
  | "ridge"
  | "collapseCurve"
  | "preloadSweep"
  | "iterations"
  | "modalDamping"
  | "front"
  | "alongFront";
export type Stereo = "anaglyph" | "sideBySide";
export type TableName =
  "nodes" | "members" | "shells" | "modes" | "reactions" | "storeys" | "front";
export type ModelTab = "shape" | "sections" | "loads" | "earthquake" | "edit";
export type Layer = "supports" | "loads" | "cladding" | "deformed" | "trueSize";

/** What the user has chosen to look at. It survives a rebuild of the model. */
export interface View {
  /** Undefined shows the model alone. */
  analysis: string | undefined;
  field: FieldName;
  /**
   * Which mode, equivalent load or found shape. For a load path and for GRSA, 0 is the result itself
   * and its modes follow.
   */
  mode: number;
  /** The point of a load path. Undefined is its most telling one. */
  step: number | undefined;
  animate: boolean;
  /** Times the automatic scale of a deformed shape. */
  exaggeration: number;
  layers: Record<Layer, boolean>;
  stereo: Stereo | undefined;
  /** The load that is drawn while no analysis names one. */
  load: string | undefined;
  /** Whether a control point takes its mirror images along. */
  symmetric: boolean;
  modelTab: ModelTab;
  resultTab: "charts" | "tables" | "messages";
  chart: ChartName;
  /** By chart: which of its variants. */
  variants: Partial<Record<ChartName, number>>;
  /** The motion that is charted. */
  motion: string | undefined;
  table: TableName;
}

/** What is on show, worked out from the view and the results at hand. */
export interface Shown extends Resolved, Display {
  solution: Solution | undefined;
  /** Whether the model has changed since, with no new result on its way. */
  stale: boolean;
  field: Field;
}

export interface Notice {
  text: () => string;
  isError: boolean;
}

const NOTICE_MS = 2500;
/** The time of one swing of a mode on show. */
export const SWING_MS = 1600;

const CHART_OF: Record<Solution["type"], ChartName> = {
  static: "memberForces",
  modal: "cumulativeMass",
  buckling: "bucklingFactors",
  spectrum: "spectrum",
  path: "loadPath",
  capacity: "loadPath",
  equivalentLoad: "agreement",
  history: "timeHistory",
  dynamicBuckling: "collapseCurve",
  grsa: "modalDamping",
  formFinding: "front",
};

/** All the state of the page. Panels read it and change it; the scene and the charts only read it. */
export class Session {
  readonly store: DocumentStore;
  readonly autosave: Autosave;
  readonly runner: Runner;
  /** A second worker, for jobs that must not wait for an analysis or be cancelled with it. */
  readonly helper: EngineWorker;
  readonly previews: MotionPreviews;
  readonly player = new Player();
  settings: Settings = loadSettings();
  selection: Selection = NOTHING;
  notice: Notice | undefined;
  readonly view: View = {
    analysis: undefined,
    field: "axialForce",
    mode: 0,
    step: undefined,
    animate: true,
    exaggeration: 1,
    layers: { supports: true, loads: false, cladding: true, deformed: false, trueSize: false },
    stereo: undefined,
    load: undefined,
    symmetric: true,
    modelTab: "shape",
    resultTab: "charts",
    chart: "memberForces",
    variants: {},
    motion: undefined,
    table: "members",
  };

  /** Asks for the page to be drawn again. */
  readonly invalidate: () => void;
  #document: symbol;
  #phase = 0;
  readonly #display = memo(displayOf);
  readonly #units = memo(
    (units: Model["units"], system: UnitSystem) => new UnitDisplay(units, system),
  );

  constructor(module: WebAssembly.Module, opened: Opened, invalidate: () => void) {
    const { model } = opened;
    this.helper = new EngineWorker(module);
    this.invalidate = invalidate;
    this.previews = new MotionPreviews(this.helper, invalidate);
    this.runner = new Runner(new EnginePool(module), invalidate);
    this.store = new DocumentStore(opened, () => this.#modelChanged());
    this.autosave = new Autosave(this.store, () =>
      this.notify(() => t("autosaveFailed"), { isError: true }),
    );
    this.#document = this.store.document;
    this.show(Object.keys(model.analyses ?? {})[0]);
    this.runner.follow(model);
  }

  get model(): Model {
    return this.store.model;
  }

  get units(): UnitDisplay {
    return this.#units(this.model.units, this.settings.units);
  }

  changeSettings(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    saveSettings(this.settings);
    this.invalidate();
  }

  /** What was open before stays in the undo history and in the browser's storage. */
  open(opened: Opened): void {
    this.autosave.flush();
    if (this.store.hasUnsavedWork) {
      this.notify(() => t("workKept"));
    }
    this.store.open(opened);
    this.show(Object.keys(opened.model.analyses ?? {})[0]);
  }

  show(analysis: string | undefined): void {
    const type = analysis === undefined ? undefined : this.model.analyses?.[analysis]?.type;
    const mode = analysis === this.view.analysis ? this.view.mode : 0;
    this.player.seek(undefined);
    if (type === "history" || type === "grsa") {
      this.view.field = "ductility";
    }
    const hasShells = isShellModel(this.model);
    if (hasShells && (type === "history" || type === "path")) {
      this.view.field = "topDamage";
    }
    if (this.view.table === (hasShells ? "members" : "shells")) {
      this.view.table = hasShells ? "shells" : "members";
    }
    Object.assign(this.view, {
      analysis,
      mode,
      step: undefined,
      chart:
        hasShells && type === "static" ? "shellSection" : type ? CHART_OF[type] : this.view.chart,
    });
    this.invalidate();
  }

  showMode(analysis: string | undefined, mode: number): void {
    Object.assign(this.view, { analysis, mode });
    this.invalidate();
  }

  /** Runs every analysis that is not on request, and the one on show. */
  run(): void {
    const { model, view } = this;
    const shown = view.analysis === undefined ? [] : [view.analysis];
    this.runner.run(model, [...new Set([...automaticAnalyses(model), ...shown])]);
  }

  showStep(analysis: string | undefined, step: number): void {
    Object.assign(this.view, { analysis, mode: 0, step });
    this.invalidate();
  }

  /** Changes the model, and runs and shows what was added to it. */
  adopt(model: Model, names: string[]): void {
    this.store.change(model);
    this.show(names[0]);
    this.runner.run(model, [...new Set([...this.runner.dueAnalyses(model), ...names])]);
  }

  /** Moves the clocks on, and returns whether anything follows them. */
  tick(): boolean {
    const { solution, drawing } = this.shown ?? {};
    const history = finished(solution, "history");
    this.player.tick((history && runOf(history, this.player.run)?.reachedTime) ?? 0);
    const turns = drawing === "turning" && this.view.animate;
    this.#phase = turns ? (2 * Math.PI * performance.now()) / SWING_MS : 0;
    return turns || this.player.playing;
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.invalidate();
  }

  notify(text: () => string, { isError = false } = {}): void {
    const notice = { text, isError };
    this.notice = notice;
    const dismiss = (): void => {
      this.notice = this.notice === notice ? undefined : this.notice;
      this.invalidate();
    };
    setTimeout(dismiss, NOTICE_MS + 40 * text().length);
    this.invalidate();
  }

  /** The result of an analysis, if it belongs to the structure on show or is about to be renewed. */
  currentSolution(name: string | undefined): (Resolved & { solution: Solution }) | undefined {
    const { runner } = this;
    const outcome = name === undefined ? undefined : runner.outcomes.get(name);
    const current = outcome?.model === runner.resolved?.model || runner.expects(name ?? "");
    return current ? outcome : undefined;
  }

  /** A finished result of one of these types: the one on show if it fits, or else the first. */
  latestOf<Type extends FinishedSolution["type"]>(
    ...types: Type[]
  ):
    | (Resolved & { name: string; solution: Extract<FinishedSolution, { type: Type }> })
    | undefined {
    const names = Object.keys(this.model.analyses ?? {});
    const ofType = (type: Type): string[] =>
      names.filter((name) => this.model.analyses?.[name]?.type === type);
    const candidates = types.flatMap(ofType);
    for (const name of [
      ...candidates.filter((each) => each === this.view.analysis),
      ...candidates,
    ]) {
      const outcome = this.currentSolution(name);
      if (outcome && outcome.solution.status !== "failed") {
        return {
          ...outcome,
          name,
          solution: outcome.solution as Extract<FinishedSolution, { type: Type }>,
        };
      }
    }
    return undefined;
  }

  get shown(): Shown | undefined {
    const { view, runner } = this;
    const outcome = this.currentSolution(view.analysis);
    const { model, structure } = outcome ?? runner.resolved ?? {};
    if (!model || !structure) {
      return undefined;
    }
    const solution = outcome?.solution;
    const { time, run } = this.player;
    const place =
      solution?.type === "history" ? time : solution?.type === "grsa" ? this.#phase : view.step;
    const display = this.#display(structure, solution, view.mode, place, run);
    const field = display.fields.find(({ name }) => name === view.field) ?? display.fields[0];
    const stale = model !== this.model && !runner.job;
    return field && { ...display, model, structure, solution, stale, field };
  }

  /** Every error and warning that stands, with the analysis that it came from. */
  get messages(): { source: string | undefined; message: Message; isError: boolean }[] {
    const { error, resolved } = this.runner;
    const list = (source: string | undefined, messages: Message[], isError: boolean) =>
      messages.map((message) => ({ source, message, isError }));
    const ofAnalyses = Object.keys(this.model.analyses ?? {}).flatMap((name) => {
      const solution = this.currentSolution(name)?.solution;
      const errors = solution?.status === "failed" ? [solution.error] : [];
      // A search that is running has not stopped.
      const warnings =
        this.runner.job?.queue.includes(name) && solution?.status === "incomplete"
          ? []
          : solution?.warnings;
      return [...list(name, errors, true), ...list(name, warnings ?? [], false)];
    });
    return [
      ...list(undefined, error ? [error] : [], true),
      ...list(undefined, withLostOverridesAsOne(resolved?.structure.warnings ?? []), false),
      ...ofAnalyses,
    ];
  }

  #modelChanged(): void {
    const { model, document } = this.store;
    if (document !== this.#document) {
      this.#document = document;
      this.runner.reset();
      this.selection = NOTHING;
    }
    const names = Object.keys(model.analyses ?? {});
    if (this.view.analysis !== undefined && !names.includes(this.view.analysis)) {
      this.show(names[0]);
    }
    this.runner.follow(model);
    this.autosave.schedule();
    this.invalidate();
  }
}

function withLostOverridesAsOne(warnings: Message[]): Message[] {
  const lost = warnings.filter(({ code }) => code === "lostOverride");
  const slots = { count: lost.length, name: lost[0]?.arguments.name ?? "" };
  return lost.length < 2
    ? warnings
    : [
        fileMessage("lostOverrides", slots),
        ...warnings.filter(({ code }) => code !== "lostOverride"),
      ];
}

/** The node or member that a message is about. */
export function partNamedIn({ arguments: slots }: Message): Part | undefined {
  if (slots.member !== undefined) {
    return { kind: "members", id: String(slots.member) };
  }
  return slots.node === undefined ? undefined : { kind: "nodes", id: String(slots.node) };
}
