/** Whole commands on a usual input and on ten times as much, each in a process of its own. */

import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import type { Engine } from "../wasm/engine.ts";
import type { Model } from "../wasm/model.generated.ts";
import { formatJson } from "../web/files/model-file.ts";
import { packModel, unpackModel } from "../web/files/packed-model.ts";
import {
  bestOf,
  type Comparison,
  dome,
  example,
  outputOf,
  seconds,
  THREE_ANALYSES,
} from "./measure.ts";

const COMMAND = "dist/lamella.js";
const MODEL = "build/peers/scale.lamella.json";
const DRAWING = "build/peers/scale.dxf";
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

/** A dome's nodes grow as the square of its rings. */
const RINGS = [30, 96];

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

function measureCommand(job: string, args: string[]): Comparison {
  let peak = 0;
  const time = bestOf(1, () => {
    const { status, stderr } = spawnSync("node", ["--import", REPORT_MEMORY, COMMAND, ...args], {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    });
    if (status !== 0) {
      throw new Error(`${job} failed: ${stderr}`);
    }
    peak = 1024 * Number(stderr.trim().split("\n").at(-1));
  });
  return { job, ours: `${seconds(time)}, ${megabytes(peak)}` };
}

function measureRun(job: string, model: Model): Comparison {
  writeFileSync(MODEL, formatJson(model));
  return measureCommand(job, ["run", MODEL]);
}

function fileJobs(engine: Engine, rings: number): Comparison[] {
  const { model } = engine.expand(dome(rings, {}));
  const reading = measureRun(`Read a model file of ${megabytes(formatJson(model).length)}`, model);
  outputOf("node", [COMMAND, "export", MODEL, "--to", "dxf", "-o", DRAWING]);
  const packed = packModel(model);
  return [
    reading,
    measureCommand(`Import a DXF of ${megabytes(statSync(DRAWING).size)}`, ["import", DRAWING]),
    {
      job: `Unpack a link or autosave to ${megabytes(JSON.stringify(model).length)}`,
      ours: seconds(bestOf(1, () => unpackModel(packed))),
    },
  ];
}

export function scaleJobs(engine: Engine): Comparison[] {
  const history = (steps: number): Model => ({
    ...example("lamella-190"),
    analyses: {
      step: { type: "history", loadCase: "dead", dt: 0.005, duration: 0.005 * steps },
    },
  });
  return [
    ...RINGS.flatMap((rings) => fileJobs(engine, rings)),
    ...RINGS.map((rings) =>
      measureRun(`Static, 20 modes and buckling of ${rings} rings`, dome(rings, THREE_ANALYSES)),
    ),
    ...[100, 1000].map((modes) =>
      measureRun(`${modes} modes of 30 rings`, dome(30, { modes: { type: "modal", modes } })),
    ),
    ...[6000, 60_000].map((steps) =>
      measureRun(`${steps} steps of the 190 m dome`, history(steps)),
    ),
  ];
}
