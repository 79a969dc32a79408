import type { Triple } from "../../wasm/structure.ts";

export const ORIGIN: Triple = [0, 0, 0];

export function plus(a: Triple, b: Triple, times = 1): Triple {
  return [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
}

export function minus(a: Triple, b: Triple): Triple {
  return plus(a, b, -1);
}

export function scaled(a: Triple, factor: number): Triple {
  return plus(ORIGIN, a, factor);
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Triple {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function lengthOf(a: Triple): number {
  return Math.sqrt(dot(a, a));
}

export function normalised(a: Triple): Triple {
  return scaled(a, 1 / (lengthOf(a) || 1));
}

export function centreOf(points: readonly Triple[]): Triple {
  return scaled(
    points.reduce((total, point) => plus(total, point), ORIGIN),
    1 / points.length,
  );
}

/** At right angles to a polygon, towards the side from which it runs anticlockwise. */
export function areaVector(corners: readonly Triple[]): Triple {
  const centre = centreOf(corners);
  const parts = corners.map((corner, index) =>
    cross(minus(corner, centre), minus(corners[(index + 1) % corners.length] ?? corner, centre)),
  );
  return parts.reduce((total, part) => plus(total, part, 0.5), ORIGIN);
}

export function boundsOf(points: readonly Triple[]): { low: Triple; high: Triple; size: Triple } {
  const extreme = (pick: (a: number, b: number) => number): Triple =>
    points.reduce(
      (a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])],
      points[0] ?? ORIGIN,
    );
  const [low, high] = [extreme(Math.min), extreme(Math.max)];
  return { low, high, size: minus(high, low) };
}

export function tripleAt(values: ArrayLike<number>, index: number, width = 3): Triple {
  const first = width * index;
  return [values[first] ?? 0, values[first + 1] ?? 0, values[first + 2] ?? 0];
}
