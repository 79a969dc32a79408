import type { FinishedSolution } from "../../wasm/solution.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import { baseShearOf } from "../state/responses.ts";
import type { UnitDisplay } from "../state/units.ts";
import { checkHeadline } from "./check-figures.ts";
import {
  collapseFigures,
  dynamicHeadline,
  equivalentFigures,
  formFigures,
  grsaFigures,
  historyFigures,
} from "./dynamic-figures.ts";
import { eigenCheck, type KeyFigure, responseFigures, selfCheck } from "./figure-parts.ts";
import {
  capacityFigures,
  pathFigures,
  stabilityHeadline,
  trussFigures,
} from "./stability-figures.ts";

/** The one figure that stands for a result in the list of analyses. */
export function headline(solution: FinishedSolution, units: UnitDisplay): string {
  switch (solution.type) {
    case "static":
      return `δ ${units.format(solution.maxDisplacement, "displacement", 3)}`;
    case "modal":
      return `T1 ${units.format(solution.periods[0] ?? 0, "time", 3)}`;
    case "buckling": {
      const least = Math.min(
        solution.factors[0] ?? Infinity,
        solution.trussEulerFactor ?? Infinity,
      );
      return Number.isFinite(least) ? `λ ${formatNumber(least, 3)}` : t("none");
    }
    case "check":
      return checkHeadline(solution);
    case "path":
    case "capacity":
      return stabilityHeadline(solution);
    case "equivalentLoad":
      return `N ${(100 * solution.fit.axialForce.peakRatio).toFixed(0)} %`;
    case "spectrum":
      return `Q ${units.format(baseShearOf(solution), "force", 3)}`;
    default:
      return dynamicHeadline(solution, units);
  }
}

/** `mode` is the load or the shape on show, where a result has several. */
export function keyFigures(
  solution: FinishedSolution,
  units: UnitDisplay,
  mode: number,
): KeyFigure[] {
  switch (solution.type) {
    case "check":
      return [
        { name: term("steelWeight"), value: units.format(solution.steelWeight, "force") },
        { name: term("checkedThrust"), value: units.format(solution.maxThrust, "force") },
        selfCheck(term("balanceCheck"), solution.checks.imbalance),
      ];
    case "equivalentLoad":
      return equivalentFigures(solution, units, mode);
    case "history":
      return historyFigures(solution, units);
    case "dynamicBuckling":
      return collapseFigures(solution, units);
    case "grsa":
      return grsaFigures(solution, units);
    case "formFinding":
      return formFigures(solution, units, mode);
    case "static":
      return [
        ...responseFigures(solution, units),
        {
          name: term("totalLoad"),
          value: units.format(Math.hypot(...solution.totalLoad), "force"),
        },
        { name: term("maxThrust"), value: units.format(solution.maxThrust, "force") },
        selfCheck(term("balanceCheck"), solution.checks.imbalance),
      ];
    case "modal": {
      const reached = (solution.cumulativeMassRatios.at(-1) ?? []).map(percent).join(" / ");
      return [
        { name: term("firstPeriod"), value: units.format(solution.periods[0] ?? 0, "time") },
        { name: term("modesFound"), value: String(solution.periods.length) },
        { name: term("massReached"), value: `${reached} %` },
        { name: term("totalMass"), value: units.format(Math.max(...solution.totalMass), "mass") },
        { name: term("freeMass"), value: units.format(Math.max(...solution.freeMass), "mass") },
        eigenCheck(solution.checks),
      ];
    }
    case "buckling": {
      const { factors } = solution;
      return [
        { name: term("bucklingFactor"), value: factors[0] ? formatNumber(factors[0]) : t("none") },
        ...trussFigures(solution),
        eigenCheck(solution.checks),
      ];
    }
    case "path":
      return [...pathFigures(solution), selfCheck(term("balanceCheck"), solution.checks.imbalance)];
    case "capacity":
      return capacityFigures(solution);
    case "spectrum": {
      const modes = t("modesWithMass", {
        count: solution.periods.length,
        percent: percent(solution.massRatio),
      });
      return [
        {
          name: term("baseShear"),
          value: units.format(baseShearOf(solution), "force"),
        },
        ...responseFigures(solution, units),
        { name: term("modesUsed"), value: modes },
        eigenCheck(solution.checks),
      ];
    }
  }
}
