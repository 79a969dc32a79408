import type { Model } from "../wasm/model.generated.ts";
import { loadEngine } from "../wasm/node.ts";
import type { Solution } from "../wasm/solution.ts";
import type { Structure } from "../wasm/structure.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";

/** Results with their shapes, for drawing. Without `only`, of every analysis that runs by itself. */
export async function solveWithShapes(
  model: Model,
  only: string[] | undefined,
): Promise<{ structure: Structure; solutions: [name: string, solution: Solution][] }> {
  const engine = await loadEngine();
  const solutions: [string, Solution][] = [];
  const structure = engine.solve(model, { shapes: true, ...(only && { only }) }, (event) => {
    if (event.event === "progress") {
      showProgress(event.name, event.fraction);
    } else if (event.event === "result") {
      solutions.push([event.name, event.result]);
    }
  });
  clearProgress();
  return { structure, solutions };
}
