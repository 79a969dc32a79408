/** The results of the analyses that design something: a load, or a shape. */
import type { MemberPeak, Reached, SpectrumFigures } from "./solution.ts";
import type { Triple } from "./structure.ts";

/** How the magnitudes under a static load agree with those of the spectrum analysis. */
export interface Agreement {
  peakRatio: number;
  error: number;
  within20: number;
}

export interface SeismicLoad {
  objective: number;
  fit: Record<"axialForce" | "bending" | "displacement", Agreement>;
  baseShear: Triple;
  maxDisplacement: number;
  maxAxialForce: MemberPeak | null;
  /** These three are six for each node. An acceleration is the load over the mass. */
  loads: Float64Array;
  accelerations: Float64Array;
  displacements: Float64Array;
  bends: Float32Array;
  memberForces: Float64Array;
}

export interface EquivalentLoadSolution extends Reached<"equivalentLoad">, SeismicLoad {
  direction: Triple;
  /** Numbered from 1, in the order selected. The next four lists follow it. */
  modes: number[];
  weights: number[];
  periods: number[];
  modalMassRatios: number[];
  modalStrainEnergyRatios: number[];
  /** With 1, 2, … modes, by each rule of selection. */
  objectives: Record<"energy" | "mass", number[]>;
  fittedMembers: Int32Array;
  comparisons: Partial<Record<"A" | "B" | "C", SeismicLoad>>;
  spectrum: SpectrumFigures;
  deadAxialForces?: Float64Array;
}

export interface FoundForm {
  objectives: number[];
  rise: number;
  variables: number[];
  /** As the generator takes them. */
  heights: number[][];
  deadEnergy: number;
  earthquakeEnergy: number;
  /** Null at the dead-load end of the front, where it is infinite. */
  U0: number | null;
  deflection: number;
  deadStress: number;
  stress: number;
  bucklingFactor: number | null;
  periodRatio: number | null;
  horizontalAmplification: number | null;
  verticalAmplification: number | null;
  withinLimits: boolean;
  quickError: number | null;
  /** One for each node: how far it rises from the model's own shape, and the Gaussian curvature. */
  lifts?: Float64Array;
  curvatures?: Float64Array;
}

export interface FormFindingSolution extends Reached<"formFinding"> {
  evaluations: number;
  /** Which evaluation the figures of `pareto` are from. */
  evaluation: "full" | "quick";
  pareto: FoundForm[];
  trials: (number[] | null)[];
}
