/** Forms drawn from the schema. A new generator or analysis needs only its words in i18n/. */

import { type Path, pathText, valueAt, withValueAt } from "../files/model-path.ts";
import { tidy } from "../files/number-text.ts";
import { choiceLabel, fieldTerm, messageText, t } from "../i18n/index.ts";
import {
  type Definition,
  initialObject,
  initialValue,
  resolve,
  type Schema,
  variantsOf,
} from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import type { Quantity } from "../state/units.ts";
import { row, Strip, scoped } from "../ui/layout.ts";
import { combo } from "../ui/menus.ts";
import { callout, disclosure, tooltip } from "../ui/widgets.ts";
import { choiceRow, labelled, labelWidth } from "./inputs.ts";
import { choicesOf, drawInput, type Slot } from "./slot-input.ts";

export interface FormOptions {
  /** Keys that the caller draws itself. */
  omit?: string[];
  /** Draws rows after the one that chooses the kind. */
  afterTag?: () => void;
  /** Draws rows before the options that are tucked away. */
  beforeAdvanced?: () => void;
  /** Words for the value that an empty optional field stands for. */
  defaults?: Record<string, string>;
  /** The kind that an absent object stands for. It has no fields until one is chosen. */
  usualTag?: string;
}

function objectAt(session: Session, path: Path): Record<string, unknown> {
  return (valueAt(session.model, path) ?? {}) as Record<string, unknown>;
}

