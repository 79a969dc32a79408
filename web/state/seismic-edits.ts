/** Changes to a model that set up a seismic analysis in one step. */

import type {
  Analysis,
  GrsaAnalysis,
  HistoryAnalysis,
  Model,
  SpectrumAnalysis,
} from "../../wasm/model.generated.ts";
import { isShared } from "../../wasm/shared-trials.ts";
import type { Additions } from "./additions.ts";
import { isShellModel } from "./shell-edits.ts";

/** The factors of the load that is always there: what has weight, or else the first load case. */
function deadFactorsOf(model: Model): Record<string, number> {
  const [first] = Object.keys(model.loadCases ?? {}).filter(
    (name) => !model.loadCases?.[name]?.equivalentLoad,
  );
  const weights = model.massFrom ?? {};
  return Object.keys(weights).length > 0 || first === undefined ? weights : { [first]: 1 };
}

/** That of the model's spectrum analysis, so that a new analysis can be set beside it. */
function usualDampingOf({ analyses = {} }: Model): { damping?: number } {
  const { damping } = Object.values(analyses).find((each) => each.type === "spectrum") ?? {};
  return damping === undefined ? {} : { damping };
}

/** The loads that a new check starts with. Allowable stresses go with the rare earthquake. */
function checkLoadsOf(additions: Additions): object {
  const { model } = additions;
  const dead = deadFactorsOf(model);
  const [only, ...others] = Object.entries(dead);
  const isOneCase = only?.[1] === 1 && others.length === 0;
  const snowLoad = Object.keys(model.loadCases ?? {}).find(
    (name) => /snow|雪/i.test(name) && !(name in dead),
  );
  const site = Object.values(model.spectra ?? {}).find(({ type }) => type !== "motion");
  const rare = site?.type === "notification" ? { ...site, level: "damage" } : site;
  return {
    ...(only && { deadLoad: isOneCase ? only[0] : additions.findOrAdd("combinations", "G", dead) }),
    ...(snowLoad !== undefined && { snowLoad }),
    ...(rare && { spectrum: additions.findOrAdd("spectra", "rare", rare) }),
  };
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
    ...(analysis.type === "check" && checkLoadsOf(additions)),
    ...(analysis.type === "grsa" && { massTarget: 0.99 }),
    ...(["grsa", "equivalentLoad"].includes(analysis.type) && usualDampingOf(additions.model)),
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

/** The options of a search for collapse that a history does not have. */
const SEARCH_KEYS = ["preloadSweep", "tolerance", "curvePoints", "alpha"];

/** The trial of a search for collapse at one factor, as a history to watch. */
export function addTrialHistory(additions: Additions, search: string, factor: number): string {
  const options = Object.entries(additions.model.analyses?.[search] ?? {});
  const shared = Object.fromEntries(options.filter(([key]) => !SEARCH_KEYS.includes(key)));
  const history = {
    ...shared,
    type: "history",
    geometry: "nonlinear",
    scale: factor,
    onRequest: true,
  } as HistoryAnalysis;
  return additions.findOrAdd("analyses", "trial", history);
}
