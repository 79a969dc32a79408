import type { MotionReport } from "../../wasm/dynamic-solution.ts";
import type { Model } from "../../wasm/model.generated.ts";
import type { EngineWorker } from "../../wasm/worker-client.ts";

export interface Preview {
  report?: MotionReport;
  fault?: unknown;
  /** Whether it is of the motion as it stands now. */
  fresh: boolean;
}

/** What a motion is made from. */
function inputsOf(model: Model, name: string): unknown[] {
  const motion = model.motions?.[name];
  const sources =
    motion?.type === "synthetic"
      ? [model.spectra?.[motion.spectrum], model.motions?.[motion.phase ?? ""]]
      : [];
  return [motion, model.units, model.gravity, ...sources];
}

/** The peaks and the spectrum of each motion that is looked at, made one at a time in a worker. */
export class MotionPreviews {
  readonly #worker: Pick<EngineWorker, "motion">;
  readonly #onChange: () => void;
  readonly #made = new Map<string, Omit<Preview, "fresh"> & { inputs: unknown[] }>();
  #busy = false;

  constructor(worker: Pick<EngineWorker, "motion">, onChange: () => void) {
    this.#worker = worker;
    this.#onChange = onChange;
  }

  /** The last one made, while a new one is on its way. */
  of(model: Model, name: string): Preview {
    const inputs = inputsOf(model, name);
    const made = this.#made.get(name);
    const fresh =
      made !== undefined && inputs.every((input, index) => input === made.inputs[index]);
    if (!fresh && !this.#busy) {
      this.#busy = true;
      this.#worker
        .motion(model, name)
        .then(
          (report) => ({ report }),
          (fault: unknown) => ({ fault }),
        )
        .then((outcome) => {
          this.#made.set(name, { ...outcome, inputs });
          this.#busy = false;
          this.#onChange();
        });
    }
    return { ...made, fresh };
  }
}
