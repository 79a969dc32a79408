import type { Id } from "../../wasm/model.generated.ts";
import type { Structure, Triple } from "../../wasm/structure.ts";
import { centreOf, ORIGIN, plus, tripleAt } from "../files/vectors.ts";
import { groupLabel, t } from "../i18n/index.ts";
import { freeIds, withMembersBetween, withNodes, withoutSelection } from "../state/edits.ts";
import { NOTHING, type Selection, selectedIndices } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { row, Strip } from "../ui/layout.ts";
import { type MenuEntry, menuButton } from "../ui/menus.ts";
import { button, buttonWidth, divider, paragraph } from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { buttonRow } from "./edit-inputs.ts";
import { memberEditor } from "./edit-members.ts";
import { nodeEditor } from "./edit-nodes.ts";
import { faultText } from "./faults.ts";

/** A new node is joined to the selected ones, if they are no more than this. */
const MOST_JOINED = 12;

function selectionMenu(session: Session, { nodes, members, supports }: Structure): MenuEntry[] {
  const entry = (name: string, parts: () => Partial<Selection>): MenuEntry => ({
    name,
    action: () => session.select({ ...NOTHING, ...parts() }),
  });
  const idsOfNodes = (some: Iterable<number>): Set<string> =>
    new Set([...some].map((node) => nodes.ids[node] ?? ""));
  const ends = members.nodes.filter((_, end) =>
    session.selection.members.has(members.ids[end >> 1] ?? ""),
  );
  const groups = members.groupNames.map((name, group) =>
    entry(groupLabel(name), () => ({
      members: new Set(members.ids.filter((_, member) => members.groups[member] === group)),
    })),
  );
  return [
    entry(t("allMembers"), () => ({ members: new Set(members.ids) })),
    entry(t("allNodes"), () => ({ nodes: new Set(nodes.ids) })),
    entry(t("supportedNodes"), () => ({ nodes: idsOfNodes(supports.map(({ node }) => node)) })),
    ...(ends.length > 0 ? [entry(t("nodesOfMembers"), () => ({ nodes: idsOfNodes(ends) }))] : []),
    "divider",
    ...groups,
  ];
}

/** Over the middle of the selected nodes and joined to them, or else over the whole structure. */
function addNode(session: Session, structure: Structure, selected: number[]): void {
  const { ids, positions } = structure.nodes;
  const around = (selected.length > 0 ? selected : [...ids.keys()]).map((node) =>
    tripleAt(positions, node),
  );
  const [x, y] = around.length > 0 ? centreOf(around) : ORIGIN;
  const top = around.reduce((highest, [, , z]) => Math.max(highest, z), around[0]?.[2] ?? 0);
  const xyz = plus([x, y, top], [0, 0, 0.5], structure.members.lengths[0] ?? 1).map(
    (value) => Number(value.toFixed(3)) || 0,
  );
  const [id = 1] = freeIds(ids, 1);
  const pairs =
    selected.length <= MOST_JOINED ? selected.map((node): [Id, Id] => [ids[node] ?? "", id]) : [];
  const grown = withNodes(session.model, structure, [{ id, xyz: xyz as Triple }]);
  session.store.change(withMembersBetween(grown, structure, pairs));
  session.select({ ...NOTHING, nodes: new Set([String(id)]) });
}

/** In the order in which they were selected. */
function joinNodes(session: Session, structure: Structure): void {
  const ids = [...session.selection.nodes];
  const pairs = ids.slice(1).map((id, index): [Id, Id] => [ids[index] ?? "", id]);
  const joined = withMembersBetween(session.model, structure, pairs);
  if (joined === session.model) {
    session.notify(() => t("alreadyJoined"));
  }
  session.store.change(joined);
}

export function deleteSelection(session: Session): void {
  const { selection, model, runner } = session;
  const structure = runner.resolved?.structure;
  if (!structure || selection.nodes.size + selection.members.size === 0) {
    return;
  }
  const { model: rest, nodes, members } = withoutSelection(model, structure, selection);
  const hadCladding = structure.faces.nodes.some((node) =>
    nodes.has(structure.nodes.ids[node] ?? ""),
  );
  session.store.change(rest);
  session.select(NOTHING);
  session.notify(() =>
    `${t("deleted", { nodes: nodes.size, members: members.size })} ${hadCladding ? t("facesDeleted") : ""}`.trim(),
  );
}

function expandGenerator(session: Session): void {
  session.helper.expand(session.model).then(
    (model) => session.store.change(model),
    (fault) => session.notify(() => faultText(fault), { isError: true }),
  );
}

export function editTab({ session }: Page): void {
  const structure = session.runner.resolved?.structure;
  if (!structure) {
    paragraph(t("fixBeforeEdit"), { colour: "muted" });
    return;
  }
  const nodes = selectedIndices(structure, session.selection, "nodes");
  const members = selectedIndices(structure, session.selection, "members");
  row((rect) =>
    menuButton(t("select"), rect, () => selectionMenu(session, structure), { icon: "down" }),
  );
  const actions = {
    add: () => addNode(session, structure, nodes),
    join: () => joinNodes(session, structure),
    remove: () => deleteSelection(session),
  };
  const clicked = buttonRow([
    { key: "add", name: t("addNode"), tip: t("addNodeTip") },
    {
      key: "join",
      name: t("addMember"),
      tip: t("addMemberTip"),
      disabled: nodes.length < 2 || nodes.length > MOST_JOINED,
    },
    { key: "remove", name: t("delete"), disabled: nodes.length + members.length === 0 },
  ]);
  if (clicked) {
    actions[clicked]();
    return;
  }
  if (members.length > 0) {
    divider();
    memberEditor({ session, structure, indices: members });
  }
  if (nodes.length > 0) {
    divider();
    nodeEditor({ session, structure, indices: nodes });
  }
  if (nodes.length + members.length === 0) {
    paragraph(t("editHint"), { colour: "muted" });
  }
  if (nodes.length + members.length === 0 && session.model.generator) {
    divider();
    paragraph(t("overridesHint"), { colour: "muted", font: "small" });
    if (
      row((rect) =>
        button(t("expandGenerator"), new Strip(rect).left(buttonWidth(t("expandGenerator")))),
      )
    ) {
      expandGenerator(session);
    }
  }
}
