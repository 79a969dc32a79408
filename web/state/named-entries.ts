/** Adding, renaming and deleting the entries that other parts of a model refer to by name. */
import type { Model } from "../../wasm/model.generated.ts";
import { withValueAt } from "../files/model-path.ts";

export type Collection =
  "materials" | "sections" | "loadCases" | "combinations" | "spectra" | "motions" | "analyses";

const LOAD_KEYS = ["loadCase", "preload", "deadLoad", "snowLoad"];

/** The keys under which each kind of entry is referred to. */
const REFERENCE_KEYS: Record<Collection, string[]> = {
  materials: ["material"],
  sections: ["section", "columnSection", "braceSection", "edgeSection", "rimSection"],
  loadCases: LOAD_KEYS,
  combinations: LOAD_KEYS,
  spectra: ["spectrum"],
  motions: ["motion", "phase", "x", "y", "z"],
  analyses: ["equivalentLoad"],
};
/** Load cases and combinations share one set of names. */
export function takenNames(model: Model, collection: Collection): string[] {
  const isLoad = REFERENCE_KEYS[collection] === LOAD_KEYS;
  return Object.keys(
    isLoad ? { ...model.loadCases, ...model.combinations } : (model[collection] ?? {}),
  );
}

export function freeName(taken: readonly string[], stem: string): string {
  let name = stem;
  for (let count = 2; taken.includes(name); count++) {
    name = `${stem} ${count}`;
  }
  return name;
}

function mapValues<Value>(
  record: Record<string, Value>,
  change: (value: Value, key: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Without a new name, the entry goes. */
function withKeyRenamed<Value>(
  record: Record<string, Value>,
  from: string,
  to: string | undefined,
): Record<string, Value> {
  const entries = Object.entries(record).filter(([key]) => key !== from || to !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key === from ? to : key, value]));
}

function withReferences(
  value: unknown,
  keys: string[],
  replace: (name: string) => string,
): unknown {
  if (Array.isArray(value)) {
    return typeof value[0] === "number"
      ? value
      : value.map((entry) => withReferences(entry, keys, replace));
  }
  if (typeof value !== "object" || value === null) {
    return value;
  }
  return mapValues(value as Record<string, unknown>, (entry, name) =>
    keys.includes(name) && typeof entry === "string"
      ? replace(entry)
      : withReferences(entry, keys, replace),
  );
}

/** An analysis' "material" names a law, such as "elastic", and never an entry. */
function referrersIn(model: object, collection: Collection): object {
  return collection === "materials" ? withValueAt(model, ["analyses"], undefined) : model;
}

export function isReferredTo(model: object, collection: Collection, name: string): boolean {
  let found = false;
  withReferences(referrersIn(model, collection), REFERENCE_KEYS[collection], (reference) => {
    found ||= reference === name;
    return reference;
  });
  return found;
}

/** Renames an entry and every reference to it, or deletes it if `to` is undefined. */
export function renameEntry(
  model: Model,
  collection: Collection,
  from: string,
  to: string | undefined,
): Model {
  const referrers = withReferences(
    referrersIn(model, collection),
    REFERENCE_KEYS[collection],
    (name) => (name === from ? (to ?? name) : name),
  ) as Partial<Model>;
  const renamed = { ...model, ...referrers };
  if (collection === "loadCases" && renamed.massFrom) {
    renamed.massFrom = withKeyRenamed(renamed.massFrom, from, to);
  }
  if (collection === "loadCases" && renamed.combinations) {
    renamed.combinations = mapValues(renamed.combinations, (terms) =>
      withKeyRenamed(terms, from, to),
    );
  }
  return { ...renamed, [collection]: withKeyRenamed<unknown>(renamed[collection] ?? {}, from, to) };
}
