import { Vector3 } from "three";
import { tidy } from "../files/number-text.ts";
import { t } from "../i18n/index.ts";
import { controlHeightsOf, HEIGHTS, withControlHeight } from "../state/control-net.ts";
import type { Point } from "../state/geometry.ts";
import type { Palette } from "../state/palette.ts";
import type { Session } from "../state/session.ts";
import { canvasFont } from "./legend.ts";
import type { Placement } from "./placement.ts";
import type { Viewpoint } from "./viewpoint.ts";

const REACH = 11;
/** Seen from straight above, a height cannot be dragged along itself, and follows the pointer's y. */
const LEAST_FORESHORTENING = 0.4;

export interface Handle extends Point {
  row: number;
  column: number;
  height: number;
}

/** The control points of a free-form roof, which are dragged up and down in the 3D view. */
export class ControlPoints {
  handles: Handle[] = [];
  readonly #session: Session;
  readonly #viewpoint: Viewpoint;
  #dragged: { handle: Handle; from: Point; perPixel: number } | undefined;
  #radius = 1;

  constructor(session: Session, viewpoint: Viewpoint) {
    this.#session = session;
    this.#viewpoint = viewpoint;
  }

  get isDragging(): boolean {
    return this.#dragged !== undefined;
  }

  /** Heights come from the model, not from the last structure, so that a handle follows at once. */
  update(placement: Placement | undefined): void {
    const { model, view } = this.#session;
    const heights = controlHeightsOf(model);
    const cells = heights.flatMap((values, row) =>
      values.map((height, column) => ({ row, column, height })),
    );
    const points = placement?.structure.controlPoints ?? [];
    this.handles = [];
    const showsOwnShape = this.#session.shown?.drawing !== "true" && !view.stereo;
    if (placement && showsOwnShape && view.modelTab === "shape" && points.length === cells.length) {
      this.#radius = placement.radius;
      this.handles = cells.map((cell, index) => {
        const point = new Vector3(...(points[index] ?? [])).setZ(cell.height).sub(placement.centre);
        const { x, y } = this.#viewpoint.project(point.divideScalar(placement.radius));
        return { ...cell, x, y };
      });
    }
  }

  handleAt(point: Point | undefined): Handle | undefined {
    const distance = (handle: Handle): number =>
      Math.hypot(handle.x - (point?.x ?? -1e9), handle.y - (point?.y ?? 0));
    return this.handles
      .filter((handle) => distance(handle) <= REACH)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Returns whether the point is on a handle. */
  grab(from: Point): boolean {
    const handle = this.handleAt(from);
    const upright = Math.max(-this.#viewpoint.turn(new Vector3(0, 0, 1)).y, LEAST_FORESHORTENING);
    this.#dragged = handle && {
      handle,
      from,
      perPixel: (this.#viewpoint.pixel * this.#radius) / upright,
    };
    return this.isDragging;
  }

  drag(to: Point): void {
    if (!this.#dragged) {
      return;
    }
    const { handle, from, perPixel } = this.#dragged;
    const { store, units, view } = this.#session;
    const { factor } = units.of("length");
    const step = 10 ** Math.floor(Math.log10(3 * perPixel * factor));
    const height = tidy(
      (step * Math.round(((handle.height + (from.y - to.y) * perPixel) * factor) / step)) / factor,
    );
    store.set(
      HEIGHTS,
      withControlHeight(controlHeightsOf(store.model), handle, height, view.symmetric),
      "controlPoint",
    );
  }

  release(): void {
    this.#dragged = undefined;
  }

  draw(pen: CanvasRenderingContext2D, pointer: Point | undefined, palette: Palette): void {
    const at = (row: number, column: number): Handle | undefined =>
      this.handles.find((handle) => handle.row === row && handle.column === column);
    Object.assign(pen, { strokeStyle: `${palette.load}80`, lineWidth: 1 });
    pen.beginPath();
    for (const { x, y, row, column } of this.handles) {
      for (const next of [at(row + 1, column), at(row, column + 1)].filter(
        (each) => each !== undefined,
      )) {
        pen.moveTo(x, y);
        pen.lineTo(next.x, next.y);
      }
    }
    pen.stroke();

    const held = this.#dragged?.handle;
    const active = held ? at(held.row, held.column) : this.handleAt(pointer);
    Object.assign(pen, { fillStyle: palette.load, strokeStyle: palette.view, lineWidth: 3 });
    for (const handle of this.handles) {
      pen.beginPath();
      pen.arc(handle.x, handle.y, handle === active ? 7 : 4.5, 0, 2 * Math.PI);
      pen.stroke();
      pen.fill();
    }
    if (active) {
      const text = t("controlHeight", {
        height: this.#session.units.format(active.height, "length", 3),
      });
      Object.assign(pen, {
        font: canvasFont(12, true),
        fillStyle: palette.text,
        textAlign: "left",
      });
      pen.strokeText(text, active.x + 12, active.y - 6);
      pen.fillText(text, active.x + 12, active.y - 6);
    }
  }
}
