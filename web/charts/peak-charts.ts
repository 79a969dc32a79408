/** The peaks of spectrum analyses, GRSA and time histories, side by side. */
import type { Envelope } from "../../wasm/solution.ts";
import type { Structure } from "../../wasm/structure.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { t, term } from "../i18n/index.ts";
import { largestOf } from "../state/fields.ts";
import { axialForces, envelopeOf, finished, planPlaces } from "../state/responses.ts";
import { selectionOf } from "../state/selection.ts";
import { STOREY_VALUES, storeyValues } from "../state/table-list.ts";
import type { Viewing } from "../state/viewing.ts";
import {
  type Chart,
  type ChartPoint,
  type ChartSource,
  equalityGuides,
  type Series,
} from "./chart.ts";
import { memberScatter } from "./equivalent-charts.ts";

interface Peaks {
  name: string;
  envelope: Envelope;
  /** The horizontal axis with the larger base shear. */
  axis: number;
}

/** Of every seismic analysis that has a result, with the one on show first. */
function allPeaks(viewing: Viewing): {
  peaks: Peaks[];
  structure: Structure | undefined;
  inputs: unknown[];
} {
  const names = Object.keys(viewing.model.analyses ?? {});
  const outcomes = [...new Set([viewing.view.analysis ?? "", ...names])].flatMap((name) => {
    const outcome = viewing.currentSolution(name);
    return outcome && envelopeOf(outcome.solution) ? [{ ...outcome, name }] : [];
  });
  const peaks = outcomes.flatMap(({ name, solution }): Peaks[] => {
    const { mean, peaks: largest, spectrumPeaks } = finished(solution, "history") ?? {};
    const parts = mean
      ? { [`${name}, ${t("meanOfRuns")}`]: mean, [`${name}, ${t("largestOfRuns")}`]: largest }
      : { [name]: envelopeOf(solution) };
    return Object.entries({ ...parts, [`${name}, CQC`]: spectrumPeaks }).flatMap(
      ([label, envelope]) =>
        envelope
          ? [
              {
                name: label,
                envelope,
                axis: envelope.baseShear[1] > 1.001 * envelope.baseShear[0] ? 1 : 0,
              },
            ]
          : [],
    );
  });
  return {
    peaks,
    structure: outcomes[0]?.structure,
    inputs: outcomes.map(({ solution }) => solution),
  };
}

export function storeys(viewing: Viewing): ChartSource | undefined {
  const { peaks, inputs } = allPeaks(viewing);
  const offered = STOREY_VALUES.filter(([key]) =>
    peaks.some(({ envelope }) => storeyValues(envelope, key).length > 0),
  );
  const make = (variant: number): Chart => {
    const [key, quantity] = offered[variant] ?? STOREY_VALUES[0];
    const { factor } = viewing.units.of(quantity);
    const series = peaks.map(
      ({ name, envelope, axis }): Series => ({
        name,
        kind: "marked",
        points: storeyValues(envelope, key).map((pair, storey) => ({
          x: (pair[axis] ?? 0) * factor,
          y: storey + 1,
          readOut: () => [
            `${name}, ${t("storeyNumbered", { number: storey + 1 })}: ${viewing.units.format(pair[axis] ?? 0, quantity)}`,
          ],
        })),
      }),
    );
    const drawn = series.filter(({ points }) => points.length > 0);
    return {
      xTitle: viewing.units.titled(term(key).label, quantity),
      yTitle: term("storey").label,
      countsStoreys: true,
      series: drawn,
    };
  };
  return offered.length > 0
    ? { inputs, variants: offered.map(([key]) => term(key).label), make }
    : undefined;
}

/** The roof's nodes nearest to the line through its middle along an axis, in order. */
function ridgeNodes(structure: Structure, axis: number): { node: number; along: number }[] {
  const places = planPlaces(structure, axis === 0 ? [1, 0] : [0, 1]);
  const roof = [...new Set(structure.faces.nodes)].map((node) => ({
    node,
    along: 0,
    across: 0,
    ...places[node],
  }));
  const lengths = structure.members.lengths.toSorted();
  const spacing = lengths[lengths.length >> 2] ?? 0;
  const hasNearerTwin = (own: (typeof roof)[0], line: typeof roof): boolean =>
    line.some(
      (other) =>
        Math.abs(other.along - own.along) < 0.3 * spacing &&
        Math.abs(other.across + 1e-6 * spacing) < Math.abs(own.across + 1e-6 * spacing),
    );
  const near = roof.filter(({ across }) => Math.abs(across) < 0.6 * spacing);
  return near.filter((own) => !hasNearerTwin(own, near)).sort((a, b) => a.along - b.along);
}

