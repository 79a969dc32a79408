import type { CheckSolution } from "../../wasm/check-solution.ts";
import type {
  BucklingSolution,
  ModalSolution,
  SpectrumSolution,
  StaticSolution,
} from "../../wasm/solution.ts";
import { rowOf, type Structure } from "../../wasm/structure.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { boundsOf, plus, tripleAt } from "../files/vectors.ts";
import { groupLabel, type Term, t, term } from "../i18n/index.ts";
import { axialForces } from "../state/responses.ts";
import { selectionOf } from "../state/selection.ts";
import type { Quantity } from "../state/units.ts";
import type { Viewing } from "../state/viewing.ts";
import type { Chart, ChartPoint } from "./chart.ts";

const MOST_POINTS = 5000;

interface Source<Kind> {
  name: string;
  structure: Structure;
  solution: Kind;
}

function percentText(ratio: number): string {
  return `${percent(ratio)} %`;
}

function modePoint(
  viewing: Viewing,
  analysis: string | undefined,
  mode: number,
): Partial<ChartPoint> {
  const selected =
    analysis !== undefined && viewing.view.analysis === analysis && viewing.shown?.mode === mode;
  return analysis === undefined
    ? {}
    : { selected, onClick: () => viewing.showMode(analysis, mode) };
}

/** A value of each member, against its distance from the middle of the plan. */
function acrossRoof(
  viewing: Viewing,
  { members, nodes }: Structure,
  values: Float64Array,
  name: Term,
  quantity: Quantity,
): Chart {
  const { units, selection } = viewing;
  const { low, size } = boundsOf(nodes.ids.map((_, node) => tripleAt(nodes.positions, node)));
  const centre = plus(low, size, 0.5);
  const byGroup = members.groupNames.map((): ChartPoint[] => []);
  // A large model shows an even sample by size, which keeps the extremes.
  const order = [...values.keys()]
    .filter((member) => !Number.isNaN(values[member]))
    .sort((a, b) => (values[a] ?? 0) - (values[b] ?? 0));
  const every = Math.ceil(order.length / MOST_POINTS);
  for (const [rank, member] of order.entries()) {
    const id = members.ids[member] ?? "";
    const selected = selection.members.has(id);
    if (
      rank % every === 0 ||
      rank === order.length - 1 ||
      (selected && selection.members.size === 1)
    ) {
      const [i = [], j = []] = rowOf(members.nodes, member, 2).map((node) =>
        rowOf(nodes.positions, node, 3),
      );
      const offsets = [0, 1].map(
        (axis) => ((i[axis] ?? 0) + (j[axis] ?? 0)) / 2 - (centre[axis] ?? 0),
      );
      const value = values[member] ?? 0;
      byGroup[members.groups[member] ?? 0]?.push({
        x: Math.hypot(...offsets) * units.of("length").factor,
        y: value * units.of(quantity).factor,
        selected,
        readOut: () => [t("memberNamed", { id }), units.format(value, quantity)],
        onClick: () => viewing.select(selectionOf([{ kind: "members", id }])),
      });
    }
  }
  return {
    xTitle: units.titled(t("planRadius"), "length"),
    yTitle: units.titled(name.label, quantity),
    series: byGroup.map((points, group) => ({
      name: groupLabel(members.groupNames[group] ?? ""),
      kind: "points",
      points,
    })),
  };
}

export function memberForces(
  viewing: Viewing,
  { structure, solution }: Source<StaticSolution | SpectrumSolution>,
): Chart {
  return acrossRoof(viewing, structure, axialForces(solution), term("axialForce"), "force");
}

export function utilisation(viewing: Viewing, source: Source<CheckSolution>): Chart {
  const values = source.solution.utilisation;
  const chart = acrossRoof(viewing, source.structure, values, term("utilisation"), "number");
  return { ...chart, threshold: 1, ...(!values.some((value) => value > 1) && { yMax: 1 }) };
}

export function cumulativeMass(
  viewing: Viewing,
  { name, solution }: Source<ModalSolution | SpectrumSolution>,
): Chart {
  const columns =
    solution.type === "modal"
      ? ["X", "Y", "Z"].map((axis, index) => ({
          axis,
          ratios: solution.massRatios.map((row) => row[index] ?? 0),
        }))
      : [{ axis: t("alongEarthquake"), ratios: solution.modalMassRatios }];
  const series = columns.map(({ axis, ratios }) => {
    let total = 0;
    const points = ratios.map((ratio, mode): ChartPoint => {
      total += ratio;
      const lines = [
        t("modeCaption", { mode: mode + 1, period: formatNumber(solution.periods[mode] ?? 0) }),
        t("massSoFar", { axis, own: percentText(ratio), total: percentText(total) }),
      ];
      const link = modePoint(viewing, solution.type === "modal" ? name : undefined, mode);
      return { x: mode + 1, y: 100 * total, readOut: () => lines, ...link };
    });
    return { name: axis, kind: "steps" as const, points };
  });
  const yTitle = `${t("cumulativeMass")} (%)`;
  return {
    xTitle: term("mode").label,
    yTitle,
    countsModes: true,
    yMax: 100,
    threshold: 90,
    series,
  };
}

export function bucklingFactors(
  viewing: Viewing,
  { name, solution }: Source<BucklingSolution>,
): Chart {
  const points = solution.factors.map((factor, mode) => ({
    x: mode + 1,
    y: factor,
    readOut: () => [t("bucklingCaption", { mode: mode + 1, factor: formatNumber(factor) })],
    ...modePoint(viewing, name, mode),
  }));
  const yTitle = term("bucklingFactor").label;
  const series = [{ name: yTitle, kind: "bars" as const, points }];
  return { xTitle: term("mode").label, yTitle, countsModes: true, threshold: 1, series };
}

export function spectrum(viewing: Viewing, { solution }: Source<SpectrumSolution>): Chart {
  const { units } = viewing;
  const { factor } = units.of("acceleration");
  const modal = viewing.latestOf("modal");
  const modes = solution.periods.flatMap((period, mode): ChartPoint[] => {
    const [ratio = 0, acceleration = 0] = [
      solution.modalMassRatios[mode],
      solution.modalAccelerations[mode],
    ];
    const readOut = () => [
      t("modeCaption", { mode: mode + 1, period: formatNumber(period) }),
      `Sa = ${units.format(acceleration, "acceleration")}`,
      `${term("massRatio").label} ${percentText(ratio)}`,
      `${term("strainEnergy").label} ${percentText(solution.modalStrainEnergyRatios[mode] ?? 0)}`,
    ];
    const link = modePoint(
      viewing,
      mode < (modal?.solution.periods.length ?? 0) ? modal?.name : undefined,
      mode,
    );
    const point = {
      x: period,
      y: acceleration * factor,
      size: 5 + 26 * Math.sqrt(ratio),
      readOut,
      ...link,
    };
    return ratio > 1e-5 ? [point] : [];
  });
  const { periods, accelerations } = solution.curve;
  const curve = periods.map((period, index) => ({
    x: period,
    y: (accelerations[index] ?? 0) * factor,
  }));
  return {
    xTitle: units.titled(term("period").label, "time"),
    yTitle: units.titled("Sa", "acceleration"),
    // A stiff roof's modes would crowd into the corner of the whole spectrum.
    xRange: [0, Math.min(periods.at(-1) ?? 0, Math.ceil(8 * (solution.periods[0] ?? 0)) / 2)],
    series: [
      {
        name: t("spectrumAtDamping", { damping: percentText(solution.damping) }),
        kind: "line",
        points: curve,
      },
      { name: t("modesByMass"), kind: "points", points: modes },
    ],
  };
}
