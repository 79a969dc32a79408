import type { Structure } from "../../wasm/structure.ts";

export type PartKind = "nodes" | "members";

/** One node or member. Ids outlive a rebuild of the structure, which indices do not. */
export interface Part {
  kind: PartKind;
  id: string;
}

/** It is replaced, never changed, so that a cache can tell when it differs. */
export type Selection = Readonly<Record<PartKind, ReadonlySet<string>>>;

export const NOTHING: Selection = { nodes: new Set(), members: new Set() };

export function selectionOf(parts: readonly Part[], base: Selection = NOTHING): Selection {
  const selection = { nodes: new Set(base.nodes), members: new Set(base.members) };
  for (const { kind, id } of parts) {
    selection[kind].add(id);
  }
  return selection;
}

/** A plain click selects one part. With `extend` it adds that part, or takes it out. */
export function afterClick(
  selection: Selection,
  part: Part | undefined,
  extend: boolean,
): Selection {
  if (!extend || !part) {
    return extend ? selection : selectionOf(part ? [part] : []);
  }
  const ids = new Set(selection[part.kind]);
  if (!ids.delete(part.id)) {
    ids.add(part.id);
  }
  return { ...selection, [part.kind]: ids };
}

const INDICES = new WeakMap<string[], Map<string, number>>();

export function indexOfPart(structure: Structure, { kind, id }: Part): number | undefined {
  const { ids } = structure[kind];
  let indices = INDICES.get(ids);
  if (!indices) {
    indices = new Map(ids.map((each, index) => [each, index]));
    INDICES.set(ids, indices);
  }
  return indices.get(id);
}

/** The selected parts that this structure has. */
export function selectedIndices(
  structure: Structure,
  selection: Selection,
  kind: PartKind,
): number[] {
  return [...selection[kind]].flatMap((id) => indexOfPart(structure, { kind, id }) ?? []);
}
