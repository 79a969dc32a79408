import { loadEngine } from "../wasm/node.ts";
import { EXPORT_FORMATS } from "../web/files/exports.ts";
import { loadModel, MODEL_FLAGS, MODEL_HELP, printWarnings, writeOutput } from "./io.ts";
import { type Command, EXIT, parseFlags, UsageError } from "./usage.ts";

const FORMAT_NAMES = Object.keys(EXPORT_FORMATS).join(", ");

export const exportCommand: Command = {
  summary: "writes a model for another program",
  help: `Usage: lamella export FILE --to FORMAT [options]

${MODEL_HELP}
  --to FORMAT          one of: ${FORMAT_NAMES}`,

  async run(args) {
    const { values, positionals } = parseFlags(args, { ...MODEL_FLAGS, to: { type: "string" } });
    const format = new Map(Object.entries(EXPORT_FORMATS)).get(values.to?.toLowerCase() ?? "");
    if (!format) {
      throw new UsageError(`Give --to with one of: ${FORMAT_NAMES}.`);
    }
    const model = await loadModel(positionals, values);
    const structure = (await loadEngine()).resolve(model);
    await writeOutput(format.write(model, structure), values.output);
    printWarnings(structure.warnings);
    return EXIT.done;
  },
};
