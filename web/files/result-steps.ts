/** A load path or a time history as a series of steps, for other viewers. */
import { frameOf } from "../../wasm/dynamic-solution.ts";
import { RESULTANT_NAMES, SHELL_COLUMNS, type ShellValues } from "../../wasm/shell-values.ts";
import type { Solution } from "../../wasm/solution.ts";
import { rowOf, type Structure } from "../../wasm/structure.ts";
import type { ExportSource } from "./exports.ts";
import { fileError } from "./file-error.ts";
import { damageOf, meanAtNodes, shellRowsOf } from "./shell-values.ts";

const MOST_STEPS = 200;
const SHELL_NAMES = [
  ...RESULTANT_NAMES,
  ...["top", "bottom"].flatMap((face) => ["sx", "sy", "txy"].map((name) => `${name}_${face}`)),
];

export interface DataArray {
  name: string;
  components: number;
  row(index: number): number[];
}

export interface Step {
  /** The time, or the number of the path's point, since its load may fall. */
  place: number;
  label: string;
  onNodes: DataArray[];
  /** The members, then the shells. */
  onCells: DataArray[];
}

export function scalars(name: string, values: ArrayLike<number>, width = 1, offset = 0): DataArray {
  return { name, components: 1, row: (index) => [values[width * index + offset] || 0] };
}

export function shellArrays(structure: Structure, values: ShellValues | undefined): DataArray[] {
  const rows = values?.length ? shellRowsOf(structure, values) : [];
  return (rows.length > 0 ? SHELL_NAMES : []).map((name, column) =>
    scalars(
      name,
      meanAtNodes(
        structure,
        rows.map((row) => row[column] ?? 0),
      ),
    ),
  );
}

function damageArrays(structure: Structure, values: ShellValues): DataArray[] {
  const rows = values.length > 0 ? shellRowsOf(structure, values) : [];
  const { topCracks, bottomCracks, strains } = SHELL_COLUMNS;
  const faces = (rows[0]?.length ?? 0) > strains ? { top: topCracks, bottom: bottomCracks } : {};
  return Object.entries(faces).map(([face, column]) => ({
    name: `damage_${face}`,
    components: 1,
    row(cell) {
      const shell = cell - structure.members.ids.length;
      const own = shell < 0 ? [] : rows.slice(4 * shell, 4 * shell + 4);
      return [Math.max(0, ...own.map((row) => damageOf(row, column)))];
    },
  }));
}

interface Instant {
  place: number;
  label: string;
  translationOf(node: number): number[];
  axialForces: ArrayLike<number>;
  shells: ShellValues;
}

function instantsOf(solution: Solution | undefined): Instant[] {
  if (solution?.status === "failed") {
    return [];
  }
  if (solution?.type === "path") {
    return (solution.frames ?? []).map(({ step, shape, axialForces, shells }) => ({
      place: step,
      label: `factor ${solution.curve.factor[step]}`,
      axialForces,
      shells,
      translationOf: (node) => rowOf(shape.displacements, node, 6).slice(0, 3),
    }));
  }
  const frames = solution?.type === "history" ? solution.runs[0]?.frames : undefined;
  if (!frames) {
    return [];
  }
  return Array.from({ length: frames.count }, (_, index) => {
    const own = (all: Float32Array): Float32Array => frameOf(all, index, frames.count);
    const time = Number((index * frames.interval).toPrecision(9));
    const moved = own(frames.translations);
    return {
      place: time,
      label: `time ${time}`,
      translationOf: (node) => rowOf(moved, node, 3),
      axialForces: own(frames.axialForces),
      shells: own(frames.shells),
    };
  });
}
/** Of the first result that has any. Throws an InputError if none has. */
export function stepsOf({ structure, solutions }: ExportSource): Step[] {
  const all = solutions
    .map(([, solution]) => instantsOf(solution))
    .find(({ length }) => length > 0);
  if (!all) {
    throw fileError("noSteps");
  }
  const stride = Math.ceil(all.length / MOST_STEPS);
  return all
    .filter((_, index) => index % stride === 0 || index === all.length - 1)
    .map(({ place, label, translationOf, axialForces, shells }) => ({
      place,
      label,
      onNodes: [
        { name: "displacement", components: 3, row: translationOf },
        ...shellArrays(structure, shells),
      ],
      onCells: [scalars("N", axialForces), ...damageArrays(structure, shells)],
    }));
}

/** Seven digits are all that the frames hold. */
export function shortNumbers(values: number[]): string {
  return values.map((value) => Number(value.toPrecision(7))).join(" ");
}
