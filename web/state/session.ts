import type { Model } from "../../wasm/model.generated.ts";
import { EngineWorker } from "../../wasm/worker-client.ts";
import { EnginePool } from "../../wasm/worker-pool.ts";
import { automaticAnalyses } from "../files/analysis-names.ts";
import { t } from "../i18n/index.ts";
import { Autosave } from "./autosave.ts";
import { DocumentStore, type Opened } from "./document-store.ts";
import type { Lesson } from "./lesson.ts";
import { memo } from "./memo.ts";
import { MotionPreviews } from "./motion-previews.ts";
import { Runner } from "./runner.ts";
import { NOTHING } from "./selection.ts";
import { loadSettings, type Settings, saveSettings } from "./settings.ts";
import { Study, type StudyPlan } from "./study.ts";
import { UnitDisplay, type UnitSystem } from "./units.ts";
import { Viewing } from "./viewing.ts";

export interface Notice {
  text: () => string;
  isError: boolean;
}

const NOTICE_MS = 2500;
/** All the state of the page. Panels change it, as does a click or a drag in the scene or a chart. */
export class Session extends Viewing {
  readonly store: DocumentStore;
  readonly autosave: Autosave;
  readonly runner: Runner;
  /** A second worker, for jobs that must not wait for an analysis or be cancelled with it. */
  readonly helper: EngineWorker;
  readonly previews: MotionPreviews;
  settings: Settings = loadSettings();
  /** The lesson that the open model belongs to, and how far it has come. */
  lesson: { content: Lesson; step: number } | undefined;
  notice: Notice | undefined;
  /** Asks for the page to be drawn again. */
  readonly invalidate: () => void;
  #document: symbol;
  readonly #module: WebAssembly.Module;
  readonly #units = memo(
    (units: Model["units"], system: UnitSystem) => new UnitDisplay(units, system),
  );

  constructor(module: WebAssembly.Module, opened: Opened, invalidate: () => void) {
    super();
    const { model } = opened;
    this.#module = module;
    this.helper = new EngineWorker(module);
    this.invalidate = invalidate;
    this.previews = new MotionPreviews(this.helper, invalidate);
    this.runner = new Runner(new EnginePool(module), invalidate);
    this.runner.isPatient = () => this.lesson !== undefined || this.view.quickCheck;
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

  /** Runs every analysis that is not on request, and the one on show. */
  run(): void {
    const { model, view } = this;
    const shown = view.analysis === undefined ? [] : [view.analysis];
    this.runner.run(model, [...new Set([...automaticAnalyses(model), ...shown])]);
  }

  /** Changes the model, and runs and shows what was added to it. */
  adopt(model: Model, names: string[]): void {
    this.store.change(model);
    this.show(names[0]);
    this.runner.run(model, [...new Set([...this.runner.dueAnalyses(model), ...names])]);
  }

  /** For a job of its own, whose owner ends it. */
  newWorker(): EngineWorker {
    return new EngineWorker(this.#module);
  }

  startStudy(plan: StudyPlan): void {
    this.closeStudy();
    const pool = new EnginePool(this.#module);
    this.study = new Study(this.model, plan);
    void this.study.run(pool.solvers, this.invalidate, () => pool.cancel());
    Object.assign(this.view, { chart: "study", resultTab: "charts" });
  }

  closeStudy(): void {
    this.study?.stop();
    this.study = undefined;
    if (this.view.chart === "study") {
      this.show(this.view.analysis);
    }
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

  #modelChanged(): void {
    const { model, document } = this.store;
    if (document !== this.#document) {
      this.#document = document;
      this.runner.reset();
      this.selection = NOTHING;
      this.closeStudy();
      this.lesson = undefined;
      this.view.quickCheck = false;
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
