/** Inputs for a value that many selected parts may or may not share. */
import type { Dof } from "../../wasm/model.generated.ts";
import { DOF_NAMES, type Structure, type Triple } from "../../wasm/structure.ts";
import { type Term, t, term } from "../i18n/index.ts";
import { withLoads } from "../state/edits.ts";
import type { PartKind } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { row, Strip, scoped } from "../ui/layout.ts";
import type { Choice } from "../ui/menus.ts";
import { button } from "../ui/widgets.ts";
import { choiceRow, labelled, vectorInput } from "./inputs.ts";

/** The selected parts of one kind, in a structure that is up to date. */
export interface Editing {
  session: Session;
  structure: Structure;
  indices: number[];
}

/** The value that all have, or undefined if they differ. */
export function shared<Value>(
  indices: number[],
  read: (index: number) => Value,
): Value | undefined {
  const first = read(indices[0] ?? 0);
  const text = JSON.stringify(first);
  return indices.every((index) => JSON.stringify(read(index)) === text) ? first : undefined;
}

export function sharedChoice<Value>(
  name: Term,
  choices: Choice<Value>[],
  current: Value | undefined,
): Value | undefined {
  return choiceRow(name, choices, current, { hint: t("mixed") })?.value;
}

/** Six toggles. Returns the new set when one is clicked. */
export function dofToggles(name: Term, current: readonly Dof[] | undefined): Dof[] | undefined {
  return labelled(name, (labelledStrip) => {
    const strip = new Strip(labelledStrip.rest, 3);
    const width = strip.share(DOF_NAMES.length);
    const isOn = (dof: Dof): boolean => current?.includes(dof) ?? false;
    const clicked = DOF_NAMES.filter((dof) =>
      button(`${name.label} ${dof}`, strip.left(width), { caption: dof, on: isOn(dof) }),
    );
    return clicked.length > 0
      ? DOF_NAMES.filter((dof) => isOn(dof) !== clicked.includes(dof))
      : undefined;
  });
}

/** Buttons of equal width. Returns the key of the one that was clicked. */
export function buttonRow<Key extends string>(
  buttons: { key: Key; name: string; disabled?: boolean; tip?: string }[],
): Key | undefined {
  return row((rect) => {
    const strip = new Strip(rect);
    const width = strip.share(buttons.length);
    return buttons.filter(({ name, ...options }) => button(name, strip.left(width), options))[0]
      ?.key;
  });
}

/** The force on each selected node, or the uniform load on each selected member, in one load case. */
export function loadRows({ session, structure, indices }: Editing, kind: PartKind): void {
  const { model, view, store, selection } = session;
  const names = Object.keys(model.loadCases ?? {});
  const name = names.find((each) => each === view.load) ?? names[0] ?? t("newLoadCase");
  const { nodal = [], member = [] } = model.loadCases?.[name] ?? {};
  const own = new Map<string, Triple | undefined>(
    kind === "nodes"
      ? nodal.map(({ node, force }) => [String(node), force])
      : member.filter(({ uniform }) => uniform).map((load) => [String(load.member), load.uniform]),
  );
  scoped(kind, () => {
    const choices = names.map((value) => ({ value, name: value }));
    view.load =
      (names.length > 1 ? sharedChoice(term("editedLoadCase"), choices, name) : undefined) ??
      view.load;
    const title = term(kind === "nodes" ? "force" : "uniform");
    const current = shared(indices, (index) => own.get(structure[kind].ids[index] ?? ""));
    const quantity = kind === "nodes" ? "force" : "lineLoad";
    const vector = labelled(title, (strip) =>
      vectorInput(session, title.label, strip, current, { quantity }),
    );
    if (vector) {
      store.change(withLoads(model, name, selection, kind, vector as Triple));
      Object.assign(view, { load: name, layers: { ...view.layers, loads: true } });
    }
  });
}
