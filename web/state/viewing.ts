import type { Message } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import type { FinishedSolution, Solution } from "../../wasm/solution.ts";
import { analysesOfType } from "../files/analysis-names.ts";
import { fileMessage } from "../files/file-error.ts";
import type { Link } from "../files/link.ts";
import { type Display, displayOf, runOf } from "./display.ts";
import type { Field } from "./fields.ts";
import { memo } from "./memo.ts";
import type { MotionPreviews } from "./motion-previews.ts";
import { Player } from "./player.ts";
import { finished } from "./responses.ts";
import type { Resolved, Runner } from "./runner.ts";
import { NOTHING, type Part, type Selection } from "./selection.ts";
import { isShellModel } from "./shell-edits.ts";
import type { Study } from "./study.ts";
import type { UnitDisplay } from "./units.ts";
import { CHART_NAMES, CHART_OF, firstView, SWING_MS } from "./view.ts";

/** What is on show, worked out from the view and the results at hand. */
export interface Shown extends Resolved, Display {
  solution: Solution | undefined;
  /** Whether the model has changed since, with no new result on its way. */
  stale: boolean;
  field: Field;
}

export type Sight = Pick<
  Link,
  "analysis" | "field" | "mode" | "step" | "time" | "chart" | "deformed"
>;

export type ResultStore = Pick<
  Runner,
  "resolved" | "error" | "job" | "outcomes" | "earlierPaths" | "keptFronts" | "expects"
>;

/** A model's results, and what is on show of them. Charts, tables and the report need no more. */
export abstract class Viewing {
  abstract readonly model: Model;
  abstract readonly units: UnitDisplay;
  abstract readonly runner: ResultStore;
  abstract readonly previews: Pick<MotionPreviews, "of">;
  /** Asks for it all to be drawn again. */
  abstract readonly invalidate: () => void;

  readonly view = firstView();
  readonly player = new Player();
  selection: Selection = NOTHING;
  study: Study | undefined;

  #phase = 0;
  readonly #display = memo(displayOf);

  show(analysis: string | undefined): void {
    const type = analysis === undefined ? undefined : this.model.analyses?.[analysis]?.type;
    const mode = analysis === this.view.analysis ? this.view.mode : 0;
    this.player.seek(undefined);
    if (type === "history" || type === "grsa") {
      this.view.field = "ductility";
    }
    if (type === "check") {
      this.view.field = "utilisation";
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

  /** Shows what a link or a lesson asks for, as far as the model has it. Modes count from 1. */
  turnTo({ analysis, field, mode, step, time, chart, deformed }: Sight): void {
    const { view } = this;
    if (analysis !== undefined && Object.hasOwn(this.model.analyses ?? {}, analysis)) {
      this.show(analysis);
    }
    view.field = (field as Field["name"] | undefined) ?? view.field;
    view.chart = CHART_NAMES.find((name) => name === chart) ?? view.chart;
    view.mode = Math.max(0, Math.round(mode ?? 1) - 1);
    view.step = step === undefined ? undefined : Math.round(step);
    view.layers.deformed = deformed ?? false;
    this.player.seek(time);
    this.invalidate();
  }

  showMode(analysis: string | undefined, mode: number): void {
    Object.assign(this.view, { analysis, mode });
    this.invalidate();
  }

  showStep(analysis: string | undefined, step: number): void {
    Object.assign(this.view, { analysis, mode: 0, step });
    this.invalidate();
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
    const candidates = types.flatMap((type) => analysesOfType(this.model, type));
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
  /** Whether the results on show are of an earlier model, because this one is invalid. */
  get isOutOfDate(): boolean {
    return this.runner.error !== undefined && this.runner.resolved?.model !== this.model;
  }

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
