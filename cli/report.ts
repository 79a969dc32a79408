import { basename } from "node:path";
import { setLanguage } from "../web/i18n/index.ts";
import { UNIT_SYSTEMS, UnitDisplay } from "../web/state/units.ts";
import {
  choiceFlag,
  loadModel,
  MODEL_FLAGS,
  MODEL_HELP,
  printWarnings,
  reportOutcomes,
  writeOutput,
} from "./io.ts";
import { solveWithShapes } from "./solve.ts";
import { type Command, parseFlags } from "./usage.ts";

export const reportCommand: Command = {
  summary: "writes the calculation report, as one HTML file",
  help: `Usage: lamella report FILE [options]

${MODEL_HELP}
  --only NAME          reports just this analysis, even if it is "onRequest"; repeatable
  --language en|ja     English (default) or Japanese
  --units SYSTEM       one of ${UNIT_SYSTEMS.join(", ")} (default kN-m)`,

  async run(args) {
    const { values, positionals } = parseFlags(args, {
      ...MODEL_FLAGS,
      only: { type: "string", multiple: true },
      language: { type: "string" },
      units: { type: "string" },
    });
    setLanguage(choiceFlag("language", ["en", "ja"], values.language) ?? "en");
    const system = choiceFlag("units", UNIT_SYSTEMS, values.units) ?? "kN-m";
    const model = await loadModel(positionals, values);
    const { structure, solutions } = await solveWithShapes(model, values.only);
    // The charts' library is large, and no other command needs it.
    const { writeReport } = await import("../web/report/report.ts");
    const fileName = basename(positionals[0] ?? values.example ?? "").replace(/\..*/, "");
    const units = new UnitDisplay(model.units, system);
    await writeOutput(writeReport({ model, structure, solutions, units, fileName }), values.output);
    printWarnings(structure.warnings);
    return reportOutcomes(solutions);
  },
};
