/** One parameter against some results. The page, its lessons and the command line share this. */
import { InputError, type Message } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import type { PartSolver } from "../../wasm/shared-trials.ts";
import type { Solution } from "../../wasm/solution.ts";
import { fileMessage } from "../files/file-error.ts";
import { type Path, valueAt, withValueAt } from "../files/model-path.ts";
import { tidy } from "../files/number-text.ts";
import { messageText, t } from "../i18n/index.ts";
import { describeResult } from "./key-results.ts";
import { type Parameter, parameterAt, parameterTitle } from "./parameters.ts";
import { type Column, numbers, type Table } from "./tables.ts";
import type { Quantity } from "./units.ts";

export const MOST_POINTS = 1000;

export interface FollowedResult {
  analysis: string;
  /** Its place in that analysis' result, such as "factors[0]". */
  key: string;
  label?: (() => string) | undefined;
}

export interface StudyPlan {
  /** The places in the model that all take each value. */
  paths: Path[];
  values: number[];
  results: FollowedResult[];
  /** Whether the results share one chart. */
  together?: boolean;
  /** What that chart's axis is called, if not after the first result. */
  axis?: (() => string) | undefined;
  /** For a parameter that the schema does not describe by itself. */
  title?: (() => string) | undefined;
  quantity?: Quantity | undefined;
}

export interface StudyRow {
  value: number;
  status: Solution["status"];
  /** In the plan's order. Null where an analysis failed or has no such figure. */
  results: (number | null)[];
  /** The errors, and then the warnings. */
  messages: Message[];
}

/** Equal steps. Whole numbers are rounded, and none is taken twice. */
export function valuesBetween(from: number, to: number, count: number, whole = false): number[] {
  const values = Array.from({ length: count }, (_, index) =>
    tidy(from + ((to - from) * index) / Math.max(1, count - 1)),
  );
  return [...new Set(whole ? values.map(Math.round) : values)];
}

export function withValues(model: Model, paths: Path[], value: number): Model {
  return paths.reduce((changed, path) => withValueAt(changed, path, value), model);
}

export function figureAt(solution: Solution | undefined, key: string): number | null {
  const value = valueAt(solution, key.split(/[.[\]]+/).filter(Boolean));
  if (typeof value !== "number" || !Number.isFinite(value)) {
    return null;
  }
  // A peak in tension and one in compression belong on one curve.
  return key.endsWith(".value") ? Math.abs(value) : value;
}

export class Study {
  readonly model: Model;
  readonly plan: StudyPlan;
  readonly parameter: Parameter | undefined;
  /** Those that are done, in the plan's order. It is replaced as it grows. */
  rows: StudyRow[] = [];
  running = false;
  #release = (): void => undefined;
  #table: { rows: StudyRow[]; words: string; table: Table } | undefined;

  constructor(model: Model, plan: StudyPlan) {
    this.model = model;
    this.plan = plan;
    this.parameter = parameterAt(model, plan.paths[0] ?? []);
  }

  get title(): string {
    const { title, paths } = this.plan;
    return (
      title?.() ?? (this.parameter ? parameterTitle(this.parameter) : (paths[0] ?? []).join("."))
    );
  }

  get quantity(): Quantity {
    return this.plan.quantity ?? this.parameter?.quantity ?? "number";
  }

  /** The parameter, each result, and what went wrong. */
  get table(): Table {
    const { rows } = this;
    const words = t("messages");
    if (this.#table?.rows !== rows || this.#table.words !== words) {
      const parameter = numbers(
        { label: this.title, tip: "" },
        this.quantity,
        rows.map(({ value }) => value),
      );
      const notes = {
        label: words,
        tip: "",
        cell: (row: number) => rows[row]?.messages.map(messageText).join(" ") ?? "",
      };
      const columns = [parameter, ...this.resultColumns(), notes];
      this.#table = { rows, words, table: { columns, rowCount: rows.length } };
    }
    return this.#table.table;
  }

  resultColumns(): Column[] {
    const { results } = this.plan;
    const isOneAnalysis = new Set(results.map(({ analysis }) => analysis)).size === 1;
    return results.map(({ analysis, key, label }, index) => {
      const about = describeResult(this.model.analyses?.[analysis]?.type, key);
      const usual = isOneAnalysis ? about.label : `${analysis} · ${about.label}`;
      const values = this.rows.map((row) => row.results[index] ?? Number.NaN);
      return numbers({ label: label?.() ?? usual, tip: about.tip }, about.quantity, values);
    });
  }

  /** Whether this model differs from the study's in more than the parameter. */
  isStaleFor(model: Model): boolean {
    const textOf = (each: Model): string =>
      JSON.stringify({ ...withValues(each, this.plan.paths, 0), title: "" });
    return model !== this.model && textOf(model) !== textOf(this.model);
  }

  /** Each solver takes the next value as it comes free. `release` ends them. */
  async run(solvers: PartSolver[], onChange: () => void, release: () => void): Promise<void> {
    const { values } = this.plan;
    const waiting = [...values];
    this.running = true;
    this.#release = release;
    const work = async (solve: PartSolver): Promise<void> => {
      for (let value = waiting.shift(); value !== undefined; value = waiting.shift()) {
        const row = await this.#rowFor(value, solve);
        if (!this.running) {
          return;
        }
        this.rows = [...this.rows, row].sort(
          (a, b) => values.indexOf(a.value) - values.indexOf(b.value),
        );
        onChange();
      }
    };
    await Promise.all(solvers.map(work));
    this.stop();
    onChange();
  }

  stop(): void {
    this.running = false;
    this.#release();
  }

  async #rowFor(value: number, solve: PartSolver): Promise<StudyRow> {
    const { paths, results } = this.plan;
    const model = withValues(this.model, paths, value);
    const solutions = new Map<string, Solution>();
    const errors: Message[] = [];
    try {
      for (const name of new Set(results.map(({ analysis }) => analysis))) {
        const solution = await solve(model, { only: [name] });
        solutions.set(name, solution);
        errors.push(...(solution.status === "failed" ? [solution.error] : []));
      }
    } catch (fault) {
      errors.push(fault instanceof InputError ? fault.detail : fileMessage("workerCrashed"));
    }
    const all = [...solutions.values()];
    const isComplete = all.every(({ status }) => status === "ok");
    return {
      value,
      status: errors.length > 0 ? "failed" : isComplete ? "ok" : "incomplete",
      results: results.map(({ analysis, key }) => figureAt(solutions.get(analysis), key)),
      messages: [...errors, ...all.flatMap(({ warnings }) => warnings)],
    };
  }
}
