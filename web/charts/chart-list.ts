/** Which result each chart is drawn from. */

import type { ChartName, Session } from "../state/session.ts";
import type { Chart, ChartSource } from "./chart.ts";
import { collapseCurve, preloadSweep } from "./collapse-charts.ts";
import { agreement, objective, sectionForces } from "./equivalent-charts.ts";
import { alongFront, front } from "./form-charts.ts";
import { energy, hysteresis, timeHistory } from "./history-charts.ts";
import { motionSource, spectraSource } from "./input-charts.ts";
import { againstSpectrum, iterations, modalDamping, ridge, storeys } from "./peak-charts.ts";
import { bucklingFactors, cumulativeMass, memberForces, spectrum } from "./result-charts.ts";
import { shellSection, stressStrain, throughThickness } from "./shell-charts.ts";
import { columnCurves, growingPath, knockDown, loadPath, trialPaths } from "./stability-charts.ts";

/** Of a chart that marks what is selected or on show. */
function linked<Source extends { solution: object }>(
  session: Session,
  source: Source | undefined,
  make: (session: Session, source: Source) => Chart,
): ChartSource | undefined {
  const { view, selection, runner } = session;
  return (
    source && {
      inputs: [source.solution, view.mode, view.step, selection, runner.job === undefined],
      make: () => make(session, source),
    }
  );
}

function pathSource(session: Session): ChartSource | undefined {
  const { job } = session.runner;
  const curve = job?.curve;
  const isRenewed = session.currentSolution(job?.queue[0]) !== undefined && job?.live;
  if (curve && !isRenewed) {
    return { inputs: [curve], make: () => growingPath(session, curve) };
  }
  return linked(session, session.latestOf("path", "capacity"), (_, { name, solution }) =>
    solution.type === "path" ? loadPath(session, name, solution) : trialPaths(session, solution),
  );
}

function capacitySource(
  session: Session,
  key: "linearFactor" | "columnCurves",
  make: typeof knockDown,
): ChartSource | undefined {
  const { solution } = session.latestOf("capacity") ?? {};
  return solution?.[key] ? { inputs: [solution], make: () => make(session, solution) } : undefined;
}

/** In the order of the menu. */
const SOURCES: Record<ChartName, (session: Session) => ChartSource | undefined> = {
  memberForces(session) {
    const source = session.latestOf("static", "spectrum");
    return source?.structure.members.ids.length ? linked(session, source, memberForces) : undefined;
  },
  shellSection,
  throughThickness,
  stressStrain,
  cumulativeMass: (session) =>
    linked(session, session.latestOf("modal", "spectrum"), cumulativeMass),
  bucklingFactors: (session) => linked(session, session.latestOf("buckling"), bucklingFactors),
  spectrum: (session) => linked(session, session.latestOf("spectrum"), spectrum),
  spectra: spectraSource,
  motion: motionSource,
  loadPath: pathSource,
  knockDown: (session) => capacitySource(session, "linearFactor", knockDown),
  columnCurves: (session) => capacitySource(session, "columnCurves", columnCurves),
  agreement,
  objective,
  sectionForces,
  timeHistory,
  hysteresis,
  energy,
  againstSpectrum,
  collapseCurve,
  preloadSweep,
  modalDamping,
  iterations,
  storeys,
  ridge,
  front,
  alongFront,
};

export function chartSource(session: Session, chart: ChartName): ChartSource | undefined {
  return SOURCES[chart](session);
}

/** Those that have something to show, and the one that is chosen. */
export function offeredCharts(session: Session): ChartName[] {
  const hasMotions = Object.keys(session.model.motions ?? {}).length > 0;
  // Asking for a motion's chart would make the motion.
  const isOffered = (name: ChartName): boolean =>
    name === "motion"
      ? hasMotions
      : name === "spectra"
        ? hasMotions || Boolean(session.runner.resolved?.structure.spectra.length)
        : Boolean(chartSource(session, name));
  return (Object.keys(SOURCES) as ChartName[]).filter(
    (name) => name === session.view.chart || isOffered(name),
  );
}

export function variantOf({ view }: Session, { variants = [] }: ChartSource): number {
  const chosen = view.variants[view.chart] ?? 0;
  return chosen < variants.length ? chosen : 0;
}
