import type { Model } from "./model.generated.ts";
import { isShared, type PartRunner, type PartSolver, shareTrials } from "./shared-trials.ts";
import type { Solution, SolveEvent, SolveOptions } from "./solution.ts";
import { EngineWorker } from "./worker-client.ts";

const MOST_WORKERS = 8;

export interface PoolOptions extends Omit<SolveOptions, "trials"> {
  only: readonly string[];
  /** By analysis: the trials to go on from. */
  resume?: Record<string, SolveOptions["trials"]>;
}

/** Runs analyses in one worker, and spreads the trials of each search over several. */
export class EnginePool {
  readonly #first: EngineWorker;
  readonly #workers: EngineWorker[];

  /** Even one core gets two workers, because only a shared search reports between its rounds. */
  constructor(module: WebAssembly.Module) {
    const others = Math.max(1, Math.min(navigator.hardwareConcurrency, MOST_WORKERS) - 1);
    this.#first = new EngineWorker(module);
    this.#workers = [
      this.#first,
      ...Array.from({ length: others }, () => new EngineWorker(module)),
    ];
  }

  async solve(
    model: Model,
    { resume, ...options }: PoolOptions,
    listener: (event: SolveEvent) => void,
  ): Promise<void> {
    const shared = options.only.filter((name) => isShared(model.analyses?.[name]));
    const only = options.only.filter((name) => !shared.includes(name));
    await this.#first.solve(model, { ...options, only }, (event) =>
      listener(
        event.event === "structure"
          ? { ...event, analyses: [...event.analyses, ...shared] }
          : event,
      ),
    );
    for (const name of shared) {
      const own = { ...options, only: [name] };
      listener({
        event: "result",
        name,
        result: await this.#share(model, own, resume?.[name], listener),
      });
    }
  }

  /** One for each worker, for jobs that have nothing to do with each other. */
  get solvers(): PartSolver[] {
    return this.#workers.map((worker) => worker.result);
  }

  cancel(): void {
    for (const worker of this.#workers) {
      worker.cancel();
    }
  }

  async #share(
    model: Model,
    options: PoolOptions,
    known: SolveOptions["trials"],
    listener: (event: SolveEvent) => void,
  ): Promise<Solution> {
    const [name = ""] = options.only;
    const runnerOf =
      (worker: EngineWorker): PartRunner =>
      (part, onProgress) =>
        worker.result(model, { ...options, ...part }, onProgress);
    try {
      const trials = await shareTrials(this.#workers.map(runnerOf), {
        trials: known,
        onProgress: (fraction) => listener({ event: "progress", name, fraction }),
        onRound: (result) => void listener({ event: "partial", name, result }),
      });
      return await this.#first.result(model, { ...options, trials });
    } finally {
      // A worker's memory never shrinks.
      for (const worker of this.#workers.slice(1)) {
        worker.cancel();
      }
    }
  }
}
