import type { Dof, Member } from "../../wasm/model.generated.ts";
import { MEMBER_TYPES } from "../../wasm/structure.ts";
import { choiceLabel, t, term } from "../i18n/index.ts";
import { endsOf, type Patch, withMembers } from "../state/edits.ts";
import { definition, initialValue } from "../state/schema.ts";
import { textField } from "../ui/text-field.ts";
import { disclosure, heading } from "../ui/widgets.ts";
import { dofToggles, type Editing, loadRows, shared, sharedChoice } from "./edit-inputs.ts";
import { labelled, numberRow } from "./inputs.ts";

type Ends = ReturnType<typeof endsOf>;

const PIN: Dof[] = ["ry", "rz"];
const END_KINDS: Record<string, Ends["releases"]> = {
  rigid: { i: [], j: [] },
  pinnedBoth: { i: PIN, j: ["rx", ...PIN] },
  pinnedI: { i: PIN, j: [] },
  pinnedJ: { i: [], j: PIN },
};

function patchAll(
  { session, structure, indices }: Editing,
  patchOf: (member: number) => Patch<Member>,
): void {
  const patches = indices.map((member) => ({
    ...patchOf(member),
    id: structure.members.ids[member] ?? "",
  }));
  session.store.change(withMembers(session.model, patches));
}

/** A release replaces the spring in its direction. */
function withReleases({ springs }: Ends, releases: Ends["releases"]): Ends {
  const kept = (end: "i" | "j") =>
    Object.fromEntries(
      Object.entries(springs[end] ?? {}).filter(([dof]) => !releases[end]?.includes(dof as Dof)),
    );
  return { releases, springs: { i: kept("i"), j: kept("j") } };
}

function kindOfEnds({ releases: { i = [], j = [] }, springs }: Ends): string {
  if (Object.keys({ ...springs.i, ...springs.j }).length > 0) {
    return "semiRigid";
  }
  const bending = (released: readonly Dof[] = []): string =>
    released.filter((dof) => dof !== "rx").join();
  const fits = ([, kind]: [string, Ends["releases"]]): boolean =>
    bending(kind.i) === bending(i) && bending(kind.j) === bending(j);
  return Object.entries(END_KINDS).find(fits)?.[0] ?? t("custom");
}

function endRows(editing: Editing): void {
  const { session, structure, indices } = editing;
  const ends = (member: number): Ends => endsOf(structure, member);
  const setStiffness = (stiffness: number): void => {
    const springs = { ry: stiffness, rz: stiffness };
    patchAll(editing, () => ({ releases: undefined, springs: { i: springs, j: springs } }));
  };
  const kind = shared(indices, (member) => kindOfEnds(ends(member)));
  const choices = [...Object.keys(END_KINDS), "semiRigid"].map((value) => ({
    value,
    name: choiceLabel("ends", value),
  }));
  const picked = sharedChoice(term("memberEnds"), choices, kind);
  if (picked === "semiRigid") {
    setStiffness(initialValue(definition("JointStiffness").schema, session.model) as number);
  } else if (picked) {
    patchAll(editing, () => ({ releases: END_KINDS[picked], springs: undefined }));
  }
  if (kind === "semiRigid") {
    const name = term("jointStiffness");
    const value = shared(indices, (member) => ends(member).springs.i?.ry);
    const options = { quantity: "rotationalStiffness", hint: t("mixed") } as const;
    const entered = numberRow(session, name, value, options);
    if (entered?.value !== undefined) {
      setStiffness(entered.value);
    }
  }
  for (const end of disclosure(t("eachRelease")) ? (["i", "j"] as const) : []) {
    const released = dofToggles(
      term(`released.${end}`),
      shared(indices, (member) => ends(member).releases[end]),
    );
    if (released) {
      patchAll(editing, (member) =>
        withReleases(ends(member), { ...ends(member).releases, [end]: released }),
      );
    }
  }
}

export function memberEditor(editing: Editing): void {
  const { structure, indices } = editing;
  const { members } = structure;
  heading(t("membersSelected", { count: indices.length }));
  for (const [key, list] of [
    ["section", "sections"],
    ["material", "materials"],
  ] as const) {
    const choices = structure[list].map(({ name }) => ({ value: name, name }));
    const current = shared(indices, (member) => structure[list][members[list][member] ?? 0]?.name);
    const picked = sharedChoice(term(key), choices, current);
    if (picked !== undefined) {
      patchAll(editing, () => ({ [key]: picked }));
    }
  }
  const group = shared(indices, (member) => members.groupNames[members.groups[member] ?? 0]);
  const hint = t(group === undefined ? "mixed" : "none");
  const typed = labelled(term("group"), (strip) =>
    textField(term("group").label, strip.rest, group ?? "", { hint }),
  );
  if (typed !== undefined) {
    patchAll(editing, () => ({ group: typed.trim() }));
  }
  const current = shared(indices, (member) => MEMBER_TYPES[members.types[member] ?? 0]);
  const type = sharedChoice(
    term("memberType"),
    MEMBER_TYPES.map((value) => ({ value, name: choiceLabel("type", value) })),
    current,
  );
  if (type) {
    patchAll(editing, () => ({ type, releases: undefined, springs: undefined }));
  } else if (current === "beam") {
    endRows(editing);
  }
  loadRows(editing, "members");
}
