/** Labelled inputs for values in the document's units, shown in the user's. */
import { formatInput, parseNumber, tidy } from "../files/number-text.ts";
import { type Term, t } from "../i18n/index.ts";
import { clamp, type Rect } from "../state/geometry.ts";
import type { Session } from "../state/session.ts";
import type { Quantity } from "../state/units.ts";
import { drawText } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { row, Strip } from "../ui/layout.ts";
import { type Choice, combo } from "../ui/menus.ts";
import { textField } from "../ui/text-field.ts";
import { slider, tooltip } from "../ui/widgets.ts";

const VALUE_WIDTH = 90;

export function labelWidth({ width }: Rect): number {
  return clamp(0.33 * width, 110, 150);
}

/** A row with its label on the left. `draw` fills the rest. */
export function labelled<Value>(name: Term, draw: (strip: Strip) => Value): Value {
  return row((rect) => {
    const strip = new Strip(rect);
    const area = strip.left(labelWidth(rect));
    drawText(name.label, area, { colour: "muted" });
    const isCut = textWidth(name.label) > area.width;
    tooltip(isCut ? `${name.label}\n${name.tip}`.trim() : name.tip, area);
    return draw(strip);
  });
}

/** Returns the choice that the user has just picked. */
export function choiceRow<Value>(
  name: Term,
  choices: Choice<Value>[],
  current: Value | undefined,
  options?: { invalid?: boolean; hint?: string },
): Choice<Value> | undefined {
  return labelled(name, (strip) => combo(name.label, strip.rest, choices, current, options));
}

export interface NumberOptions {
  quantity: Quantity;
  invalid?: boolean;
  hint?: string;
  unit?: string;
}

/** What the user entered: a value, or nothing to clear the field. */
export type Entered<Value> = { value: Value | undefined } | undefined;

function parseOrComplain(session: Session, name: string, text: string): number | undefined {
  const value = parseNumber(text);
  if (value === undefined) {
    session.notify(() => t("notANumber", { name, text }), { isError: true });
  }
  return value;
}

/** Digits give way, down to three, so that none is cut in half. The stored value keeps them all. */
function shortenedTo(room: number, value: number): string {
  const wholeDigits = Math.min(7, Math.abs(value).toFixed(0).length);
  const texts = [7, 6, 5, 4, 3].map((digits) =>
    formatInput(Number(value.toPrecision(Math.max(digits, wholeDigits)))),
  );
  return texts.find((text) => textWidth(text) <= room) ?? texts.at(-1) ?? "";
}

export function numberInput(
  session: Session,
  name: string,
  rect: Rect,
  value: number | undefined,
  { quantity, ...options }: NumberOptions,
): Entered<number> {
  const { factor, label: unit } = session.units.of(quantity);
  const room = rect.width - textWidth(options.unit ?? unit, "small") - 20;
  const shown = value === undefined ? "" : shortenedTo(room, value * factor);
  const text = textField(name, rect, shown, { unit, ...options });
  if (text === undefined || text.trim() === "") {
    return text === undefined ? undefined : { value: undefined };
  }
  const entered = parseOrComplain(session, name, text);
  return entered === undefined ? undefined : { value: tidy(entered / factor) };
}

export function numberRow(
  session: Session,
  name: Term,
  value: number | undefined,
  options: NumberOptions,
): Entered<number> {
  return labelled(name, (strip) => numberInput(session, name.label, strip.rest, value, options));
}

/** A round step that gives a slider about a hundred places. */
function sliderStep(range: number): number {
  const power = 10 ** Math.floor(Math.log10(range / 100));
  return range / power > 350 ? 5 * power : power;
}

/** A slider and a field. `range` is in the document's units. */
export function slidingInput(
  session: Session,
  name: string,
  strip: Strip,
  value: number,
  options: NumberOptions & { range: number[]; whole: boolean },
): (Entered<number> & { dragged?: boolean }) | undefined {
  const { factor, label } = session.units.of(options.quantity);
  const [low = 0, high = 1] = options.range.map((end) => end * factor);
  const field = strip.right(VALUE_WIDTH);
  const valueText = `${formatInput(value * factor)} ${label}`.trim();
  const step = options.whole ? 1 : sliderStep(high - low);
  const place = (value * factor - low) / (high - low);
  const fraction = slider(name, strip.rest, place, valueText, step / (high - low));
  const entered = numberInput(session, name, field, value, options);
  if (fraction === undefined) {
    return entered;
  }
  const places = Math.round((low + fraction * (high - low)) / step);
  const dragged = tidy((clamp(places, Math.ceil(low / step - 1e-9), high / step) * step) / factor);
  return dragged === value ? undefined : { value: dragged, dragged: true };
}

/** Three fields side by side. An empty one is zero. */
export function vectorInput(
  session: Session,
  name: string,
  strip: Strip,
  values: readonly number[] | undefined,
  options: NumberOptions,
): number[] | undefined {
  const { label: unit } = session.units.of(options.quantity);
  if (unit) {
    drawText(unit, strip.right(textWidth(unit, "small")), { colour: "muted", font: "small" });
  }
  const width = strip.share(3);
  let changed: number[] | undefined;
  for (const [axis, hint] of ["x", "y", "z"].entries()) {
    const entered = numberInput(session, `${name} ${hint}`, strip.left(width), values?.[axis], {
      ...options,
      hint,
      unit: "",
    });
    changed = entered ? [...(values ?? [0, 0, 0])].with(axis, entered.value ?? 0) : changed;
  }
  return changed;
}

/** Numbers separated by commas or spaces, as a pasted column becomes. */
export function listInput(
  session: Session,
  name: string,
  rect: Rect,
  values: readonly number[],
  { quantity, ...options }: NumberOptions,
): number[] | undefined {
  const { factor, label: unit } = session.units.of(quantity);
  const shown = values.map((value) => formatInput(value * factor)).join(", ");
  const text = textField(name, rect, shown, { unit, ...options });
  const words = text
    ?.normalize("NFKC")
    .split(/[\s,;、]+/)
    .filter(Boolean);
  const entered = words?.map((word) => parseOrComplain(session, name, word));
  return entered?.every((value) => value !== undefined)
    ? entered.map((value) => tidy(value / factor))
    : undefined;
}
