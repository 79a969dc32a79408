import { type Remote, transfer, wrap } from "comlink";
import type { MotionReport } from "./dynamic-solution.ts";
import { InputError } from "./messages.ts";
import type { Model } from "./model.generated.ts";
import type { PartSolver } from "./shared-trials.ts";
import type { SolveEvent, SolveOptions } from "./solution.ts";
import type { Structure } from "./structure.ts";
import type { Outcome, Service } from "./worker.ts";
// Inline, because a page that is opened as a file may not load a worker from another file.
import SolverWorker from "./worker.ts?worker&inline";

/** The reason that a cancelled call rejects with. */
export class Cancelled extends Error {}

interface Running {
  worker: Worker;
  service: Remote<Service>;
  /** Rejects each call that has not finished. */
  pending: Set<(reason: Error) => void>;
}

/** The engine in a worker. Cancelling ends the worker, and the next call starts another. */
export class EngineWorker {
  readonly #module: WebAssembly.Module;
  #running: Running | undefined;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  /** Resolves after the last event. */
  async solve(
    model: Model,
    options: SolveOptions,
    listener: (event: SolveEvent) => void,
  ): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    const drained = new Promise<void>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<SolveEvent | null>) =>
        data ? listener(data) : resolve();
    });
    try {
      await this.#call(async (service) => {
        const outcome = await service.solve(model, options, transfer(port2, [port2]));
        await drained;
        return outcome;
      });
    } finally {
      port1.onmessage = null;
      port1.close();
    }
  }

  readonly result: PartSolver = (model, options, onProgress) =>
    new Promise((resolve, reject) => {
      const listen = (event: SolveEvent): void => {
        if (event.event === "progress") {
          onProgress?.(event.fraction);
        } else if (event.event === "result") {
          resolve(event.result);
        }
      };
      this.solve(model, options, listen).catch(reject);
    });

  /** Rejects with an InputError if the model is bad. */
  resolve(model: Model): Promise<Structure> {
    return new Promise((resolve, reject) => {
      this.solve(
        model,
        { only: [] },
        (event) => event.event === "structure" && resolve(event.structure),
      ).catch(reject);
    });
  }

  expand(model: Model): Promise<Model> {
    return this.#call((service) => service.expand(model));
  }

  motion(model: Model, name: string): Promise<MotionReport> {
    return this.#call((service) => service.motion(model, name));
  }

  cancel(): void {
    this.#stop(new Cancelled());
  }

  #stop(reason: Error): void {
    const running = this.#running;
    this.#running = undefined;
    running?.worker.terminate();
    for (const reject of running?.pending ?? []) {
      reject(reason);
    }
  }

  #start(): Running {
    const worker = new SolverWorker();
    worker.onerror = (event) => {
      event.preventDefault();
      this.#stop(new Error(event.message || "worker"));
    };
    const service = wrap<Service>(worker);
    void service.start(this.#module);
    return { worker, service, pending: new Set() };
  }

  async #call<Value>(job: (service: Remote<Service>) => Promise<Outcome<Value>>): Promise<Value> {
    this.#running ??= this.#start();
    const { service, pending } = this.#running;
    const outcome = await new Promise<Outcome<Value>>((resolve, reject) => {
      pending.add(reject);
      job(service)
        // After a trap the solver's memory cannot be trusted.
        .then(resolve, (fault: Error) => this.#stop(fault))
        .finally(() => pending.delete(reject));
    });
    if ("error" in outcome) {
      throw new InputError(outcome.error);
    }
    return outcome.value;
  }
}
