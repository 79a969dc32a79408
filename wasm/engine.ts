import createCore, { type Core } from "#core";
import type { MotionOptions, MotionReport } from "./dynamic-solution.ts";
import { InputError, type Message, wordMessage } from "./messages.ts";
import type { Model } from "./model.generated.ts";
import { keyById, type Result, type Results } from "./results.ts";
import type { SolveEvent, SolveOptions } from "./solution.ts";
import type { Structure } from "./structure.ts";
import { VERSION } from "./version.ts";

export interface RunOptions extends SolveOptions {
  onProgress?: (analysis: string, fraction: number) => void;
}

type EngineEvent =
  | SolveEvent
  | { event: "expanded"; model: string; warnings: Message[] }
  | { event: "motion"; motion: MotionReport }
  | { event: "error"; error: Message };

const ARRAY_TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array };

/** Puts an event's attachments in their places, and words its messages. */
function revive(value: unknown, attachments: ArrayBuffer[]): unknown {
  if (typeof value !== "object" || value === null) {
    return value;
  }
  if (Array.isArray(value)) {
    return typeof value[0] === "object" ? value.map((entry) => revive(entry, attachments)) : value;
  }
  if ("$array" in value) {
    const { $array, type } = value as { $array: number; type: keyof typeof ARRAY_TYPES };
    return new ARRAY_TYPES[type](attachments[$array] ?? new ArrayBuffer(0));
  }
  if ("code" in value && "arguments" in value) {
    return { ...value, message: wordMessage(value as Message) };
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, revive(entry, attachments)]),
  );
}

/** JSON.stringify would turn these into null, and the error would name the wrong value. */
function spellNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/**
 * The solver. Its calls block until they finish, so a page should make them in a worker.
 * All throw an InputError for a bad model. An analysis that fails is a result, not an exception.
 */
export class Engine {
  readonly #core: Core;
  #busy = false;

  private constructor(core: Core) {
    this.#core = core;
  }

  static async create(module: WebAssembly.Module): Promise<Engine> {
    const core = await new Promise<Core>((resolve, reject) => {
      createCore({
        instantiateWasm(imports, ready) {
          WebAssembly.instantiate(module, imports).then(ready, reject);
          return {};
        },
      }).then(resolve, reject);
    });
    return new Engine(core);
  }

  /** The most memory that the solver has held, in bytes. */
  get peakMemory(): number {
    return this.#core.HEAPU8.byteLength;
  }

  /** Runs the model's analyses, and returns the results as plain JSON keyed by id. */
  run(model: Model, { onProgress, ...options }: RunOptions = {}): Results {
    const analyses: [string, Result][] = [];
    const structure = this.solve(model, options, (event, solved) => {
      if (event.event === "progress") {
        onProgress?.(event.name, event.fraction);
      } else if (event.event === "result") {
        analyses.push([event.name, keyById(solved, event.result)]);
      }
    });
    const { units, warnings } = structure;
    return { format: 1, version: VERSION, units, warnings, analyses: Object.fromEntries(analyses) };
  }

  /** Runs the model's analyses, and hands over each result in typed arrays as soon as it is ready. */
  solve(
    model: Model,
    options: SolveOptions,
    listener: (event: SolveEvent, structure: Structure) => void,
  ): Structure {
    let structure: Structure | undefined;
    this.#call({ ...options, command: "solve" }, model, (event) => {
      if (event.event === "structure") {
        structure = event.structure;
      }
      if (
        structure &&
        event.event !== "expanded" &&
        event.event !== "motion" &&
        event.event !== "error"
      ) {
        listener(event, structure);
      }
    });
    return required(structure);
  }

  /** Checks the model and resolves it into arrays, without analysing it. */
  resolve(model: Model): Structure {
    return this.solve(model, { only: [] }, () => undefined);
  }

  /** The same model with its generator replaced by the lists that it makes. */
  expand(model: Model): { model: Model; warnings: Message[] } {
    let expanded: { model: Model; warnings: Message[] } | undefined;
    this.#call({ command: "expand" }, model, (event) => {
      if (event.event === "expanded") {
        expanded = { model: JSON.parse(event.model) as Model, warnings: event.warnings };
      }
    });
    return required(expanded);
  }

  /** One of the model's motions as it is applied, with its peaks and its response spectrum. */
  motion(model: Model, name: string, options: MotionOptions = {}): MotionReport {
    let report: MotionReport | undefined;
    // A fault elsewhere in the model need not hide the motion.
    const { format, units, gravity, spectra, motions } = model;
    const own = { format, units, gravity, spectra, motions } as Model;
    this.#call({ ...options, name, command: "motion" }, own, (event) => {
      report = event.event === "motion" ? event.motion : report;
    });
    return required(report);
  }

  #call(request: object, model: Model, listener: (event: EngineEvent) => void): void {
    if (this.#busy) {
      throw new Error("The engine cannot be called from its own listener.");
    }
    const core = this.#core;
    const encoder = new TextEncoder();
    const requestBytes = encoder.encode(JSON.stringify(request));
    const modelBytes = encoder.encode(JSON.stringify(model, spellNonFinite));

    // An exception must not unwind through the solver, so the first one waits until it returns.
    const faults: unknown[] = [];
    let attachments: ArrayBuffer[] = [];
    core.onAttachment = (buffer) => attachments.push(buffer);
    core.onEvent = (utf8) => {
      try {
        const text = new TextDecoder().decode(utf8);
        const event = revive(JSON.parse(text), attachments) as EngineEvent;
        if (event.event === "error") {
          throw new InputError(event.error);
        }
        listener(event);
      } catch (fault) {
        faults.push(fault);
      }
      attachments = [];
    };

    const address = core._malloc(requestBytes.length + modelBytes.length) >>> 0;
    if (address === 0) {
      const fault = { code: "outOfMemory", arguments: {} };
      throw new InputError({ ...fault, message: wordMessage(fault) });
    }
    this.#busy = true;
    try {
      core.HEAPU8.set(requestBytes, address);
      core.HEAPU8.set(modelBytes, address + requestBytes.length);
      core._handle(address, requestBytes.length, modelBytes.length);
    } finally {
      this.#busy = false;
      core._free(address);
    }
    if (faults.length > 0) {
      throw faults[0];
    }
  }
}

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) {
    throw new Error("The solver gave no answer.");
  }
  return value;
}
