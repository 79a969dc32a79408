import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { KiewittGenerator, Model } from "../wasm/model.generated.ts";

/** One line of the report: a job of ours beside a peer's, or beside a fixed aim. */
export interface Comparison {
  job: string;
  ours: string;
  peer?: string;
  /** The peer's time over ours, so above one means that Lamella is faster. */
  ratio?: number;
  /** The largest relative difference between the answers. */
  difference?: number;
  /** How large that may be, where the two programs discretise differently. */
  tolerance?: number;
}

// CHOLMOD asks OpenMP for four threads whatever the default, and is slowed by them.
const ONE_THREAD = { OMP_NUM_THREADS: "1", OMP_THREAD_LIMIT: "1", OPENBLAS_NUM_THREADS: "1" };

export function outputOf(program: string, args: string[], cwd = "."): string {
  const env = { ...process.env, ...ONE_THREAD };
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 1e9,
    stdio: ["ignore", "pipe", "inherit"],
  });
}

export function example(name: string): Model {
  return JSON.parse(readFileSync(`public/examples/${name}.lamella.json`, "utf8"));
}

/** The opening example's tubes and loads, on a dome 100 m across and 18 m high. */
export function dome(rings: number, analyses: NonNullable<Model["analyses"]>): Model {
  const model = example("kiewitt-50");
  const generator = { ...(model.generator as KiewittGenerator), span: 100, rise: 18, rings };
  return { ...model, generator, analyses };
}

export const THREE_ANALYSES: NonNullable<Model["analyses"]> = {
  static: { type: "static", loadCase: "dead + snow" },
  modes: { type: "modal", modes: 20 },
  buckling: { type: "buckling", loadCase: "dead + snow", modes: 3 },
};

export function bestOf(runs: number, work: () => void): number {
  const times = Array.from({ length: runs }, () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  });
  return Math.min(...times);
}

export function seconds(value: number): string {
  return `${value.toPrecision(3)} s`;
}

/** Relative to the largest value of the reference. */
export function difference(values: number[], reference: number[]): number {
  const largest = (list: number[]): number =>
    list.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (
    largest(reference.map((value, index) => value - (values[index] ?? Number.NaN))) /
    largest(reference)
  );
}
