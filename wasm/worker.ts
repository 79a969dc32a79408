import { expose } from "comlink";
import type { MotionReport } from "./dynamic-solution.ts";
import { Engine } from "./engine.ts";
import { InputError, type Message } from "./messages.ts";
import type { Model } from "./model.generated.ts";
import type { SolveEvent, SolveOptions } from "./solution.ts";

/** Comlink would strip an InputError of its detail, so bad input travels as a value. */
export type Outcome<Value> = { value: Value } | { error: Message };

let engine: Promise<Engine> | undefined;

async function attempt<Value>(job: (engine: Engine) => Value): Promise<Outcome<Value>> {
  if (!engine) {
    throw new Error("The worker was not started.");
  }
  try {
    return { value: job(await engine) };
  } catch (error) {
    if (error instanceof InputError) {
      return { error: error.detail };
    }
    throw error;
  }
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) {
    return [value.buffer as ArrayBuffer];
  }
  const flat = Array.isArray(value) && typeof value[0] !== "object";
  return typeof value === "object" && value && !flat ? Object.values(value).flatMap(buffersIn) : [];
}

const service = {
  start(module: WebAssembly.Module): void {
    engine = Engine.create(module);
  },

  /** Events go to `port` as they happen, and a null follows the last. */
  async solve(model: Model, options: SolveOptions, port: MessagePort): Promise<Outcome<void>> {
    const send = (event: SolveEvent): void => port.postMessage(event, buffersIn(event));
    try {
      return await attempt((solver) => {
        solver.solve(model, options, send);
      });
    } finally {
      port.postMessage(null);
    }
  },

  motion(model: Model, name: string): Promise<Outcome<MotionReport>> {
    return attempt((solver) => solver.motion(model, name));
  },

  expand(model: Model): Promise<Outcome<Model>> {
    return attempt((solver) => solver.expand(model).model);
  },
};

export type Service = typeof service;
expose(service);
