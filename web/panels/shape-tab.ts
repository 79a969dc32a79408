import type { Structure } from "../../wasm/structure.ts";
import { type Path, valueAt } from "../files/model-path.ts";
import { formatNumber } from "../files/number-text.ts";
import { choiceLabel, groupLabel, t, term } from "../i18n/index.ts";
import { memo } from "../state/memo.ts";
import { freeName } from "../state/named-entries.ts";
import { withSubstructure } from "../state/roof-types.ts";
import { definition, initialObject } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { isShellRoof } from "../state/shell-edits.ts";
import { row, Strip, scoped } from "../ui/layout.ts";
import { textField } from "../ui/text-field.ts";
import {
  button,
  buttonWidth,
  disclosure,
  divider,
  figure,
  heading,
  paragraph,
  subheading,
} from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { controlPointForm } from "./control-point-form.ts";
import { hasErrorAt, objectForm } from "./form.ts";
import { roofDialog } from "./galleries.ts";
import { choiceRow, labelled } from "./inputs.ts";

const GENERATOR = ["generator"];
const SUBSTRUCTURE = ["generator", "substructure"];

function addButton(name: string): boolean {
  const options = { icon: "plus" } as const;
  return row((rect) => button(name, new Strip(rect).left(buttonWidth(name, options)), options));
}

function groupForms(session: Session): void {
  const groups = session.runner.resolved?.structure.members.groupNames.filter(Boolean) ?? [];
  const defaults = { section: t("asAbove"), material: t("asAbove"), type: t("default") };
  for (const group of groups) {
    scoped(group, () => {
      subheading(groupLabel(group));
      objectForm(session, definition("GroupOptions"), [...GENERATOR, "groups", group], {
        defaults,
      });
    });
  }
}

function zoneForms(session: Session): void {
  const path = [...GENERATOR, "zones"];
  const names = Object.keys(valueAt(session.model, path) ?? {});
  const defaults = { group: t("roofMembers"), section: t("unchanged"), material: t("unchanged") };
  paragraph(t("zonesHint"), { colour: "muted", font: "small" });
  for (const name of names) {
    scoped(name, () => {
      if (subheading(name, t("removeZone"))) {
        session.store.set([...path, name], undefined);
      } else {
        objectForm(session, definition("Zone"), [...path, name], { defaults });
      }
    });
  }
  if (addButton(t("addZone"))) {
    session.store.set([...path, freeName(names, t("newZone"))], {});
  }
}

/** From the top down, as the building stands. */
function storeyForms(session: Session, path: Path): void {
  const storeys = (valueAt(session.model, path) ?? []) as object[];
  const defaults = { columnSection: t("byGroup"), braceSection: t("byGroup") };
  if (addButton(t("addStorey"))) {
    session.store.set(path, [...storeys, storeys.at(-1)]);
  }
  for (const index of [...storeys.keys()].reverse()) {
    scoped(`storey${index}`, () => {
      if (
        subheading(
          t("storeyNumbered", { number: index + 1 }),
          storeys.length > 1 ? t("removeStorey") : undefined,
        )
      ) {
        session.store.set([...path, index], undefined);
      } else if (valueAt(session.model, [...path, index])) {
        objectForm(session, definition("Storey"), [...path, index], { defaults });
      }
    });
  }
}

function substructureForm(session: Session): void {
  const type = valueAt(session.model, [...SUBSTRUCTURE, "type"]) as string | undefined;
  const name = term("Substructure.type");
  const choices = [undefined, "frame", "springs"].map((value) => ({
    value,
    name: choiceLabel("type", value ?? "ground"),
  }));
  const picked = choiceRow(name, choices, type);
  if (picked) {
    session.store.change(withSubstructure(session.model, picked.value));
  } else if (type) {
    objectForm(session, definition("Substructure"), SUBSTRUCTURE, { omit: ["type"] });
  }
  if (type === "frame" && !picked) {
    storeyForms(session, [...SUBSTRUCTURE, "storeys"]);
  }
}

