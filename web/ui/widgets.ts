import { ImGui, ImGuiButtonFlags, ImGuiHoveredFlags, ImGuiMouseCursor } from "@mori2003/jsimgui";
import { clamp, contains, type Rect } from "../state/geometry.ts";
import {
  centreOf,
  drawIcon,
  drawText,
  fillCircle,
  fillRect,
  type Icon,
  outlineRect,
  type TextStyle,
} from "./draw.ts";
import { FONT_SIZES, textWidth } from "./fonts.ts";
import { pointerRest, takeNudges } from "./input.ts";
import { freeSpace, inset, row, Strip, scoped } from "./layout.ts";
import { type Mirrored, mirror } from "./mirror.ts";
import { wrap } from "./text-layout.ts";
import { type Colour, vec } from "./theme.ts";

export const TOOLTIP_DELAY_MS = 400;
const TOOLTIP_WIDTH = 280;
const LINE_GAP = 3;

export interface Pressed {
  clicked: boolean;
  hovered: boolean;
  held: boolean;
  focused: boolean;
}

function isVisible({ x, y, width, height }: Rect): boolean {
  return ImGui.IsRectVisible(vec(x, y + height / 2), vec(x + width, y + height / 2 + 1));
}

export function describe(widget: Mirrored, rect: Rect): void {
  if (isVisible(rect)) {
    mirror(widget, rect);
  }
}

/** The input of a widget that draws itself. */
export function pressable(widget: Mirrored, rect: Rect): Pressed {
  ImGui.SetCursorScreenPos(vec(rect.x, rect.y));
  ImGui.BeginDisabled(widget.states?.disabled === true);
  const size = vec(Math.max(rect.width, 1), Math.max(rect.height, 1));
  const clicked = scoped(widget.name, () =>
    ImGui.InvisibleButton(widget.role, size, ImGuiButtonFlags.EnableNav),
  );
  const pressed = { clicked, hovered: ImGui.IsItemHovered(), held: ImGui.IsItemActive() };
  const focused = ImGui.IsItemFocused();
  ImGui.EndDisabled();
  describe({ ...widget, focused }, rect);
  return { ...pressed, focused };
}

export function label(text: string, rect: Rect, style: TextStyle = {}): void {
  drawText(text, rect, style);
  describe({ role: "paragraph", name: text }, rect);
}

function drawLines(lines: string[], rect: Rect, style: TextStyle): void {
  const height = FONT_SIZES[style.font ?? "regular"] + LINE_GAP;
  lines.forEach((line, index) => {
    drawText(line, { ...rect, y: rect.y + index * height, height }, style);
  });
}

/** Wrapped text in the next rows of the window. */
export function paragraph(text: string, style: TextStyle = {}, width = freeSpace().width): void {
  const lines = wrap(text, width, style.font);
  const height = lines.length * (FONT_SIZES[style.font ?? "regular"] + LINE_GAP);
  const draw = (rect: Rect): void => {
    drawLines(lines, rect, style);
    describe({ role: "paragraph", name: text }, rect);
  };
  row(draw, height, width);
}

/** A warning or an error on a tinted card. Returns whether it was clicked. */
export function callout(text: string, tone: "warning" | "error", clickable = false): boolean {
  const lines = wrap(text, freeSpace().width - 42);
  const draw = (rect: Rect): boolean => {
    const pressed = clickable ? pressable({ role: "link", name: text }, rect) : undefined;
    if (pressed?.hovered) {
      ImGui.SetMouseCursor(ImGuiMouseCursor.Hand);
    }
    describe({ role: tone === "error" ? "alert" : "note", name: text }, rect);
    fillRect(rect, `${tone}Soft`);
    drawIcon("warning", { x: rect.x + 16, y: rect.y + 15 }, tone, 14);
    drawLines(lines, { ...rect, x: rect.x + 32, y: rect.y + 6, width: rect.width - 40 }, {});
    return pressed?.clicked ?? false;
  };
  return row(draw, lines.length * (FONT_SIZES.regular + LINE_GAP) + 12);
}

/** Lines that follow the pointer. */
export function floatingText(lines: string[], firstIsTitle = false): void {
  const fontOf = (index: number) => (firstIsTitle && index === 0 ? "strong" : "regular");
  const widest = Math.max(...lines.map((line, index) => textWidth(line, fontOf(index))));
  if (ImGui.BeginTooltip()) {
    lines.forEach((line, index) => {
      paragraph(line, { font: fontOf(index) }, Math.min(widest, TOOLTIP_WIDTH));
    });
    ImGui.EndTooltip();
  }
}

