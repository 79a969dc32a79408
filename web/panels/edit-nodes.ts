import type { Dof, Support } from "../../wasm/model.generated.ts";
import { DOF_NAMES, rowOf, type Triple } from "../../wasm/structure.ts";
import { tidy } from "../files/number-text.ts";
import { plus, tripleAt } from "../files/vectors.ts";
import { choiceLabel, t, term } from "../i18n/index.ts";
import { springsOf, withMasses, withNodes, withSupports } from "../state/edits.ts";
import { disclosure, heading } from "../ui/widgets.ts";
import { dofToggles, type Editing, loadRows, shared, sharedChoice } from "./edit-inputs.ts";
import { labelled, numberRow, vectorInput } from "./inputs.ts";

type Restraint = Required<Omit<Support, "node">>;

const SUPPORT_KINDS: Record<string, Dof[]> = {
  none: [],
  pinned: ["ux", "uy", "uz"],
  fixed: [...DOF_NAMES],
  roller: ["uz"],
};

function positionRow({ session, structure, indices }: Editing): void {
  const { ids, positions } = structure.nodes;
  const [only] = indices.length === 1 ? indices : [];
  const name = term(only === undefined ? "moveBy" : "xyz");
  const noiseless = (point: Triple): Triple =>
    point.map((value) => (Math.abs(value) < 1e-11 ? 0 : tidy(value))) as Triple;
  const current = only === undefined ? undefined : noiseless(tripleAt(positions, only));
  const entered = labelled(name, (strip) =>
    vectorInput(session, name.label, strip, current, { quantity: "length" }),
  ) as Triple | undefined;
  if (entered) {
    const moved = indices.map((node) => ({
      id: ids[node] ?? "",
      xyz: current ? entered : noiseless(plus(tripleAt(positions, node), entered)),
    }));
    session.store.change(withNodes(session.model, structure, moved));
  }
}

function supportRows({ session, structure, indices }: Editing): void {
  const byNode = new Map(structure.supports.map((support) => [support.node, support]));
  const restraintOf = (node: number): Restraint => ({
    fix: DOF_NAMES.filter((_, dof) => byNode.get(node)?.fixed[dof]),
    springs: springsOf(byNode.get(node)?.springs ?? []),
  });
  const change = (restrain: (old: Restraint) => Omit<Support, "node">): void => {
    const supports = indices.map((node) => ({
      node: structure.nodes.ids[node] ?? "",
      ...restrain(restraintOf(node)),
    }));
    session.store.change(withSupports(session.model, supports));
  };
  const kindOf = ({ fix, springs }: Restraint): string =>
    Object.keys(SUPPORT_KINDS).find(
      (kind) => Object.keys(springs).length === 0 && SUPPORT_KINDS[kind]?.join() === fix.join(),
    ) ?? t("custom");

  const choices = Object.keys(SUPPORT_KINDS).map((value) => ({
    value,
    name: choiceLabel("support", value),
  }));
  const picked = sharedChoice(
    term("nodeSupport"),
    choices,
    shared(indices, (node) => kindOf(restraintOf(node))),
  );
  if (picked) {
    change(() => ({ fix: SUPPORT_KINDS[picked] ?? [] }));
  }
  if (!disclosure(t("eachRestraint"))) {
    return;
  }
  const fix = dofToggles(
    term("held"),
    shared(indices, (node) => restraintOf(node).fix),
  );
  if (fix) {
    change((old) => ({ ...old, fix }));
  }
  const name = term("supportSprings");
  const current = shared(indices, (node) => byNode.get(node)?.springs.slice(0, 3));
  const entered = labelled(name, (strip) =>
    vectorInput(session, name.label, strip, current, { quantity: "stiffness" }),
  );
  if (entered) {
    change((old) => {
      const { ux, uy, uz, ...rotational } = old.springs;
      const springs = { ...rotational, ...springsOf(entered) };
      return { fix: old.fix.filter((dof) => !(dof in springs)), springs };
    });
  }
}

function massRow({ session, structure, indices }: Editing): void {
  const { ids, pointMasses } = structure.nodes;
  const name = term("pointMass");
  const current = shared(indices, (node) => Math.max(...rowOf(pointMasses, 2 * node, 3)));
  const options = { quantity: "mass", hint: t("mixed") } as const;
  const entered = numberRow(session, name, current, options);
  if (entered) {
    const masses = indices.map((node) => {
      const inertia = tripleAt(pointMasses, 2 * node + 1);
      return {
        node: ids[node] ?? "",
        ...(entered.value ? { mass: entered.value } : {}),
        ...(inertia.some(Boolean) && { inertia }),
      };
    });
    session.store.change(withMasses(session.model, masses));
  }
}

export function nodeEditor(editing: Editing): void {
  heading(t("nodesSelected", { count: editing.indices.length }));
  positionRow(editing);
  supportRows(editing);
  massRow(editing);
  loadRows(editing, "nodes");
}