function wavinessForm(session: Session): void {
  const path = [...GENERATOR, "waviness"];
  if (!valueAt(session.model, path)) {
    if (addButton(t("addWaviness"))) {
      session.store.set(path, initialObject(definition("Waviness"), session.model));
    }
  } else if (subheading(t("offTheSurface"), t("removeWaviness"))) {
    session.store.set(path, undefined);
  } else {
    objectForm(session, definition("Waviness"), path);
  }
}

function generatorForm(page: Page, type: string): void {
  const { session } = page;
  const name = term("Generator.type");
  const options = {
    caption: choiceLabel("type", type),
    icon: "dome",
    tip: t("chooseRoof"),
  } as const;
  if (labelled(name, (strip) => button(name.label, strip.rest, options))) {
    page.dialog = roofDialog("change");
  }
  objectForm(session, definition("Generator"), GENERATOR, {
    omit: ["type", "heights", "weights"],
    defaults: { edgeSection: t("none"), rimSection: t("none") },
  });
  const { nodes = [], members = [], supports = [], remove = [] } = session.model;
  const edits = {
    nodes: nodes.length,
    members: members.length,
    supports: supports.length,
    removed: remove.length,
  };
  if (Object.values(edits).some(Boolean)) {
    paragraph(t("editedParts", edits), { colour: "warning", font: "small" });
  }
  const part = (title: string, key: string, draw: () => void, openAtFirst = false): void => {
    if (disclosure(title, openAtFirst) || hasErrorAt(session, [...GENERATOR, key])) {
      scoped(key, draw);
    }
  };
  if (type === "gridshell" || type === "shellFreeForm") {
    part(t("controlPoints"), "heights", () => controlPointForm(session), true);
  }
  if (isShellRoof(type)) {
    part(t("waviness"), "waviness", () => wavinessForm(session));
    return;
  }
  if (type === "kTruss") {
    part(t("storeys"), "storeys", () => storeyForms(session, [...GENERATOR, "storeys"]));
  } else {
    part(t("supportingStructure"), "substructure", () => substructureForm(session));
  }
  part(t("membersByGroup"), "groups", () => groupForms(session));
  if (type !== "kTruss") {
    part(t("zones"), "zones", () => zoneForms(session));
  }
}

function range(values: Float64Array): [number, number] | undefined {
  const known = values.filter(Number.isFinite).sort();
  return known.length > 0 ? [known[0] ?? 0, known.at(-1) ?? 0] : undefined;
}

const rangesOf = memo(({ members }: Structure) => ({
  lengths: range(members.lengths),
  slenderness: range(members.slenderness),
}));

function summary(session: Session, structure: Structure): void {
  const { units } = session;
  const { nodes, members } = structure;
  const { lengths, slenderness } = rangesOf(structure);
  heading(t("summary"));
  const { shells } = structure;
  if (shells.ids.length > 0) {
    figure({ label: t("nodesAndShells") }, `${nodes.ids.length} / ${shells.ids.length}`);
    figure({ label: t("shellWeight") }, units.format(shells.totalWeight, "force"));
  }
  if (shells.ids.length === 0 || members.ids.length > 0) {
    figure({ label: t("nodesAndMembers") }, `${nodes.ids.length} / ${members.ids.length}`);
  }
  if (members.totalWeight > 0) {
    figure(term("steelWeight"), units.format(members.totalWeight, "force"));
  }
  if (lengths) {
    const shortest = formatNumber(lengths[0] * units.of("length").factor, 3);
    figure(term("memberLength"), `${shortest} – ${units.format(lengths[1], "length", 3)}`);
  }
  if (slenderness) {
    figure(term("slenderness"), slenderness.map((value) => formatNumber(value, 2)).join(" – "));
  }
}

export function shapeTab(page: Page): void {
  const { session } = page;
  const { title = "", description, generator } = session.model;
  const entered = labelled(term("title"), (strip) =>
    textField(term("title").label, strip.rest, title),
  );
  if (entered !== undefined) {
    session.store.set(["title"], entered.trim() || undefined);
  }
  if (generator) {
    generatorForm(page, generator.type);
  } else {
    paragraph(t("noGenerator"), { colour: "muted" });
  }
  divider();
  if (session.runner.resolved) {
    summary(session, session.runner.resolved.structure);
  }
  if (description) {
    divider();
    paragraph(description, { colour: "muted", font: "small" });
  }
}
