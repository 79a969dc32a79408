/** The model's JSON Schema, as forms read it. */
import modelSchema from "../../public/model.schema.json" with { type: "json" };
import type { Model } from "../../wasm/model.generated.ts";
import { type Quantity, sizeOfUnit } from "./units.ts";

export type NameKind =
  "sections" | "materials" | "loads" | "spectra" | "motions" | "groups" | "zones";

type Nested = number | string | Nested[];

export interface Schema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: (string | number)[];
  default?: unknown;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  items?: Schema;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
  discriminator?: { propertyName: string };
  "x-quantity"?: Quantity;
  /** These two are in newtons, metres and seconds. */
  "x-slider"?: [number, number];
  "x-initial"?: Nested;
  /** What the value names. */
  "x-names"?: NameKind;
  /** Sets of keys that exclude each other. */
  "x-either"?: string[][];
  /** The field applies only while its siblings have these values. `true` is any value. */
  "x-when"?: Record<string, unknown>;
  "x-advanced"?: boolean;
  "x-hidden"?: boolean;
}

const DEFINITIONS = modelSchema.$defs as unknown as Record<string, Schema>;

export type DefinitionName = keyof typeof modelSchema.$defs;

export interface Definition {
  name: string;
  schema: Schema;
}

/** With the references of its fields followed. */
export function definition(name: DefinitionName): Definition {
  const schema = DEFINITIONS[name] ?? {};
  const fields = Object.entries(schema.properties ?? {}).map(([key, field]) => [
    key,
    resolve(field).schema,
  ]);
  return {
    name,
    schema: schema.properties ? { ...schema, properties: Object.fromEntries(fields) } : schema,
  };
}

/** Follows a reference. A schema that is none keeps the given name. */
export function resolve(schema: Schema, name = ""): Definition {
  const referenced = schema.$ref?.split("/").at(-1);
  return referenced ? definition(referenced as DefinitionName) : { name, schema };
}

/** The members of a tagged union, by their tags. */
export function variantsOf({ schema }: Definition): Map<string, Definition> {
  const key = schema.discriminator?.propertyName ?? "";
  const variants = (schema.oneOf ?? []).map((option) => resolve(option));
  return new Map(
    variants.map((variant) => [String(variant.schema.properties?.[key]?.const), variant]),
  );
}

export function namesOf(kind: NameKind, model: Model): string[] {
  if (kind === "loads") {
    return Object.keys({ ...model.loadCases, ...model.combinations });
  }
  return kind === "groups" || kind === "zones" ? [] : Object.keys(model[kind] ?? {});
}

/** A sensible first value for a field, in the model's units. */
export function initialValue(field: Schema, model: Model): unknown {
  const { schema } = resolve(field);
  const initial = schema["x-initial"];
  if (initial !== undefined) {
    const size = sizeOfUnit(schema["x-quantity"] ?? "number", model.units);
    const convert = (value: Nested): Nested => {
      if (Array.isArray(value)) {
        return value.map(convert);
      }
      return typeof value === "number" ? Number((value / size).toPrecision(4)) : value;
    };
    return convert(initial);
  }
  if (schema["x-names"]) {
    return namesOf(schema["x-names"], model)[0] ?? "";
  }
  if (schema.type === "array") {
    return schema.maxItems === 3 ? [0, 0, 0] : [];
  }
  return schema.const ?? schema.default ?? schema.enum?.[0] ?? (schema.type === "object" ? {} : "");
}

/** Whether a variant needs a ground motion, which the model does not have yet. */
export function lacksMotion({ schema }: Definition, model: Model): boolean {
  const namesMotion = (key: string): boolean => schema.properties?.[key]?.["x-names"] === "motions";
  return (schema.required ?? []).some(namesMotion) && namesOf("motions", model).length === 0;
}

/** A new object with the keys that it needs, keeping those of `previous` that still apply. */
export function initialObject(
  { schema }: Definition,
  model: Model,
  previous: Record<string, unknown> = {},
): Record<string, unknown> {
  const alternatives = (schema["x-either"] ?? []).flat();
  const entries = Object.entries(schema.properties ?? {}).flatMap(([key, field]) => {
    const kept = previous[key];
    const fits = field.const === undefined && (field.enum?.includes(kept as string) ?? true);
    if (kept !== undefined && fits) {
      return [[key, kept]];
    }
    const suggested = "x-initial" in field && !field["x-when"] && !alternatives.includes(key);
    return schema.required?.includes(key) || suggested ? [[key, initialValue(field, model)]] : [];
  });
  return Object.fromEntries(entries);
}
