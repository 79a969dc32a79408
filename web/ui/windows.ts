import {
  ImGui,
  ImGuiChildFlags,
  ImGuiCol,
  ImGuiCond,
  ImGuiKey,
  ImGuiMouseCursor,
  ImGuiPopupFlags,
  ImGuiStyleVar,
  ImGuiWindowFlags,
} from "@mori2003/jsimgui";
import type { Point, Rect } from "../state/geometry.ts";
import { drawText, fillRect } from "./draw.ts";
import { usesTouch } from "./input.ts";
import { row, Strip } from "./layout.ts";
import { clearMirror } from "./mirror.ts";
import { type Colour, PADDING, packed, ROW, vec } from "./theme.ts";
import { button, describe } from "./widgets.ts";

const { NoDecoration, NoMove, NoSavedSettings, NoFocusOnAppearing, NoScrollWithMouse } =
  ImGuiWindowFlags;
const FIXED = NoDecoration | NoMove | NoSavedSettings | NoFocusOnAppearing | NoScrollWithMouse;

/** The height of a row of tabs or tools. */
export const BAR = 40;

export type Edge = "left" | "right" | "top" | "bottom";

function edgeRect({ x, y, width, height }: Rect, edge: Edge, thickness: number): Rect {
  if (edge === "left" || edge === "right") {
    return { x: edge === "left" ? x : x + width - thickness, y, width: thickness, height };
  }
  return { x, y: edge === "top" ? y : y + height - thickness, width, height: thickness };
}

export interface PanelOptions {
  border?: Edge;
  /** A floating panel is rounded, and stays above the others. */
  floating?: Colour;
}

/** A window at a fixed place, without padding. */
export function panel(id: string, rect: Rect, options: PanelOptions, draw: () => void): void {
  const { border, floating } = options;
  ImGui.SetNextWindowPos(vec(rect.x, rect.y));
  ImGui.SetNextWindowSize(vec(rect.width, rect.height));
  ImGui.PushStyleVarImVec2(ImGuiStyleVar.WindowPadding, vec(0, 0));
  ImGui.PushStyleVar(ImGuiStyleVar.WindowRounding, floating ? 8 : 0);
  ImGui.PushStyleColor(ImGuiCol.WindowBg, packed(floating ?? "panel"));
  const visible = ImGui.Begin(
    id,
    null,
    FIXED | (floating ? 0 : ImGuiWindowFlags.NoBringToFrontOnFocus),
  );
  ImGui.PopStyleColor();
  ImGui.PopStyleVar(2);
  if (visible) {
    if (border) {
      fillRect(edgeRect(rect, border, 1), "border", 0);
    }
    draw();
  }
  ImGui.End();
}

/** Splits a panel into a bar and the body under it, with a line between them. */
export function underBar(rect: Rect): { bar: Rect; body: Rect } {
  const bar = { ...rect, height: BAR };
  fillRect(edgeRect(bar, "bottom", 1), "border", 0);
  return { bar, body: { ...rect, y: rect.y + BAR, height: rect.height - BAR } };
}

/** A finger scrolls by dragging, where a mouse has its wheel. */
export function scrollByTouch(): void {
  if (usesTouch() && ImGui.IsMouseDragging(0) && ImGui.IsWindowFocused()) {
    const { x, y } = ImGui.GetIO().MouseDelta;
    ImGui.SetScrollX(ImGui.GetScrollX() - x);
    ImGui.SetScrollY(ImGui.GetScrollY() - y);
  }
}

/** A padded area whose rows scroll. */
export function scrollArea(id: string, rect: Rect, draw: () => void): void {
  ImGui.SetCursorScreenPos(vec(rect.x, rect.y));
  const flags = ImGuiChildFlags.AlwaysUseWindowPadding | ImGuiChildFlags.NavFlattened;
  if (ImGui.BeginChild(id, vec(rect.width, rect.height), flags)) {
    scrollByTouch();
    draw();
  }
  ImGui.EndChild();
}

/** Makes an edge of a panel draggable. Returns the pointer's place during a drag. */
export function splitter(rect: Rect, edge: Edge): Point | undefined {
  const grip = edgeRect(rect, edge, 4);
  ImGui.SetCursorScreenPos(vec(grip.x, grip.y));
  ImGui.InvisibleButton("splitter", vec(grip.width, grip.height));
  const held = ImGui.IsItemActive();
  if (held || ImGui.IsItemHovered()) {
    const across = edge === "left" || edge === "right";
    ImGui.SetMouseCursor(across ? ImGuiMouseCursor.ResizeEW : ImGuiMouseCursor.ResizeNS);
    fillRect(edgeRect(rect, edge, 2), "accent", 0);
  }
  return held ? ImGui.GetMousePos() : undefined;
}

export interface DialogFrame {
  title: string;
  closeName: string;
  width: number;
}

const DIALOG = "dialog";

/** Call in every frame, with or without a dialog. Returns false when the user dismisses it. */
export function dialog(frame: DialogFrame | undefined, draw: () => void): boolean {
  if (frame && !ImGui.IsPopupOpen(DIALOG)) {
    ImGui.OpenPopup(DIALOG);
  }
  if (!ImGui.IsPopupOpen(DIALOG)) {
    return true;
  }
  const width = Math.min(frame?.width ?? 1, innerWidth - 16);
  ImGui.SetNextWindowPos(vec(innerWidth / 2, innerHeight / 2), ImGuiCond.Always, vec(0.5, 0.5));
  ImGui.SetNextWindowSizeConstraints(vec(width, 0), vec(width, innerHeight - 24));
  ImGui.PushStyleVarImVec2(ImGuiStyleVar.WindowPadding, vec(PADDING + 6, PADDING + 2));
  ImGui.PushStyleVar(ImGuiStyleVar.WindowRounding, 10);
  const { NoTitleBar, AlwaysAutoResize } = ImGuiWindowFlags;
  const open = ImGui.BeginPopupModal(DIALOG, null, NoTitleBar | NoMove | AlwaysAutoResize);
  ImGui.PopStyleVar(2);
  if (!open) {
    return true;
  }
  const isTopmost = !ImGui.IsPopupOpen("", ImGuiPopupFlags.AnyPopupId);
  let stays = !(ImGui.IsKeyPressed(ImGuiKey._Escape) && isTopmost && !ImGui.GetIO().WantTextInput);
  if (frame) {
    clearMirror();
    scrollByTouch();
    row((rect) => {
      const strip = new Strip(rect);
      stays &&= !button(frame.closeName, strip.right(ROW), {
        kind: "quiet",
        icon: "close",
        iconOnly: true,
      });
      drawText(frame.title, strip.rest, { font: "title" });
      describe({ role: "heading", name: frame.title, states: { level: 1 } }, strip.rest);
    });
    draw();
  } else {
    ImGui.CloseCurrentPopup();
  }
  ImGui.EndPopup();
  return stays;
}
