import { basename, extname } from "node:path";
import type { Units } from "../wasm/model.generated.ts";
import { importDrawing, readDrawing, usualOptions } from "../web/files/import/import.ts";
import { SUPPORT_RULES } from "../web/files/import/proposed-supports.ts";
import { formatJson } from "../web/files/model-file.ts";
import { METRES } from "../web/files/unit-sizes.ts";
import { choiceFlag, positiveFlag, printWarnings, readBytes, writeOutput } from "./io.ts";
import { type Command, EXIT, parseFlags, UsageError, warn } from "./usage.ts";

const UNITS = Object.keys(METRES) as Units["length"][];

export const importCommand: Command = {
  summary: "makes a model from DXF, OBJ or CSV geometry",
  help: `Usage: lamella import FILE... [options]

  FILE                 a DXF or OBJ file, or CSV files of nodes, members and supports
  --unit UNIT          of the coordinates: ${UNITS.join(", ")} (default: the file's own, or by its size)
  --up AXIS            the file's vertical: z (default) or y
  --tolerance D        points closer than this, in the file's unit, are one node
  --supports RULE      ${SUPPORT_RULES.join(", ")} (default: what fits the geometry)
  -o, --output PATH    writes to a file instead of standard output

What was made, merged and dropped is reported on standard error.`,

  async run(args) {
    const text = { type: "string" } as const;
    const flags = {
      unit: text,
      up: text,
      tolerance: text,
      supports: text,
      output: { ...text, short: "o" },
    };
    const { values, positionals } = parseFlags(args, flags);
    const [first] = positionals;
    if (first === undefined) {
      throw new UsageError("Give a DXF or OBJ file, or the CSV files of nodes and members.");
    }
    const files = await Promise.all(
      positionals.map(async (name) => ({ name, bytes: await readBytes(name) })),
    );
    const drawing = readDrawing(files);
    const usual = usualOptions(drawing);
    const options = {
      unit: choiceFlag("unit", UNITS, values.unit) ?? usual.unit,
      up: choiceFlag("up", ["z", "y"] as const, values.up) ?? usual.up,
      tolerance: positiveFlag("tolerance", values.tolerance) ?? usual.tolerance,
      supports: choiceFlag("supports", SUPPORT_RULES, values.supports),
    };
    const { model, summary, warnings } = importDrawing(
      drawing,
      options,
      basename(first, extname(first)),
    );
    await writeOutput(formatJson(model), values.output);
    if (values.unit === undefined && !drawing.unit) {
      warn(
        `warning: The file states no unit, and ${options.unit} was assumed. If the size below is wrong, give --unit.`,
      );
    }
    printWarnings(warnings);
    warn(summary.map(({ message }) => message).join("\n"));
    return EXIT.done;
  },
};