/** Shows `text` while the pointer rests in `rect`. */
export function tooltip(text: string | undefined, rect: Rect): void {
  const resting = pointerRest() >= TOOLTIP_DELAY_MS && !ImGui.IsAnyMouseDown();
  if (text && resting && contains(rect, ImGui.GetMousePos())) {
    if (ImGui.IsWindowHovered(ImGuiHoveredFlags.ChildWindows) && isVisible(rect)) {
      floatingText([text]);
    }
  }
}

export interface ButtonOptions {
  kind?: "plain" | "primary" | "quiet";
  /** With `iconOnly` the name becomes the tooltip. */
  icon?: Icon;
  iconOnly?: boolean;
  /** What it shows, if that is shorter than its name. */
  caption?: string;
  disabled?: boolean;
  /** Makes it a toggle. */
  on?: boolean | undefined;
  tip?: string;
}

const BUTTON_COLOURS: Record<string, [fill: Colour, hovered: Colour, ink: Colour]> = {
  plain: ["field", "hover", "text"],
  primary: ["accent", "accentHover", "onAccent"],
  quiet: ["clear", "field", "text"],
  on: ["accentSoft", "accentSoft", "accent"],
};

export function buttonWidth(name: string, { icon }: ButtonOptions = {}): number {
  return textWidth(name) + (icon ? 40 : 22);
}

export function button(name: string, rect: Rect, options: ButtonOptions = {}): boolean {
  const { kind = "plain", icon, iconOnly, disabled, on, caption = name } = options;
  const widget = { role: "button", name, states: { disabled, pressed: on } };
  const { clicked, hovered } = pressable(widget, rect);
  const look = on ? "on" : disabled && kind === "primary" ? "plain" : kind;
  const [fill = "field", hoveredFill = fill, ink = "text"] = BUTTON_COLOURS[look] ?? [];
  const colour = disabled ? "ghost" : ink;
  fillRect(rect, hovered ? hoveredFill : fill);
  if (icon) {
    const centre = centreOf(rect);
    const x = iconOnly ? centre.x : centre.x - textWidth(caption) / 2 - 3;
    drawIcon(icon, { ...centre, x }, colour, iconOnly ? 16 : 13);
  }
  if (!iconOnly) {
    const area = icon ? { ...rect, x: rect.x + 18, width: rect.width - 18 } : rect;
    drawText(caption, inset(area, 2), { colour, align: "centre" });
  }
  tooltip(options.tip ?? (iconOnly ? name : undefined), rect);
  return clicked;
}

/** Returns whether it was clicked. */
export function checkbox(name: string, rect: Rect, checked: boolean): boolean {
  const box = { x: rect.x, y: rect.y + (rect.height - 18) / 2, width: 18, height: 18 };
  const { clicked, hovered } = pressable({ role: "checkbox", name, states: { checked } }, box);
  fillRect(box, checked ? "accent" : hovered ? "hover" : "field", 4);
  if (checked) {
    drawIcon("check", centreOf(box), "onAccent", 13);
  } else {
    outlineRect(box, "ghost", 4);
  }
  return clicked;
}

export interface Tab<Key> {
  key: Key;
  name: string;
  /** A dot that draws the eye to a fault. */
  mark?: Colour | undefined;
}

/** Takes its room from the left of `strip`, and returns the tab that is chosen now. */
export function tabs<Key>(
  strip: Strip,
  list: Tab<Key>[],
  current: Key,
  { fill = false } = {},
): Key {
  const text = list.reduce((total, { name }) => total + textWidth(name), 0);
  const padding = clamp(strip.share(list.length) - text / list.length, 4, fill ? Infinity : 18);
  let chosen = current;
  for (const { key, name, mark } of list) {
    const rect = strip.left(textWidth(name) + padding);
    const selected = key === current;
    const { clicked, hovered } = pressable({ role: "tab", name, states: { selected } }, rect);
    drawText(name, rect, {
      colour: selected ? "accent" : hovered ? "text" : "muted",
      align: "centre",
    });
    if (selected) {
      fillRect({ ...rect, y: rect.y + rect.height - 2, height: 2 }, "accent", 1);
    }
    if (mark) {
      fillCircle({ x: rect.x + rect.width - 3, y: rect.y + 9 }, 3, mark);
    }
    chosen = clicked ? key : chosen;
  }
  return chosen;
}

