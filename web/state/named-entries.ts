/** Adding, renaming and deleting the entries that other parts of a model refer to by name. */
import type { Model } from "../../wasm/model.generated.ts";

export type Collection =
  "materials" | "sections" | "loadCases" | "combinations" | "spectra" | "analyses";

/** The key under which each kind of entry is referred to. */
const REFERENCE_KEYS: Record<Collection, string | undefined> = {
  materials: "material",
  sections: "section",
  loadCases: "loadCase",
  combinations: "loadCase",
  spectra: "spectrum",
  analyses: undefined,
};

/** Load cases and combinations share one set of names. */
export function takenNames(model: Model, collection: Collection): string[] {
  const isLoad = REFERENCE_KEYS[collection] === "loadCase";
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

function withReferences(value: unknown, key: string, replace: (name: string) => string): unknown {
  if (Array.isArray(value)) {
    return value.map((entry) => withReferences(entry, key, replace));
  }
  if (typeof value !== "object" || value === null) {
    return value;
  }
  return mapValues(value as Record<string, unknown>, (entry, name) =>
    (name === key || (name === "preload" && key === "loadCase")) && typeof entry === "string"
      ? replace(entry)
      : withReferences(entry, key, replace),
  );
}

export function isReferredTo(model: Model, collection: Collection, name: string): boolean {
  let found = false;
  withReferences(model, REFERENCE_KEYS[collection] ?? "", (reference) => {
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
  const key = REFERENCE_KEYS[collection] ?? "";
  const renamed = withReferences(model, key, (name) =>
    name === from ? (to ?? name) : name,
  ) as Model;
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
