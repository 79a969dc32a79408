/** The result of a design check. */
import type { Reached } from "./solution.ts";

export type Rule =
  | "compression"
  | "tension"
  | "shear"
  | "combinedStress"
  | "pipeWall"
  | "plateWall"
  | "sectionResistance"
  | "bucklingResistance"
  | "shearResistance"
  | "sectionClass"
  | "slenderness"
  | "deflection"
  | "stabilityEstimate"
  | "stabilityPath"
  | "flattening"
  | "trussEuler";

/** One rule, applied to one place. */
export interface Calculation {
  rule: Rule;
  /** Demand over what is allowed. */
  ratio: number;
  combination: string;
  member?: string;
  /** By symbol, each after those that it is worked out from. */
  values: Record<string, number>;
}

/** A figure that was not found under this combination is null. */
export interface CheckedCombination {
  name: string;
  term: "long" | "short";
  memberUtilisation: number | null;
  deflection: number | null;
  linearFactor: number | null;
  capacityFactor: number | null;
}

export interface Sizing {
  /** Whether sections were found with which the check passes. */
  passed: boolean;
  weightBefore: number;
  weightAfter: number;
  /** A group that had several sections stands once for each. */
  groups: { group: string; before: string; after: string; members: string[] }[];
}

export interface CheckSolution extends Reached<"check"> {
  code: "aij" | "ec3";
  passed: boolean;
  governing: Calculation | null;
  /** The worst application of each rule. */
  rules: Calculation[];
  combinations: CheckedCombination[];
  /** These two are for each member. One that could not be judged has NaN and null. */
  utilisation: Float64Array;
  calculations: (Calculation | null)[];
  stability: "estimate" | "path";
  trussEulerFactor?: number;
  trussEulerMember?: string;
  steelWeight: number;
  /** The largest horizontal reaction in service, without the earthquake. */
  maxThrust: number;
  notChecked: string[];
  checks: { imbalance: number };
  sizing?: Sizing;
}
