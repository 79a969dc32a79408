/**
 * Changes to single nodes and members. A generated one is changed by an override and deleted through
 * `remove`, so the generator's parameters stay live.
 */
import type {
  Id,
  LoadCase,
  Mass,
  Member,
  Model,
  Node,
  Support,
} from "../../wasm/model.generated.ts";
import {
  DOF_NAMES,
  MEMBER_TYPES,
  rowOf,
  type Structure,
  type Triple,
} from "../../wasm/structure.ts";
import { valueAt, withValueAt } from "../files/model-path.ts";
import { lengthOf, minus, ORIGIN, tripleAt } from "../files/vectors.ts";
import { indexOfPart, type Selection } from "./selection.ts";

const GENERATED_ID = /^([a-z]\d+)+(-([a-z]\d+)+)*$/;

/** A key set to undefined is deleted. */
export type Patch<Entry> = { [Key in keyof Entry]?: Entry[Key] | undefined };

function withoutUndefined<Entry extends object>(entry: Patch<Entry>): Entry {
  return Object.fromEntries(
    Object.entries(entry).filter(([, value]) => value !== undefined),
  ) as Entry;
}

/** Lays patches over the entries with their ids, and appends those that have none yet. */
function upsert<Entry extends { id: Id }>(
  list: Entry[] = [],
  patches: (Patch<Entry> & { id: Id })[],
): Entry[] {
  const entries = new Map(list.map((entry) => [String(entry.id), entry]));
  for (const patch of patches) {
    const known = entries.get(String(patch.id));
    entries.set(
      String(patch.id),
      withoutUndefined<Entry>({ ...known, ...patch, id: known?.id ?? patch.id }),
    );
  }
  return [...entries.values()];
}

export interface PlacedNode {
  id: Id;
  xyz: Triple;
}

/** A generated node is moved by an offset, so that it goes on following the generator. */
export function withNodes(model: Model, structure: Structure, nodes: PlacedNode[]): Model {
  const own = new Map(model.nodes?.map((node) => [String(node.id), node]));
  const entries = nodes.map(({ id, xyz }): Node => {
    const known = own.get(String(id));
    const index = indexOfPart(structure, { kind: "nodes", id: String(id) });
    if (index === undefined || known?.xyz) {
      return { id, xyz };
    }
    const generated = minus(tripleAt(structure.nodes.positions, index), known?.offset ?? ORIGIN);
    const noise = 1e-10 * (1 + lengthOf(xyz));
    const offset = minus(xyz, generated).map((value) =>
      Math.abs(value) < noise ? 0 : Number(value.toPrecision(10)),
    );
    return { id, offset: offset as Triple };
  });
  return nodes.length > 0 ? { ...model, nodes: upsert(model.nodes, entries) } : model;
}

export function withMembers(model: Model, patches: (Patch<Member> & { id: Id })[]): Model {
  return patches.length > 0 ? { ...model, members: upsert(model.members, patches) } : model;
}

function replaceByNode<Entry extends { node: Id }>(
  list: Entry[] = [],
  nodes: string[],
  entries: Entry[],
): Entry[] {
  const replaced = new Set(nodes);
  return [...list.filter(({ node }) => !replaced.has(String(node))), ...entries];
}

/** An entry that holds nothing is kept only where it has a generated one to cancel. */
function isWorthKeeping(model: Model, node: string, holdsSomething: boolean): boolean {
  return holdsSomething || (model.generator !== undefined && GENERATED_ID.test(node));
}

export function withSupports(model: Model, supports: (Support & { node: string })[]): Model {
  const kept = supports.filter(({ node, fix = [], springs = {} }) =>
    isWorthKeeping(model, node, fix.length + Object.keys(springs).length > 0),
  );
  return {
    ...model,
    supports: replaceByNode(
      model.supports,
      supports.map(({ node }) => node),
      kept,
    ),
  };
}

