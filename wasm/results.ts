/** Results as the format defines them: plain JSON, keyed by the model's ids. */
import type { Message } from "./messages.ts";
import type { Units } from "./model.generated.ts";
import type {
  BucklingSolution,
  FailedSolution,
  ModalSolution,
  Shape,
  Solution,
  SpectrumSolution,
  StaticSolution,
} from "./solution.ts";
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
export type FailedResult = Replace<FailedSolution, { mechanism?: ById<number[]> }>;
export type Result = StaticResult | ModalResult | SpectrumResult | BucklingResult | FailedResult;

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

function keyResponse(
  structure: Structure,
  solution: StaticSolution | SpectrumSolution,
): KeyedResponse {
  const { ids } = structure.members;
  return {
    displacements: byNode(structure, solution.displacements),
    memberForces: byId(ids, (member) => ({
      i: rowOf(solution.memberForces, 2 * member, 6),
      j: rowOf(solution.memberForces, 2 * member + 1, 6),
    })),
    peakMoments: byId(ids, (member) => solution.peakMoments[member] ?? 0),
  };
}

function keyStatic(structure: Structure, solution: StaticSolution): StaticResult {
  const { bends: _bends, ...rest } = solution;
  const reactions = structure.supports.map(({ node }) => [
    structure.nodes.ids[node],
    rowOf(solution.reactions, node, 6),
  ]);
  return {
    ...rest,
    ...keyResponse(structure, solution),
    reactions: Object.fromEntries(reactions),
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
  const { shapes, ...rest } = solution;
  return { ...rest, ...keyShapes(structure, shapes) };
}
