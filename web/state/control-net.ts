/** The heights of a free-form roof's control points, which the form and the 3D view both edit. */
import type { Model } from "../../wasm/model.generated.ts";
import { valueAt } from "../files/model-path.ts";

export const HEIGHTS = ["generator", "heights"];

export function controlHeightsOf(model: Model): number[][] {
  return (valueAt(model, HEIGHTS) ?? []) as number[][];
}

/** With `symmetric`, the mirror images about both axes move too. */
export function withControlHeight(
  heights: number[][],
  { row, column }: { row: number; column: number },
  height: number,
  symmetric: boolean,
): number[][] {
  const isMeant = (index: number, wanted: number, count: number): boolean =>
    index === wanted || (symmetric && index === count - 1 - wanted);
  return heights.map((values, y) =>
    values.map((old, x) =>
      isMeant(y, row, heights.length) && isMeant(x, column, values.length) ? height : old,
    ),
  );
}
