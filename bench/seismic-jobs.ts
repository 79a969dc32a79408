import type { Engine } from "../wasm/engine.ts";
import type { Analysis, FormFindingAnalysis, Model } from "../wasm/model.generated.ts";
import type { Solution } from "../wasm/solution.ts";
import { bestOf, type Comparison, difference, example, outputOf, seconds } from "./measure.ts";
import { PYTHON, SCRIPT, writeScript } from "./python-jobs.ts";

interface Timed<Type> {
  time: number;
  result: Extract<Solution, { type: Type; status: "ok" | "incomplete" }>;
}

function timed<Request extends Analysis>(
  engine: Engine,
  model: Model,
  analysis: Request,
  runs = 2,
): Timed<Request["type"]> {
  let result: unknown;
  const time = bestOf(runs, () =>
    engine.solve({ ...model, analyses: { it: { ...analysis, onRequest: false } } }, {}, (event) => {
      result = event.event === "result" ? event.result : result;
    }),
  );
  return { time, result } as Timed<Request["type"]>;
}

function runPeer(job: object): { fineness: number; seconds: number; value: number } {
  return JSON.parse(outputOf(PYTHON, ["bench/seismic_peers.py", SCRIPT, JSON.stringify(job)]));
}

/** The modes are kept from the first analysis, so the second takes only the CQC and the fit. */
export function fitJobs(engine: Engine): Comparison[] {
  const analyses: Model["analyses"] = {
    modes: { type: "modal", massTarget: 0.9, directions: ["x"] },
    fit: { type: "equivalentLoad", spectrum: "site", damping: 0.02, group: "grid" },
  };
  const times: number[] = [];
  engine.solve({ ...example("two-way-120"), analyses }, {}, ({ event }) => {
    if (event === "structure" || event === "result") {
      times.push(performance.now() / 1000);
    }
  });
  const [start = 0, solved = 0, fitted = 0] = times;
  return [
    {
      job: "CQC and the equivalent load of the 120 m dome",
      ours: seconds(fitted - solved),
      peer: `our own eigen-solution: ${seconds(solved - start)}`,
      ratio: (solved - start) / (fitted - solved),
    },
  ];
}
/** A step of the dead load on top of the dead load, or of half of it where fibres yield. */
export function historyJobs(engine: Engine): Comparison[] {
  const model = example("lamella-190");
  const kinds = [
    { name: "linear", geometry: "linear", material: "elastic", step: 1 },
    { name: "large displacements", geometry: "nonlinear", material: "elastic", step: 1 },
    { name: "fibres", geometry: "nonlinear", material: "fibre", step: 0.5 },
  ] as const;
  return kinds.map(({ name, geometry, material, step }) => {
    const isLinear = geometry === "linear";
    const clock = { dt: 0.005, duration: 8 };
    const { time, result } = timed(engine, model, {
      type: "history",
      ...(isLinear ? {} : { preload: "dead" }),
      ...{ loadCase: "dead", scale: step, geometry, material, ...clock },
      damping: { ratio: 0.02, modes: [1, 2] },
    });
    const expected = result.runs[0]?.maxDisplacement;
    writeScript(engine, {
      ...model,
      analyses: { path: { type: "path", loadCase: "dead", material } },
    });
    const peer = runPeer({
      ...{ isLinear, step, expected, ...clock, ...result.damping },
      ...{ tolerance: 1e-3, within: 0.03, finenesses: isLinear ? [1] : [1, 2, 4] },
    });
    return {
      job: `8 s of the 190 m dome, ${name}`,
      ours: seconds(time),
      peer: `OpenSeesPy (elements a member: ${peer.fineness}): ${seconds(peer.seconds)}`,
      ratio: peer.seconds / time,
      difference: difference([expected ?? 0], [peer.value]),
      tolerance: 0.03,
    };
  });
}

/** One quick evaluation is the slope of a search's time against its number of particles. */
function timeToEvaluate(engine: Engine, model: Model, search: FormFindingAnalysis): number {
  const [few = 0, many = 0] = [10, 110].map(
    (particles) =>
      timed(engine, model, { ...search, particles, iterations: 1, objectives: ["sum"] }).time,
  );
  return (many - few) / 100;
}

export function formJobs(engine: Engine): Comparison[] {
  return ["gridshell-48", "gridshell-48-brb"].map((name) => {
    const model = example(name);
    const search = model.analyses?.front as FormFindingAnalysis;
    const heights = Reflect.get(model.generator ?? {}, "heights");
    const time = timeToEvaluate(engine, model, search);
    const [form] = timed(engine, model, { ...search, shapes: [heights] }, 1).result.pareto;
    const job = `One shape of ${name}`;
    if (name.endsWith("brb")) {
      // OpenSees has no complex modes.
      return { job, ours: seconds(time), difference: form?.quickError ?? 1, tolerance: 0.02 };
    }
    const along = (direction: "x" | "y"): Analysis => ({
      ...{ type: "spectrum", spectrum: "site", direction },
      ...{ damping: 0.02, modes: 1, missingMass: true },
    });
    const uniform = timed(engine, model, { ...search, damping: 0.02, shapes: [heights] }, 1);
    const expected = uniform.result.pareto[0]?.earthquakeEnergy ?? 0;
    const { members } = engine.resolve(model);
    const roof = members.ids.flatMap((_, member) => {
      const group = members.groupNames[members.groups[member] ?? 0] ?? "";
      return ["grid", "braces", "edge"].includes(group) ? [member + 1] : [];
    });
    writeScript(engine, { ...model, analyses: { x: along("x"), y: along("y") } });
    const peer = runPeer({ roof, expected, within: 0.02, finenesses: [12, 25, 50, 100, 200] });
    return {
      job,
      ours: seconds(time),
      peer: `OpenSeesPy (${peer.fineness} modes): ${seconds(peer.seconds)}`,
      ratio: peer.seconds / time,
      difference: Math.max(form?.quickError ?? 1, difference([expected], [peer.value])),
      tolerance: 0.02,
    };
  });
}
