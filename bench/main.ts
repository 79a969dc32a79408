/** Runs whole jobs beside their peers. Arguments name the groups to run; the default is all. */

import { cpus } from "node:os";
import { pathToFileURL } from "node:url";
import { loadEngine } from "../wasm/node.ts";
import { kernelJobs } from "./kernel-jobs.ts";
import type { Comparison } from "./measure.ts";
import { editJobs, inPage, pageJobs } from "./page-jobs.ts";
import { crossChecks, modalJobs, pathJobs } from "./python-jobs.ts";
import { scaleJobs } from "./scale-jobs.ts";
import { fitJobs, formJobs, historyJobs } from "./seismic-jobs.ts";
import { shellJobs } from "./shell-jobs.ts";

/** The exported scripts model rigid end springs by stiff ones, which limits their digits. */
const SAME_ANSWER = 1e-3;

const engine = await loadEngine(pathToFileURL("dist/core.wasm"));
const GROUPS: Record<string, () => Comparison[] | Promise<Comparison[]>> = {
  kernels: kernelJobs,
  modes: () => modalJobs(engine),
  path: () => pathJobs(engine),
  fit: () => fitJobs(engine),
  history: () => historyJobs(engine),
  form: () => formJobs(engine),
  shell: () => shellJobs(engine),
  export: () => crossChecks(engine),
  scale: () => scaleJobs(engine),
  page: () => inPage(pageJobs),
  edits: () => inPage(editJobs),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const rows: Comparison[] = [];
for (const name of wanted) {
  const group = GROUPS[name];
  if (!group) {
    throw new Error(`Choose from: ${Object.keys(GROUPS).join(", ")}.`);
  }
  console.log(`Running ${name}`);
  rows.push(...(await group()));
}

console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
console.log(
  "| Job | Lamella | Peer | Peer's time over ours | Answers differ by |\n|---|---|---|---|---|",
);
for (const { job, ours, peer, ratio, difference } of rows) {
  console.log(
    `| ${[job, ours, peer, ratio?.toPrecision(3), difference?.toExponential(0)].join(" | ")} |`,
  );
}
if (rows.some(({ difference = 0, tolerance = SAME_ANSWER }) => !(difference <= tolerance))) {
  console.error("Some answers differ from a peer's.");
  process.exitCode = 1;
}
