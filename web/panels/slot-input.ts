/** The input that suits one value of the model, by its schema. */
import { type Path, pathText } from "../files/model-path.ts";
import { choiceLabel, groupLabel, type Term, t } from "../i18n/index.ts";
import { initialValue, namesOf, resolve, type Schema } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { type Quantity, sizeOfUnit } from "../state/units.ts";
import type { Strip } from "../ui/layout.ts";
import { type Choice, combo } from "../ui/menus.ts";
import { textField } from "../ui/text-field.ts";
import { button, checkbox } from "../ui/widgets.ts";
import { listInput, numberInput, slidingInput, vectorInput } from "./inputs.ts";

/** One value of the model, with all that its input needs. */
export interface Slot {
  session: Session;
  path: Path;
  key: string;
  name: Term;
  schema: Schema;
  value: unknown;
  required: boolean;
  invalid: boolean;
  quantity: Quantity;
  /** Of a value that is not in the document's units. */
  unit?: string;
}

function write({ session, path, required }: Slot, value: unknown, dragged = false): void {
  if (value !== undefined || !required) {
    session.store.set(path, value, dragged ? pathText(path) : undefined);
  }
}

export function choicesOf({ session, schema, key }: Slot): Choice<unknown>[] {
  const kind = schema["x-names"];
  if (kind === "groups" || kind === "zones") {
    const structure = session.runner.resolved?.structure;
    const names =
      (kind === "groups" ? structure?.members.groupNames : structure?.faces.zoneNames) ?? [];
    return names.filter(Boolean).map((value) => ({ value, name: groupLabel(value) }));
  }
  return kind
    ? namesOf(kind, session.model).map((value) => ({ value, name: value }))
    : (schema.enum ?? []).map((value) => ({ value, name: choiceLabel(key, value) }));
}

function choiceInput(slot: Slot, strip: Strip, fallback: string | undefined): void {
  const mayBeEmpty = !slot.required && slot.schema.default === undefined;
  const none = { value: undefined, name: fallback ?? t("default") };
  const choices = [...(mayBeEmpty ? [none] : []), ...choicesOf(slot)];
  const picked = combo(slot.name.label, strip.rest, choices, slot.value, { invalid: slot.invalid });
  if (picked) {
    write(slot, picked.value);
  }
}

function scalarInput(slot: Slot, strip: Strip, hint = t("none")): void {
  const { session, schema, name, quantity, invalid } = slot;
  const value = slot.value as number | undefined;
  const size = sizeOfUnit(quantity, session.model.units);
  const range = schema["x-slider"]?.map((end) => end / size);
  const options = { quantity, invalid, hint, ...(slot.unit && { unit: slot.unit }) };
  const entered =
    range && value !== undefined
      ? slidingInput(session, name.label, strip, value, {
          ...options,
          range,
          whole: schema.type === "integer",
        })
      : numberInput(session, name.label, strip.rest, value, options);
  if (entered) {
    write(slot, entered.value, "dragged" in entered);
  }
}

/** One of some fixed values, or a number. */
function choiceOrNumberInput(slot: Slot, strip: Strip): void {
  const [fixed = {}, numeric = {}] = slot.schema.anyOf ?? [];
  const isNumber = typeof slot.value === "number";
  const other = isNumber ? slot.value : initialValue(numeric, slot.session.model);
  const choices = [
    ...choicesOf({ ...slot, schema: fixed }),
    { value: other, name: choiceLabel(slot.key, "number") },
  ];
  const picked = combo(
    slot.name.label,
    isNumber ? strip.left(76) : strip.rest,
    choices,
    slot.value,
  );
  if (picked) {
    write(slot, picked.value);
  } else if (isNumber) {
    scalarInput({ ...slot, schema: numeric, quantity: numeric["x-quantity"] ?? "number" }, strip);
  }
}

function flagsInput(slot: Slot, strip: Strip): void {
  const all = resolve(slot.schema.items ?? {}).schema.enum ?? [];
  const chosen = (slot.value ?? []) as (string | number)[];
  const width = strip.share(all.length);
  for (const flag of all) {
    const on = chosen.includes(flag);
    if (button(choiceLabel(slot.key, flag), strip.left(width), { on })) {
      write(
        slot,
        all.filter((each) => (each === flag ? !on : chosen.includes(each))),
      );
    }
  }
}

function arrayInput(slot: Slot, strip: Strip): void {
  const { session, name, quantity, invalid, schema } = slot;
  const values = slot.value as number[] | undefined;
  if (resolve(schema.items ?? {}).schema.enum) {
    flagsInput(slot, strip);
    return;
  }
  const changed =
    schema.maxItems === 3
      ? vectorInput(session, name.label, strip, values, { quantity, invalid })
      : listInput(session, name.label, strip.rest, values ?? [], { quantity, invalid });
  if (changed) {
    write(slot, changed);
  }
}

export function drawInput(slot: Slot, strip: Strip, fallback: string | undefined): void {
  const { schema, name, value, invalid } = slot;
  if (schema.enum || schema["x-names"]) {
    choiceInput(slot, strip, fallback);
  } else if (schema.anyOf) {
    choiceOrNumberInput(slot, strip);
  } else if (schema.type === "number" || schema.type === "integer") {
    scalarInput(slot, strip, fallback);
  } else if (schema.type === "array") {
    arrayInput(slot, strip);
  } else if (schema.type === "boolean" && schema.default === undefined) {
    const choices = [undefined, true, false].map((each) => ({
      value: each,
      name: t(`flag.${each}`),
    }));
    const picked = combo(name.label, strip.rest, choices, value as boolean | undefined);
    if (picked) {
      write(slot, picked.value);
    }
  } else if (schema.type === "boolean") {
    if (checkbox(name.label, strip.rest, value === true)) {
      write(slot, !value);
    }
  } else if (schema.const === undefined) {
    const text = textField(name.label, strip.rest, String(value ?? ""), {
      invalid,
      hint: fallback ?? "",
    });
    if (text !== undefined) {
      write(slot, text.trim() || undefined);
    }
  }
}
