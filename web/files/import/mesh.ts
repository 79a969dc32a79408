import type { Triple } from "../../../wasm/structure.ts";
import { boundsOf, centreOf, lengthOf, minus, ORIGIN } from "../vectors.ts";
import type { Drawing, Polygon, Segment } from "./drawing.ts";

/** A drawing whose near points have become single nodes, and whose members are all distinct. */
export interface Mesh {
  points: Triple[];
  ids: (string | undefined)[];
  members: Segment[];
  polygons: Polygon[];
  supports: number[];
  counts: {
    /** Points that moved to meet another. Those that coincide exactly do not count. */
    moved: number;
    zeroLength: number;
    repeated: number;
    unused: number;
  };
}

export function pointsAt(points: readonly Triple[], indices: readonly number[]): Triple[] {
  return indices.map((index) => points[index] ?? ORIGIN);
}

export function medianLength(points: readonly Triple[], segments: readonly Segment[]): number {
  const lengths = segments.map(({ ends: [i, j] }) =>
    lengthOf(minus(points[i] ?? ORIGIN, points[j] ?? ORIGIN)),
  );
  const sorted = Float64Array.from(lengths.filter((length) => length > 0)).sort();
  return sorted[sorted.length >> 1] ?? 0;
}

/** Wide enough for a draughtsman's slips, and far under any real member. */
export function usualTolerance({ points, segments }: Drawing): number {
  const wanted = Math.min(
    1e-4 * lengthOf(boundsOf(points).size),
    0.005 * medianLength(points, segments),
  );
  return Number(wanted.toPrecision(1));
}

/** For each point, the first point within the tolerance of it. */
function leadersOf(points: readonly Triple[], tolerance: number): number[] {
  // With cells twice the tolerance, a point's neighbours lie in the eight cells nearest to it.
  const size = 2 * Math.max(tolerance, 1e-12 * lengthOf(boundsOf(points).size), Number.MIN_VALUE);
  const cells = new Map<string, number[]>();
  return points.map((point, index) => {
    const [x = 0, y = 0, z = 0] = point.map((value) => Math.round(value / size));
    for (let corner = 0; corner < 8; corner++) {
      const near = cells.get([x - (corner & 1), y - ((corner >> 1) & 1), z - (corner >> 2)].join());
      const leader = near?.find(
        (other) => lengthOf(minus(points[other] ?? ORIGIN, point)) <= tolerance,
      );
      if (leader !== undefined) {
        return leader;
      }
    }
    const cell = point.map((value) => Math.floor(value / size)).join();
    cells.set(cell, [...(cells.get(cell) ?? []), index]);
    return index;
  });
}

function sameSet(indices: readonly number[]): string {
  return indices.toSorted((a, b) => a - b).join();
}

/** Names that differ only in letter case or width are one group, spelled as it first appears. */
function groupNamer(): (name: string) => string {
  const spellings = new Map<string, string>();
  return (name) => {
    const key = name.normalize("NFKC").toLowerCase();
    const spelling = spellings.get(key) ?? name;
    spellings.set(key, spelling);
    return spelling;
  };
}

export function weld(drawing: Drawing, tolerance: number): Mesh {
  const leaders = leadersOf(drawing.points, tolerance);
  const leaderOf = (point: number): number => leaders[point] ?? point;
  const counts = { moved: 0, zeroLength: 0, repeated: 0, unused: 0 };

  const groupOf = groupNamer();
  const segments = new Map<string, Segment>();
  for (const segment of drawing.segments) {
    const ends: [number, number] = [leaderOf(segment.ends[0]), leaderOf(segment.ends[1])];
    const known = segments.get(sameSet(ends));
    if (ends[0] === ends[1]) {
      counts.zeroLength += segment.isSide ? 0 : 1;
    } else if (!known || (known.isSide && !segment.isSide)) {
      // A line's layer says more about a member than that of a face beside it.
      segments.set(sameSet(ends), { ...segment, ends, group: groupOf(segment.group) });
    } else if (!segment.isSide) {
      counts.repeated++;
    }
  }

  const clusters = new Map<number, Triple[]>();
  drawing.points.forEach((point, index) => {
    clusters.get(leaderOf(index))?.push(point) ?? clusters.set(index, [point]);
  });
  const used = new Set([...segments.values()].flatMap(({ ends }) => ends));
  const kept = [...clusters.keys()].filter((leader) => used.has(leader));
  const numbers = new Map(kept.map((leader, number) => [leader, number]));
  const numbersOf = (some: number[]): number[] => [
    ...new Set(some.flatMap((point) => numbers.get(leaderOf(point)) ?? [])),
  ];
  counts.unused = clusters.size - kept.length;

  const points = kept.map((leader) => {
    const [first = ORIGIN, ...others] = clusters.get(leader) ?? [];
    const moved = others.filter((point) => lengthOf(minus(point, first)) > 1e-6 * tolerance).length;
    counts.moved += moved;
    return moved > 0 ? centreOf([first, ...others]) : first;
  });
  const polygons = drawing.polygons.map((polygon) => ({
    group: groupOf(polygon.group),
    corners: numbersOf(polygon.corners),
  }));
  const distinct = new Map(polygons.map((polygon) => [sameSet(polygon.corners), polygon]));
  return {
    points,
    ids: kept.map((leader) => drawing.ids.get(leader)),
    members: [...segments.values()].map((segment) => ({
      ...segment,
      ends: numbersOf(segment.ends) as [number, number],
    })),
    polygons: [...distinct.values()].filter(({ corners }) => corners.length >= 3),
    supports: numbersOf(drawing.supports),
    counts,
  };
}

export function neighboursOf({ points, members }: Pick<Mesh, "points" | "members">): number[][] {
  const neighbours = points.map((): number[] => []);
  for (const {
    ends: [i, j],
  } of members) {
    neighbours[i]?.push(j);
    neighbours[j]?.push(i);
  }
  return neighbours;
}

/** The nodes of each connected part. Nodes without neighbours belong to none. */
export function partsOf(neighbours: number[][]): number[][] {
  const seen = new Set<number>();
  return neighbours.flatMap((around, start) => {
    if (seen.has(start) || around.length === 0) {
      return [];
    }
    const part = new Set([start]);
    for (const node of part) {
      seen.add(node);
      for (const other of neighbours[node] ?? []) {
        part.add(other);
      }
    }
    return [[...part]];
  });
}
