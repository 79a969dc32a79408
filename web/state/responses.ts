/** What the results of different analyses have in common. */
import type { EquivalentLoadSolution, SeismicLoad } from "../../wasm/design-solution.ts";
import type { Envelope, Solution } from "../../wasm/solution.ts";
import type { Structure } from "../../wasm/structure.ts";

/** Values on the nodes and the members, laid out as in a solution. */
export interface Response {
  /** Whether they are magnitudes of peaks that do not occur together. */
  isEnvelope: boolean;
  displacements: Float64Array;
  memberForces: Float64Array;
  maxDisplacement?: number;
  accelerations?: Float64Array;
  loads?: Float64Array;
  bends?: Float32Array;
  peakMoments?: Float64Array;
  /** One for each member, or the least and the greatest. */
  stresses?: Float64Array;
  distances?: Float64Array;
  resultantAccelerations?: Float64Array;
  ductility?: Float64Array;
  cumulativePlasticStrain?: Float64Array;
  damperForces?: Float64Array;
  shells?: Float64Array;
}

export type Finished<Type> = Extract<Exclude<Solution, { status: "failed" }>, { type: Type }>;

export function finished<Type extends Solution["type"]>(
  solution: Solution | undefined,
  type: Type,
): Finished<Type> | undefined {
  return solution?.status !== "failed" && solution?.type === type
    ? (solution as Finished<Type>)
    : undefined;
}

export type LoadName = "fitted" | "A" | "B" | "C";

/** The fitted load, and then those beside it. */
export function seismicLoadsOf(solution: EquivalentLoadSolution): [LoadName, SeismicLoad][] {
  return Object.entries({ fitted: solution, ...solution.comparisons }) as [LoadName, SeismicLoad][];
}

/** `choice` counts an equivalent load's loads, after which comes its spectrum analysis. */
export function responseOf(solution: Solution | undefined, choice = 0): Response | undefined {
  if (!solution || solution.status === "failed") {
    return undefined;
  }
  switch (solution.type) {
    case "static":
    case "path":
      return { ...solution, isEnvelope: false };
    case "spectrum":
    case "grsa":
      return { ...solution, isEnvelope: true };
    case "history":
      return { ...solution.peaks, isEnvelope: true };
    case "equivalentLoad": {
      const load = seismicLoadsOf(solution)[choice]?.[1];
      return load ? { ...load, isEnvelope: false } : { ...solution.spectrum, isEnvelope: true };
    }
    default:
      return undefined;
  }
}

/** The peaks of a seismic analysis: over several motions, their mean. */
export function envelopeOf(solution: Solution | undefined): Envelope | undefined {
  const history = finished(solution, "history");
  return (
    history?.mean ?? history?.peaks ?? finished(solution, "grsa") ?? finished(solution, "spectrum")
  );
}

/** For each pair of values `gap` apart, the one that is larger in magnitude. */
function governing(values: Float64Array, gap: number): Float64Array {
  return Float64Array.from({ length: values.length / (2 * gap) }, (_, member) => {
    const first = values[2 * gap * member] ?? 0;
    const second = values[2 * gap * member + gap] ?? 0;
    return Math.abs(second) > Math.abs(first) ? second : first;
  });
}

export function axialForces(response: { memberForces: Float64Array }): Float64Array {
  return governing(response.memberForces, 6);
}

export function governingStresses({ stresses, memberForces }: Response): Float64Array | undefined {
  return stresses && 12 * stresses.length > memberForces.length ? governing(stresses, 1) : stresses;
}

/** Without loads along the members, the largest moment is at an end. */
export function peakMoments({ peakMoments: given, memberForces: forces }: Response): Float64Array {
  const at = (first: number): number => Math.hypot(forces[first + 4] ?? 0, forces[first + 5] ?? 0);
  return (
    given ??
    Float64Array.from({ length: forces.length / 12 }, (_, member) =>
      Math.max(at(12 * member), at(12 * member + 6)),
    )
  );
}

/** Along one direction of shaking the components add as a vector. Along several, the largest counts. */
export function baseShearOf(envelope: { baseShear: number[]; directions?: unknown[] }): number {
  return (envelope.directions?.length ?? 1) > 1
    ? Math.max(...envelope.baseShear)
    : Math.hypot(...envelope.baseShear);
}

/** Each node's place on plan: along a direction from the middle, and across it. */
export function planPlaces(
  { nodes }: Structure,
  [dx = 1, dy = 0]: readonly number[],
): { along: number; across: number }[] {
  const [c, s] = dx === 0 && dy === 0 ? [1, 0] : [dx, dy];
  const mean = (axis: number): number =>
    nodes.ids.reduce((sum, _, node) => sum + (nodes.positions[3 * node + axis] ?? 0), 0) /
    nodes.ids.length;
  const [midX, midY] = [mean(0), mean(1)];
  return nodes.ids.map((_, node) => {
    const [x, y] = [
      (nodes.positions[3 * node] ?? 0) - midX,
      (nodes.positions[3 * node + 1] ?? 0) - midY,
    ];
    return { along: c * x + s * y, across: c * y - s * x };
  });
}
