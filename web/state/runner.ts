import type { FormFindingSolution } from "../../wasm/design-solution.ts";
import { InputError, type Message } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import { isShared } from "../../wasm/shared-trials.ts";
import type { Curve, PathSolution, Solution, SolveEvent } from "../../wasm/solution.ts";
import type { Structure } from "../../wasm/structure.ts";
import { Cancelled } from "../../wasm/worker-client.ts";
import type { EnginePool } from "../../wasm/worker-pool.ts";
import { automaticAnalyses } from "../files/analysis-names.ts";
import { finished } from "./responses.ts";

/** An analysis that takes longer than this stops following edits, and waits for Run. */
const LIVE_LIMIT_MS = 2500;
/** A job older than this is ended by an edit. A younger one will finish sooner than a restart. */
const INTERRUPT_MS = 400;

/** A model with the arrays that the engine made of it. */
export interface Resolved {
  model: Model;
  structure: Structure;
}

export interface Outcome extends Resolved {
  solution: Solution;
  seconds: number;
}

export interface Job {
  model: Model;
  /** Whether an edit started it, rather than Run. */
  live: boolean;
  /** The analyses that have not finished, the running one first. */
  queue: string[];
  started: number;
  analysisStarted: number;
  fraction: number;
  /** What the running analysis has traced so far, if it is a path. */
  curve?: Curve | undefined;
  /** What it has found so far, if it is a search for collapse. */
  partial?: Solution | undefined;
}

/** A finished form-finding search, which outlives its model so that others can be set beside it. */
export interface KeptFront {
  number: number;
  title: string;
  solution: FormFindingSolution;
}

const MOST_KEPT_FRONTS = 7;

type Solver = Pick<EnginePool, "solve" | "cancel">;

/** Keeps results in step with the model: at once for cheap analyses, and on request for long ones. */
export class Runner {
  /** The newest model that the engine accepted. */
  resolved: Resolved | undefined;
  /** Why the engine refused or abandoned the newest model. */
  error: Message | undefined;
  job: Job | undefined;
  readonly outcomes = new Map<string, Outcome>();
  /** For each path, the result before the newest, to compare with. */
  readonly earlierPaths = new Map<string, PathSolution>();

  keptFronts: KeptFront[] = [];

  /** While this holds, as in a lesson, even a slow analysis follows the edits. */
  isPatient = (): boolean => false;

