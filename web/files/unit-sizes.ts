import type { Units } from "../../wasm/model.generated.ts";

export const METRES: Record<Units["length"], number> = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  in: 0.0254,
  ft: 0.3048,
};

export const NEWTONS: Record<Units["force"], number> = {
  N: 1,
  kN: 1e3,
  MN: 1e6,
  kgf: 9.80665,
  tf: 9806.65,
  lbf: 4.4482216152605,
  kip: 4448.2216152605,
};
