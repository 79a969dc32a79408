import { type Engine, InputError, loadEngine, type Model } from "../wasm/node.ts";
import { automaticAnalyses } from "../web/files/analysis-names.ts";
import { delimitedText } from "../web/files/csv.ts";
import { formatJson } from "../web/files/model-file.ts";
import { parsePath } from "../web/files/model-path.ts";
import { parseNumber } from "../web/files/number-text.ts";
import { keyResultsOf } from "../web/state/key-results.ts";
import { parameterAt } from "../web/state/parameters.ts";
import {
  type FollowedResult,
  MOST_POINTS,
  Study,
  valuesBetween,
  withValues,
} from "../web/state/study.ts";
import {
  loadModel,
  MODEL_FLAGS,
  MODEL_HELP,
  positiveFlag,
  printWarnings,
  writeOutput,
} from "./io.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";
import { onThreads, threadCount } from "./threads.ts";
import { type Command, EXIT, parseFlags, UsageError, warn } from "./usage.ts";

function numbersIn(flag: string, text: string): number[] {
  return text.split(",").map((word) => {
    const value = parseNumber(word);
    if (value === undefined) {
      throw new UsageError(`--${flag} takes numbers, not "${word}".`);
    }
    return value;
  });
}

function valuesOf(
  flags: Partial<Record<"values" | "from" | "to" | "points", string>>,
  isWhole: boolean,
): number[] {
  const [[from] = [], [to] = []] = (["from", "to"] as const).map((flag) =>
    flags[flag] === undefined ? [] : numbersIn(flag, flags[flag]),
  );
  const count = Math.ceil(positiveFlag("points", flags.points) ?? 9);
  const listed =
    flags.values === undefined ? undefined : [...new Set(numbersIn("values", flags.values))];
  if ((listed?.length ?? count) > MOST_POINTS) {
    throw new UsageError(`A study takes at most ${MOST_POINTS} values.`);
  }
  if (listed && from === undefined && to === undefined) {
    return listed;
  }
  if (listed || from === undefined || to === undefined) {
    throw new UsageError("Give either --from and --to, or --values.");
  }
  return valuesBetween(from, to, count, isWhole);
}

/** A value out of range is one row's failure, but a path that takes no number is a mistake. */
function requireNumberAt(engine: Engine, varied: Model): void {
  try {
    engine.resolve(varied);
  } catch (fault) {
    if (!(fault instanceof InputError) || /^(unknownKey|wrongType)/.test(fault.detail.code)) {
      throw fault;
    }
  }
}

/** An analysis' name alone stands for all its key results. */
function resultsOf({ analyses = {} }: Model, wanted: string[]): FollowedResult[] {
  const names = Object.keys(analyses).sort((a, b) => b.length - a.length);
  return wanted.flatMap((text) => {
    const analysis = names.find((name) => text === name || text.startsWith(`${name}.`));
    const type = analyses[analysis ?? ""]?.type;
    if (analysis === undefined || type === undefined) {
      throw new UsageError(`--result "${text}" must start with one of: ${names.join(", ")}.`);
    }
    const keys = text === analysis ? keyResultsOf(type) : [text.slice(analysis.length + 1)];
    return keys.map((key) => ({ analysis, key }));
  });
}

export const studyCommand: Command = {
  summary: "runs a model over the values of one parameter",
  help: `Usage: lamella study FILE --vary PATH --from A --to B [options]

${MODEL_HELP}
  --vary PATH          the number to vary, as in generator.rise; repeat it to vary several together
  --from A, --to B     its range; write a negative one as --from=-2
  --points N           how many values (default 9)
  --values A,B,…       a list, instead of a range
  --result NAME.KEY    a number of a result, as in "buckling.factors[0]"; repeatable. NAME alone
                       gives that analysis' key results. The default is every analysis that runs
  --json               prints JSON instead of CSV
  --threads N          (default: one for each core)`,

  async run(args) {
    const text = { type: "string" } as const;
    const texts = { type: "string", multiple: true } as const;
    const { values: flags, positionals } = parseFlags(args, {
      ...MODEL_FLAGS,
      vary: texts,
      result: texts,
      from: text,
      to: text,
      points: text,
      values: text,
      threads: text,
      json: { type: "boolean" } as const,
    });
    const model = await loadModel(positionals, flags);
    const engine = await loadEngine();
    engine.resolve(model);
    const paths = (flags.vary ?? []).map((path) => parsePath(model, path));
    const [first] = paths;
    if (!first) {
      throw new UsageError("Give --vary with the path of a number, as in generator.rise.");
    }
    const values = valuesOf(flags, parameterAt(model, first)?.schema.type === "integer");
    requireNumberAt(engine, withValues(model, paths, values[0] ?? 0));

    const results = resultsOf(model, flags.result ?? automaticAnalyses(model));
    if (results.length === 0) {
      throw new UsageError(
        "The model has no analysis that runs by itself. Name one with --result.",
      );
    }

    const study = new Study(model, { paths, values, results });
    const report = (): void => showProgress("study", study.rows.length / values.length);
    await onThreads(Math.min(values.length, threadCount(flags.threads)), (solvers) =>
      study.run(solvers, report, () => undefined),
    );
    clearProgress();

    const names = results.map(({ analysis, key }) => `${analysis}.${key}`);
    const parameter = flags.vary?.[0] ?? "";
    const rows = study.rows.map(({ value, status, results: found, messages }) => ({
      value,
      status,
      results: Object.fromEntries(names.map((name, index) => [name, found[index] ?? null])),
      messages,
    }));
    const cells = study.rows.map(({ value, status, results: found }) => [
      value,
      ...found.map((each) => each ?? Number.NaN),
      status,
    ]);
    await writeOutput(
      flags.json
        ? formatJson({ format: 1, units: model.units, parameter, rows })
        : delimitedText([[parameter, ...names, "status"], ...cells], ",").replaceAll("\r", ""),
      flags.output,
    );
    for (const { value, messages } of rows) {
      printWarnings(messages, `${parameter}=${value}`);
    }
    const typed = names.filter((name) => flags.result?.includes(name));
    for (const name of typed.filter((each) => rows.every((row) => row.results[each] === null))) {
      warn(`warning: No result has a number at "${name}".`);
    }
    return rows.every(({ status }) => status === "ok") ? EXIT.done : EXIT.failed;
  },
};
