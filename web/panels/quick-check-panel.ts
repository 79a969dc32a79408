/** The short form of the quick check, and its answer. */
import { CATALOGUE } from "../files/catalogue.ts";
import { valueAt } from "../files/model-path.ts";
import { choiceLabel, groupLabel, t, term } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import {
  groupSectionsOf,
  isQuickRoof,
  type QuickPlaces,
  quickCheckModel,
  quickPlacesOf,
  withCode,
  withOneSection,
} from "../state/quick-check.ts";
import { roofTypes } from "../state/roof-types.ts";
import { type Definition, definition, variantsOf } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { catalogueEntryOf } from "../state/sizing.ts";
import { inset, Strip, scoped } from "../ui/layout.ts";
import { PADDING } from "../ui/theme.ts";
import { button, buttonWidth, figure, label, subheading } from "../ui/widgets.ts";
import { scrollArea, underBar } from "../ui/windows.ts";
import type { Page } from "./context.ts";
import { fieldRow } from "./form.ts";
import { changeRoof } from "./galleries.ts";
import { choiceRow } from "./inputs.ts";
import { gradeRow } from "./sections-tab.ts";

const SHAPE_KEYS = [
  "span",
  "length",
  "rise",
  "rings",
  "ribs",
  "diamonds",
  "frequency",
  "divisions",
  "bays",
];
const SITE_KEYS = ["level", "soil", "Z", "agR", "ground"];

/** Goes on with the open model if the form can edit it. Any other is kept, and a new one opens. */
export function startQuickCheck(session: Session): void {
  if (session.lesson || !quickPlacesOf(session.model)) {
    session.open({ model: quickCheckModel(), fileName: "quick-check" });
  }
  const { name = "" } = quickPlacesOf(session.model) ?? {};
  Object.assign(session.view, { quickCheck: true, modelTab: "shape", resultTab: "charts" });
  session.adopt(session.model, [name]);
}

function someFields(
  session: Session,
  union: Definition,
  path: (string | number)[],
  keys: string[],
): void {
  const variant = variantsOf(union).get(String(valueAt(session.model, [...path, "type"])));
  for (const key of keys.filter((each) => variant?.schema.properties?.[each])) {
    fieldRow(session, variant ?? union, path, key);
  }
}

function roofRows(session: Session): void {
  const name = term("Generator.type");
  const choices = roofTypes()
    .filter(isQuickRoof)
    .map((value) => ({ value, name: choiceLabel("type", value) }));
  const current = session.model.generator?.type;
  const picked = choiceRow(name, choices, current);
  if (picked?.value) {
    void changeRoof(session, picked.value);
  }
  someFields(session, definition("Generator"), ["generator"], SHAPE_KEYS);
}

function memberRows(session: Session): void {
  const { model } = session;
  const byGroup = groupSectionsOf(model);
  const own = model.generator?.section ?? "";
  const current = byGroup.length > 0 ? undefined : catalogueEntryOf(model, own);
  const choices = CATALOGUE.map((value) => ({
    value,
    name: value.confirmed ? value.name : t("unconfirmed", { name: value.name }),
  }));
  const name = term("section");
  const hint = byGroup.length > 0 ? t("sizedByGroup") : own;
  const picked = choiceRow(name, choices, current, { hint });
  if (picked?.value) {
    session.store.change(withOneSection(model, picked.value));
  }
  const groups = byGroup.length > 0 ? session.runner.resolved?.structure.members.groupNames : [];
  for (const group of groups ?? []) {
    figure({ label: groupLabel(group) }, new Map(byGroup).get(group) ?? own);
  }
  gradeRow(session, model.generator?.material ?? "");
}

function loadRows(session: Session, places: QuickPlaces): void {
  for (const kind of ["dead", "snow"] as const) {
    const options = { name: term(`quick.${kind}`) };
    scoped(kind, () =>
      fieldRow(session, definition("AreaLoad"), places[kind], "pressure", undefined, options),
    );
  }
  const name = term("CheckAnalysis.code");
  const choices = (["aij", "ec3"] as const).map((value) => ({
    value,
    name: choiceLabel("code", value),
  }));
  const current = places.check.code ?? "aij";
  const picked = choiceRow(name, choices, current);
  if (picked) {
    session.store.change(withCode(session.model, places, picked.value));
  }
  someFields(session, definition("Spectrum"), [...places.site], SITE_KEYS);
  fieldRow(session, definition("CheckAnalysis"), ["analyses", places.name], "safetyFactor");
}

export function quickCheckPanel({ session }: Page, places: QuickPlaces, rect: Rect): void {
  const { bar, body } = underBar(rect);
  const strip = new Strip(inset(bar, PADDING, 6));
  const options = { kind: "quiet", tip: t("fullModelTip") } as const;
  if (button(t("fullModel"), strip.right(buttonWidth(t("fullModel"))), options)) {
    session.view.quickCheck = false;
  }
  label(t("quickCheck"), strip.rest, { font: "strong" });
  scrollArea("quickCheck", body, () => {
    subheading(t("quick.roof"));
    roofRows(session);
    subheading(t("quick.members"));
    memberRows(session);
    subheading(t("quick.loads"));
    loadRows(session, places);
  });
}
