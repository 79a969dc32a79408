/** Which point of a load path is on show. */
import type { PathFrame, PathSolution } from "../../wasm/solution.ts";

/** The frame nearest to a point of the curve. The default is the first maximum, or loss of stability. */
export function frameNear(path: PathSolution, step: number | undefined): PathFrame | undefined {
  const { criticalPoints, frames = [] } = path;
  const critical = criticalPoints.find(({ kind }) => kind === "maximum") ?? criticalPoints[0];
  const wanted = step ?? critical?.step ?? path.curve.factor.length;
  const distance = (frame: PathFrame): number => Math.abs(frame.step - wanted);
  return frames.reduce<PathFrame | undefined>(
    (best, frame) => (best && distance(best) < distance(frame) ? best : frame),
    undefined,
  );
}

/** The largest translation anywhere on the path, so that one scale serves all its frames. */
export function peakOfPath({ frames = [] }: PathSolution): number {
  return frames.reduce((most, { shape }) => Math.max(most, shape.peak), 0);
}
