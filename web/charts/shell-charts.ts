/** Charts of shells: along a cut, through the thickness, and stress against strain. */
import { frameOf } from "../../wasm/dynamic-solution.ts";
import {
  SHELL_COLUMNS,
  SHELL_LAYERS,
  type ShellValues,
  shellWidthOf,
} from "../../wasm/shell-values.ts";
import type { PlateProperties, Structure } from "../../wasm/structure.ts";
import {
  cornerIdOf,
  damageOf,
  meanAtNodes,
  principalOf,
  type ShellRow,
  shellRowBeside,
  shellRowsOf,
} from "../files/shell-values.ts";
import { t, term } from "../i18n/index.ts";
import { runOf } from "../state/display.ts";
import { finished, planPlaces } from "../state/responses.ts";
import { selectedIndices } from "../state/selection.ts";
import { SHELL_COMPONENTS } from "../state/shell-fields.ts";
import type { Shown, Viewing } from "../state/viewing.ts";
import type { ChartSource, Series } from "./chart.ts";

/** The layers' middles, as a share of the thickness from the middle surface. */
function heightOf(layer: number): number {
  return (layer - (SHELL_LAYERS - 1) / 2) / Math.sqrt(SHELL_LAYERS ** 2 - 1);
}

/** The point beside the selected node, or else the most damaged, or else the most stretched. */
function pointOf(
  viewing: Viewing,
  structure: Structure,
  values: ShellValues,
): { row: number; title: string; plate: PlateProperties } {
  const [node] = selectedIndices(structure, viewing.selection, "nodes");
  const { topCracks, bottomCracks, topStresses, bottomStresses } = SHELL_COLUMNS;
  const rows = shellRowsOf(structure, values);
  const damages = rows.map((row) => damageOf(row, topCracks) + damageOf(row, bottomCracks));
  const pulls = rows.map((row) =>
    Math.max(principalOf(row, topStresses)[0], principalOf(row, bottomStresses)[0]),
  );
  const isWorse = (one: number, other: number): boolean =>
    ((damages[one] ?? 0) - (damages[other] ?? 0) || (pulls[one] ?? 0) - (pulls[other] ?? 0)) > 0;
  const chosen = node === undefined ? undefined : shellRowBeside(structure, node);
  const row =
    chosen ?? [...rows.keys()].reduce((worst, each) => (isWorse(each, worst) ? each : worst));
  const { shells, sections } = structure;
  const id = cornerIdOf(structure, row);
  const plate = sections[shells.sections[row >> 2] ?? 0]?.plate ?? { t: 0, rebars: [] };
  return { row, title: t("besideNode", { id }), plate };
}

/** A cut along X through the middle. A wall's is drawn against its height. */
export function shellSection(viewing: Viewing): ChartSource | undefined {
  const { shown, units } = viewing;
  const { values, isEnvelope } = shown?.shells ?? {};
  if (!shown || !values?.length) {
    return undefined;
  }
  const { structure } = shown;
  const make = (variant: number) => {
    const places = planPlaces(structure, variant < 2 ? [1, 0] : [0, 1]);
    const offset = places.reduce(
      (least, { across }) => Math.min(least, Math.abs(across)),
      Infinity,
    );
    const reach = places.reduce((most, { along }) => Math.max(most, along), 0);
    const isWall = shown.model.generator?.type === "coolingTower";
    const isRound = isWall || shown.model.generator?.type === "shellDome";
    const placeOf = (node: number): number =>
      (isWall ? structure.nodes.positions[3 * node + 2] : places[node]?.along) ?? 0;
    const cut = [...places.keys()]
      .filter((node) => Math.abs((places[node]?.across ?? 0) - offset) < 1e-3 * reach + 2 * offset)
      .filter((node) => !isWall || (places[node]?.along ?? 0) > 0)
      .sort((one, other) => placeOf(one) - placeOf(other));
    const rows = shellRowsOf(structure, values);
    const first = variant % 2 === 0 ? 0 : 3;
    const [, quantity] = SHELL_COMPONENTS[first];
    const series = SHELL_COMPONENTS.slice(first, first + 2).map(([name], index): Series => {
      const atNodes = meanAtNodes(
        structure,
        rows.map((row) => row[first + index] ?? 0),
      );
      const points = cut.map((node) => ({
        x: placeOf(node) * units.of("length").factor,
        y: (atNodes[node] ?? 0) * units.of(quantity).factor,
      }));
      return {
        name: isRound ? `${name} (${t(index === 0 ? "alongHoop" : "alongMeridian")})` : name,
        kind: "line",
        points: points.filter(({ y }) => !Number.isNaN(y)),
      };
    });
    const yTitle = units.titled(
      t(isEnvelope ? "peakValue" : first ? "shellMoment" : "membraneForce"),
      quantity,
    );
    return {
      xTitle: units.titled(isWall ? "Z" : variant < 2 ? "X" : "Y", "length"),
      yTitle,
      series,
    };
  };
  const variants = ["X", "Y"].flatMap((axis) => [
    t("forcesAlong", { axis }),
    t("momentsAlong", { axis }),
  ]);
  return { inputs: [values], variants, make };
}

