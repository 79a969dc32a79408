import type {
  Collapse,
  DynamicBucklingResult,
  EquivalentLoadResult,
  FormFindingResult,
  GrsaResult,
  HistoryResult,
  Units,
} from "../wasm/node.ts";
import { formatNumber, percent } from "../web/files/number-text.ts";
import {
  eigenChecks,
  factorLines,
  LISTED_MODES,
  line,
  peak,
  responseLines,
  tableRow,
  triple,
} from "./summary-lines.ts";

export function equivalentLoadLines(result: EquivalentLoadResult, { force }: Units): string[] {
  const modes = result.modes.map((mode, index) =>
    tableRow([
      String(mode),
      result.periods[index] ?? 0,
      percent(result.modalMassRatios[index] ?? 0),
      percent(result.modalStrainEnergyRatios[index] ?? 0),
      result.weights[index] ?? 0,
    ]),
  );
  const loads = Object.entries({ Fitted: result, ...result.comparisons }).map(
    ([name, { objective, fit }]) =>
      tableRow([
        name,
        objective,
        ...[fit.axialForce, fit.bending, fit.displacement].map(({ peakRatio }) =>
          percent(peakRatio),
        ),
      ]),
  );
  return [
    tableRow(["Mode", "Period, s", "Mass, %", "Energy, %", "Weight"]),
    ...modes.slice(0, LISTED_MODES),
    line("Modes in the load", String(modes.length)),
    line("Base shear", triple(result.baseShear, force)),
    line("Largest values", "as a share of the spectrum analysis' own"),
    tableRow(["Load", `L, ${force}²`, "Axial, %", "Moment, %", "Displ., %"]),
    ...loads,
  ];
}

function collapseText(collapse: Collapse | null): string {
  const kinds = {
    snapThrough: "snaps through",
    displacement: "moves too far",
    noEquilibrium: "no equilibrium",
  };
  const place = collapse?.node ? `node ${collapse.node} ` : "";
  return collapse ? `${place}${kinds[collapse.kind]} at ${formatNumber(collapse.time)} s` : "none";
}

function driftLines(drifts: number[][], length: string): string[] {
  const largest = Math.max(...drifts.flat());
  const storey = drifts.findIndex((pair) => pair.includes(largest)) + 1;
  return drifts.length > 0
    ? [line("Largest storey drift", `${formatNumber(largest)} ${length} in storey ${storey}`)]
    : [];
}

export function historyLines(result: HistoryResult, units: Units): string[] {
  const { peaks, damping, mean, spectrumPeaks } = result;
  const method = result.modes === undefined ? "direct integration" : `${result.modes} modes`;
  const rayleigh = `${formatNumber(damping.mass)} M + ${formatNumber(damping.stiffness)} K (${damping.on})`;
  const beside = Object.entries({
    "Mean of the runs": mean,
    "Spectrum analysis": spectrumPeaks,
  }).flatMap(([label, other]) =>
    other
      ? [
          line(
            label,
            `${formatNumber(other.maxDisplacement)} ${units.length}, ${peak(other.maxAxialForce, units.force)}`,
          ),
        ]
      : [],
  );
  return [
    line(
      "Time",
      `${formatNumber(result.duration)} s in steps of ${formatNumber(result.dt)} s, ${method}`,
    ),
    line("Damping", damping.modal > 0 ? `${percent(damping.modal)} % in every mode` : rayleigh),
    line("Base shear", triple(peaks.baseShear, units.force)),
    ...responseLines(peaks, units),
    ...driftLines(peaks.storeyDrifts, units.length),
    ...(peaks.maxDuctility
      ? [
          line(
            "Largest ductility",
            peaks.maxDuctility.value > 0 ? peak(peaks.maxDuctility, "") : "nothing yields",
          ),
        ]
      : []),
    ...beside,
    ...(result.collapse ? [line("Collapse", collapseText(result.collapse))] : []),
    line("Self-check", `energies balance to ${result.energyError.toExponential(0)}`),
  ];
}

export function dynamicBucklingLines(result: DynamicBucklingResult, { length }: Units): string[] {
  const { collapseAcceleration: acceleration, levels } = result;
  const sweep = levels.map((level) =>
    tableRow([level.preloadFactor, level.criticalFactor, level.staticFactor, level.estimate]),
  );
  return [
    ...factorLines({
      "Critical factor": result.criticalFactor,
      "  stable at": result.stableFactor,
      "  collapses at": result.collapseFactor,
      "Static factor": result.staticFactor ?? undefined,
      "Kato's estimate": result.estimate ?? undefined,
    }),
    ...(acceleration
      ? [line("Collapse acceleration", `${formatNumber(acceleration)} ${length}/s²`)]
      : []),
    line("Collapse", collapseText(result.collapse)),
    line("Trials", String(result.trials.length)),
    ...(levels.length > 1
      ? [tableRow(["Preload", "Dynamic", "Static", "Estimate"]), ...sweep]
      : []),
  ];
}

export function grsaLines(result: GrsaResult, units: Units): string[] {
  const mode = result.dominantMode - 1;
  const period = formatNumber(result.periods[mode] ?? 0);
  return [
    line(
      "Main mode",
      `${mode + 1}: ${period} s, ${percent(result.dampingRatios[mode] ?? 0)} % damping`,
    ),
    line(
      "Modes",
      `${result.periods.length} with ${percent(result.massRatio)} % of the mass, after ${result.iterations.length} iterations`,
    ),
    line("Base shear", triple(result.baseShear, units.force)),
    ...responseLines(result, units),
    ...driftLines(result.storeyDrifts, units.length),
    ...(result.maxDuctility?.value
      ? [line("Largest ductility", peak(result.maxDuctility, ""))]
      : []),
    line("Note", "the method underestimates peak accelerations where braces yield"),
    eigenChecks(result.checks),
  ];
}

export function formFindingLines(result: FormFindingResult, { force, length }: Units): string[] {
  const rows = result.pareto.map((form) =>
    tableRow([
      form.deadEnergy,
      form.earthquakeEnergy,
      form.U0,
      form.rise,
      form.deflection,
      form.stress,
      form.periodRatio,
    ]),
  );
  return [
    line(
      "Evaluations",
      `${result.evaluations}; these figures are from the ${result.evaluation} one`,
    ),
    line("Units", `${force} and ${length}`),
    tableRow(["U dead", "U quake", "U0", "Rise", "Deflection", "Stress", "RT"]),
    ...rows,
  ];
}
