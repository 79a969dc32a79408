import {
  type Engine,
  isShared,
  loadEngine,
  type Model,
  type Result,
  type Results,
  type SolveOptions,
  shareTrials,
} from "../wasm/node.ts";
import { automaticAnalyses } from "../web/files/analysis-names.ts";
import { formatJson, parseModel } from "../web/files/model-file.ts";
import { decodeText } from "../web/files/text.ts";
import {
  loadModel,
  MODEL_FLAGS,
  MODEL_HELP,
  positiveFlag,
  printWarnings,
  readBytes,
  reportOutcomes,
  writeOutput,
} from "./io.ts";
import { clearProgress, showProgress } from "./progress-bar.ts";
import { summarise } from "./summary.ts";
import { onThreads, threadCount } from "./threads.ts";
import { type Command, parseFlags, printable, UsageError, warn } from "./usage.ts";

type Trials = NonNullable<SolveOptions["trials"]>;

/** The trials of each form-finding search in a file of results. */
async function earlierTrials(path: string | undefined): Promise<Map<string, Trials>> {
  if (path === undefined) {
    return new Map();
  }
  const { analyses } = parseModel(decodeText(await readBytes(path))) as unknown as Partial<Results>;
  const searches = Object.entries(analyses ?? {}).flatMap(([name, result]): [string, Trials][] =>
    result?.type === "formFinding" && "trials" in result ? [[name, result.trials]] : [],
  );
  if (searches.length === 0) {
    throw new UsageError(
      `${path} holds no form-finding search. Give a file that "run --json" wrote.`,
    );
  }
  return new Map(searches);
}

/** An interrupt ends a form-finding search after its round, and a second one ends the command. */
async function runShared(
  engine: Engine,
  model: Model,
  options: SolveOptions & { only: [string] },
  threads: number,
): Promise<Result | undefined> {
  const [name] = options.only;
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    warn("\nStopping after this round. With --json, --resume goes on from the results.");
  };
  if (model.analyses?.[name]?.type === "formFinding") {
    process.once("SIGINT", stop);
  }
  const trials = await onThreads(threads, (solvers) =>
    shareTrials(
      solvers.map(
        (solve) => (part, onProgress) => solve(model, { ...options, ...part }, onProgress),
      ),
      {
        trials: options.trials,
        onProgress: (fraction) => showProgress(name, fraction),
        onRound: () => stopped,
      },
    ),
  );
  process.off("SIGINT", stop);
  // The last of very many parts has no trial of its own, so it only reports.
  const idle = stopped ? { part: 1e6, parts: 1e6 + 1 } : {};
  return engine.run(model, { ...options, ...idle, trials }).analyses[name];
}

export const run: Command = {
  summary: "runs a model's analyses",
  help: `Usage: lamella run FILE [options]

${MODEL_HELP}
  --only NAME          runs just this analysis, even if it is "onRequest"; repeatable
  --json               prints every result as JSON instead of a summary
  --shapes             adds the mode shapes to the JSON
  --threads N          shares the trials of a search among N threads (default: one for each core)
  --resume FILE        goes on with the form-finding searches in these JSON results
  --memory-limit MB    refuses a job estimated to need more (default 3000)`,

  async run(args) {
    const { values, positionals } = parseFlags(args, {
      ...MODEL_FLAGS,
      only: { type: "string", multiple: true },
      json: { type: "boolean" },
      shapes: { type: "boolean" },
      threads: { type: "string" },
      resume: { type: "string" },
      "memory-limit": { type: "string" },
    });
    const memoryLimit = positiveFlag("memory-limit", values["memory-limit"]);
    const threads = threadCount(values.threads);
    const model = await loadModel(positionals, values);
    const earlier = await earlierTrials(values.resume);
    const engine = await loadEngine();
    const options = {
      ...(memoryLimit && { memoryLimit }),
      shapes: values.shapes ?? false,
      onProgress: showProgress,
    };

    const names = values.only ?? automaticAnalyses(model);
    // The engine checks the model first, so until then it may have any shape.
    const searches = names.filter((name) => isShared(model?.analyses?.[name]));
    const results = engine.run(model, {
      ...options,
      only: names.filter((name) => !searches.includes(name)),
    });
    const found = new Map<string, Result | undefined>(Object.entries(results.analyses));
    for (const name of searches) {
      const { onProgress, ...plain } = options;
      const own = { ...plain, only: [name] as [string], trials: earlier.get(name) ?? [] };
      found.set(
        name,
        threads > 1
          ? await runShared(engine, model, own, threads)
          : engine.run(model, { ...own, onProgress }).analyses[name],
      );
    }
    results.analyses = Object.fromEntries(
      Object.keys(model.analyses ?? {}).flatMap((name) =>
        found.has(name) ? [[name, found.get(name) as Result]] : [],
      ),
    );
    clearProgress();

    const text = values.json ? formatJson(results) : printable(summarise(model.title, results));
    await writeOutput(text, values.output);
    printWarnings(results.warnings);
    return reportOutcomes(Object.entries(results.analyses));
  },
};
