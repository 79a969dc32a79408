import type { Units } from "../wasm/model.generated.ts";
import type {
  BucklingResult,
  CapacityResult,
  CheckResult,
  ModalResult,
  PathResult,
  Result,
  Results,
  SpectrumResult,
  StaticResult,
} from "../wasm/results.ts";
import {
  governingText,
  notCheckedTexts,
  placeOf,
  ratioText,
  verdictOf,
} from "../web/figures/check-figures.ts";
import { formatNumber, percent } from "../web/files/number-text.ts";
import {
  dynamicBucklingLines,
  equivalentLoadLines,
  formFindingLines,
  grsaLines,
  historyLines,
} from "./seismic-summary.ts";
import {
  eigenChecks,
  factorLines,
  LISTED_MODES,
  line,
  responseLines,
  tableRow,
  triple,
} from "./summary-lines.ts";

function staticLines(result: StaticResult, units: Units): string[] {
  return [
    line("Load", `${result.loadCase}: ${triple(result.totalLoad, units.force)}`),
    ...responseLines(result, units),
    line("Self-check", `reactions balance to ${result.checks.imbalance.toExponential(0)}`),
  ];
}

function modalLines(result: ModalResult, { force, length }: Units): string[] {
  const { periods, massRatios, cumulativeMassRatios } = result;
  const rows = periods
    .slice(0, LISTED_MODES)
    .map((period, mode) =>
      tableRow([String(mode + 1), formatNumber(period), ...(massRatios[mode] ?? []).map(percent)]),
    );
  return [
    tableRow(["Mode", "Period, s", "Mass x, %", "Mass y, %", "Mass z, %"]),
    ...rows,
    tableRow([`All ${periods.length}`, "", ...(cumulativeMassRatios.at(-1) ?? []).map(percent)]),
    line("Total mass", triple(result.totalMass, `${force}·s²/${length}`)),
    line("Mass free to move", triple(result.freeMass, `${force}·s²/${length}`)),
    eigenChecks(result.checks),
  ];
}

function spectrumLines(result: SpectrumResult, units: Units): string[] {
  const modes = `${result.periods.length} with ${percent(result.massRatio)} % of the mass`;
  const rule = `${result.combination.toUpperCase()} at ${percent(result.damping)} % damping`;
  return [
    line("Modes", `${modes}${result.missingMass ? ", plus the missing mass" : ""}`),
    line("Combination", `${rule}; peaks are unsigned`),
    line("Base shear", triple(result.baseShear, units.force)),
    ...responseLines(result, units),
    eigenChecks(result.checks),
  ];
}

function bucklingLines(result: BucklingResult): string[] {
  const factors = result.factors.slice(0, LISTED_MODES).map((factor) => formatNumber(factor));
  const more = result.factors.length > LISTED_MODES ? ", …" : "";
  const lines = [
    line("Load", result.loadCase),
    line("Factors", factors.join(", ") + more || "none"),
  ];
  if (result.trussEulerFactor !== undefined) {
    const member = result.trussEulerMember;
    lines.push(line("Truss Euler factor", `${formatNumber(result.trussEulerFactor)} in ${member}`));
  }
  lines.push(line("Note", "linear factors overestimate the capacity of a real dome"));
  return [...lines, eigenChecks(result.checks)];
}

function pathLines(result: PathResult, { length }: Units): string[] {
  const { monitor, curve } = result;
  const unit = monitor.dof.startsWith("r") ? "rad" : length;
  const at = (factor = 0, moved = 0): string =>
    `${formatNumber(factor)} at ${formatNumber(moved)} ${unit}`;
  const points = result.criticalPoints.map(({ kind, factor, displacement, multiplicity }) =>
    line(`  ${kind}${multiplicity > 1 ? ` × ${multiplicity}` : ""}`, at(factor, displacement)),
  );
  return [
    line("Load", result.loadCase),
    ...factorLines({
      "Critical factor": result.criticalFactor,
      "Limit factor": result.limitFactor,
      "First crack": result.firstCrackFactor ?? undefined,
      "First yield": result.firstYieldFactor ?? undefined,
      "Linear factor": result.linearFactor ?? undefined,
      "Truss Euler factor": result.trussEulerFactor,
    }),
    line(
      "Path",
      `${monitor.dof} of ${monitor.node ?? monitor.member}, ${curve.factor.length} points`,
    ),
    ...points.slice(0, LISTED_MODES),
    line(
      result.status === "ok" ? "  end" : "  stopped early",
      at(curve.factor.at(-1), curve.displacement.at(-1)),
    ),
    line("Self-check", `reactions balance to ${result.checks.imbalance.toExponential(0)}`),
  ];
}

function capacityLines(result: CapacityResult, { length }: Units): string[] {
  const sweep = result.sweep.map(({ amplitude, knockDown }) =>
    line(
      `  at ${formatNumber(amplitude)} ${length}`,
      knockDown === null ? "–" : formatNumber(knockDown, 3),
    ),
  );
  return [
    line("Load", result.loadCase),
    line("Imperfection", `${formatNumber(result.amplitude)} ${length}`),
    ...factorLines({
      Linear: result.linearFactor,
      Elastic: result.elasticFactor,
      "Elastic, imperfect": result.imperfectFactor,
      Plastic: result.plasticFactor,
      "Plastic, imperfect": result.imperfectPlasticFactor,
      "Truss Euler factor": result.trussEulerFactor,
      "Least factor": result.leastFactor,
      "Yield load": result.yieldFactor ?? undefined,
      "Modified Dunkerley": result.dunkerleyFactor,
      "AIJ column curve": result.columnCurveFactor,
      "Continuum analogy": result.continuumFactor ?? undefined,
    }),
    line("Knock-down", "elastic over linear"),
    ...sweep,
  ];
}

function checkLines(result: CheckResult, { force }: Units): string[] {
  const rules = result.rules.map((calculation) =>
    line(calculation.rule, `${ratioText(calculation.ratio)}  ${placeOf(calculation)}`),
  );
  return [
    line(verdictOf(result).text, governingText(result).join(" ")),
    ...rules,
    line("Steel weight", `${formatNumber(result.steelWeight)} ${force}`),
    line("Largest thrust", `${formatNumber(result.maxThrust)} ${force}`),
    line("Not checked", notCheckedTexts(result).join("; ")),
  ];
}

function resultLines(result: Result, units: Units): string[] {
  if (result.status === "failed") {
    return ["  Failed."];
  }
  switch (result.type) {
    case "static":
      return staticLines(result, units);
    case "modal":
      return modalLines(result, units);
    case "spectrum":
      return spectrumLines(result, units);
    case "buckling":
      return bucklingLines(result);
    case "path":
      return pathLines(result, units);
    case "capacity":
      return capacityLines(result, units);
    case "equivalentLoad":
      return equivalentLoadLines(result, units);
    case "history":
      return historyLines(result, units);
    case "dynamicBuckling":
      return dynamicBucklingLines(result, units);
    case "check":
      return checkLines(result, units);
    case "grsa":
      return grsaLines(result, units);
    case "formFinding":
      return formFindingLines(result, units);
  }
}

/** The key figures of each analysis, for reading. */
export function summarise(title: string | undefined, results: Results): string {
  const blocks = Object.entries(results.analyses).map(([name, result]) =>
    [`${name} (${result.type})`, ...resultLines(result, results.units)].join("\n"),
  );
  if (blocks.length === 0) {
    blocks.push('The model is valid, and has no analysis to run. Add one under "analyses".');
  }
  return [...(title ? [title] : []), ...blocks].join("\n\n");
}
