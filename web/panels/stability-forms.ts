/** The options of a nonlinear analysis that are objects of their own. */
import { type Path, valueAt, withValueAt } from "../files/model-path.ts";
import { choiceLabel, t, term } from "../i18n/index.ts";
import { definition } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { disclosure } from "../ui/widgets.ts";
import { fieldRow, hasErrorAt, objectForm } from "./form.ts";
import { choiceRow } from "./inputs.ts";

const SHAPES = ["none", "mode", "deflection", "random"] as const;

/** A path is perfect unless it says otherwise, and a capacity study takes the first mode. */
function imperfectionForm(session: Session, path: Path, isPerfectByDefault: boolean): void {
  const schema = definition("Imperfection");
  const given = valueAt(session.model, path) as { shape?: string; weights?: number[] } | undefined;
  const shape = given?.shape ?? (isPerfectByDefault && !given ? "none" : "mode");
  const name = term("Imperfection.shape");
  const choices = SHAPES.map((value) => ({ value, name: choiceLabel("imperfection", value) }));
  const picked = choiceRow(name, choices, shape);
  if (picked) {
    session.store.set([...path, "shape"], picked.value);
  }
  if (shape === "mode") {
    fieldRow(session, schema, path, given?.weights ? "weights" : "mode", "1");
  } else if (shape === "random") {
    fieldRow(session, schema, path, "seed", "1");
  }
  if (shape !== "none") {
    fieldRow(session, schema, path, "amplitude", t("usualAmplitude"));
  }
  const before = session.model;
  fieldRow(session, schema, path, "bow");
  if (session.model !== before && shape === "none") {
    session.store.amend(withValueAt(session.model, [...path, "shape"], shape));
  }
}

export function stabilityForms(session: Session, name: string): void {
  const type = session.model.analyses?.[name]?.type;
  const at = (key: string): Path => ["analyses", name, key];
  const isLarge =
    type === "dynamicBuckling" ||
    (type === "history" && valueAt(session.model, at("geometry")) === "nonlinear");
  const isImperfect =
    type === "capacity" || (type === "check" && valueAt(session.model, at("stability")) === "path");
  if (type === "path" || isImperfect || isLarge) {
    imperfectionForm(session, at("imperfection"), !isImperfect);
  }
  if (type === "path" && (disclosure(t("monitorAndEnd")) || hasErrorAt(session, at("monitor")))) {
    objectForm(session, definition("Monitor"), at("monitor"), {
      defaults: { node: t("largestMoving") },
    });
    const defaults = { displacement: t("pastMaximum"), factor: t("pastMaximum") };
    objectForm(session, definition("Until"), at("until"), { defaults });
  }
}
