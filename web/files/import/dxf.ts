import type { Units } from "../../../wasm/model.generated.ts";
import type { Triple } from "../../../wasm/structure.ts";
import { fileError } from "../file-error.ts";
import { cross, minus, normalised, plus, scaled } from "../vectors.ts";
import { coordinate, type Drawing } from "./drawing.ts";
import { type DxfRecord, readRecords } from "./dxf-records.ts";

/** The values of $INSUNITS. */
export const DXF_UNITS: Record<Units["length"], number> = { in: 1, ft: 2, mm: 4, cm: 5, m: 6 };

const FLAG = { closed: 1, spatial: 8, mesh: 16, closedAcross: 32, polyface: 64 };
const VERTEX_FLAG = { splineFrame: 16, point: 64 };
const DEEPEST_BLOCK = 16;
const MOST_ENTITIES = 2e6;

type Transform = (point: Triple) => Triple;

/** Where entities are put: the drawing itself, or one insertion of a block. */
interface Context {
  transform: Transform;
  /** What entities on layer 0 inherit. */
  layer: string;
  depth: number;
}

/** From an entity's own coordinates to those around it, by the arbitrary axis algorithm. */
function objectAxes(record: DxfRecord): Transform {
  const z = normalised(record.point(210, [0, 0, 1]));
  const nearPole = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = normalised(cross(nearPole ? [0, 1, 0] : [0, 0, 1], z));
  return ([a, b, c]) => plus(plus(scaled(x, a), cross(z, x), b), z, c);
}

class EntityReader {
  readonly #drawing: Drawing;
  readonly #blocks: Map<string, DxfRecord[]>;
  #count = 0;

  constructor(drawing: Drawing, blocks: Map<string, DxfRecord[]>) {
    this.#drawing = drawing;
    this.#blocks = blocks;
  }

  read(records: DxfRecord[], context: Context): void {
    for (const [index, record] of records.entries()) {
      this.#spend();
      if (["VERTEX", "SEQEND", "BLOCK"].includes(record.type)) {
        continue;
      }
      let end = index + 1;
      while (records[end]?.type === "VERTEX") {
        end++;
      }
      if (record.number(67) === 1) {
        this.#drawing.skip(`${record.type} (paper space)`);
      } else {
        const layer = record.text(8) === "0" ? context.layer : record.text(8);
        this.#entity(record, records.slice(index + 1, end), { ...context, layer });
      }
    }
  }

