/** Rows from a spreadsheet, laid over the model's nodes and members by id. */
import type { Id, Member, Model } from "../../wasm/model.generated.ts";
import { rowOf, type Structure } from "../../wasm/structure.ts";
import { fileError } from "../files/file-error.ts";
import { idOf } from "../files/import/sheet.ts";
import { cellOf, positionIn, type SheetTable, tablesIn } from "../files/import/sheet-tables.ts";
import { tidy } from "../files/number-text.ts";
import { METRES } from "../files/unit-sizes.ts";
import { lengthOf, minus, scaled, tripleAt } from "../files/vectors.ts";
import { freeIds, type Patch, type PlacedNode, withMembers, withNodes } from "./edits.ts";
import { indexOfPart, type PartKind } from "./selection.ts";
import type { UnitDisplay } from "./units.ts";

function idsFor(table: SheetTable, taken: string[]): Id[] {
  const fresh = freeIds(taken, table.rows.length);
  const ids = table.rows.map(
    (row, index) => idOf(cellOf(table, row, "id")) || String(fresh[index]),
  );
  const firstRows = new Map(ids.map((id, index) => [id, index] as const).reverse());
  const repeat = ids.findIndex((id, index) => firstRows.get(id) !== index);
  if (repeat >= 0) {
    throw fileError("repeatedId", { line: table.rows[repeat]?.line ?? 0, id: ids[repeat] ?? "" });
  }
  return ids;
}

/** Only those that are new or have moved, so that pasting a copied table changes nothing. */
function nodesIn(
  table: SheetTable,
  model: Model,
  structure: Structure,
  units: UnitDisplay,
): PlacedNode[] {
  const factor = table.unit
    ? METRES[table.unit] / METRES[model.units.length]
    : 1 / units.of("length").factor;
  const ids = idsFor(table, structure.nodes.ids);
  return table.rows.flatMap((row, index) => {
    const id = ids[index] ?? "";
    const xyz = scaled(positionIn(table, row), factor);
    const known = indexOfPart(structure, { kind: "nodes", id: String(id) });
    const old = known === undefined ? undefined : tripleAt(structure.nodes.positions, known);
    const isSame = old && lengthOf(minus(xyz, old)) <= 1e-10 * (1 + lengthOf(old));
    return isSame ? [] : [{ id, xyz: xyz.map(tidy) as PlacedNode["xyz"] }];
  });
}

function membersIn(
  table: SheetTable,
  model: Model,
  structure: Structure,
): (Patch<Member> & { id: Id })[] {
  const { members, nodes, sections, materials } = structure;
  const ids = idsFor(table, members.ids);
  const nodeIds = new Set([...nodes.ids, ...(model.nodes ?? []).map(({ id }) => String(id))]);
  return table.rows.flatMap((row, index) => {
    const require = (
      id: string | undefined,
      isKnown: (name: string) => boolean,
    ): string | undefined => {
      if (id !== undefined && !isKnown(id)) {
        throw fileError("unknownInRow", { line: row.line, id });
      }
      return id;
    };
    const id = ids[index] ?? "";
    const known = indexOfPart(structure, { kind: "members", id: String(id) });
    const old = {
      nodes:
        known === undefined
          ? undefined
          : rowOf(members.nodes, known, 2).map((node) => nodes.ids[node]),
      section: sections[members.sections[known ?? 0] ?? 0]?.name,
      material: materials[members.materials[known ?? 0] ?? 0]?.name,
      group:
        known === undefined
          ? undefined
          : members.groupNames[members.groups[known] ?? 0] || undefined,
    };
    const pasted = {
      nodes: (["i", "j"] as const).map((end) =>
        require(idOf(cellOf(table, row, end)), (name) => nodeIds.has(name)),
      ),
      section: require(cellOf(table, row, "section") || old.section, (name) =>
        Object.hasOwn(model.sections ?? {}, name)),
      material: require(cellOf(table, row, "material") || old.material, (name) =>
        Object.hasOwn(model.materials ?? {}, name)),
      group: cellOf(table, row, "group") || old.group,
    };
    const changes = Object.entries(pasted).filter(
      ([key, value]) => known === undefined || String(value) !== String(Reflect.get(old, key)),
    );
    return changes.length > 0 ? [{ id, ...Object.fromEntries(changes) }] : [];
  });
}

/** Throws an InputError, and then changes nothing. `expected` is the table on show. */
export function withPastedRows(
  start: Model,
  structure: Structure,
  text: string,
  expected: PartKind,
  units: UnitDisplay,
): { model: Model; nodes: number; members: number; unread: string[] } {
  const tables = tablesIn(text.replace(/\r\n?/g, "\n"), expected);
  if (tables.some(({ kind }) => kind === "supports")) {
    throw fileError("wrongPaste");
  }
  const ofKind = (kind: PartKind): SheetTable[] => tables.filter((table) => table.kind === kind);
  const nodes = ofKind("nodes").flatMap((table) => nodesIn(table, start, structure, units));
  const moved = withNodes(start, structure, nodes);
  const members = ofKind("members").flatMap((table) => membersIn(table, moved, structure));
  return {
    model: withMembers(moved, members),
    nodes: nodes.length,
    members: members.length,
    unread: tables.flatMap(({ unread = [] }) => unread),
  };
}