  readonly #solver: Solver;
  readonly #onChange: () => void;
  #waiting: Model | undefined;
  #ended: Promise<void> | undefined;
  /** Analyses that wait for Run, with their options and the node count when they proved slow. */
  readonly #slow = new Map<string, { options: unknown; nodes: number }>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(solver: Solver, onChange: () => void) {
    this.#solver = solver;
    this.#onChange = onChange;
  }

  /** Call after every edit. */
  follow(model: Model): void {
    for (const [name, { solution }] of this.outcomes) {
      if (model.analyses?.[name]?.type !== solution.type) {
        this.outcomes.delete(name);
        this.earlierPaths.delete(name);
      }
    }
    this.#waiting = model;
    if (this.job && performance.now() - this.job.started < INTERRUPT_MS) {
      this.#after(INTERRUPT_MS, () => this.#startWaiting());
    } else {
      this.#startWaiting();
    }
  }

  /** Runs the named analyses, or all that are not on request, however long they take. */
  run(model: Model, names: string[] = automaticAnalyses(model)): void {
    this.#start(model, names, false);
  }

  /** Resolves when no job is running. */
  async idle(): Promise<void> {
    while (this.job) {
      await this.#ended;
    }
  }

  cancel(): void {
    this.#markSlow(this.job?.queue ?? []);
    this.#stop();
    this.#waiting = undefined;
    this.#onChange();
  }

  /** Forgets all that belongs to another document. */
  reset(): void {
    this.#stop();
    this.outcomes.clear();
    this.earlierPaths.clear();
    this.#slow.clear();
    this.resolved = undefined;
  }

  /** Whether a new result is on its way without the user asking. */
  expects(name: string): boolean {
    const queued = this.job?.live === true && this.job.queue.includes(name);
    return queued || (this.#waiting !== undefined && this.#followsEdits(this.#waiting, name));
  }

  /** The cheap analyses that have no result for this model yet. */
  dueAnalyses(model: Model): string[] {
    return automaticAnalyses(model).filter(
      (name) => this.#followsEdits(model, name) && this.outcomes.get(name)?.model !== model,
    );
  }

  #followsEdits(model: Model, name: string): boolean {
    const analysis = model.analyses?.[name];
    return !this.#slow.has(name) && !analysis?.onRequest && !isShared(analysis);
  }
  #startWaiting(): void {
    const model = this.#waiting;
    if (!model) {
      return;
    }
    for (const [name, { options }] of this.#slow) {
      if (model.analyses?.[name] !== options) {
        this.#slow.delete(name);
      }
    }
    this.#start(model, this.dueAnalyses(model), true);
  }

  #start(model: Model, queue: string[], live: boolean): void {
    this.#stop();
    this.#waiting = undefined;
    const now = performance.now();
    const job: Job = { model, live, queue, started: now, analysisStarted: now, fraction: 0 };
    this.job = job;
    // The engine drops the trials of a search whose model has changed.
    const resume = Object.fromEntries(
      queue.map((name) => [
        name,
        finished(this.outcomes.get(name)?.solution, "formFinding")?.trials,
      ]),
    );
    this.#ended = this.#solver
      .solve(model, { only: queue, shapes: true, resume }, (event) => this.#receive(job, event))
      .catch((fault: unknown) => this.#fail(job, fault))
      .finally(() => this.#finish(job));
    this.#onChange();
  }

  #receive(job: Job, event: SolveEvent): void {
    if (job !== this.job) {
      return;
    }
    if (event.event === "structure") {
      this.#accept(job, event.structure);
      job.queue = event.analyses;
    } else if (event.event === "progress") {
      job.fraction = event.fraction;
    } else if (event.event === "point") {
      const { factor = [], displacement = [] } = job.curve ?? {};
      job.curve = {
        factor: [...factor.slice(0, event.step), event.factor],
        displacement: [...displacement.slice(0, event.step), event.displacement],
      };
    } else if (event.event === "partial") {
      job.partial = event.result;
      // A front is worth keeping whenever its search is stopped.
      if (this.resolved && event.result.type === "formFinding") {
        this.outcomes.set(event.name, { ...this.resolved, solution: event.result, seconds: 0 });
      }
    } else if (this.resolved) {
      this.#keepEarlierPath(event.name, job.model);
      this.#keepFront(event.name, job.model, event.result);
      job.curve = job.partial = undefined;
      const milliseconds = performance.now() - job.analysisStarted;
      const outcome = { ...this.resolved, solution: event.result, seconds: milliseconds / 1000 };
      this.outcomes.set(event.name, outcome);
      this.#slow.delete(event.name);
      this.#markSlow(milliseconds > LIVE_LIMIT_MS && !this.isPatient() ? [event.name] : []);
      job.queue = job.queue.filter((name) => name !== event.name);
    }
    if (event.event === "structure" || event.event === "result") {
      job.analysisStarted = performance.now();
      job.fraction = 0;
      if (job.live && !this.#waiting) {
        this.#after(LIVE_LIMIT_MS, () => this.#giveUpLive(job));
      }
    }
    this.#onChange();
  }

  #keepEarlierPath(name: string, model: Model): void {
    const outcome = this.outcomes.get(name);
    const path = finished(outcome?.solution, "path");
    if (path && outcome?.model !== model) {
      this.earlierPaths.set(name, { ...path, frames: [], shapes: [] });
    }
  }

  #keepFront(name: string, model: Model, result: Solution): void {
    const solution = finished(result, "formFinding");
    const objectivesOf = ({ pareto }: FormFindingSolution): string =>
      String(pareto.map(({ objectives }) => objectives));
    if (solution) {
      const others = this.keptFronts.filter(
        (kept) => objectivesOf(kept.solution) !== objectivesOf(solution),
      );
      const number = (others.at(-1)?.number ?? 0) + 1;
      this.keptFronts = [
        ...others,
        { number, title: `${model.title ?? ""} · ${name}`, solution },
      ].slice(-MOST_KEPT_FRONTS);
    }
  }

  #accept({ model }: Job, structure: Structure): void {
    this.error = undefined;
    if (this.resolved?.model !== model) {
      this.resolved = { model, structure };
    }
    for (const [name, outcome] of this.outcomes) {
      if (outcome.model !== model && givesSameResult(outcome.model, model, name)) {
        this.outcomes.set(name, { ...outcome, ...this.resolved });
      }
    }
    // A smaller structure may be cheap again.
    for (const [name, { nodes }] of this.#slow) {
      if (structure.nodes.ids.length < 0.8 * nodes) {
        this.#slow.delete(name);
        this.#waiting ??= model;
      }
    }
  }

  #giveUpLive(job: Job): void {
    if (this.isPatient()) {
      return;
    }
    this.#markSlow(job.queue.slice(0, 1));
    this.#waiting = job.model;
    this.#startWaiting();
  }

  #markSlow(names: string[]): void {
    for (const name of names) {
      const nodes = this.resolved?.structure.nodes.ids.length ?? 0;
      this.#slow.set(name, { options: this.job?.model.analyses?.[name], nodes });
    }
  }

  #fail(job: Job, fault: unknown): void {
    if (job === this.job && !(fault instanceof Cancelled)) {
      const crash = { code: "workerCrashed", arguments: {}, message: String(fault) };
      this.error = fault instanceof InputError ? fault.detail : crash;
    }
  }

  #finish(job: Job): void {
    if (job === this.job) {
      clearTimeout(this.#timer);
      this.job = undefined;
      this.#startWaiting();
      this.#onChange();
    }
  }

  #stop(): void {
    clearTimeout(this.#timer);
    if (this.job) {
      this.job = undefined;
      this.#solver.cancel();
    }
  }

  #after(milliseconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }
}

/** A long result outlives an edit to the title or to another analysis. */
function givesSameResult(before: Model, after: Model, name: string): boolean {
  const inputsOf = ({ title: _title, analyses, ...rest }: Model): Record<string, unknown> => ({
    ...rest,
    analysis: analyses?.[name],
    // A load case can hold the result of another analysis.
    fits: JSON.stringify(
      Object.values(rest.loadCases ?? {}).map(
        ({ equivalentLoad = "" }) => analyses?.[equivalentLoad],
      ),
    ),
  });
  const [old, current] = [inputsOf(before), inputsOf(after)];
  return Object.keys({ ...old, ...current }).every((key) => old[key] === current[key]);
}
