import { t } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import { definition } from "../state/schema.ts";
import type { ModelTab } from "../state/session.ts";
import { inset, Strip } from "../ui/layout.ts";
import { PADDING } from "../ui/theme.ts";
import { divider, paragraph, tabs } from "../ui/widgets.ts";
import { scrollArea, underBar } from "../ui/windows.ts";
import { addEntry, entryList, headingWithAdd, variantEntries } from "./collection.ts";
import type { Page } from "./context.ts";
import { editTab } from "./edit-tab.ts";
import { hasErrorAt, objectForm } from "./form.ts";
import { loadsTab } from "./loads-tab.ts";
import { sectionsTab } from "./sections-tab.ts";
import { shapeTab } from "./shape-tab.ts";

/** Each tab, with the parts of the model whose errors it shows. */
const TABS: Record<ModelTab, { draw: (page: Page) => void; holds: string[] }> = {
  shape: { draw: shapeTab, holds: ["generator"] },
  sections: { draw: sectionsTab, holds: ["sections", "materials"] },
  loads: { draw: loadsTab, holds: ["loadCases", "combinations", "massFrom"] },
  earthquake: { draw: earthquakeTab, holds: ["spectra"] },
  edit: { draw: editTab, holds: [] },
};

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
