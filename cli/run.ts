import { loadEngine } from "../wasm/node.ts";
import { formatJson } from "../web/files/model-file.ts";
import {
  loadModel,
  MODEL_FLAGS,
  MODEL_HELP,
  positiveFlag,
  printWarnings,
  reportOutcomes,
  writeOutput,
} from "./io.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";
import { summarise } from "./summary.ts";
import { type Command, parseFlags, printable } from "./usage.ts";

export const run: Command = {
  summary: "runs a model's analyses",
  help: `Usage: lamella run FILE [options]

${MODEL_HELP}
  --only NAME          runs just this analysis, even if it is "onRequest"; repeatable
  --json               prints every result as JSON instead of a summary
  --shapes             adds the mode shapes to the JSON
  --memory-limit MB    refuses a job estimated to need more (default 3000)`,

  async run(args) {
    const { values, positionals } = parseFlags(args, {
      ...MODEL_FLAGS,
      only: { type: "string", multiple: true },
      json: { type: "boolean" },
      shapes: { type: "boolean" },
      "memory-limit": { type: "string" },
    });
    const memoryLimit = positiveFlag("memory-limit", values["memory-limit"]);
    const model = await loadModel(positionals, values);
    const results = (await loadEngine()).run(model, {
      ...(values.only && { only: values.only }),
      ...(memoryLimit && { memoryLimit }),
      shapes: values.shapes ?? false,
      onProgress: showProgress,
    });
    clearProgress();

    const text = values.json ? formatJson(results) : printable(summarise(model.title, results));
    await writeOutput(text, values.output);
    printWarnings(results.warnings);
    return reportOutcomes(Object.entries(results.analyses));
  },
};
