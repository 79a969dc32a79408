import type {
  EigenChecks,
  FinishedSolution,
  MemberPeak,
  SpectrumSolution,
  StaticSolution,
} from "../../wasm/solution.ts";
import { formatNumber } from "../files/number-text.ts";
import { type Term, t, term } from "../i18n/index.ts";
import type { Quantity, UnitDisplay } from "../state/units.ts";
import {
  capacityFigures,
  pathFigures,
  stabilityHeadline,
  trussFigures,
} from "./stability-figures.ts";

export interface KeyFigure {
  name: Term;
  value: string;
  /** The member where it occurs. */
  member?: string | undefined;
}

function percent(ratio: number): string {
  return (100 * ratio).toFixed(1);
}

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
    case "path":
    case "capacity":
      return stabilityHeadline(solution);
    case "spectrum":
      return `Q ${units.format(Math.hypot(...solution.baseShear), "force", 3)}`;
  }
}

function responseFigures(
  solution: StaticSolution | SpectrumSolution,
  units: UnitDisplay,
): KeyFigure[] {
  const peak = (name: Term, found: MemberPeak | null, quantity: Quantity): KeyFigure => ({
    name,
    value: found ? units.format(found.value, quantity) : t("unknown"),
    member: found?.member,
  });
  return [
    {
      name: term("maxDisplacement"),
      value: units.format(solution.maxDisplacement, "displacement"),
    },
    peak(term("maxAxialForce"), solution.maxAxialForce, "force"),
    peak(term("maxStress"), solution.maxStress, "stress"),
  ];
}

function selfCheck(name: Term, error: number, confirmed = true): KeyFigure {
  const passed = confirmed && error <= 1e-6;
  return {
    name,
    value: t(passed ? "checkPassed" : "checkFailed", { error: error.toExponential(0) }),
  };
}

function eigenCheck({ residual, noModeMissed }: EigenChecks): KeyFigure {
  return selfCheck(term("eigenCheck"), residual, noModeMissed);
}

export function keyFigures(solution: FinishedSolution, units: UnitDisplay): KeyFigure[] {
  switch (solution.type) {
    case "static":
      return [
        ...responseFigures(solution, units),
        {
          name: term("totalLoad"),
          value: units.format(Math.hypot(...solution.totalLoad), "force"),
        },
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
          value: units.format(Math.hypot(...solution.baseShear), "force"),
        },
        ...responseFigures(solution, units),
        { name: term("modesUsed"), value: modes },
        eigenCheck(solution.checks),
      ];
    }
  }
}