export function withMasses(model: Model, masses: (Mass & { node: string })[]): Model {
  const kept = masses.filter(({ node, mass, inertia }) =>
    isWorthKeeping(model, node, Boolean(mass ?? inertia)),
  );
  return {
    ...model,
    masses: replaceByNode(
      model.masses,
      masses.map(({ node }) => node),
      kept,
    ),
  };
}

/** Replaces the loads of one case that name these nodes, or the uniform ones that name these members. */
export function withLoads(
  model: Model,
  name: string,
  selection: Selection,
  kind: "nodes" | "members",
  vector: Triple,
): Model {
  const loadCase = model.loadCases?.[name] ?? {};
  const ids = selection[kind];
  const targets = vector.some(Boolean) ? [...ids] : [];
  const changed: LoadCase =
    kind === "nodes"
      ? {
          nodal: [
            ...(loadCase.nodal ?? [])
              .map((load) =>
                ids.has(String(load.node))
                  ? withoutUndefined<typeof load>({ ...load, force: undefined })
                  : load,
              )
              .filter((load) => load.force ?? load.moment),
            ...targets.map((node) => ({ node, force: vector })),
          ],
        }
      : {
          member: [
            ...(loadCase.member ?? []).filter(
              (load) => !(load.uniform && ids.has(String(load.member))),
            ),
            ...targets.map((member) => ({ member, uniform: vector })),
          ],
        };
  return { ...model, loadCases: { ...model.loadCases, [name]: { ...loadCase, ...changed } } };
}

/** The first of `count` whole numbers that no entry has as its id. */
export function freeIds(taken: readonly Id[], count: number): number[] {
  const first =
    1 +
    taken.reduce<number>(
      (most, id) => Math.max(most, Number.isSafeInteger(Number(id)) ? Number(id) : 0),
      0,
    );
  return Array.from({ length: count }, (_, index) => first + index);
}

/** A member's ends as the model writes them. */
export function endsOf(
  structure: Structure,
  member: number,
): Required<Pick<Member, "releases" | "springs">> {
  const [i = [], j = []] = [0, 1].map((end) =>
    rowOf(structure.members.endSprings, 2 * member + end, 6),
  );
  const released = (stiffnesses: number[]) => DOF_NAMES.filter((_, dof) => stiffnesses[dof] === 0);
  return {
    releases: { i: released(i), j: released(j) },
    springs: { i: springsOf(i), j: springsOf(j) },
  };
}

export function springsOf(stiffnesses: readonly number[]): NonNullable<Support["springs"]> {
  const entries = DOF_NAMES.map((name, dof) => [name, stiffnesses[dof] ?? 0] as const);
  return Object.fromEntries(
    entries.filter(([, stiffness]) => stiffness > 0 && Number.isFinite(stiffness)),
  );
}

/** New members between pairs of nodes, of the same kind as one that already meets them. */
export function withMembersBetween(model: Model, structure: Structure, pairs: [Id, Id][]): Model {
  const { members, nodes } = structure;
  const keyOf = (pair: readonly unknown[]): string => JSON.stringify(pair.map(String).sort());
  const endIds = (member: number): string[] =>
    rowOf(members.nodes, member, 2).map((node) => nodes.ids[node] ?? "");
  const existing = new Set(members.ids.map((_, member) => keyOf(endIds(member))));
  const wanted = pairs.filter((pair) => !existing.has(keyOf(pair)));
  const touched = new Set(pairs.flat().map(String));
  const like = Math.max(
    0,
    members.ids.findIndex((_, member) => endIds(member).some((id) => touched.has(id))),
  );
  const kind = {
    type: MEMBER_TYPES[members.types[like] ?? 0],
    section: structure.sections[members.sections[like] ?? 0]?.name,
    material: structure.materials[members.materials[like] ?? 0]?.name,
  };
  const ids = freeIds(
    [...members.ids, ...(model.members ?? []).map(({ id }) => id)],
    wanted.length,
  );
  return withMembers(
    model,
    wanted.map((ends, index) => ({ id: ids[index] ?? 0, nodes: ends, ...kind })),
  );
}