/** Returns the fraction of the track under the pointer during a drag, or after an arrow key. */
export function slider(
  name: string,
  rect: Rect,
  fraction: number,
  valueText: string,
  keyStep = 0.02,
): number | undefined {
  const track = inset(rect, 7);
  const states = { valuenow: fraction.toFixed(3), valuemin: 0, valuemax: 1, valuetext: valueText };
  const { held, hovered, focused } = pressable({ role: "slider", name, states }, rect);
  const { y } = centreOf(rect);
  const filled = clamp(fraction, 0, 1) * track.width;
  fillRect({ ...track, y: y - 2, height: 4 }, "hover", 2);
  fillRect({ ...track, y: y - 2, width: filled, height: 4 }, "accent", 2);
  fillCircle({ x: track.x + filled, y }, held || hovered ? 7 : 6, "accent");
  fillCircle({ x: track.x + filled, y }, 2.5, "panel");
  const nudges = focused ? takeNudges() : 0;
  if (nudges !== 0) {
    return clamp(fraction + nudges * keyStep, 0, 1);
  }
  const dragged = held && ImGui.IsMouseDown(0);
  return dragged ? clamp((ImGui.GetMousePos().x - track.x) / track.width, 0, 1) : undefined;
}

export function progressBar(name: string, rect: Rect, fraction: number): void {
  describe({ role: "progressbar", name, states: { valuenow: Math.round(100 * fraction) } }, rect);
  const track = inset(rect, 0, (rect.height - 6) / 2);
  fillRect(track, "hover", 3);
  fillRect({ ...track, width: Math.max(6, fraction * track.width) }, "accent", 3);
}

export function divider(): void {
  row((rect) => fillRect(inset(rect, 0, 3), "border", 0), 7);
}

/** A row with a title, whose right end `extras` may fill. */
export function heading(title: string, extras?: (strip: Strip) => void): void {
  row((rect) => {
    const strip = new Strip(rect, 4);
    extras?.(strip);
    drawText(title, strip.rest, { font: "strong" });
    describe({ role: "heading", name: title, states: { level: 2 } }, strip.rest);
  });
}

/** A small title within a form. With `removeName` it has a cross, and returns whether that was clicked. */
export function subheading(title: string, removeName?: string): boolean {
  return row((rect) => {
    const strip = new Strip(rect);
    const options = { kind: "quiet", icon: "close", iconOnly: true } as const;
    const removed = removeName !== undefined && button(removeName, strip.right(28), options);
    label(title, strip.rest, { colour: "accent", font: "small" });
    return removed;
  }, 22);
}

const expanded = new Map<number, boolean>();

/** Whether the part that follows is unfolded. A click on `rect` folds or unfolds it. */
export function fold(name: string, rect: Rect, openAtFirst: boolean, style: TextStyle): boolean {
  const id = scoped(name, () => ImGui.GetID("fold"));
  const open = expanded.get(id) ?? openAtFirst;
  const { clicked, hovered } = pressable(
    { role: "button", name, states: { expanded: open } },
    rect,
  );
  if (clicked) {
    expanded.set(id, !open);
  }
  const strip = new Strip(rect, 4);
  drawIcon(open ? "down" : "right", centreOf(strip.left(12)), hovered ? "accent" : "muted", 13);
  drawText(name, strip.rest, hovered ? { ...style, colour: "accent" } : style);
  return open;
}

/** A quiet row that unfolds what is seldom needed. */
export function disclosure(name: string, openAtFirst = false): boolean {
  return row((rect) => fold(name, rect, openAtFirst, { colour: "muted" }), 20);
}

/** A named value, with its explanation as the tooltip. Returns whether its link was clicked. */
export function figure(
  name: { label: string; tip?: string },
  value: string,
  { colour = "text", link = false }: { colour?: Colour; link?: boolean } = {},
): boolean {
  return row((rect) => {
    const strip = new Strip(rect);
    const area = strip.right(Math.min(textWidth(value), 0.62 * rect.width));
    const pressed = link ? pressable({ role: "link", name: name.label }, area) : undefined;
    if (pressed?.hovered) {
      ImGui.SetMouseCursor(ImGuiMouseCursor.Hand);
    }
    drawText(value, area, {
      colour: link && colour === "text" ? "accent" : colour,
      align: "right",
    });
    drawText(name.label, strip.rest, { colour: "muted" });
    describe({ role: "group", name: name.label, value }, rect);
    tooltip(name.tip, rect);
    return pressed?.clicked ?? false;
  }, 18);
}

export function anyButtonIsDown(): boolean {
  return ImGui.IsAnyMouseDown();
}
