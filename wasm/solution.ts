/** Results as they leave the solver, with bulk values in flat arrays in the structure's order. */
import type { Message } from "./messages.ts";
import type { Analysis } from "./model.generated.ts";
import type { Structure, Triple } from "./structure.ts";

/** A member's bent shape is given at this many equally spaced points between its ends. */
export const BEND_STATIONS = 5;

export interface Shape {
  /** Six for each node. */
  displacements: Float64Array;
  /** For each member and station, the offsets along y and z from the line between the joints. */
  bends: Float32Array;
  /** The largest translation. */
  peak: number;
}

export interface MemberPeak {
  value: number;
  member: string;
}

export interface EigenChecks {
  /** The largest relative residual of any mode. */
  residual: number;
  /** Whether a Sturm count confirmed the list. */
  noModeMissed: boolean;
}

interface Finished<Type> {
  type: Type;
  status: "ok";
  warnings: Message[];
}

interface Response {
  maxDisplacement: number;
  maxAxialForce: MemberPeak | null;
  /** Null if the stress is unknown in any member. */
  maxStress: MemberPeak | null;
  /** Six for each node. */
  displacements: Float64Array;
  /** Twelve for each member: N, Vy, Vz, T, My, Mz at i, then at j. */
  memberForces: Float64Array;
  peakMoments: Float64Array;
}

export interface StaticSolution extends Finished<"static">, Response {
  loadCase: string;
  totalLoad: Triple;
  totalReaction: Triple;
  checks: { imbalance: number };
  bends: Float32Array;
  /** Six for each node. */
  reactions: Float64Array;
  /** The least and the greatest for each member. NaN means unknown. */
  stresses: Float64Array;
}

export interface ModalSolution extends Finished<"modal"> {
  periods: number[];
  frequencies: number[];
  participationFactors: Triple[];
  effectiveMasses: Triple[];
  massRatios: Triple[];
  cumulativeMassRatios: Triple[];
  strainEnergyRatios: Triple[];
  axialEnergyRatios: number[];
  totalMass: Triple;
  freeMass: Triple;
  checks: EigenChecks;
  shapes?: Shape[];
}

export interface SpectrumSolution extends Finished<"spectrum">, Response {
  direction: Triple;
  damping: number;
  combination: "cqc" | "srss";
  missingMass: boolean;
  massRatio: number;
  baseShear: Triple;
  periods: number[];
  modalAccelerations: number[];
  modalMassRatios: number[];
  modalStrainEnergies: number[];
  modalStrainEnergyRatios: number[];
  curve: { periods: number[]; accelerations: number[] };
  checks: EigenChecks;
  /** Six for each node. */
  accelerations: Float64Array;
  /** One magnitude for each member. NaN means unknown. */
  stresses: Float64Array;
}

export interface BucklingSolution extends Finished<"buckling"> {
  loadCase: string;
  factors: number[];
  trussEulerFactor?: number;
  trussEulerMember?: string;
  checks: EigenChecks;
  shapes?: Shape[];
}

export interface FailedSolution {
  type: Analysis["type"];
  status: "failed";
  warnings: Message[];
  error: Message;
  /** How a mechanism moves, six for each node. */
  mechanism?: Float64Array;
}

export type FinishedSolution = StaticSolution | ModalSolution | SpectrumSolution | BucklingSolution;
export type Solution = FinishedSolution | FailedSolution;

export type SolveEvent =
  | { event: "structure"; structure: Structure; analyses: string[] }
  | { event: "progress"; name: string; fraction: number }
  | { event: "result"; name: string; result: Solution };

export interface SolveOptions {
  /** The analyses to run. The default is all that are not `onRequest`. */
  only?: readonly string[];
  /** Also returns the shapes of vibration and buckling modes. */
  shapes?: boolean;
  /** In megabytes. A job estimated to need more is refused. */
  memoryLimit?: number;
}
