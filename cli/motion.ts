import { basename, extname } from "node:path";
import { InputError } from "../wasm/messages.ts";
import { loadEngine, type Model, type MotionReport } from "../wasm/node.ts";
import { inFile } from "../web/files/file-error.ts";
import { formatJson } from "../web/files/model-file.ts";
import { motionsOf, readRecording } from "../web/files/motion/read.ts";
import { LAYOUTS, MOTION_UNITS } from "../web/files/motion/recording.ts";
import { formatNumber } from "../web/files/number-text.ts";
import { decodeText } from "../web/files/text.ts";
import { choiceFlag, positiveFlag, printWarnings, readBytes, writeOutput } from "./io.ts";
import { line, tableRow } from "./summary-lines.ts";
import { type Command, EXIT, parseFlags, printable, UsageError } from "./usage.ts";

const LISTED_PERIODS = [0.1, 0.2, 0.3, 0.5, 1, 2, 4];

function countFlag(flag: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d{1,6}$/.test(text)) {
    throw new UsageError(`--${flag} takes a whole number, not "${text}".`);
  }
  return text === undefined ? undefined : Number(text);
}

const FLAGS_THAT_ANSWER: Record<string, string> = {
  askUnit: "--unit",
  askStep: "--dt",
  askStepAndUnit: "--dt and --unit",
  askLayout: "--layout",
};

function withFlagHints<Value>(read: () => Value): Value {
  try {
    return read();
  } catch (fault) {
    const flags = fault instanceof InputError && FLAGS_THAT_ANSWER[fault.detail.code];
    throw flags ? new UsageError(`${fault.message} Use ${flags}.`) : fault;
  }
}

function componentOf(name: string, report: MotionReport): object {
  const { dt, accelerations, peakAcceleration: pga, peakVelocity: pgv, spectrum } = report;
  return { name, dt, points: accelerations.length, pga, pgv, spectrum };
}

function componentLines(
  name: string,
  { dt, accelerations, spectrum, ...peaks }: MotionReport,
): string {
  return [
    name,
    line(
      "Samples",
      `${accelerations.length} at ${dt} s, ${formatNumber(dt * (accelerations.length - 1))} s in all`,
    ),
    line("Peak acceleration", `${formatNumber(peaks.peakAcceleration)} m/s²`),
    line("Peak velocity", `${formatNumber(peaks.peakVelocity)} m/s, by plain integration`),
    tableRow(["Period, s", ...spectrum.periods.map(String)]),
    tableRow(["Sa, m/s²", ...spectrum.accelerations]),
  ].join("\n");
}

export const motionCommand: Command = {
  summary: "reads a ground motion, and prints its peaks and its response spectrum",
  help: `Usage: lamella motion FILE [options]

  FILE                 PEER, K-NET, KiK-net, JMA, CSMIP, COSMOS or ESM, or columns of numbers; - for standard input
  --dt S               the time step, if the file gives none
  --unit UNIT          the unit, if the file gives none: ${Object.keys(MOTION_UNITS).join(", ")}
  --layout LAYOUT      for columns without time: components (one in each) or rows (one series, row by row)
  --skip N             lines of heading to pass over
  --width N            cuts each line into fields of N characters
  --damping H          of the spectrum (default 0.05)
  --json               prints the components as JSON, in m and s
  --entries            prints them as entries for a model's "motions"
  -o, --output PATH    writes to a file instead of standard output`,

  async run(args) {
    const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
    const { values, positionals } = parseFlags(args, {
      dt: text,
      unit: text,
      layout: text,
      skip: text,
      width: text,
      damping: text,
      json: flag,
      entries: flag,
      output: { ...text, short: "o" },
    });
    const [path] = positionals;
    if (path === undefined || positionals.length > 1) {
      throw new UsageError("Give one FILE that holds a ground motion.");
    }
    const options = {
      dt: positiveFlag("dt", values.dt),
      unit: choiceFlag(
        "unit",
        Object.keys(MOTION_UNITS) as (keyof typeof MOTION_UNITS)[],
        values.unit,
      ),
      layout: choiceFlag("layout", LAYOUTS, values.layout),
      skip: countFlag("skip", values.skip),
      width: countFlag("width", values.width),
    };
    const damping = values.damping === "0" ? 0 : (positiveFlag("damping", values.damping) ?? 0.05);
    if (damping >= 1) {
      throw new UsageError("--damping is a ratio under 1, such as 0.05.");
    }
    const bytes = await readBytes(path);
    const recording = inFile(path, () => readRecording(decodeText(bytes), options));
    const named = withFlagHints(() => inFile(path, () => motionsOf(recording, options)));
    const stem = path === "-" ? "motion" : basename(path, extname(path));
    const motions = Object.fromEntries(named.map(({ name, motion }) => [name || stem, motion]));

    const engine = await loadEngine();
    const model: Model = { format: 1, units: { length: "m", force: "N" }, motions };
    const periods = values.json ? {} : { periods: LISTED_PERIODS };
    const reports = Object.keys(motions).map(
      (name) => [name, engine.motion(model, name, { damping, ...periods })] as const,
    );
    const json = values.entries
      ? motions
      : {
          format: recording.format,
          components: reports.map(([name, report]) => componentOf(name, report)),
        };
    const summary = reports.map(([name, report]) => componentLines(name, report)).join("\n\n");
    await writeOutput(
      values.json || values.entries ? formatJson(json) : printable(summary),
      values.output,
    );
    printWarnings(recording.warnings);
    return EXIT.done;
  },
};
