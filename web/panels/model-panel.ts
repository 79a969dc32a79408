import { choiceLabel, t, term } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import { type DefinitionName, definition, initialObject, variantsOf } from "../state/schema.ts";
import type { ModelTab, Session } from "../state/session.ts";
import { inset, Strip } from "../ui/layout.ts";
import type { MenuEntry } from "../ui/menus.ts";
import { PADDING } from "../ui/theme.ts";
import { divider, figure, paragraph, tabs } from "../ui/widgets.ts";
import { scrollArea, underBar } from "../ui/windows.ts";
import { addEntry, entryList, headingWithAdd } from "./collection.ts";
import type { Page } from "./context.ts";
import { hasErrorAt, objectForm } from "./form.ts";
import { loadsTab } from "./loads-tab.ts";
import { shapeTab } from "./shape-tab.ts";

/** Each tab, with the parts of the model whose errors it shows. */
const TABS: Record<ModelTab, { draw: (page: Page) => void; holds: string[] }> = {
  shape: { draw: shapeTab, holds: ["generator"] },
  sections: { draw: sectionsTab, holds: ["sections", "materials"] },
  loads: { draw: loadsTab, holds: ["loadCases", "combinations", "massFrom"] },
  earthquake: { draw: earthquakeTab, holds: ["spectra"] },
};

/** A menu entry for each kind of a tagged union, which adds one with sensible values. */
export function variantEntries(
  session: Session,
  union: DefinitionName,
  add: (tag: string, value: object) => void,
): MenuEntry[] {
  const key = definition(union).schema.discriminator?.propertyName ?? "";
  return [...variantsOf(definition(union))].map(([tag, variant]) => ({
    name: choiceLabel(key, tag),
    action: () => add(tag, initialObject(variant, session.model)),
  }));
}

function sectionForm(session: Session, name: string): void {
  objectForm(session, definition("Section"), ["sections", name], {
    defaults: { J: t("computed") },
  });
  const properties = session.runner.resolved?.structure.sections.find((each) => each.name === name);
  if (properties?.Iy && session.model.sections?.[name]?.shape !== "general") {
    figure(term("A"), session.units.format(properties.A, "area"));
    figure(term("Iy"), session.units.format(properties.Iy, "inertia"));
  }
}

function sectionsTab(page: Page): void {
  const { session } = page;
  const menu = () =>
    variantEntries(session, "Section", (tag, value) => addEntry(session, "sections", tag, value));
  headingWithAdd(t("sections"), t("addSection"), { menu });
  entryList(page, "sections", (name) => sectionForm(session, name));
  divider();
  headingWithAdd(t("materials"), t("addMaterial"), () =>
    addEntry(
      session,
      "materials",
      t("newMaterial"),
      initialObject(definition("Material"), session.model),
    ),
  );
  entryList(page, "materials", (name) =>
    objectForm(session, definition("Material"), ["materials", name]),
  );
}

function earthquakeTab(page: Page): void {
  const { session } = page;
  const menu = () =>
    variantEntries(session, "Spectrum", (tag, value) => addEntry(session, "spectra", tag, value));
  headingWithAdd(t("spectra"), t("addSpectrum"), { menu });
  entryList(page, "spectra", (name) => {
    const defaults = { unit: session.units.of("acceleration").label };
    objectForm(session, definition("Spectrum"), ["spectra", name], { defaults });
  });
  divider();
  paragraph(t("spectraHint"), { colour: "muted", font: "small" });
}

export function modelPanel(page: Page, rect: Rect): void {
  const { session } = page;
  const { view } = session;
  const { bar, body } = underBar(rect);
  const list = (Object.keys(TABS) as ModelTab[]).map((key) => ({
    key,
    name: t(`tab.${key}`),
    mark: TABS[key].holds.some((part) => hasErrorAt(session, [part]))
      ? ("error" as const)
      : undefined,
  }));
  const chosen = tabs(new Strip(inset(bar, PADDING - 8), 0), list, view.modelTab);
  if (chosen === "earthquake" && view.modelTab !== chosen) {
    view.chart = "spectrum";
  }
  view.modelTab = chosen;
  scrollArea(chosen, body, () => TABS[chosen].draw(page));
}
