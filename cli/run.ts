import { loadEngine } from "../wasm/node.ts";
import { formatJson } from "../web/files/model-file.ts";
import { parseNumber } from "../web/files/number-text.ts";
import { loadModel, MODEL_FLAGS, MODEL_HELP, printWarnings, writeOutput } from "./io.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";
import { summarise } from "./summary.ts";
import { type Command, EXIT, parseFlags, printable, UsageError, warn } from "./usage.ts";

function memoryOption(text: string | undefined): { memoryLimit?: number } {
  if (text === undefined) {
    return {};
  }
  const memoryLimit = parseNumber(text) ?? 0;
  if (memoryLimit <= 0) {
    throw new UsageError(`--memory-limit takes a number of megabytes, not "${text}".`);
  }
  return { memoryLimit };
}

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
    const model = await loadModel(positionals, values);
    const results = (await loadEngine()).run(model, {
      ...(values.only && { only: values.only }),
      ...memoryOption(values["memory-limit"]),
      shapes: values.shapes ?? false,
      onProgress: showProgress,
    });
    clearProgress();

    const text = values.json ? formatJson(results) : printable(summarise(model.title, results));
    await writeOutput(text, values.output);
    printWarnings(results.warnings);
    const analyses = Object.entries(results.analyses);
    for (const [name, result] of analyses) {
      printWarnings(result.warnings, name);
      if (result.status === "failed") {
        warn(`error: ${name}: ${result.error.message}`);
      }
    }
    return analyses.every(([, result]) => result.status === "ok") ? EXIT.done : EXIT.failed;
  },
};
