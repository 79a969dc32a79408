import { legendTicks, legendTitle } from "../figures/legend-text.ts";
import { groupLabel, t } from "../i18n/index.ts";
import { categoryColourOf, type Field, rampOf } from "../state/fields.ts";
import { ALARM_COLOUR, type Palette } from "../state/palette.ts";
import type { UnitDisplay } from "../state/units.ts";

const MARGIN = 14;
const BAR = { width: 300, height: 9 };

export function canvasFont(size: number, strong = false): string {
  return `${strong ? 600 : 400} ${size}px Inter, "Noto Sans JP", sans-serif`;
}

/** Text with a rim of the background, which stays legible over the structure. */
function write(
  pen: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  most?: number,
): void {
  pen.strokeText(text, x, y, most);
  pen.fillText(text, x, y, most);
}

/** A line of the caption, on a patch that dims what lies behind it. */
function writeOnCard(pen: CanvasRenderingContext2D, text: string, y: number, most: number): void {
  pen.save();
  Object.assign(pen, { fillStyle: pen.strokeStyle, globalAlpha: 0.85 });
  pen.fillRect(MARGIN - 4, y - 12, Math.min(pen.measureText(text).width, most) + 8, 16);
  pen.restore();
  pen.fillText(text, MARGIN, y, most);
}

function takePen(pen: CanvasRenderingContext2D, palette: Palette): void {
  Object.assign(pen, { textAlign: "left", textBaseline: "alphabetic", lineJoin: "round" });
  Object.assign(pen, { strokeStyle: palette.view, lineWidth: 3, fillStyle: palette.text });
}

/** The first phrase is the title. The others share lines, to keep clear of the structure. */
export function drawCaption(
  pen: CanvasRenderingContext2D,
  [title = "", ...notes]: string[],
  width: number,
  palette: Palette,
): void {
  const room = width - 130;
  takePen(pen, palette);
  pen.font = canvasFont(14, true);
  writeOnCard(pen, title, 25, room);
  Object.assign(pen, { font: canvasFont(12), fillStyle: palette.muted });
  const lines: string[] = [];
  for (const note of notes.map((sentence) => sentence.replace(/[.。]$/, ""))) {
    const joined = `${lines.at(-1)}  ·  ${note}`;
    const fits = lines.length > 0 && pen.measureText(joined).width <= room;
    if (fits) {
      lines[lines.length - 1] = joined;
    } else {
      lines.push(note);
    }
  }
  lines.forEach((line, index) => {
    writeOnCard(pen, line, 42 + 16 * index, room);
  });
}

function drawCategories(
  pen: CanvasRenderingContext2D,
  field: Field,
  width: number,
  bottom: number,
): void {
  const { categories: names = [] } = field;
  const ink = pen.fillStyle;
  let [x, y] = [MARGIN, bottom];
  for (const [index, name] of names.slice(0, 16).map(groupLabel).entries()) {
    const needed = Math.min(pen.measureText(name).width, 140) + 30;
    if (x + needed > width) {
      [x, y] = [MARGIN, y - 18];
    }
    pen.fillStyle = categoryColourOf(field, index);
    pen.fillRect(x, y - 9, 10, 10);
    pen.fillStyle = ink;
    write(pen, name, x + 15, y, 140);
    x += needed;
  }
}

export function drawLegend(
  pen: CanvasRenderingContext2D,
  field: Field,
  units: UnitDisplay,
  size: { width: number; height: number },
  palette: Palette,
): void {
  takePen(pen, palette);
  pen.font = canvasFont(12);
  const bottom = size.height - MARGIN;
  if (field.categories) {
    drawCategories(pen, field, size.width, bottom);
    return;
  }
  const width = Math.min(BAR.width, size.width - 2 * MARGIN - (field.alarms ? 64 : 0));
  const top = bottom - 15 - BAR.height;
  legendTicks(field, units).forEach((text, index) => {
    pen.textAlign = (["left", "center", "right"] as const)[index] ?? "left";
    write(pen, text, MARGIN + (width * index) / 2, bottom);
  });
  Object.assign(pen, { textAlign: "left", font: canvasFont(12, true) });
  write(pen, legendTitle(field, units), MARGIN, top - 7);

  if (field.alarms) {
    pen.font = canvasFont(12);
    write(pen, t("overTheLimit"), MARGIN + width + 14, bottom);
    pen.fillStyle = ALARM_COLOUR;
    pen.fillRect(MARGIN + width + 14, top, 36, BAR.height);
  }
  const gradient = pen.createLinearGradient(MARGIN, 0, MARGIN + width, 0);
  rampOf(field).forEach((colour, index, ramp) => {
    gradient.addColorStop(index / (ramp.length - 1), colour);
  });
  pen.fillStyle = gradient;
  pen.beginPath();
  pen.roundRect(MARGIN, top, width, BAR.height, 3);
  pen.fill();
}
