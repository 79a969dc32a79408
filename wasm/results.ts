/** Results as the format defines them: plain JSON, keyed by the model's ids. */
import type { Message } from "./messages.ts";
import type { Units } from "./model.generated.ts";
import type {
  BucklingSolution,
  CapacitySolution,
  FailedSolution,
  ModalSolution,
  PathSolution,
  Shape,
  Solution,
  SpectrumSolution,
  StaticSolution,
} from "./solution.ts";
import { yieldedPlaces } from "./solution.ts";
import { rowOf, type Structure } from "./structure.ts";

export type ById<Value> = Record<string, Value>;
type Replace<Base, Changes> = Omit<Base, keyof Changes | "bends"> & Changes;

interface KeyedResponse {
  /** [ux, uy, uz, rx, ry, rz]. */
  displacements: ById<number[]>;
  /** [N, Vy, Vz, T, My, Mz] at each end. */
  memberForces: ById<{ i: number[]; j: number[] }>;
  peakMoments: ById<number>;
}

interface KeyedShapes {
  shapes?: ById<number[]>[];
}

export type StaticResult = Replace<
  StaticSolution,
  KeyedResponse & { reactions: ById<number[]>; stresses: ById<number[] | null> }
>;
export type SpectrumResult = Replace<
  SpectrumSolution,
  KeyedResponse & { accelerations: ById<number[]>; stresses: ById<number | null> }
>;
export type ModalResult = Replace<ModalSolution, KeyedShapes>;
export type BucklingResult = Replace<BucklingSolution, KeyedShapes>;
export type PathResult = Replace<
  Omit<PathSolution, "frames">,
  Omit<KeyedResponse, "peakMoments"> &
    KeyedShapes & {
      reactions: ById<number[]>;
      /** For each member that has yielded, where: fractions of its length, to the nearest sixth. */
      yielded: ById<number[]>;
    }
>;
export type CapacityResult = CapacitySolution;
export type FailedResult = Replace<FailedSolution, { mechanism?: ById<number[]> }>;
export type Result =
  | StaticResult
  | ModalResult
  | SpectrumResult
  | BucklingResult
  | PathResult
  | CapacityResult
  | FailedResult;

export interface Results {
  format: 1;
  version: string;
  units: Units;
  /** About the model as a whole. */
  warnings: Message[];
  analyses: Record<string, Result>;
}

function byId<Value>(ids: readonly string[], valueAt: (index: number) => Value): ById<Value> {
  return Object.fromEntries(ids.map((id, index) => [id, valueAt(index)]));
}

function byNode(structure: Structure, values: Float64Array): ById<number[]> {
  return byId(structure.nodes.ids, (node) => rowOf(values, node, 6));
}

function keyForces({ members }: Structure, forces: Float64Array): KeyedResponse["memberForces"] {
  return byId(members.ids, (member) => ({
    i: rowOf(forces, 2 * member, 6),
    j: rowOf(forces, 2 * member + 1, 6),
  }));
}

function keyReactions({ supports, nodes }: Structure, reactions: Float64Array): ById<number[]> {
  return Object.fromEntries(
    supports.map(({ node }) => [nodes.ids[node], rowOf(reactions, node, 6)]),
  );
}

function keyResponse(
  structure: Structure,
  solution: StaticSolution | SpectrumSolution,
): KeyedResponse {
  return {
    displacements: byNode(structure, solution.displacements),
    memberForces: keyForces(structure, solution.memberForces),
    peakMoments: byId(structure.members.ids, (member) => solution.peakMoments[member] ?? 0),
  };
}

function keyStatic(structure: Structure, solution: StaticSolution): StaticResult {
  const { bends: _bends, ...rest } = solution;
  return {
    ...rest,
    ...keyResponse(structure, solution),
    reactions: keyReactions(structure, solution.reactions),
    stresses: byId(structure.members.ids, (member) => {
      const range = rowOf(solution.stresses, member, 2);
      return range.some(Number.isNaN) ? null : range;
    }),
  };
}

function keySpectrum(structure: Structure, solution: SpectrumSolution): SpectrumResult {
  return {
    ...solution,
    ...keyResponse(structure, solution),
    accelerations: byNode(structure, solution.accelerations),
    stresses: byId(structure.members.ids, (member) => {
      const stress = solution.stresses[member] ?? Number.NaN;
      return Number.isNaN(stress) ? null : stress;
    }),
  };
}

function keyShapes(structure: Structure, shapes: Shape[] | undefined): KeyedShapes {
  return shapes ? { shapes: shapes.map((shape) => byNode(structure, shape.displacements)) } : {};
}

function keyPath(structure: Structure, solution: PathSolution): PathResult {
  const { shapes, frames: _frames, ...rest } = solution;
  const yielded = structure.members.ids
    .map((id, member) => [id, yieldedPlaces(solution.yielded[member] ?? 0)] as const)
    .filter(([, places]) => places.length > 0);
  return {
    ...rest,
    displacements: byNode(structure, solution.displacements),
    reactions: keyReactions(structure, solution.reactions),
    memberForces: keyForces(structure, solution.memberForces),
    yielded: Object.fromEntries(yielded),
    ...keyShapes(structure, shapes),
  };
}

export function keyById(structure: Structure, solution: Solution): Result {
  if (solution.status === "failed") {
    const { mechanism, ...rest } = solution;
    return mechanism ? { ...rest, mechanism: byNode(structure, mechanism) } : rest;
  }
  if (solution.type === "static") {
    return keyStatic(structure, solution);
  }
  if (solution.type === "spectrum") {
    return keySpectrum(structure, solution);
  }
  if (solution.type === "path") {
    return keyPath(structure, solution);
  }
  if (solution.type === "capacity") {
    return solution;
  }
  const { shapes, ...rest } = solution;
  return { ...rest, ...keyShapes(structure, shapes) };
}