/** The selection, with the members and shells on its nodes, and the nodes that they leave loose. */
function withDependants(
  structure: Structure,
  selection: Selection,
): Record<"nodes" | "members" | "shells", Set<string>> {
  const gone = {
    nodes: new Set(selection.nodes),
    members: new Set(selection.members),
    shells: new Set<string>(),
  };
  const [bereft, kept] = [new Set<string>(), new Set<string>()];
  const visit = (kind: "members" | "shells", nodeCount: number): void => {
    const { ids, nodes } = structure[kind];
    for (const [index, id] of ids.entries()) {
      const own = rowOf(nodes, index, nodeCount).map((node) => structure.nodes.ids[node] ?? "");
      if (own.some((node) => selection.nodes.has(node))) {
        gone[kind].add(id);
      }
      for (const node of own) {
        (gone[kind].has(id) ? bereft : kept).add(node);
      }
    }
  };
  visit("members", 2);
  visit("shells", 8);
  for (const id of [...bereft].filter((each) => !kept.has(each))) {
    gone.nodes.add(id);
  }
  return gone;
}

/** Deletes the selection and everything that refers to it, and says what went. */
export function withoutSelection(
  model: Model,
  structure: Structure,
  selection: Selection,
): Selection & { model: Model } {
  const gone = withDependants(structure, selection);
  const stays = (node: Id | undefined): boolean => !gone.nodes.has(String(node));
  const memberStays = (member: Id | undefined): boolean => !gone.members.has(String(member));
  const own = new Set(
    (model.members ?? []).filter(({ nodes }) => nodes).map(({ id }) => String(id)),
  );
  const generated = [...gone.nodes, ...[...selection.members].filter((id) => !own.has(id))].filter(
    (id) => GENERATED_ID.test(id),
  );
  const loadCases = Object.entries(model.loadCases ?? {}).map(([name, loadCase]) => {
    const nodal = loadCase.nodal?.filter(({ node }) => stays(node));
    const member = loadCase.member?.filter((load) => memberStays(load.member));
    return [name, withoutUndefined<LoadCase>({ ...loadCase, nodal, member })];
  });
  const diaphragms = model.diaphragms
    ?.map((diaphragm) => ({
      ...diaphragm,
      nodes: diaphragm.nodes.filter(stays) as typeof diaphragm.nodes,
    }))
    .filter(({ master, nodes }) => stays(master) && nodes.length > 0);
  const rest = withoutUndefined<Model>({
    ...model,
    remove:
      model.generator && generated.length > 0
        ? [...(model.remove ?? []), ...generated]
        : model.remove,
    nodes: model.nodes?.filter(({ id }) => stays(id)),
    members: model.members?.filter(({ id }) => memberStays(id)),
    shells: model.shells?.filter(({ id }) => !gone.shells.has(String(id))),
    faces: model.faces?.filter(({ nodes }) => nodes.every(stays)),
    supports: model.supports?.filter(({ node }) => stays(node)),
    masses: model.masses?.filter(({ node }) => stays(node)),
    diaphragms,
    loadCases: model.loadCases && Object.fromEntries(loadCases),
  });
  return { ...gone, model: rest };
}

/** Drops the entries that the engine has found to have lost their targets. */
export function withoutLostOverrides(
  model: Model,
  { warnings }: Pick<Structure, "warnings">,
): Model {
  const lost = warnings.filter(({ code }) => code === "lostOverride");
  return lost.reduce((current, { path = "", arguments: { name = "" } }) => {
    const place = path.split(".");
    const list = valueAt(current, place);
    if (!Array.isArray(list)) {
      return withValueAt(current, [...place, String(name)], undefined);
    }
    const idOf = (entry: Id | Record<string, Id>): Id | undefined =>
      typeof entry === "object" ? (entry.id ?? entry.node ?? entry.master) : entry;
    return withValueAt(
      current,
      place,
      list.filter((entry) => String(idOf(entry)) !== name),
    );
  }, model);
}
