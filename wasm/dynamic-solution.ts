/** The results of the analyses that follow a structure through time, or count its dampers. */
import type { Message } from "./messages.ts";
import type { EigenChecks, Envelope, MemberPeak, Reached, Shape } from "./solution.ts";
import type { Triple } from "./structure.ts";

export interface Collapse {
  kind: "snapThrough" | "displacement" | "noEquilibrium";
  time: number;
  node: string | null;
}

/** Magnitudes over every step, with the preload. Shears and `axialChanges` are without it. */
export interface HistoryPeaks extends Envelope {
  /** One for each node: the size of its translation, and of its absolute acceleration. */
  distances: Float64Array;
  resultantAccelerations: Float64Array;
  /** These are one for each member. */
  axialChanges: Float64Array;
  damperForces?: Float64Array;
  /** Zero for a member that stayed elastic. */
  ductility?: Float64Array;
  cumulativeDuctility?: Float64Array;
  cumulativePlasticStrain?: Float64Array;
  maxDuctility?: MemberPeak | null;
  /** [x, y] for each storey, or for the floor on top of it. */
  storeyShears: number[][];
  floorDisplacements: number[][];
  floorVelocities: number[][];
  floorAccelerations: number[][];
}

type Samples<Name extends string> = Record<Name, Float64Array>;
export type EnergyName = `${"input" | "kinetic" | "damping" | "strain" | "plastic"}Energy`;
export type NodeTrace = { id: string } & Samples<`${"u" | "r" | "a"}${"x" | "y" | "z"}`>;
export type MemberTrace = { id: string } & Samples<
  "N" | "stretch" | `${"M" | "r"}${"y" | "z"}${"i" | "j"}`
>;

export interface Traces
  extends Samples<
    | "time"
    | "factor"
    | "largestDisplacement"
    | EnergyName
    | `${"ground" | "baseShear"}${"X" | "Y" | "Z"}`
  > {
  nodes: NodeTrace[];
  members: MemberTrace[];
}

/** The structure at equal intervals, one frame after another in each array. */
export interface Frames {
  interval: number;
  count: number;
  /** Three for each node. */
  translations: Float32Array;
  axialForces: Float32Array;
  /** These two may be empty. A member's bends are the offsets of its middle along y and z. */
  shells: Float32Array;
  ductility: Float32Array;
  bends: Float32Array;
}

/** One frame's part of an array that holds `count` of them. */
export function frameOf(all: Float32Array, index: number, count: number): Float32Array {
  const size = all.length / count;
  return all.subarray(size * index, size * (index + 1));
}

export interface HistoryRun {
  motions: Partial<Record<"x" | "y" | "z", string>>;
  reachedTime: number;
  collapse: Collapse | null;
  energyError: number;
  cutSteps: number;
  maxDisplacement: number;
  furthest: { node: string; time: number };
  maxAxialForce: MemberPeak | null;
  baseShear: Triple;
  traces: Traces;
  frames?: Frames;
}

export interface HistorySolution extends Reached<"history"> {
  dt: number;
  duration: number;
  /** How many were superposed. */
  modes?: number;
  damping: {
    mass: number;
    stiffness: number;
    modal: number;
    on: "initial" | "tangent";
    periods: number[];
  };
  collapse: Collapse | null;
  energyError: number;
  /** The largest over the runs. */
  peaks: HistoryPeaks;
  mean?: HistoryPeaks;
  spectrumPeaks?: Envelope;
  runs: HistoryRun[];
}

export interface DynamicTrial {
  /** An index into `levels`. */
  level: number;
  kind: "static" | "dynamic";
  factor: number;
  peakDisplacement: number;
  collapse: Collapse | null;
  warnings: Message[];
}

/** A factor that was not found is null. */
export interface CollapseFactors {
  criticalFactor: number | null;
  stableFactor: number | null;
  collapseFactor: number | null;
  staticFactor: number | null;
  estimate: number | null;
  collapse: Collapse | null;
}

export interface DynamicBucklingSolution extends Reached<"dynamicBuckling">, CollapseFactors {
  alpha: number;
  /** These two are for a ground motion. */
  peakAcceleration?: number;
  collapseAcceleration?: number | null;
  levels: (CollapseFactors & { preloadFactor: number })[];
  trials: (DynamicTrial | null)[];
}

export interface GrsaSolution extends Reached<"grsa">, Envelope {
  direction: Triple;
  rule: "full" | "sinhaIgusa";
  missingMass: boolean;
  massRatio: number;
  periods: number[];
  dampingRatios: number[];
  modalMassRatios: number[];
  modalAccelerations: number[];
  /** The one that moves most mass, numbered from 1. */
  dominantMode: number;
  maxDuctility: MemberPeak | null;
  /** These two are one for each member, and zero where they do not apply. */
  ductility: Float64Array;
  damperForces: Float64Array;
  iterations: { period: number; dampingRatio: number; ductility: number; change: number }[];
  checks: EigenChecks;
  /** The real and the imaginary part of each mode. */
  shapes?: Shape[];
  imaginaryShapes?: Shape[];
}

/** A ground motion in the model's units. */
export interface MotionReport {
  dt: number;
  /** The factor on a record's values, however it was given. */
  scale: number;
  peakAcceleration: number;
  peakVelocity: number;
  peakDisplacement: number;
  accelerations: Float64Array;
  velocities: Float64Array;
  displacements: Float64Array;
  spectrum: { damping: number; periods: number[]; accelerations: number[]; target?: number[] };
  /** Of a generated motion: its spectrum over its target, between two periods. */
  fit?: {
    periods: [number, number];
    leastRatio: number;
    meanRatio: number;
    deviation: number;
    acceptable: boolean;
  };
}

export interface MotionOptions {
  damping?: number;
  periods?: number[];
}
