/** Changes to a model that set up a seismic analysis in one step. */

import type {
  Analysis,
  GrsaAnalysis,
  HistoryAnalysis,
  Model,
  SpectrumAnalysis,
} from "../../wasm/model.generated.ts";
import { isShared } from "../../wasm/shared-trials.ts";
import { withValueAt } from "../files/model-path.ts";
import { type Collection, freeName, takenNames } from "./named-entries.ts";
import { isShellModel } from "./shell-edits.ts";

/** Gathers additions, each under a free name. */
export class Additions {
  model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  add(collection: Collection, stem: string, value: unknown): string {
    const name = freeName(takenNames(this.model, collection), stem);
    this.model = withValueAt(this.model, [collection, name], value);
    return name;
  }

  /** The first entry that is the same, or else a new one. */
  findOrAdd(collection: Collection, stem: string, value: object): string {
    const entries = Object.entries(this.model[collection] ?? {});
    const same = entries.find(([, entry]) => JSON.stringify(entry) === JSON.stringify(value));
    return same?.[0] ?? this.add(collection, stem, value);
  }

  designSpectrum(): string {
    const found = Object.entries(this.model.spectra ?? {}).find(
      ([, { type }]) => type !== "motion",
    );
    return (
      found?.[0] ?? this.add("spectra", "site", { type: "notification", level: "safety", soil: 2 })
    );
  }

  anyMotion(): string {
    const [first] = Object.keys(this.model.motions ?? {});
    return (
      first ??
      this.add("motions", "wave", {
        type: "synthetic",
        spectrum: this.designSpectrum(),
        duration: 20,
      })
    );
  }
}

/** The factors of the load that is always there: what has weight, or else the first load case. */
function deadFactorsOf(model: Model): Record<string, number> {
  const [first] = Object.keys(model.loadCases ?? {}).filter(
    (name) => !model.loadCases?.[name]?.equivalentLoad,
  );
  const weights = model.massFrom ?? {};
  return Object.keys(weights).length > 0 || first === undefined ? weights : { [first]: 1 };
}

/** Adds an analysis with whatever it needs to run, and returns its name. */
export function addAnalysis(additions: Additions, analysis: Analysis): string {
  const [dead] = Object.keys(deadFactorsOf(additions.model));
  const preload = dead === undefined ? {} : { preload: dead };
  const isSeismic = "spectrum" in analysis && !analysis.spectrum;
  const complete = {
    ...analysis,
    ...(isSeismic && { spectrum: additions.designSpectrum() }),
    ...(analysis.type === "history" && { motions: { x: additions.anyMotion() }, ...preload }),
    ...(analysis.type === "dynamicBuckling" &&
      (dead ? { loadCase: dead, ...preload } : { motions: { x: additions.anyMotion() } })),
    ...(isShellModel(additions.model) &&
      ["path", "history", "dynamicBuckling"].includes(analysis.type) && {
        material: "fibre",
        onRequest: true,
      }),
    ...(analysis.type === "grsa" && { massTarget: 0.99 }),
    ...(isShared(analysis) && analysis.type !== "capacity" && { onRequest: true }),
  };
  return additions.add("analyses", analysis.type, complete);
}

/** The fitted load as a load case, and the buckling under it with either sign beside the dead load. */
export function addBucklingChecks(additions: Additions, fit: string): string[] {
  const dead = deadFactorsOf(additions.model);
  const quake = additions.findOrAdd("loadCases", "EQ", { equivalentLoad: fit });
  const onRequest = additions.model.analyses?.[fit]?.onRequest ? { onRequest: true } : {};
  return [1, -1].map((sign) => {
    const stem = `${Object.keys(dead).join("+")}${sign > 0 ? "+" : "−"}${quake}`;
    const loadCase = additions.findOrAdd("combinations", stem, { ...dead, [quake]: sign });
    return additions.findOrAdd("analyses", stem, { type: "buckling", loadCase, ...onRequest });
  });
}

/** Three generated motions for an analysis' spectrum, and the history that runs them. */
export function addComparingHistories(
  additions: Additions,
  analysis: GrsaAnalysis | SpectrumAnalysis,
): string {
  const { spectrum, direction = "x", scale = 1 } = analysis;
  const source = additions.model.spectra?.[spectrum];
  const angle = typeof direction === "number" ? (direction * Math.PI) / 180 : undefined;
  const shares =
    angle === undefined ? { [direction]: 1 } : { x: Math.cos(angle), y: Math.sin(angle) };
  const motions = [1, 2, 3].map((seed) => {
    const parts = Object.entries(shares).map(([axis, share]) => {
      const wave = {
        type: "synthetic",
        spectrum,
        seed,
        duration: 20,
        ...(share !== 1 && { scale: share }),
        ...(axis === "z" && { vertical: true }),
      };
      return [axis, additions.findOrAdd("motions", `wave ${seed}`, wave)];
    });
    return Object.fromEntries(parts);
  });
  const damping =
    analysis.damping ?? (source?.type === "table" ? source.damping : undefined) ?? 0.05;
  const history = {
    type: "history",
    motions,
    damping,
    dt: 0.01,
    duration: 12,
    ...(scale !== 1 && { scale }),
    onRequest: true,
  };
  return additions.findOrAdd("analyses", "histories", history);
}

/** The trial of a search for collapse at one factor, as a history to watch. */
export function addTrialHistory(additions: Additions, search: string, factor: number): string {
  const {
    preloadSweep: _sweep,
    tolerance: _tolerance,
    curvePoints: _points,
    alpha: _alpha,
    ...shared
  } = {
    preloadSweep: [],
    tolerance: 0,
    curvePoints: 0,
    alpha: 0,
    ...additions.model.analyses?.[search],
  };
  const history = {
    ...shared,
    type: "history",
    geometry: "nonlinear",
    scale: factor,
    onRequest: true,
  } as HistoryAnalysis;
  return additions.findOrAdd("analyses", "trial", history);
}
