import type { Units } from "../../../wasm/model.generated.ts";
import type { Triple } from "../../../wasm/structure.ts";
import { fileError } from "../file-error.ts";
import { parseNumber } from "../number-text.ts";

export interface Segment {
  ends: [number, number];
  group: string;
  id?: string;
  /** Faces that meet each list the side between them, which is no repeat worth reporting. */
  isSide?: boolean;
}

export interface Polygon {
  corners: number[];
  group: string;
}

/** Geometry as a file holds it: nothing is merged yet. Segments and polygons index the points. */
export class Drawing {
  readonly points: Triple[] = [];
  /** The ids that the file gives to points. */
  readonly ids = new Map<number, string>();
  readonly segments: Segment[] = [];
  readonly polygons: Polygon[] = [];
  readonly supports: number[] = [];
  /** How many of each kind of entity were not read. */
  readonly skipped = new Map<string, number>();
  /** Arcs that were read as their chords. */
  straightened = 0;
  unit: Units["length"] | undefined;

  addPoint(point: Triple): number {
    return this.points.push(point) - 1;
  }

  addPath(points: number[], group: string, closed = false, isSide = false): void {
    const path = closed ? [...points, ...points.slice(0, 1)] : points;
    for (let index = 1; index < path.length; index++) {
      this.segments.push({ ends: [path[index - 1] ?? 0, path[index] ?? 0], group, isSide });
    }
  }

  /** Its sides become members too. */
  addPolygon(corners: number[], group: string): void {
    this.addPath(corners, group, true, true);
    this.polygons.push({ corners, group });
  }

  skip(kind: string): void {
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
  }
}

/** A coordinate of a format in which a comma can only be a decimal mark. */
export function coordinate(text: string | undefined, line: number): number {
  const value = parseNumber(text?.replace(",", ".") ?? "");
  if (value === undefined || Math.abs(value) > 1e15) {
    throw fileError("badNumber", { line, text: text?.slice(0, 30) ?? "" });
  }
  return value;
}
