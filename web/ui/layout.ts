/** Widgets take explicit rectangles. Rows come from the current window, top to bottom. */
import { ImGui } from "@mori2003/jsimgui";
import type { Rect } from "../state/geometry.ts";
import { GAP, ROW, vec } from "./theme.ts";

export function freeSpace(): Rect {
  const { x, y } = ImGui.GetCursorScreenPos();
  const available = ImGui.GetContentRegionAvail();
  return { x, y, width: available.x, height: available.y };
}

/** Lets `draw` fill the next row of the window, and moves on below it. */
export function row<Value>(draw: (rect: Rect) => Value, height = ROW, width?: number): Value {
  const free = freeSpace();
  const rect = { ...free, width: width ?? free.width, height };
  const value = draw(rect);
  ImGui.SetCursorScreenPos(vec(rect.x, rect.y));
  ImGui.Dummy(vec(rect.width, height));
  return value;
}

export function space(height: number): void {
  ImGui.Dummy(vec(1, height));
}

/** Gives the widgets inside their own ids, so that equal labels do not collide. */
export function scoped<Value>(id: string, draw: () => Value): Value {
  ImGui.PushID(id.replaceAll("#", "#_"));
  const value = draw();
  ImGui.PopID();
  return value;
}

export function inset({ x, y, width, height }: Rect, across: number, down = 0): Rect {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

/** Hands out pieces of a rectangle from its two ends. */
export class Strip {
  rest: Rect;
  readonly #gap: number;

  constructor(rect: Rect, gap = GAP) {
    this.rest = rect;
    this.#gap = gap;
  }

  left(wanted: number): Rect {
    const { rest } = this;
    const width = Math.max(1, Math.min(wanted, rest.width));
    this.rest = { ...rest, x: rest.x + width + this.#gap, width: rest.width - width - this.#gap };
    return { ...rest, width };
  }

  right(wanted: number): Rect {
    const { rest } = this;
    const width = Math.max(1, Math.min(wanted, rest.width));
    this.rest = { ...rest, width: rest.width - width - this.#gap };
    return { ...rest, x: rest.x + rest.width - width, width };
  }

  /** The width of each of `count` equal pieces of the rest. */
  share(count: number): number {
    return (this.rest.width - this.#gap * (count - 1)) / count;
  }
}
