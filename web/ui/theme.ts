import { ImGui, ImGuiCol, ImVec2, ImVec4 } from "@mori2003/jsimgui";
import { PALETTES, type Palette } from "../state/palette.ts";

export type Colour = keyof Palette | "clear";

/** The height of a field or a button. */
export const ROW = 28;
export const GAP = 6;
export const PADDING = 14;
export const RADIUS = 6;

let palette: Palette = PALETTES.light;

export function vec(x: number, y: number): ImVec2 {
  return new ImVec2(x, y);
}

/** A colour as ImGui packs it. */
export function packed(colour: Colour, alpha = 1): number {
  if (colour === "clear") {
    return 0;
  }
  const rgb = Number.parseInt(palette[colour].slice(1), 16);
  const swapped = ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
  return ((Math.round(255 * alpha) << 24) | swapped) >>> 0;
}

const ROLES: Partial<Record<keyof typeof ImGuiCol, Colour>> = {
  Text: "text",
  TextDisabled: "muted",
  WindowBg: "panel",
  ChildBg: "clear",
  PopupBg: "panel",
  Border: "border",
  FrameBg: "field",
  FrameBgHovered: "hover",
  FrameBgActive: "hover",
  ScrollbarBg: "clear",
  ScrollbarGrab: "ghost",
  ScrollbarGrabHovered: "muted",
  ScrollbarGrabActive: "muted",
  Header: "accentSoft",
  HeaderHovered: "field",
  HeaderActive: "hover",
  Separator: "border",
  InputTextCursor: "text",
  TableBorderStrong: "border",
  TableBorderLight: "field",
  NavCursor: "accent",
};

/** Call between frames. */
export function applyTheme(chosen: Palette): void {
  palette = chosen;
  const style = ImGui.GetStyle();
  const colours = style.Colors;
  const set = (role: keyof typeof ImGuiCol, value: number): void => {
    const channel = (index: number): number => ((value >>> (8 * index)) & 0xff) / 255;
    colours[ImGuiCol[role]] = new ImVec4(channel(0), channel(1), channel(2), channel(3));
  };
  for (const [role, colour] of Object.entries(ROLES)) {
    set(role as keyof typeof ImGuiCol, packed(colour));
  }
  set("TextSelectedBg", packed("accent", 0.3));
  set("ModalWindowDimBg", 0x70201410);
  Object.assign(style, {
    Colors: colours,
    WindowPadding: vec(PADDING, 10),
    WindowBorderSize: 0,
    WindowMinSize: vec(1, 1),
    FramePadding: vec(8, 6),
    FrameRounding: RADIUS,
    ItemSpacing: vec(GAP, GAP),
    CellPadding: vec(10, 4),
    PopupRounding: 8,
    PopupBorderSize: 1,
    ScrollbarSize: 10,
    DisabledAlpha: 0.4,
  });
}
