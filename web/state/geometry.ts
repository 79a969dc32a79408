/** In CSS pixels from the top left of the page. */
export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** Puts an element at a place on the page, or hides it. */
export function placeElement(element: HTMLElement, rect: Rect | undefined): void {
  element.hidden = !rect;
  if (rect) {
    const { x, y, width, height } = rect;
    const style = { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` };
    Object.assign(element.style, style);
  }
}
