import { loadEngine } from "../wasm/node.ts";
import { formatJson } from "../web/files/model-file.ts";
import { loadModel, MODEL_FLAGS, MODEL_HELP, printWarnings, writeOutput } from "./io.ts";
import { type Command, EXIT, parseFlags } from "./usage.ts";

export const expand: Command = {
  summary: "prints a model with its generator expanded",
  help: `Usage: lamella expand FILE [options]

${MODEL_HELP}`,

  async run(args) {
    const { values, positionals } = parseFlags(args, MODEL_FLAGS);
    const source = await loadModel(positionals, values);
    const { model, warnings } = (await loadEngine()).expand(source);
    await writeOutput(formatJson(model), values.output);
    printWarnings(warnings);
    return EXIT.done;
  },
};
