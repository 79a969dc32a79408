import type { Model } from "./model.generated.ts";
import type { Solution, SolveEvent, SolveOptions } from "./solution.ts";
import { EngineWorker } from "./worker-client.ts";

const MOST_WORKERS = 5;

/** Runs analyses in one worker, and spreads the trials of each capacity analysis over several. */
export class EnginePool {
  readonly #first: EngineWorker;
  readonly #workers: EngineWorker[];

  constructor(module: WebAssembly.Module, cores = navigator.hardwareConcurrency) {
    const others = Math.max(0, Math.min(cores, MOST_WORKERS) - 1);
    this.#first = new EngineWorker(module);
    this.#workers = [
      this.#first,
      ...Array.from({ length: others }, () => new EngineWorker(module)),
    ];
  }

  async solve(
    model: Model,
    options: SolveOptions & { only: readonly string[] },
    listener: (event: SolveEvent) => void,
  ): Promise<void> {
    const isShared = (name: string): boolean =>
      this.#workers.length > 1 && model.analyses?.[name]?.type === "capacity";
    const shared = options.only.filter(isShared);
    const only = options.only.filter((name) => !isShared(name));
    await this.#first.solve(model, { ...options, only }, (event) =>
      listener(
        event.event === "structure"
          ? { ...event, analyses: [...event.analyses, ...shared] }
          : event,
      ),
    );
    for (const name of shared) {
      listener({ event: "result", name, result: await this.#share(model, name, listener) });
    }
  }

  cancel(): void {
    for (const worker of this.#workers) {
      worker.cancel();
    }
  }

  async #share(
    model: Model,
    name: string,
    listener: (event: SolveEvent) => void,
  ): Promise<Solution> {
    const parts = this.#workers.length;
    const fractions = this.#workers.map(() => 0);
    const runPart = (worker: EngineWorker, part: number): Promise<Solution> =>
      resultOf(worker, model, { only: [name], part, parts }, (fraction) => {
        fractions[part] = fraction;
        const total = fractions.reduce((sum, each) => sum + each, 0);
        listener({ event: "progress", name, fraction: total / parts });
      });
    try {
      const results = await Promise.all(this.#workers.map(runPart));
      const done = results.map((result) => ("trials" in result ? result.trials : []));
      const trials = (done[0] ?? []).map((_, trial) => done[trial % parts]?.[trial] ?? null);
      const failure = results.find(({ status }) => status === "failed");
      return failure ?? (await resultOf(this.#first, model, { only: [name], trials }));
    } finally {
      // A worker's memory never shrinks.
      for (const worker of this.#workers.slice(1)) {
        worker.cancel();
      }
    }
  }
}

function resultOf(
  worker: EngineWorker,
  model: Model,
  options: SolveOptions,
  onProgress?: (fraction: number) => void,
): Promise<Solution> {
  return new Promise((resolve, reject) => {
    const listen = (event: SolveEvent): void => {
      if (event.event === "progress") {
        onProgress?.(event.fraction);
      } else if (event.event === "result") {
        resolve(event.result);
      }
    };
    worker.solve(model, options, listen).catch(reject);
  });
}
