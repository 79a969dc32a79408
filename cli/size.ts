import { loadEngine } from "../wasm/node.ts";
import { analysesOfType } from "../web/files/analysis-names.ts";
import { formatJson } from "../web/files/model-file.ts";
import { formatNumber } from "../web/files/number-text.ts";
import { catalogueEntryOf, catalogueOffer, withSizes } from "../web/state/sizing.ts";
import { loadModel, MODEL_FLAGS, MODEL_HELP, reportOutcomes, writeOutput } from "./io.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";
import { type Command, EXIT, parseFlags, UsageError, warn } from "./usage.ts";

export const sizeCommand: Command = {
  summary: "prints the model with the lightest catalogue sections that pass its check",
  help: `Usage: lamella size FILE [options]

${MODEL_HELP}
  --only NAME          the check to pass (default: the model's first)`,

  async run(args) {
    const { values, positionals } = parseFlags(args, { ...MODEL_FLAGS, only: { type: "string" } });
    const model = await loadModel(positionals, values);
    const engine = await loadEngine();
    engine.resolve(model);
    const checks = analysesOfType(model, "check");
    const name = values.only ?? checks[0];
    if (name === undefined || !checks.includes(name)) {
      throw new UsageError(
        'size needs an analysis of the type "check". Add one, or correct --only.',
      );
    }
    const offer = catalogueOffer(model);
    const options = { only: [name], sizeFrom: offer.sizeFrom, onProgress: showProgress };
    const result = engine.run(offer.model, options).analyses[name];
    clearProgress();
    const sizing = result && "sizing" in result ? result.sizing : undefined;
    if (!sizing?.passed) {
      reportOutcomes(result ? [[name, result]] : []);
      warn("error: No sections of the catalogue were found with which the check passes.");
      return EXIT.failed;
    }
    for (const { group, before, after } of sizing.groups) {
      const note =
        catalogueEntryOf(offer.model, after)?.confirmed === false ? " (unconfirmed size)" : "";
      warn(`${group || "(no group)"}: ${before} -> ${after}${note}`);
    }
    const weights = [sizing.weightBefore, sizing.weightAfter].map((each) => formatNumber(each));
    warn(`Steel weight: ${weights.join(" -> ")} ${model.units.force}`);
    await writeOutput(formatJson(withSizes(offer, sizing, model)), values.output);
    return EXIT.done;
  },
};
