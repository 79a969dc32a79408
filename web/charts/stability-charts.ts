/** Load paths, the knock-down curve and the column curves. */
import type { CapacitySolution, Curve, PathSolution } from "../../wasm/solution.ts";
import { formatNumber } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import { finished } from "../state/responses.ts";
import type { Quantity } from "../state/units.ts";
import type { Viewing } from "../state/viewing.ts";
import type { Chart, ChartPoint, Series } from "./chart.ts";

const TRIAL_TERMS = [
  "elasticFactor",
  "imperfectFactor",
  "plasticFactor",
  "imperfectPlasticFactor",
] as const;

function quantityOf(path: PathSolution | undefined): Quantity {
  return path?.monitor.dof.startsWith("r") ? "rotation" : "displacement";
}

/** Displacements are plotted positive in the direction in which the path sets out. */
function pointsOf(
  viewing: Viewing,
  { factor, displacement }: Curve,
  quantity: Quantity,
): ChartPoint[] {
  const sign = (displacement[1] ?? 0) < (displacement[0] ?? 0) ? -1 : 1;
  const { units } = viewing;
  return factor.map((y, step) => {
    const moved = sign * (displacement[step] ?? 0);
    const readOut = () => [`λ = ${formatNumber(y)}, ${units.format(moved, quantity)}`];
    return { x: moved * units.of(quantity).factor, y, readOut };
  });
}

function pathChart(
  viewing: Viewing,
  path: PathSolution | undefined,
  linear: number | null,
  series: Series[],
): Chart {
  const { monitor } = path ?? {};
  const place = monitor
    ? t("monitorAt", { dof: monitor.dof, id: monitor.node ?? monitor.member ?? "" })
    : term("displacement").label;
  const reach = Math.max(0, ...series.flatMap(({ points }) => points.map(({ x }) => x)));
  const highest = Math.max(0, ...series.flatMap(({ points }) => points.map(({ y }) => y)));
  // A linear factor far above the path would flatten it. The key figures still give it.
  const level: Series[] =
    linear && linear < 4 * highest
      ? [
          {
            name: term("linearFactor").label,
            kind: "guide",
            points: [0, reach].map((x) => ({ x, y: linear })),
          },
        ]
      : [];
  return {
    xTitle: viewing.units.titled(place, quantityOf(path)),
    yTitle: term("pathFactor").label,
    series: [...series, ...level],
  };
}

/** The path being traced, while there is no result yet. */
export function growingPath(viewing: Viewing, curve: Curve): Chart {
  const points = pointsOf(viewing, curve, "displacement");
  return pathChart(viewing, undefined, null, [{ name: t("running"), kind: "line", points }]);
}

function otherRuns(viewing: Viewing, name: string, path: PathSolution): Series[] {
  const quantity = quantityOf(path);
  const others = Object.keys(viewing.model.analyses ?? {}).flatMap((other): Series[] => {
    const found =
      other === name ? undefined : finished(viewing.currentSolution(other)?.solution, "path");
    return found && quantityOf(found) === quantity
      ? [{ name: other, kind: "line", points: pointsOf(viewing, found.curve, quantity) }]
      : [];
  });
  const earlier = viewing.runner.earlierPaths.get(name);
  return earlier && quantityOf(earlier) === quantity
    ? [
        ...others,
        {
          name: t("earlierRun"),
          kind: "faint",
          points: pointsOf(viewing, earlier.curve, quantity),
        },
      ]
    : others;
}

export function loadPath(viewing: Viewing, name: string, path: PathSolution): Chart {
  const points = pointsOf(viewing, path.curve, quantityOf(path)).map((point, step) => ({
    ...point,
    onClick: () => viewing.showStep(name, step),
  }));
  const critical = path.criticalPoints.flatMap(
    ({ step, kind, factor, multiplicity }, index): ChartPoint[] => {
      const readOut = () => [
        t(`critical.${kind}`, { count: multiplicity }),
        `λ = ${formatNumber(factor)}`,
      ];
      const point = points[step];
      return point
        ? [{ ...point, size: 10, readOut, onClick: () => viewing.showMode(name, index + 1) }]
        : [];
    },
  );
  const here = viewing.view.analysis === name ? viewing.shown?.frame : undefined;
  const cursor = here && points[here.step];
  const chart = pathChart(viewing, path, path.linearFactor, [
    { name, kind: "line", points },
    { name: t("criticalPoints"), kind: "points", points: critical },
    ...otherRuns(viewing, name, path),
  ]);
  return cursor ? { ...chart, cursor } : chart;
}

export function trialPaths(viewing: Viewing, { trials, linearFactor }: CapacitySolution): Chart {
  const series = TRIAL_TERMS.flatMap((key, index): Series[] => {
    const curve = trials[index]?.curve;
    return curve
      ? [{ name: term(key).label, kind: "line", points: pointsOf(viewing, curve, "displacement") }]
      : [];
  });
  return pathChart(viewing, undefined, linearFactor, series);
}

export function knockDown({ units }: Viewing, { sweep }: CapacitySolution): Chart {
  const points = sweep.flatMap(({ amplitude, factor, knockDown: ratio }): ChartPoint[] => {
    const readOut = () => [
      `${term("amplitude").label} ${units.format(amplitude, "displacement")}`,
      `λ = ${formatNumber(factor ?? 0)}, α = ${formatNumber(ratio ?? 0, 3)}`,
    ];
    return ratio === null
      ? []
      : [{ x: amplitude * units.of("displacement").factor, y: ratio, readOut }];
  });
  const yTitle = term("knockDown").label;
  return {
    xTitle: units.titled(t("imperfectionAmplitude"), "displacement"),
    yTitle,
    threshold: 1,
    series: [{ name: yTitle, kind: "marked", points }],
  };
}

export function columnCurves(_viewing: Viewing, capacity: CapacitySolution): Chart {
  const { columnCurves: curves, slenderness, yieldFactor, imperfectPlasticFactor } = capacity;
  const line = (name: string, values: number[] = []): Series => ({
    name,
    kind: "line",
    points: values.map((y, index) => ({ x: curves?.slenderness[index] ?? 0, y })),
  });
  const roof =
    slenderness && yieldFactor && imperfectPlasticFactor
      ? [{ x: slenderness, y: imperfectPlasticFactor / yieldFactor, size: 12 }]
      : [];
  return {
    xTitle: term("roofSlenderness").label,
    yTitle: t("capacityOverYield"),
    series: [
      line(term("dunkerleyFactor").label, curves?.dunkerley),
      line(term("columnCurveFactor").label, curves?.aij),
      { name: t("thisRoof"), kind: "points", points: roof },
    ],
  };
}