  /** Blocks within blocks can multiply a small file without end. */
  #spend(): void {
    if (++this.#count > MOST_ENTITIES) {
      throw fileError("tooManyEntities", { limit: MOST_ENTITIES });
    }
  }

  #add(points: Triple[], { transform }: Context): number[] {
    return points.map((point) => this.#drawing.addPoint(transform(point)));
  }

  #entity(record: DxfRecord, vertices: DxfRecord[], context: Context): void {
    if (record.type === "LINE") {
      this.#drawing.addPath(
        this.#add([record.point(10), record.point(11)], context),
        context.layer,
      );
    } else if (record.type === "3DFACE") {
      const corners = [
        record.point(10),
        record.point(11),
        record.point(12),
        record.point(13, record.point(12)),
      ];
      const distinct = corners.filter(
        (corner, index) => index < 3 || corner.join() !== corners[2]?.join(),
      );
      this.#drawing.addPolygon(this.#add(distinct, context), context.layer);
    } else if (record.type === "LWPOLYLINE") {
      this.#lightPolyline(record, context);
    } else if (record.type === "POLYLINE") {
      this.#polyline(record, vertices, context);
    } else if (record.type === "INSERT") {
      this.#insert(record, context);
    } else {
      this.#drawing.skip(record.type.slice(0, 20));
    }
  }

  #lightPolyline(record: DxfRecord, context: Context): void {
    const valuesOf = (wanted: number): number[] =>
      record.pairs
        .filter(({ code }) => code === wanted)
        .map(({ value, line }) => coordinate(value, line));
    const [ys, elevation, axes] = [valuesOf(20), record.number(38), objectAxes(record)];
    const points = valuesOf(10).map((x, index) => axes([x, ys[index] ?? 0, elevation]));
    this.#drawing.straightened += valuesOf(42).filter((bulge) => bulge !== 0).length;
    this.#drawing.addPath(this.#add(points, context), context.layer, record.hasFlag(FLAG.closed));
  }

  #polyline(record: DxfRecord, vertices: DxfRecord[], context: Context): void {
    const placesOf = (some: DxfRecord[]): Triple[] => some.map((vertex) => vertex.point(10));
    if (record.hasFlag(FLAG.polyface)) {
      const points = this.#add(
        placesOf(vertices.filter((vertex) => vertex.hasFlag(VERTEX_FLAG.point))),
        context,
      );
      for (const face of vertices.filter((vertex) => !vertex.hasFlag(VERTEX_FLAG.point))) {
        const numbers = [71, 72, 73, 74].map((code) => Math.abs(face.number(code))).filter(Boolean);
        const corners = numbers.map((id) => points[id - 1] ?? missingPoint(face, id));
        this.#drawing.addPolygon(corners, context.layer);
      }
    } else if (record.hasFlag(FLAG.mesh)) {
      this.#mesh(record, this.#add(placesOf(vertices), context), context.layer);
    } else {
      const drawn = vertices.filter((vertex) => !vertex.hasFlag(VERTEX_FLAG.splineFrame));
      const [elevation, axes] = [record.number(30), objectAxes(record)];
      const isFlat = !record.hasFlag(FLAG.spatial);
      const points = placesOf(drawn).map(
        ([x, y, z]): Triple => (isFlat ? axes([x, y, elevation || z]) : [x, y, z]),
      );
      this.#drawing.straightened += drawn.filter((vertex) => vertex.number(42) !== 0).length;
      this.#drawing.addPath(this.#add(points, context), context.layer, record.hasFlag(FLAG.closed));
    }
  }

  #mesh(record: DxfRecord, points: number[], layer: string): void {
    const [rows, columns] = [record.number(71), record.number(72)];
    if (rows * columns !== points.length || rows < 1) {
      missingPoint(record, points.length + 1);
    }
    const at = (row: number, column: number): number =>
      points[(row % rows) * columns + (column % columns)] ?? 0;
    const lastRow = record.hasFlag(FLAG.closed) ? rows : rows - 1;
    const lastColumn = record.hasFlag(FLAG.closedAcross) ? columns : columns - 1;
    for (let row = 0; row < lastRow; row++) {
      for (let column = 0; column < lastColumn; column++) {
        const corners = [
          at(row, column),
          at(row, column + 1),
          at(row + 1, column + 1),
          at(row + 1, column),
        ];
        this.#drawing.addPolygon(corners, layer);
      }
    }
  }

  #insert(record: DxfRecord, context: Context): void {
    const block = this.#blocks.get(record.text(2).toUpperCase());
    if (!block?.[0] || context.depth >= DEEPEST_BLOCK) {
      this.#drawing.skip("INSERT");
      return;
    }
    const [base, origin, axes] = [block[0].point(10), record.point(10), objectAxes(record)];
    const [scaleX, scaleY, scaleZ] = [
      record.number(41, 1),
      record.number(42, 1),
      record.number(43, 1),
    ];
    const angle = (record.number(50) * Math.PI) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [columns, rows] = [Math.max(1, record.number(70)), Math.max(1, record.number(71))];
    for (let copy = 0; copy < columns * rows; copy++) {
      const offset = [
        (copy % columns) * record.number(44),
        Math.floor(copy / columns) * record.number(45),
      ] as const;
      const transform: Transform = (point) => {
        const [a, b, c] = minus(point, base);
        const [x, y] = [scaleX * a + offset[0], scaleY * b + offset[1]];
        return context.transform(
          axes(plus(origin, [cos * x - sin * y, sin * x + cos * y, scaleZ * c])),
        );
      };
      this.read(block, { transform, layer: context.layer, depth: context.depth + 1 });
    }
  }
}

function missingPoint({ line }: DxfRecord, id: number): never {
  throw fileError("missingPoint", { line, id });
}

function unitOf(header: DxfRecord): Units["length"] | undefined {
  const index = header.pairs.findIndex(({ value }) => value.toUpperCase() === "$INSUNITS");
  const code = index < 0 ? 0 : Number(header.pairs[index + 1]?.value);
  return (Object.keys(DXF_UNITS) as Units["length"][]).find((unit) => DXF_UNITS[unit] === code);
}

/** Reads the lines, polylines, meshes, faces and blocks of model space. Layers become groups. */
export function readDxf(text: string, drawing: Drawing): void {
  const entities: DxfRecord[] = [];
  const blocks = new Map<string, DxfRecord[]>();
  let target: DxfRecord[] | undefined;
  for (const record of readRecords(text)) {
    const name = record.text(2).toUpperCase();
    if (record.type === "SECTION") {
      drawing.unit ??= unitOf(record);
      target = name === "ENTITIES" ? entities : undefined;
    } else if (record.type === "BLOCK") {
      target = [record];
      blocks.set(name, target);
    } else if (record.type === "ENDSEC" || record.type === "ENDBLK") {
      target = undefined;
    } else {
      target?.push(record);
    }
  }
  new EntityReader(drawing, blocks).read(entities, {
    transform: (point) => point,
    layer: "",
    depth: 0,
  });
}
