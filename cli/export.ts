import type { Solution } from "../wasm/solution.ts";
import { analysesOfType } from "../web/files/analysis-names.ts";
import { EXPORT_FORMATS, type ExportSource } from "../web/files/exports.ts";
import {
  loadModel,
  MODEL_FLAGS,
  MODEL_HELP,
  positiveFlag,
  printWarnings,
  reportOutcomes,
  writeOutput,
} from "./io.ts";
import { solveWithShapes } from "./solve.ts";
import { type Command, parseFlags, UsageError } from "./usage.ts";

const FORMAT_NAMES = Object.keys(EXPORT_FORMATS).join(", ");

function deformationOf(
  solution: Solution | undefined,
  mode: number,
  scale: number,
): ExportSource["deformation"] {
  if (solution?.status !== "ok") {
    return undefined;
  }
  const shape =
    solution.type === "static"
      ? solution
      : "shapes" in solution
        ? solution.shapes?.[mode - 1]
        : undefined;
  if (!shape) {
    throw new UsageError(`--shape takes a static analysis, or one that has a mode ${mode}.`);
  }
  return {
    displacements: shape.displacements,
    scale: "peak" in shape ? scale / shape.peak : scale,
  };
}

export const exportCommand: Command = {
  summary: "writes a model for another program",
  help: `Usage: lamella export FILE --to FORMAT [options]

${MODEL_HELP}
  --to FORMAT          one of: ${FORMAT_NAMES}; vtk holds the results of all analyses,
                       and loads is a CSV of the equivalent static loads
  --steps NAME         for vtk-series (a zip) and ucd: the load path or time history to run
  --shape NAME         for dxf and obj: deformed by the result of this analysis
  --mode N             the mode to deform by (default 1)
  --scale S            times a static displacement, or the peak of a mode (default 1)`,

  async run(args) {
    const text = { type: "string" } as const;
    const { values, positionals } = parseFlags(args, {
      ...MODEL_FLAGS,
      to: text,
      steps: text,
      shape: text,
      mode: text,
      scale: text,
    });
    const format = new Map(Object.entries(EXPORT_FORMATS)).get(values.to?.toLowerCase() ?? "");
    if (!format) {
      throw new UsageError(`Give --to with one of: ${FORMAT_NAMES}.`);
    }
    if (
      values.shape === undefined ? (values.mode ?? values.scale) : format.results !== "deformation"
    ) {
      throw new UsageError("--shape goes with dxf or obj, and --mode and --scale go with --shape.");
    }
    if ((format.results === "steps") !== (values.steps !== undefined)) {
      throw new UsageError("--steps NAME goes with vtk-series and ucd, which need it.");
    }
    const mode = positiveFlag("mode", values.mode) ?? 1;
    const scale = positiveFlag("scale", values.scale) ?? 1;
    const model = await loadModel(positionals, values);

    const fits = analysesOfType(model, "equivalentLoad");
    if (format.results === "loads" && fits.length === 0) {
      throw new UsageError(
        '--to loads needs an analysis of the type "equivalentLoad" in the model.',
      );
    }
    const named = values.shape ?? values.steps;
    const only = format.results === "loads" ? fits : named === undefined ? [] : [named];
    const { structure, solutions } = await solveWithShapes(
      model,
      format.results === "arrays" ? undefined : only,
    );
    const deformation =
      values.shape === undefined ? undefined : deformationOf(solutions[0]?.[1], mode, scale);
    if (values.shape === undefined || deformation) {
      await writeOutput(format.write({ model, structure, solutions, deformation }), values.output);
    }
    printWarnings(structure.warnings);
    return reportOutcomes(solutions);
  },
};
