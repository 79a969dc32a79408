import {
  CATALOGUE,
  matches,
  STEEL_GRADES,
  type SteelGrade,
  sectionIn,
  steelIn,
} from "../files/catalogue.ts";
import { withValueAt } from "../files/model-path.ts";
import { t, term } from "../i18n/index.ts";
import { freeName, renameEntry } from "../state/named-entries.ts";
import { definition } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { combo } from "../ui/menus.ts";
import { divider, figure } from "../ui/widgets.ts";
import { addEntry, entryList, headingWithAdd, variantEntries } from "./collection.ts";
import type { Page } from "./context.ts";
import { objectForm } from "./form.ts";
import { labelled } from "./inputs.ts";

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
  const picked = labelled(title, (strip) =>
    combo(title.label, strip.rest, choices, current, { hint: t("custom") }),
  );
  if (picked?.value) {
    session.store.set(["sections", name], { ...section, ...sectionIn(picked.value, units) });
  }
}

function sectionForm(session: Session, name: string): void {
  const options = { defaults: { J: t("computed") }, afterTag: () => catalogueRow(session, name) };
  objectForm(session, definition("Section"), ["sections", name], options);
  const properties = session.runner.resolved?.structure.sections.find((each) => each.name === name);
  if (properties?.Iy && session.model.sections?.[name]?.shape !== "general") {
    figure(term("A"), session.units.format(properties.A, "area"));
    figure(term("Iy"), session.units.format(properties.Iy, "inertia"));
  }
}

function materialForm(session: Session, name: string): void {
  const { units, materials } = session.model;
  const material = materials?.[name] ?? {};
  const fitting = GRADES.filter((grade) => matches(material, steelIn(grade, units)));
  const current = fitting.find((grade) => name.startsWith(grade)) ?? fitting[0];
  const title = term("grade");
  const choices = GRADES.map((value) => ({ value, name: `${value} (F = ${STEEL_GRADES[value]})` }));
  const picked = labelled(title, (strip) =>
    combo(title.label, strip.rest, choices, current, { hint: t("custom") }),
  );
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
  } else {
    objectForm(session, definition("Material"), ["materials", name]);
  }
}

export function sectionsTab(page: Page): void {
  const { session } = page;
  const shapes = () =>
    variantEntries(session, "Section", (tag, value) => addEntry(session, "sections", tag, value));
  headingWithAdd(t("sections"), t("addSection"), { menu: shapes });
  entryList(page, "sections", (name) => sectionForm(session, name));
  divider();
  const grades = () =>
    GRADES.map((name) => ({
      name,
      action: () => addEntry(session, "materials", name, steelIn(name, session.model.units)),
    }));
  headingWithAdd(t("materials"), t("addMaterial"), { menu: grades });
  entryList(page, "materials", (name) => materialForm(session, name));
}
