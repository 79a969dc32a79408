import type { Model } from "../../wasm/model.generated.ts";
import type { Structure } from "../../wasm/structure.ts";
import { exportOpenSeesPy } from "./openseespy.ts";

export interface ExportFormat {
  extension: string;
  write(model: Model, structure: Structure): string;
}

/** Other programs' files, by the name that `lamella export --to` takes. */
export const EXPORT_FORMATS = {
  openseespy: { extension: "py", write: exportOpenSeesPy },
} satisfies Record<string, ExportFormat>;
