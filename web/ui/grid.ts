/** A table that draws only the rows in sight, under a fixed header. */
import { ImGui, ImGuiChildFlags, ImGuiStyleVar, ImGuiWindowFlags } from "@mori2003/jsimgui";
import type { Rect } from "../state/geometry.ts";
import { drawIcon, drawText, fillRect } from "./draw.ts";
import { textWidth } from "./fonts.ts";
import { inset } from "./layout.ts";
import { PADDING, vec } from "./theme.ts";
import { pressable, tooltip } from "./widgets.ts";
import { scrollByTouch } from "./windows.ts";

export interface GridColumn {
  title: string;
  tip?: string | undefined;
  numeric: boolean;
  sorted?: "ascending" | "descending" | undefined;
}

export interface GridSource {
  columns: GridColumn[];
  rowCount: number;
  cellText(row: number, column: number): string;
  isSelected(row: number): boolean;
  isStale?: boolean;
  /** The most pixels that a column takes. */
  widest?: number;
  /** A row to scroll into sight. */
  reveal?: number | undefined;
}

export interface GridClicks {
  header?: number;
  row?: number;
}

const ROW_HEIGHT = 24;
const CELL_PADDING = 9;
const SAMPLED_ROWS = 24;

/** Each column's place from the left edge, wide enough for its title and a sample of its cells. */
function columnSpans(source: GridSource, available: number): { x: number; width: number }[] {
  const samples = Math.min(source.rowCount, SAMPLED_ROWS);
  const widths = source.columns.map(({ title }, column) => {
    const cells = Array.from({ length: samples }, (_, sample) =>
      textWidth(source.cellText(Math.floor((sample * source.rowCount) / samples), column)),
    );
    return Math.min(
      Math.max(textWidth(title) + 6, ...cells) + 2 * CELL_PADDING + 8,
      source.widest ?? 260,
    );
  });
  const spare = Math.max(0, available - widths.reduce((a, b) => a + b, 0));
  let x = 0;
  return widths.map((natural) => {
    const width = natural + Math.min(spare / widths.length, 50);
    x += width;
    return { x: x - width, width };
  });
}

function drawHeader(column: GridColumn, rect: Rect): boolean {
  const { title, sorted, numeric } = column;
  const { clicked, hovered } = pressable(
    { role: "columnheader", name: title, states: { sort: sorted } },
    rect,
  );
  const colour = sorted ? "accent" : hovered ? "text" : "muted";
  drawText(title, inset(rect, CELL_PADDING), { colour, align: numeric ? "right" : "left" });
  if (sorted) {
    const offset = CELL_PADDING + textWidth(title) + 8;
    const x = numeric ? rect.x + rect.width - offset : rect.x + offset;
    drawIcon(
      sorted === "ascending" ? "up" : "down",
      { x, y: rect.y + rect.height / 2 },
      colour,
      11,
    );
  }
  tooltip(column.tip, rect);
  return clicked;
}

export function grid(id: string, rect: Rect, source: GridSource): GridClicks {
  const clicks: GridClicks = {};
  const margin = PADDING - CELL_PADDING;
  const spans = columnSpans(source, rect.width - 2 * margin - 10);
  const width = (spans.at(-1)?.x ?? 0) + (spans.at(-1)?.width ?? 0);
  const bodyHeight = rect.height - ROW_HEIGHT;
  let left = rect.x + margin;

  ImGui.SetCursorScreenPos(vec(rect.x, rect.y + ROW_HEIGHT));
  ImGui.SetNextWindowContentSize(vec(width + margin, source.rowCount * ROW_HEIGHT));
  const flags = ImGuiWindowFlags.HorizontalScrollbar;
  if (ImGui.BeginChild(id, vec(rect.width, bodyHeight), ImGuiChildFlags.NavFlattened, flags)) {
    scrollByTouch();
    ImGui.PushStyleVarImVec2(ImGuiStyleVar.ItemSpacing, vec(0, 0));
    const scrolled = ImGui.GetScrollY();
    left -= ImGui.GetScrollX();
    const revealed = (source.reveal ?? Number.NaN) * ROW_HEIGHT;
    if (revealed < scrolled || revealed > scrolled + bodyHeight - ROW_HEIGHT) {
      ImGui.SetScrollY(Math.max(0, revealed - bodyHeight / 2));
    }
    const first = Math.floor(scrolled / ROW_HEIGHT);
    const end = Math.min(source.rowCount, first + Math.ceil(bodyHeight / ROW_HEIGHT) + 1);
    for (let row = first; row < end; row++) {
      const y = rect.y + (row + 1) * ROW_HEIGHT - scrolled;
      const line = { x: left, y, width, height: ROW_HEIGHT };
      const cells = spans.map((_, column) => source.cellText(row, column));
      const selected = source.isSelected(row);
      const widget = {
        role: "row",
        name: cells[0] ?? "",
        value: cells.join("\t"),
        states: { selected },
      };
      const { clicked, hovered } = pressable(widget, {
        ...line,
        width: Math.min(width, rect.x + rect.width - left),
      });
      fillRect(line, selected ? "accentSoft" : hovered ? "field" : "clear", 4);
      spans.forEach((span, column) => {
        const cell = inset({ ...line, x: left + span.x, width: span.width }, CELL_PADDING);
        drawText(cells[column] ?? "", cell, {
          colour: source.isStale ? "ghost" : "text",
          align: source.columns[column]?.numeric ? "right" : "left",
        });
      });
      if (clicked) {
        clicks.row = row;
      }
    }
    ImGui.PopStyleVar();
  }
  ImGui.EndChild();

  fillRect({ ...rect, y: rect.y + ROW_HEIGHT - 1, height: 1 }, "border", 0);
  source.columns.forEach((column, index) => {
    const { x = 0, width: columnWidth = 0 } = spans[index] ?? {};
    if (drawHeader(column, { x: left + x, y: rect.y, width: columnWidth, height: ROW_HEIGHT })) {
      clicks.header = index;
    }
  });
  return clicks;
}
