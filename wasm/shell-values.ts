/** Where things stand in the rows of a result's `shells`: one row for each corner of each shell. */
import type { Structure } from "./structure.ts";

export const SHELL_CORNERS = 4;
export const SHELL_LAYERS = 10;
export const RESULTANT_NAMES = ["Nx", "Ny", "Nxy", "Mx", "My", "Mxy", "Qx", "Qy"] as const;

/** A linear result ends before `strains`. From there on, a row is the Gauss point by its corner. */
export const SHELL_COLUMNS = {
  resultants: 0,
  /** σx, σy and τ. */
  topStresses: 8,
  bottomStresses: 11,
  /** εx, εy, γ and their curvatures. */
  strains: 14,
  /** The number of cracks, then the angle of the first one's normal. */
  topCracks: 20,
  bottomCracks: 22,
  steelYielded: 24,
  /** 1 has yielded, and 2 is crushed. */
  concreteDamage: 25,
  /** σx and σy in each layer, from the bottom. */
  layerStresses: 26,
  rebarStresses: 46,
} as const;

export type ShellValues = Float64Array | Float32Array;

export function shellWidthOf({ shells }: Structure, values: ShellValues): number {
  return values.length / (SHELL_CORNERS * shells.ids.length);
}
