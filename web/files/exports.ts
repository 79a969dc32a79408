import type { Model } from "../../wasm/model.generated.ts";
import type { Solution } from "../../wasm/solution.ts";
import type { Structure } from "../../wasm/structure.ts";
import { exportDxf, exportObj } from "./geometry-exports.ts";
import { exportLoads } from "./load-table.ts";
import { exportOpenSeesPy } from "./openseespy.ts";
import { exportUcd } from "./ucd.ts";
import { exportVtk, exportVtkSeries } from "./vtk.ts";

export interface ExportSource {
  model: Model;
  structure: Structure;
  solutions: [name: string, solution: Solution][];
  /** Six values for each node, of which `scale` times the translations move it. */
  deformation?: { displacements: Float64Array; scale: number } | undefined;
}

export interface ExportFormat {
  extension: string;
  /** How it carries results, if it does. */
  results?: "arrays" | "deformation" | "loads" | "steps";
  write(source: ExportSource): string | Uint8Array<ArrayBuffer>;
}

export type FormatName = "dxf" | "obj" | "vtk" | "vtk-series" | "ucd" | "loads" | "openseespy";

/** Other programs' files, by the name that `lamella export --to` takes. */
export const EXPORT_FORMATS: Record<FormatName, ExportFormat> = {
  dxf: { extension: "dxf", results: "deformation", write: exportDxf },
  obj: { extension: "obj", results: "deformation", write: exportObj },
  vtk: { extension: "vtk", results: "arrays", write: exportVtk },
  "vtk-series": { extension: "zip", results: "steps", write: exportVtkSeries },
  ucd: { extension: "inp", results: "steps", write: exportUcd },
  loads: { extension: "csv", results: "loads", write: exportLoads },
  openseespy: {
    extension: "py",
    write: ({ model, structure }) => exportOpenSeesPy(model, structure),
  },
};