export function throughThickness(viewing: Viewing): ChartSource | undefined {
  const { shown, units, selection } = viewing;
  const { values, isEnvelope } = shown?.shells ?? {};
  if (!shown || !values?.length || isEnvelope) {
    return undefined;
  }
  const make = () => {
    const { row, title, plate } = pointOf(
      viewing,
      shown.structure,
      lastValuesOf(viewing, shown) ?? values,
    );
    const own = shellRowsOf(shown.structure, values)[row] ?? [];
    const { layerStresses, topStresses, bottomStresses } = SHELL_COLUMNS;
    const samples: [column: number, height: number][] =
      own.length > layerStresses
        ? Array.from({ length: SHELL_LAYERS }, (_, layer) => [
            layerStresses + 2 * layer,
            heightOf(layer),
          ])
        : [
            [bottomStresses, -0.5],
            [topStresses, 0.5],
          ];
    const series = ["σx", "σy"].map(
      (name, axis): Series => ({
        name,
        kind: "marked",
        points: samples.map(([column, height]) => ({
          x: (own[column + axis] ?? 0) * units.of("stress").factor,
          y: height * plate.t * units.of("sectionLength").factor,
        })),
      }),
    );
    return {
      xTitle: `${units.titled(term("stress").label, "stress")}, ${title}`,
      yTitle: units.titled(t("overMiddle"), "sectionLength"),
      series,
    };
  };
  return { inputs: [values, selection], make };
}

interface LayerFrames {
  count: number;
  at(index: number): ShellValues;
}

/**
 * The frames of the path or the history on show, if it follows the layers. The list of charts asks
 * at every draw, so a frame is only cut out when it is needed.
 */
function framesOf({ player }: Viewing, { solution, structure }: Shown): LayerFrames | undefined {
  const history = finished(solution, "history");
  const inTime = history && runOf(history, player.run)?.frames;
  const onPath = finished(solution, "path")?.frames ?? [];
  const frames: LayerFrames = inTime
    ? { count: inTime.count, at: (index) => frameOf(inTime.shells, index, inTime.count) }
    : { count: onPath.length, at: (index) => onPath[index]?.shells ?? new Float32Array() };
  return shellWidthOf(structure, frames.at(0)) > SHELL_COLUMNS.strains ? frames : undefined;
}

function lastValuesOf(viewing: Viewing, shown: Shown): ShellValues | undefined {
  const frames = framesOf(viewing, shown);
  return frames?.at(frames.count - 1);
}
/** The strain in a direction, at a height over the middle surface. */
function strainAt(row: ShellRow, height: number, angle: number): number {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const { strains } = SHELL_COLUMNS;
  return [c * c, s * s, c * s].reduce(
    (sum, share, part) =>
      sum + share * ((row[strains + part] ?? 0) + height * (row[strains + 3 + part] ?? 0)),
    0,
  );
}

export function stressStrain(viewing: Viewing): ChartSource | undefined {
  const { shown, units, selection, player } = viewing;
  const frames = shown && framesOf(viewing, shown);
  if (!shown || !frames) {
    return undefined;
  }
  const make = (variant: number) => {
    const last = frames.at(frames.count - 1);
    const { row, title, plate } = pointOf(viewing, shown.structure, last);
    const width = shellWidthOf(shown.structure, last);
    const trace = (name: string, column: number, height: number, angle: number): Series => ({
      name,
      kind: "trace",
      points: Array.from({ length: frames.count }, (_, index) => {
        const own = frames.at(index).subarray(width * row, width * (row + 1));
        return {
          x: 100 * strainAt(own, height, angle),
          y: (own[column] ?? 0) * units.of("stress").factor,
        };
      }),
    });
    const layer = variant === 0 ? SHELL_LAYERS - 1 : 0;
    const series =
      variant < 2
        ? ["x", "y"].map((name, axis) =>
            trace(
              name,
              SHELL_COLUMNS.layerStresses + 2 * layer + axis,
              heightOf(layer) * plate.t,
              (axis * Math.PI) / 2,
            ),
          )
        : plate.rebars.map(({ height, angle }, index) =>
            trace(
              t("barsNumbered", { number: index + 1 }),
              SHELL_COLUMNS.rebarStresses + index,
              height,
              angle,
            ),
          );
    return {
      xTitle: `${t("strainPercent")}, ${title}`,
      yTitle: units.titled(term("stress").label, "stress"),
      series,
    };
  };
  const hasBars = shown.structure.sections.some(({ plate }) => plate?.rebars.length);
  const variants = [t("topLayer"), t("bottomLayer"), ...(hasBars ? [t("theBars")] : [])];
  return { inputs: [shown.solution, selection, player.run], variants, make };
}
