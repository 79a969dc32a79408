/** The command line asks before the engine has checked the model, so it may have any shape. */
import type { Analysis, Model } from "../../wasm/model.generated.ts";

function namesWhere(model: Model, suits: (analysis: Analysis | undefined) => boolean): string[] {
  const analyses = Object.entries(model?.analyses ?? {});
  return analyses.filter(([, analysis]) => suits(analysis)).map(([name]) => name);
}

/** Those that run without being asked for by name. */
export function automaticAnalyses(model: Model): string[] {
  return namesWhere(model, (analysis) => !analysis?.onRequest);
}

export function analysesOfType(model: Model, type: Analysis["type"]): string[] {
  return namesWhere(model, (analysis) => analysis?.type === type);
}
