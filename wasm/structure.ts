import type { Message } from "./messages.ts";
import type { Units } from "./model.generated.ts";

export type Triple = [x: number, y: number, z: number];

export const DOF_NAMES = ["ux", "uy", "uz", "rx", "ry", "rz"] as const;
export const FORCE_NAMES = ["N", "Vy", "Vz", "T", "My", "Mz"] as const;
export const MEMBER_TYPES = ["beam", "truss", "brb"] as const;

type OptionalProperty = "Iy" | "Iz" | "J" | "Ay" | "Az" | "Wy" | "Wz" | "Wpy" | "Wpz";
export interface PlateProperties {
  t: number;
  /** Area per width, height over the middle surface, and angle in radians. */
  rebars: { area: number; height: number; angle: number }[];
}
export type SectionProperties = { name: string; A: number; plate?: PlateProperties } & Record<
  OptionalProperty,
  number | null
>;

/** A load case or a combination, as the solver applies it. */
export interface ResolvedLoad {
  name: string;
  /** Six for each node. */
  nodal: Float64Array;
  /** Force per length in member axes, three for each member. */
  uniform: Float64Array;
  /** In member axes. */
  points: { member: number; at: number; force: Triple }[];
  /** All of these moved to the nodes, six for each. */
  lumped: Float64Array;
  /** The equivalent loads that it holds. They are missing from the arrays above. */
  fits: { analysis: string; factor: number }[];
  /** Of a load case with Japan's storey forces, from the ground up. */
  storeyForces?: {
    period: number;
    Rt: number;
    storeys: { weight: number; Ai: number; Ci: number; shear: number }[];
  };
}

/** The ground motion of a spectrum analysis, with its spectrum as a fine table. */
export interface Excitation {
  analysis: string;
  direction: Triple;
  damping: number;
  missingMass: boolean;
  periods: number[];
  accelerations: number[];
}

/** A model with its generator expanded and its references turned into indices. */
export interface Structure {
  units: Units;
  gravity: number;
  warnings: Message[];
  nodes: {
    ids: string[];
    /** Three for each node. */
    positions: Float64Array;
    /** Six for each node: mass along x, y and z, then rotary inertia. */
    masses: Float64Array;
    /** The part of those that the model lists under `masses`. */
    pointMasses: Float64Array;
  };
  members: {
    ids: string[];
    /** Two for each member. */
    nodes: Int32Array;
    sections: Int32Array;
    materials: Int32Array;
    /** Indices into `groupNames`. */
    groups: Int32Array;
    groupNames: string[];
    /** Indices into MEMBER_TYPES. */
    types: Int32Array;
    /** Three for each member. */
    zAxes: Float64Array;
    /** Twelve for each member. Infinity is rigid and zero is released. */
    endSprings: Float64Array;
    lengths: Float64Array;
    /** Length over the least radius of gyration. NaN means unknown. */
    slenderness: Float64Array;
    totalWeight: number;
  };
  shells: {
    ids: string[];
    /** Eight for each shell. */
    nodes: Int32Array;
    sections: Int32Array;
    materials: Int32Array;
    /** For each of a shell's four Gauss points: its place, its x axis and its top normal. */
    points: Float64Array;
    totalArea: number;
    totalWeight: number;
  };
  /** Face k has the nodes from starts[k] up to starts[k + 1]. */
  faces: { starts: Int32Array; nodes: Int32Array; zoneNames: string[] };
  materials: { name: string; E: number; G: number }[];
  sections: SectionProperties[];
  supports: { node: number; fixed: boolean[]; springs: number[] }[];
  diaphragms: { master: number; nodes: number[] }[];
  loads: ResolvedLoad[];
  excitations: Excitation[];
  /** The design spectra as fine tables, each at its own damping. */
  spectra: { name: string; damping: number; periods: number[]; accelerations: number[] }[];
  /** The heights of the ground and of each floor. */
  levels: number[];
  /** Those of a free-form roof, in the order of its `heights`. */
  controlPoints: Triple[];
}

/** Entry `index` of a flat array that holds `width` values for each entry. */
export function rowOf(values: ArrayLike<number>, index: number, width: number): number[] {
  return Array.from({ length: width }, (_, column) => values[index * width + column] ?? Number.NaN);
}
