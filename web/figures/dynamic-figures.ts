import type { EquivalentLoadSolution, FormFindingSolution } from "../../wasm/design-solution.ts";
import type {
  Collapse,
  DynamicBucklingSolution,
  GrsaSolution,
  HistorySolution,
} from "../../wasm/dynamic-solution.ts";
import type { Envelope, MemberPeak } from "../../wasm/solution.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { choiceLabel, type TermKey, t, term } from "../i18n/index.ts";
import { baseShearOf, seismicLoadsOf } from "../state/responses.ts";
import { FORM_VALUES, formTerm } from "../state/table-list.ts";
import type { Quantity, UnitDisplay } from "../state/units.ts";
import {
  eigenCheck,
  type KeyFigure,
  memberPeak,
  responseFigures,
  selfCheck,
} from "./figure-parts.ts";

/** Nothing for a value that does not apply. */
function figureOf(
  key: TermKey,
  value: number | null | undefined,
  quantity: Quantity,
  units: UnitDisplay,
): KeyFigure[] {
  return typeof value === "number"
    ? [{ name: term(key), value: units.format(value, quantity) }]
    : [];
}

export function dynamicHeadline(
  solution: HistorySolution | DynamicBucklingSolution | GrsaSolution | FormFindingSolution,
  units: UnitDisplay,
): string {
  switch (solution.type) {
    case "history":
      return solution.collapse
        ? t("collapses")
        : `δ ${units.format(solution.peaks.maxDisplacement, "displacement", 3)}`;
    case "dynamicBuckling":
      return solution.criticalFactor === null
        ? t("notReached")
        : `λ ${formatNumber(solution.criticalFactor, 3)}`;
    case "grsa": {
      const mode = solution.dominantMode - 1;
      return `${units.format(solution.periods[mode] ?? 0, "time", 2)}, ${percent(solution.dampingRatios[mode] ?? 0)} %`;
    }
    case "formFinding":
      return t("shapeCount", { count: solution.pareto.length });
  }
}

export function equivalentFigures(
  solution: EquivalentLoadSolution,
  units: UnitDisplay,
  mode: number,
): KeyFigure[] {
  const load = seismicLoadsOf(solution)[mode]?.[1];
  if (!load) {
    return [
      ...figureOf("baseShear", baseShearOf(solution.spectrum), "force", units),
      ...responseFigures(solution.spectrum, units),
    ];
  }
  const total = (ratios: number[]): string => (100 * ratios.reduce((a, b) => a + b, 0)).toFixed(0);
  const basis = [
    { name: term("basisModes"), value: String(solution.modes.length) },
    {
      name: term("basisShares"),
      value: `${total(solution.modalMassRatios)} / ${total(solution.modalStrainEnergyRatios)} %`,
    },
  ];
  const fits = (["axialForce", "bending", "displacement"] as const).map((key) => ({
    name: term(`fit.${key}`),
    value: `${(100 * load.fit[key].peakRatio).toFixed(0)} % ± ${(100 * load.fit[key].error).toFixed(0)}`,
  }));
  return [
    ...(mode === 0 ? basis : []),
    ...figureOf("objective", load.objective, "squaredForce", units),
    ...fits,
    {
      name: term("fittedBaseShear"),
      value: `${units.format(baseShearOf(load), "force", 3)} / ${units.format(baseShearOf(solution.spectrum), "force", 3)}`,
    },
  ];
}

function collapseFigure(collapse: Collapse | null): KeyFigure[] {
  return collapse
    ? [
        {
          name: term("collapseKind"),
          value: t(`collapse.${collapse.kind}`, { node: collapse.node ?? "", time: collapse.time }),
        },
      ]
    : [];
}

function peakFigures(
  peaks: Envelope & { maxDuctility?: MemberPeak | null },
  shear: number,
  units: UnitDisplay,
): KeyFigure[] {
  const drifts = peaks.storeyDrifts.flat();
  return [
    ...figureOf("baseShear", shear, "force", units),
    ...responseFigures(peaks, units),
    ...figureOf("maxDrift", drifts.length > 0 ? Math.max(...drifts) : null, "displacement", units),
    ...(peaks.maxDuctility?.value
      ? [memberPeak(term("maxDuctility"), peaks.maxDuctility, "number", units)]
      : []),
  ];
}

export function historyFigures(history: HistorySolution, units: UnitDisplay): KeyFigure[] {
  const { peaks, mean, spectrumPeaks, damping, energyError } = history;
  const stiffness = choiceLabel("on", damping.on);
  const rayleigh = damping.periods.map((period) => formatNumber(period, 3)).join(", ");
  return [
    ...collapseFigure(history.collapse),
    ...peakFigures(peaks, Math.max(...peaks.baseShear), units),
    ...figureOf("meanBaseShear", mean && Math.max(...mean.baseShear), "force", units),
    ...figureOf(
      "spectrumBaseShear",
      spectrumPeaks && Math.max(...spectrumPeaks.baseShear),
      "force",
      units,
    ),
    {
      name: term("timeSteps"),
      value: `${Math.round(history.duration / history.dt)} × ${Number(history.dt.toPrecision(3))} s`,
    },
    ...(damping.stiffness > 0
      ? [{ name: term("dampingFit"), value: rayleigh ? `${rayleigh} s; ${stiffness}` : stiffness }]
      : []),
    history.warnings.some(({ code }) => code === "numericalDamping")
      ? { name: term("energyBalance"), value: t("lostToGamma", { percent: percent(energyError) }) }
      : selfCheck(term("energyBalance"), energyError, energyError <= 0.01),
  ];
}

export function collapseFigures(search: DynamicBucklingSolution, units: UnitDisplay): KeyFigure[] {
  const { stableFactor: low, collapseFactor: high, criticalFactor } = search;
  return [
    {
      name: term("dynamicFactor"),
      value: criticalFactor === null ? t("notReached") : formatNumber(criticalFactor, 3),
    },
    ...(low && high
      ? [{ name: term("bracket"), value: `${formatNumber(low)} – ${formatNumber(high)}` }]
      : []),
    ...figureOf("collapseAcceleration", search.collapseAcceleration, "acceleration", units),
    ...figureOf("staticFactor", search.staticFactor, "number", units),
    ...figureOf("katoEstimate", search.estimate, "number", units),
    ...collapseFigure(search.collapse),
  ];
}

export function grsaFigures(grsa: GrsaSolution, units: UnitDisplay): KeyFigure[] {
  const mode = grsa.dominantMode - 1;
  return [
    ...figureOf("equivalentPeriod", grsa.periods[mode], "time", units),
    ...figureOf("equivalentDamping", grsa.dampingRatios[mode], "ratio", units),
    ...peakFigures(grsa, baseShearOf(grsa), units),
    {
      name: term("modesUsed"),
      value: t("modesWithMass", { count: grsa.periods.length, percent: percent(grsa.massRatio) }),
    },
    { name: term("grsaIterations"), value: String(grsa.iterations.length) },
    eigenCheck(grsa.checks),
  ];
}

export function formFigures(
  { pareto, evaluations }: FormFindingSolution,
  units: UnitDisplay,
  mode: number,
): KeyFigure[] {
  const form = pareto[mode];
  const values = FORM_VALUES.flatMap(([key, quantity]) =>
    form && key !== "U0" && form[key] !== null
      ? [{ name: formTerm(key), value: units.format(Number(form[key]), quantity) }]
      : [],
  );
  return [...values, { name: term("evaluations"), value: String(evaluations) }];
}
