/** The plain values of a model, found by walking its schema, with their names and quantities. */
import modelSchema from "../../public/model.schema.json" with { type: "json" };
import type { Model } from "../../wasm/model.generated.ts";
import { type Path, pathText } from "../files/model-path.ts";
import { formatInput } from "../files/number-text.ts";
import { choiceLabel, fieldTerm, groupLabel, hasPhrase, type PhraseKey, t } from "../i18n/index.ts";
import { type Definition, resolve, type Schema, variantsOf } from "./schema.ts";
import type { Quantity, UnitDisplay } from "./units.ts";

export interface Parameter {
  path: Path;
  /** The definition that it is a key of. */
  owner: string;
  key: string;
  schema: Schema;
  value: unknown;
  quantity: Quantity;
  /** Whether the model states it, or else it is the default. */
  isStated: boolean;
  /** The names of the entries that it lies in, from the outermost. */
  within: () => string[];
}

type Place = Pick<Parameter, "path" | "within">;

/** Longer lists are data, such as a record's samples, and no parameters. */
const LONGEST_LIST = 24;

function partName(key: string): string[] {
  return hasPhrase(`partOf.${key}`) ? [t(`partOf.${key}` as PhraseKey)] : [];
}

function inside({ path, within }: Place, step: string | number, name: () => string[]): Place {
  return { path: [...path, step], within: () => [...within(), ...name()] };
}

function isStructured(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The one of a union's or an anyOf's schemas that this value has. */
function narrowed(given: Definition, value: unknown): Definition {
  const tag = given.schema.discriminator?.propertyName;
  if (tag && isStructured(value)) {
    return variantsOf(given).get(String(value[tag])) ?? given;
  }
  const type = Array.isArray(value) ? "array" : typeof value;
  const options = (given.schema.anyOf ?? []).map((option) => resolve(option, given.name));
  return options.find(({ schema }) => schema.type === type) ?? options[0] ?? given;
}

function* walk(given: Definition, value: unknown, place: Place): Generator<Parameter> {
  const { name, schema } = narrowed(given, value);
  if (Array.isArray(value)) {
    for (const [index, entry] of value.length > LONGEST_LIST ? [] : value.entries()) {
      const number = (): string[] => (value.length > 1 ? [String(index + 1)] : []);
      yield* walk(resolve(schema.items ?? {}), entry, inside(place, index, number));
    }
    return;
  }
  const object = isStructured(value) ? value : {};
  if (typeof schema.additionalProperties === "object") {
    const entrySchema = resolve(schema.additionalProperties);
    for (const [key, entry] of Object.entries(object)) {
      const label = (): string[] => [place.path.at(-1) === "groups" ? groupLabel(key) : key];
      yield* isStructured(entry)
        ? walk(entrySchema, entry, inside(place, key, label))
        : [leaf({ name: "", schema: entrySchema.schema }, object, key, place)];
    }
  }
  for (const [key, field] of Object.entries(schema.properties ?? {})) {
    const entry = object[key] ?? resolve(field).schema.default;
    const isNested = Array.isArray(entry) ? entry.some(isObject) : isStructured(entry);
    if (isNested) {
      yield* walk(
        resolve(field),
        entry,
        inside(place, key, () => partName(key)),
      );
    } else if (entry !== undefined) {
      const own = narrowed(resolve(field), entry).schema;
      yield { ...leaf({ name, schema: own }, object, key, place), value: entry };
    }
  }
}

function isObject(value: unknown): boolean {
  return isStructured(value) && !Array.isArray(value);
}

function leaf(
  { name, schema }: Definition,
  object: Record<string, unknown>,
  key: string,
  { path, within }: Place,
): Parameter {
  // Values in a unit of their own, such as g, are not converted.
  const hasOwnUnit = schema["x-quantity"] === "acceleration" && object.unit;
  return {
    path: [...path, key],
    owner: name,
    key,
    schema,
    value: object[key],
    quantity: hasOwnUnit ? "number" : (schema["x-quantity"] ?? "number"),
    isStated: key in object,
    within,
  };
}

/** Those under one key of the model, or under one of its entries. */
export function parametersIn(model: Model, part: keyof Model, entry?: string): Parameter[] {
  const schema = resolve((modelSchema.properties as Record<string, Schema>)[part] ?? {});
  const whole = model[part] as Record<string, unknown> | undefined;
  const value = entry === undefined ? whole : { [entry]: whole?.[entry] };
  return value ? [...walk(schema, value, { path: [part], within: () => [] })] : [];
}

const VARIED_PARTS = [
  "generator",
  "sections",
  "materials",
  "loadCases",
  "combinations",
  "spectra",
  "motions",
  "analyses",
] as const;

/** The numbers that a study can vary. */
export function numericParameters(model: Model): Parameter[] {
  return VARIED_PARTS.flatMap((part) => parametersIn(model, part)).flatMap((parameter) => {
    const { value, schema, path, within } = parameter;
    const isVector = Array.isArray(value) && schema.maxItems === 3 && !schema.items?.enum;
    return isVector
      ? value.map((component, axis) => ({
          ...parameter,
          path: [...path, axis],
          value: component,
          within: () => [...within(), "XYZ"[axis] ?? ""],
        }))
      : typeof value === "number" && !schema.enum
        ? [parameter]
        : [];
  });
}

export function parameterAt(model: Model, path: Path): Parameter | undefined {
  return numericParameters(model).find((each) => pathText(each.path) === pathText(path));
}

function parameterLabel({ owner, key }: Parameter): string {
  const { label } = owner ? fieldTerm(owner, key) : { label: key };
  return owner && label === "type" ? t("report.kind") : label;
}

/** With the names of the entries that it lies in. */
export function parameterTitle(parameter: Parameter): string {
  return [...parameter.within(), parameterLabel(parameter)].join(" · ");
}

export function parameterText(parameter: Parameter, units: UnitDisplay): string {
  const { key, schema, value, quantity } = parameter;
  const { factor, label } = units.of(quantity);
  const values = [value].flat(2);
  const isChoice = schema.enum ?? schema.const ?? schema.items?.enum;
  const texts = values.slice(0, 2 * LONGEST_LIST).map((each) => {
    if (typeof each === "boolean") {
      return t(`flag.${each}`);
    }
    if (typeof each === "number" && !isChoice) {
      return formatInput(Number((each * factor).toPrecision(5)));
    }
    return isChoice ? choiceLabel(key, each as string) : String(each);
  });
  const more = values.length > texts.length ? `, … (${values.length})` : "";
  const unit = typeof values[0] === "number" && !isChoice ? label : "";
  return `${texts.join(", ")}${more} ${unit}`.trim();
}
