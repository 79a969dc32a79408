import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Engine } from "../wasm/engine.ts";
import type { Model } from "../wasm/model.generated.ts";
import { exportOpenSeesPy } from "../web/files/openseespy.ts";
import {
  bestOf,
  type Comparison,
  difference,
  dome,
  example,
  outputOf,
  seconds,
} from "./measure.ts";

export const PYTHON = "build/peers/python/bin/python";
export const SCRIPT = "build/peers/model.py";
const PEER_NAMES = { eigsh: "SciPy eigsh", lapack: "SciPy dense eigh", opensees: "OpenSeesPy" };

export function writeScript(engine: Engine, model: Model): void {
  writeFileSync(SCRIPT, exportOpenSeesPy(model, engine.resolve(model)));
}

/** Ours runs from the model's text to its results. A peer starts from an assembled model. */
function modalJob(
  engine: Engine,
  job: string,
  model: Model,
  modes: number,
  peers: (keyof typeof PEER_NAMES)[],
): Comparison[] {
  let periods: number[] = [];
  const ours = bestOf(4, () =>
    engine.solve(model, {}, (event) => {
      periods =
        event.event === "result" && "periods" in event.result ? event.result.periods : periods;
    }),
  );
  writeScript(engine, model);
  return peers.map((name) => {
    const peer = JSON.parse(outputOf(PYTHON, ["bench/peers.py", name, SCRIPT, String(modes)]));
    return {
      job,
      ours: seconds(ours),
      peer: `${PEER_NAMES[name]} (${peer.settings}): ${seconds(peer.seconds)}`,
      ratio: peer.seconds / ours,
      difference: difference(
        periods,
        peer.values.map((squared: number) => (2 * Math.PI) / Math.sqrt(squared)),
      ),
    };
  });
}

export function modalJobs(engine: Engine): Comparison[] {
  const hundred = dome(30, { modes: { type: "modal", modes: 100 } });
  const cqc = dome(10, {
    quake: { type: "spectrum", spectrum: "site", damping: 0.02, modes: 600 },
  });
  // Without its symmetry every mode responds, so the combination has the most to do.
  const { model: uneven } = engine.expand(cqc);
  for (const [index, node] of uneven.nodes?.entries() ?? []) {
    const [x = 0, y = 0, z = 0] = node.xyz ?? [];
    node.xyz = [x, y, z + 0.05 * Math.sin(index * index)];
  }
  return [
    ...modalJob(engine, "100 modes of 30 rings", hundred, 100, ["eigsh", "opensees"]),
    ...modalJob(engine, "600 modes and CQC of 10 uneven rings", uneven, 600, ["eigsh", "lapack"]),
  ];
}

export function pathJobs(engine: Engine): Comparison[] {
  const source = example("lamella-190");
  return (["elastic", "fibre"] as const).map((material) => {
    const model: Model = {
      ...source,
      analyses: { path: { type: "path", loadCase: "dead", material } },
    };
    let limit = 0;
    const ours = bestOf(2, () => {
      const { path } = engine.run(model).analyses;
      limit = (path && "limitFactor" in path && path.limitFactor) || 0;
    });
    writeScript(engine, model);
    const peer = JSON.parse(outputOf(PYTHON, ["bench/peers.py", "path", SCRIPT, "0"]));
    return {
      job: `190 m dome to its limit load, ${material}`,
      ours: seconds(ours),
      peer: `OpenSeesPy (${peer.settings}): ${seconds(peer.seconds)}`,
      ratio: peer.seconds / ours,
      difference: difference([limit], peer.values),
      tolerance: 0.02,
    };
  });
}

function numbersIn(value: unknown): number[] {
  return typeof value === "number" ? [value] : Object.values(value ?? {}).flatMap(numbersIn);
}

/** The rotation of a pinned joint is arbitrary, and the member forces cover the others. */
function comparable(key: string, value: unknown): number[] {
  return numbersIn(value).filter((_, index) => key !== "displacements" || index % 6 < 3);
}

/** Runs exported scripts whole, and compares every number that they print. */
export function crossChecks(engine: Engine): Comparison[] {
  const files = [
    "bench/mixed-frame.lamella.json",
    ...readdirSync("public/examples")
      .filter((file) => !file.startsWith("rc-"))
      .map((file) => `public/examples/${file}`),
  ];
  return files.map((file) => {
    const model = JSON.parse(readFileSync(file, "utf8")) as Model;
    const analyses = Object.entries(model.analyses ?? {}).filter(([, { type }]) =>
      ["static", "modal", "spectrum"].includes(type),
    );
    const shared = { ...model, analyses: Object.fromEntries(analyses) };
    let results = engine.run(shared).analyses;
    const ours = bestOf(2, () => {
      results = engine.run(shared).analyses;
    });
    writeScript(engine, shared);
    let theirs: Record<string, Record<string, unknown>> = {};
    const peer = bestOf(1, () => {
      theirs = JSON.parse(outputOf(PYTHON, [SCRIPT])).analyses;
    });
    const differences = Object.entries(theirs).flatMap(([name, result]) =>
      Object.entries(result).map(([key, value]) =>
        difference(comparable(key, Reflect.get(results[name] ?? {}, key)), comparable(key, value)),
      ),
    );
    const job = `Statics, modes and spectra of ${file.split("/").at(-1)?.replace(".lamella.json", "")}`;
    return {
      job,
      ours: seconds(ours),
      peer: `exported script: ${seconds(peer)}`,
      ratio: peer / ours,
      difference: Math.max(...differences),
    };
  });
}
