import {
  CATALOGUE,
  matches,
  STEEL_GRADES,
  type SteelGrade,
  sectionIn,
  steelIn,
} from "../files/catalogue.ts";
import { valueAt, withValueAt } from "../files/model-path.ts";
import { t, term } from "../i18n/index.ts";
import { freeName, renameEntry } from "../state/named-entries.ts";
import { definition } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { CONCRETE_GRADES, concreteIn, withMesh } from "../state/shell-edits.ts";
import { row, scoped } from "../ui/layout.ts";
import { button, divider, figure, subheading } from "../ui/widgets.ts";
import { addEntry, entryList, headingWithAdd, variantEntries } from "./collection.ts";
import type { Page } from "./context.ts";
import { objectForm } from "./form.ts";
import { choiceRow } from "./inputs.ts";

const GRADES = Object.keys(STEEL_GRADES) as SteelGrade[];

/** Picking a standard size fills in the dimensions, and keeps the section's other options. */
function catalogueRow(session: Session, name: string): void {
  const { units, sections } = session.model;
  const section = sections?.[name];
  const sizes = CATALOGUE.filter((entry) => entry.section.shape === section?.shape);
  if (!section || sizes.length === 0) {
    return;
  }
  const current = sizes.find((entry) => matches(section, sectionIn(entry, units)));
  const choices = sizes.map((entry) => ({
    value: entry,
    name: entry.confirmed ? entry.name : t("unconfirmed", { name: entry.name }),
  }));
  const title = term("catalogue");
  const picked = choiceRow(title, choices, current, { hint: t("custom") });
  if (picked?.value) {
    session.store.set(["sections", name], { ...section, ...sectionIn(picked.value, units) });
  }
}

const MOST_REBARS = 6;

function rebarForms(session: Session, name: string, rebar: readonly object[]): void {
  const path = ["sections", name, "rebar"];
  for (const index of rebar.keys()) {
    scoped(`rebar${index}`, () => {
      if (subheading(t("barsNumbered", { number: index + 1 }), t("removeBars"))) {
        session.store.set(path, rebar.toSpliced(index, 1));
      } else if (valueAt(session.model, [...path, index])) {
        objectForm(session, definition("Rebar"), [...path, index]);
      }
    });
  }
  if (rebar.length < MOST_REBARS && row((rect) => button(t("addBars"), rect, { icon: "plus" }))) {
    const [model, mesh] = withMesh(session.model);
    session.store.change(withValueAt(model, path, [...rebar, mesh[rebar.length % mesh.length]]));
  }
}

function sectionForm(session: Session, name: string): void {
  const options = { defaults: { J: t("computed") }, afterTag: () => catalogueRow(session, name) };
  objectForm(session, definition("Section"), ["sections", name], options);
  const section = session.model.sections?.[name];
  if (section?.shape === "reinforced") {
    rebarForms(session, name, section.rebar);
  }
  const properties = session.runner.resolved?.structure.sections.find((each) => each.name === name);
  if (properties?.Iy && session.model.sections?.[name]?.shape !== "general") {
    figure(term("A"), session.units.format(properties.A, "area"));
    figure(term("Iy"), session.units.format(properties.Iy, "inertia"));
  }
}

const CONCRETE_DEFAULTS = {
  crushingStrain: "0.35",
  retainedTension: "60",
  stiffeningStrain: "0.2",
  shearRetention: "25",
};

function concreteForm(session: Session, name: string): void {
  const defaults = { ...CONCRETE_DEFAULTS, ft: t("automatic") };
  objectForm(session, definition("Material"), ["materials", name], { omit: ["fy"], defaults });
}

export function gradeRow(session: Session, name: string): void {
  const { units, materials } = session.model;
  const material = materials?.[name] ?? {};
  const fitting = GRADES.filter((grade) => matches(material, steelIn(grade, units)));
  const current = fitting.find((grade) => name.startsWith(grade)) ?? fitting[0];
  const title = term("grade");
  const choices = GRADES.map((value) => ({ value, name: `${value} (F = ${STEEL_GRADES[value]})` }));
  const picked = choiceRow(title, choices, current, { hint: t("custom") });
  if (picked?.value) {
    const changed = withValueAt(session.model, ["materials", name], {
      ...material,
      ...steelIn(picked.value, units),
    });
    // A material that is named after its grade must not keep the old one's name.
    const newName = freeName(
      Object.keys(materials ?? {}).filter((other) => other !== name),
      picked.value,
    );
    session.store.change(
      GRADES.some((grade) => name.startsWith(grade))
        ? renameEntry(changed, "materials", name, newName)
        : changed,
    );
  }
}

function steelForm(session: Session, name: string): void {
  gradeRow(session, name);
  // A new grade may have renamed it.
  if (session.model.materials?.[name]) {
    const omit = ["fc", "ft", ...Object.keys(CONCRETE_DEFAULTS)];
    objectForm(session, definition("Material"), ["materials", name], { omit });
  }
}

export function sectionsTab(page: Page): void {
  const { session } = page;
  const shapes = () =>
    variantEntries(session, "Section", (tag, value) => addEntry(session, "sections", tag, value));
  headingWithAdd(t("sections"), t("addSection"), { menu: shapes });
  entryList(page, "sections", (name) => sectionForm(session, name));
  divider();
  const grades = () => [
    ...GRADES.map((name) => ({
      name,
      action: () => addEntry(session, "materials", name, steelIn(name, session.model.units)),
    })),
    ...CONCRETE_GRADES.map((strength) => ({
      name: t("concreteGrade", { strength }),
      action: () =>
        addEntry(session, "materials", `Fc${strength}`, concreteIn(strength, session.model)),
    })),
  ];
  headingWithAdd(t("materials"), t("addMaterial"), { menu: grades });
  entryList(page, "materials", (name) => {
    const { fc, ft } = session.model.materials?.[name] ?? {};
    const form = (fc ?? ft) ? concreteForm : steelForm;
    form(session, name);
  });
}