const RIDGE_VALUES = [
  ["verticalAcceleration", "accelerations", true],
  ["horizontalAcceleration", "accelerations", false],
  ["verticalDisplacement", "displacements", true],
  ["horizontalDisplacement", "displacements", false],
] as const;

export function ridge(viewing: Viewing): ChartSource | undefined {
  const { peaks, structure, inputs } = allPeaks(viewing);
  if (!structure || structure.faces.nodes.length === 0) {
    return undefined;
  }
  const { units } = viewing;
  const make = (variant: number): Chart => {
    const [, key, isVertical] = RIDGE_VALUES[variant] ?? RIDGE_VALUES[0];
    const quantity = key === "accelerations" ? "acceleration" : "displacement";
    const series = peaks.map(
      ({ name, envelope, axis }): Series => ({
        name,
        kind: "marked",
        points: ridgeNodes(structure, axis).map(({ node, along }) => ({
          x: along * units.of("length").factor,
          y: (envelope[key][6 * node + (isVertical ? 2 : axis)] ?? 0) * units.of(quantity).factor,
          onClick: () =>
            viewing.select(selectionOf([{ kind: "nodes", id: structure.nodes.ids[node] ?? "" }])),
        })),
      }),
    );
    return {
      xTitle: units.titled(t("alongRidge"), "length"),
      yTitle: units.titled(t("peakValue"), quantity),
      series,
    };
  };
  return { inputs, variants: RIDGE_VALUES.map(([title]) => term(title).label), make };
}

export function againstSpectrum(viewing: Viewing): ChartSource | undefined {
  const source = viewing.latestOf("history");
  const reference = source?.solution.spectrumPeaks;
  if (!source || !reference) {
    return undefined;
  }
  const { solution, structure } = source;
  const make = (): Chart => {
    const forces = axialForces(reference);
    const parts = solution.mean
      ? { [t("meanOfRuns")]: solution.mean, [t("largestOfRuns")]: solution.peaks }
      : { [t("membersPlain")]: solution.peaks };
    const series = Object.entries(parts).map(
      ([name, { axialChanges }]): Series => ({
        name,
        kind: "points",
        points: memberScatter(viewing, structure, [...forces.keys()], (member) => [
          forces[member] ?? 0,
          axialChanges[member] ?? 0,
        ]),
      }),
    );
    return {
      xTitle: viewing.units.titled(t("bySpectrum"), "force"),
      yTitle: viewing.units.titled(t("byHistory"), "force"),
      series: [
        ...series,
        ...equalityGuides("±20 %", 1.1 * largestOf(forces) * viewing.units.of("force").factor),
      ],
    };
  };
  return { inputs: [solution, viewing.selection], make };
}

export function modalDamping(viewing: Viewing): ChartSource | undefined {
  const { name, solution } = viewing.latestOf("grsa") ?? {};
  const { view, units } = viewing;
  const pointsOf = (): ChartPoint[] =>
    (solution?.periods ?? []).map((period, mode) => {
      const [ratio = 0, mass = 0] = [
        solution?.dampingRatios[mode],
        solution?.modalMassRatios[mode],
      ];
      return {
        x: period,
        y: 100 * ratio,
        size: 5 + 24 * Math.sqrt(Math.abs(mass)),
        selected: view.analysis === name && view.mode === mode + 1,
        readOut: () => [
          t("complexModeCaption", {
            mode: mode + 1,
            period: formatNumber(period),
            damping: percent(ratio),
          }),
          `${term("massRatio").label} ${percent(Math.abs(mass))} %`,
        ],
        onClick: () => viewing.showMode(name, mode + 1),
      };
    });
  return (
    solution && {
      inputs: [solution, view.mode],
      make: () => ({
        xTitle: units.titled(term("period").label, "time"),
        yTitle: units.titled(term("dampingRatio").label, "ratio"),
        series: [{ name: t("modesByMass"), kind: "points", points: pointsOf() }],
      }),
    }
  );
}

const ITERATED = [
  ["ductility", "number"],
  ["period", "time"],
  ["dampingRatio", "ratio"],
] as const;

export function iterations(viewing: Viewing): ChartSource | undefined {
  const { solution } = viewing.latestOf("grsa") ?? {};
  if (!solution || solution.iterations.length < 2) {
    return undefined;
  }
  const make = (variant: number): Chart => {
    const [key, quantity] = ITERATED[variant] ?? ITERATED[0];
    const points = solution.iterations.map((each, index) => ({
      x: index + 1,
      y: each[key] * viewing.units.of(quantity).factor,
    }));
    const yTitle = viewing.units.titled(term(key).label, quantity);
    return {
      xTitle: t("iteration"),
      yTitle,
      countsModes: true,
      series: [{ name: yTitle, kind: "marked", points }],
    };
  };
  return { inputs: [solution], variants: ITERATED.map(([key]) => term(key).label), make };
}
