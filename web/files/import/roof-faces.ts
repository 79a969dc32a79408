/** Finds the cladding of a structure that is drawn as lines: the faces that are seen from above. */
import type { Triple } from "../../../wasm/structure.ts";
import {
  areaVector,
  boundsOf,
  centreOf,
  cross,
  dot,
  lengthOf,
  minus,
  normalised,
  ORIGIN,
} from "../vectors.ts";
import { pointsAt } from "./mesh.ts";

/** A face whose normal rises less than this is a wall. */
const LEAST_SLOPE = 0.02;
/** Faces on one side of a member that differ by less than this many radians are the same layer. */
const SAME_LAYER = 0.35;
const MOST_CORNERS = 8;
/** More members than this at a node is no lattice that faces could be found on quickly. */
const MOST_NEIGHBOURS = 400;

export function sidesOf(face: readonly number[]): [number, number][] {
  return face.map((corner, index) => [corner, face[(index + 1) % face.length] ?? corner]);
}

/** Every triangle of members, and every quadrilateral that has no diagonal. */
function smallCycles(neighbours: number[][]): number[][] {
  const joined = neighbours.map((around) => new Set(around));
  const cycles: number[][] = [];
  for (const [lowest, around] of neighbours.entries()) {
    const later = around.filter((other) => other > lowest).slice(0, MOST_NEIGHBOURS);
    for (const [index, left] of later.entries()) {
      for (const right of later.slice(index + 1)) {
        if (joined[left]?.has(right)) {
          cycles.push([lowest, left, right]);
          continue;
        }
        const isOpposite = (far: number): boolean =>
          far > lowest && !!joined[right]?.has(far) && !joined[lowest]?.has(far);
        cycles.push(
          ...(neighbours[left] ?? []).filter(isOpposite).map((far) => [lowest, left, far, right]),
        );
      }
    }
  }
  return cycles;
}

function isRoof(corners: Triple[]): boolean {
  const area = areaVector(corners);
  return area[2] > LEAST_SLOPE * lengthOf(area);
}

/** How steeply a face climbs away from one of its sides. */
function climb(points: Triple[], face: number[], [from, to]: [number, number]): number {
  const start = points[from] ?? ORIGIN;
  const along = normalised(minus(points[to] ?? ORIGIN, start));
  const left = normalised(cross([0, 0, 1], along));
  const offset = minus(centreOf(pointsAt(points, face)), start);
  return Math.atan2(dot(offset, cross(along, left)), dot(offset, left));
}

/** Each side of a member takes one face, from the outermost layer. */
function outermost(points: Triple[], candidates: number[][], taken: Set<string>): number[][] {
  const highest = new Map<string, number>();
  for (const face of candidates) {
    for (const side of sidesOf(face)) {
      highest.set(
        side.join(),
        Math.max(highest.get(side.join()) ?? -Infinity, climb(points, face, side)),
      );
    }
  }
  const shortfall = (face: number[]): number =>
    Math.max(
      ...sidesOf(face).map((side) => (highest.get(side.join()) ?? 0) - climb(points, face, side)),
    );
  const ranked = candidates
    .map((face) => ({ face, shortfall: shortfall(face) }))
    .filter((entry) => entry.shortfall < SAME_LAYER)
    .sort((a, b) => a.face.length - b.face.length || a.shortfall - b.shortfall);
  return ranked.flatMap(({ face }) => (claim(face, taken) ? [face] : []));
}

function claim(face: number[], taken: Set<string>): boolean {
  const sides = sidesOf(face).map(String);
  const isFree = !sides.some((side) => taken.has(side));
  for (const side of isFree ? sides : []) {
    taken.add(side);
  }
  return isFree;
}

/** Larger cells, by walking the sides that no face has taken and turning as far left as possible. */
function leftoverCells(points: Triple[], neighbours: number[][], taken: Set<string>): number[][] {
  const heading = (from: number, to: number): number => {
    const [x, y] = minus(points[to] ?? ORIGIN, points[from] ?? ORIGIN);
    return Math.atan2(y, x);
  };
  const turnLeft = (from: number, at: number): number => {
    const sweep = (to: number): number =>
      (heading(at, from) - heading(at, to) + 4 * Math.PI - 1e-9) % (2 * Math.PI);
    return (neighbours[at] ?? []).reduce((best, other) =>
      sweep(other) < sweep(best) ? other : best,
    );
  };
  const cells: number[][] = [];
  for (const [start, around] of neighbours.entries()) {
    for (const second of around.filter((other) => !taken.has([start, other].join()))) {
      const cell = [start, second];
      while (cell.length <= MOST_CORNERS && cell.at(-1) !== start) {
        cell.push(turnLeft(cell.at(-2) ?? 0, cell.at(-1) ?? 0));
      }
      const isClosed =
        cell.pop() === start && cell.length > 4 && new Set(cell).size === cell.length;
      if (isClosed && isRoof(pointsAt(points, cell)) && claim(cell, taken)) {
        cells.push(cell);
      }
    }
  }
  return cells;
}

function containsOnPlan(corners: Triple[], [x, y]: Triple): boolean {
  const crossings = corners.filter((from, index) => {
    const to = corners[(index + 1) % corners.length] ?? from;
    return (
      from[1] > y !== to[1] > y &&
      x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1])
    );
  });
  return crossings.length % 2 === 1;
}

/** Drops the faces that lie under another, such as floors and the lower layer of a space frame. */
function uncovered(points: Triple[], faces: number[][]): number[][] {
  const shapes = faces.map((face) => {
    const corners = pointsAt(points, face);
    return {
      face,
      corners,
      centre: centreOf(corners),
      area: areaVector(corners),
      ...boundsOf(corners),
    };
  });
  const { low, size } = boundsOf(shapes.flatMap(({ corners }) => corners));
  const cell = Math.max(size[0], size[1]) / Math.ceil(Math.sqrt(faces.length)) || 1;
  const cellOf = (point: Triple, axis: 0 | 1): number =>
    Math.floor((point[axis] - low[axis]) / cell);
  const buckets = new Map<string, typeof shapes>();
  for (const shape of shapes) {
    for (let x = cellOf(shape.low, 0); x <= cellOf(shape.high, 0); x++) {
      for (let y = cellOf(shape.low, 1); y <= cellOf(shape.high, 1); y++) {
        buckets.get(`${x},${y}`)?.push(shape) ?? buckets.set(`${x},${y}`, [shape]);
      }
    }
  }
  const isCovered = (shape: (typeof shapes)[0]): boolean =>
    (buckets.get(`${cellOf(shape.centre, 0)},${cellOf(shape.centre, 1)}`) ?? []).some((other) => {
      const isAbove = dot(other.area, minus(other.centre, shape.centre)) * other.area[2] > 0;
      return other !== shape && isAbove && containsOnPlan(other.corners, shape.centre);
    });
  return shapes.filter((shape) => !isCovered(shape)).map(({ face }) => face);
}

/** Each face runs anticlockwise when seen from above. */
export function findRoofFaces(points: Triple[], neighbours: number[][]): number[][] {
  const upwards = smallCycles(neighbours)
    .map((cycle) => (areaVector(pointsAt(points, cycle))[2] < 0 ? cycle.toReversed() : cycle))
    .filter((cycle) => isRoof(pointsAt(points, cycle)));
  const taken = new Set<string>();
  const faces = [...outermost(points, upwards, taken), ...leftoverCells(points, neighbours, taken)];
  return uncovered(points, faces);
}