/** Whether the engine's error lies at this place or inside it. */
export function hasErrorAt(session: Session, path: Path): boolean {
  const place = pathText(path);
  const faulty = session.runner.error?.path ?? "";
  return faulty.startsWith(place) && /^([.[]|$)/.test(faulty.slice(place.length));
}

/** A value and its limit are quoted in the unit that the field shows. */
function showError(session: Session, quantity: Quantity = "number"): void {
  const { error } = session.runner;
  if (error) {
    const { factor } = session.units.of(quantity);
    const slots = Object.entries(error.arguments).map(([name, value]) => [
      name,
      typeof value === "number" && error.code.startsWith("must") ? tidy(value * factor) : value,
    ]);
    callout(messageText({ ...error, arguments: Object.fromEntries(slots) }), "error");
  }
}

function slotOf(session: Session, owner: Definition, path: Path, key: string): Slot {
  const { schema } = resolve(owner.schema.properties?.[key] ?? {});
  const object = objectAt(session, path);
  // Values in a unit of their own, such as g, are not converted.
  const quantity =
    schema["x-quantity"] === "acceleration" && object.unit ? "number" : schema["x-quantity"];
  return {
    session,
    path: [...path, key],
    key,
    name: fieldTerm(owner.name, key),
    schema,
    value: object[key] ?? schema.default,
    required: owner.schema.required?.includes(key) ?? false,
    invalid: hasErrorAt(session, [...path, key]),
    quantity: quantity ?? "number",
    ...(quantity !== schema["x-quantity"] && { unit: choiceLabel("unit", String(object.unit)) }),
  };
}

function applies(schema: Schema, object: Record<string, unknown>): boolean {
  const holds = ([key, wanted]: [string, unknown]): boolean =>
    wanted === true ? object[key] !== undefined : object[key] === wanted;
  return Object.entries(schema["x-when"] ?? {}).every(holds);
}

/** Fills the fields that a change has called for, and drops those that it has made idle. */
function updateDependents(session: Session, owner: Definition, path: Path): void {
  const object = objectAt(session, path);
  for (const [key, schema] of Object.entries(owner.schema.properties ?? {})) {
    const isWanted = applies(schema, object);
    if (schema["x-when"] && isWanted === (object[key] === undefined)) {
      const value = isWanted ? initialValue(schema, session.model) : undefined;
      session.store.amend(withValueAt(session.model, [...path, key], value));
    }
  }
}

export function fieldRow(
  session: Session,
  owner: Definition,
  path: Path,
  key: string,
  fallback?: string,
  changes: Partial<Pick<Slot, "name">> = {},
): void {
  const slot = { ...slotOf(session, owner, path, key), ...changes };
  const before = session.model;
  scoped(key, () => labelled(slot.name, (strip) => drawInput(slot, strip, fallback)));
  if (session.model !== before) {
    updateDependents(session, owner, path);
  }
  if (slot.invalid) {
    showError(session, slot.quantity);
  }
}

/** Keys that exclude each other share a row, whose label chooses between them. */
function eitherRow(session: Session, owner: Definition, path: Path, keys: string[]): void {
  const object = objectAt(session, path);
  const current = keys.find((key) => object[key] !== undefined) ?? keys[0] ?? "";
  const slot = { ...slotOf(session, owner, path, current), required: true };
  slot.value ??= initialValue(slot.schema, session.model);
  const choices = keys.map((value) => ({ value, name: fieldTerm(owner.name, value).label }));
  row((rect) => {
    const strip = new Strip(rect);
    const area = strip.left(labelWidth(rect));
    const picked = combo(choices.map(({ name }) => name).join(" / "), area, choices, current);
    tooltip(slot.name.tip, area);
    scoped(current, () => drawInput(slot, strip, undefined));
    if (picked) {
      const next = slotOf(session, owner, path, picked.value);
      const firstNode =
        session.runner.resolved?.structure[picked.value === "member" ? "members" : "nodes"].ids[0];
      const first = Array.isArray(next.schema.type) ? firstNode : choicesOf(next)[0]?.value;
      const changed = {
        ...withValueAt(object, [current], undefined),
        [picked.value]: first ?? initialValue(next.schema, session.model),
      };
      session.store.set(path, changed);
      updateDependents(session, owner, path);
    }
  });
  if (slot.invalid) {
    showError(session, slot.quantity);
  }
}

function isSimple({ type, items }: Schema): boolean {
  return type !== "object" && resolve(items ?? {}).schema.type !== "object";
}

/** Swaps the kind of a tagged union, keeping the values that both kinds have. */
function variantRow(
  session: Session,
  union: Definition,
  path: Path,
  hidden: boolean,
  usualTag: string | undefined,
): Definition | undefined {
  const key = union.schema.discriminator?.propertyName ?? "";
  const variants = variantsOf(union);
  const object = objectAt(session, path);
  const name = fieldTerm(union.name, key);
  const choices = [...variants.keys()].map((value) => ({ value, name: choiceLabel(key, value) }));
  const picked = hidden ? undefined : choiceRow(name, choices, String(object[key] ?? usualTag));
  const variant = variants.get(picked?.value ?? String(object[key]));
  if (picked && variant) {
    session.store.set(path, initialObject(variant, session.model, object));
  }
  return variant;
}

/** A row for each plain field of the object at `path`. */
export function objectForm(
  session: Session,
  definition: Definition,
  path: Path,
  options: FormOptions = {},
): void {
  const { omit = [], defaults = {} } = options;
  const tag = definition.schema.discriminator?.propertyName;
  scoped(pathText(path), () => {
    const owner = tag
      ? variantRow(session, definition, path, omit.includes(tag), options.usualTag)
      : definition;
    options.afterTag?.();
    const groups = owner?.schema["x-either"] ?? [];
    const object = objectAt(session, path);
    const fields = Object.entries(owner?.schema.properties ?? {}).filter(([key, field]) => {
      const drawnElsewhere =
        key === tag || omit.includes(key) || groups.some((keys) => keys.indexOf(key) > 0);
      return (
        !drawnElsewhere &&
        !field["x-hidden"] &&
        applies(field, object) &&
        isSimple(resolve(field).schema)
      );
    });
    const draw = ([key]: [string, Schema]): void => {
      const keys = groups.find(([first]) => first === key);
      if (owner && keys) {
        scoped(keys.join(), () => eitherRow(session, owner, path, keys));
      } else if (owner) {
        fieldRow(session, owner, path, key, defaults[key]);
      }
    };
    const isTucked = ([key, field]: [string, Schema]): boolean =>
      field["x-advanced"] === true && (object[key] === undefined || object[key] === field.default);
    fields.filter((entry) => !isTucked(entry)).forEach(draw);
    options.beforeAdvanced?.();
    if (fields.some(isTucked) && disclosure(t("moreOptions"))) {
      fields.filter(isTucked).forEach(draw);
    }
    if (session.runner.error?.path === pathText(path)) {
      showError(session);
    }
  });
}
