import type { Structure } from "../../wasm/structure.ts";
import { formatNumber } from "../files/number-text.ts";
import { groupLabel, t, term } from "../i18n/index.ts";
import { memo } from "../state/memo.ts";
import { definition } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { row, scoped } from "../ui/layout.ts";
import { textField } from "../ui/text-field.ts";
import { disclosure, divider, figure, heading, label, paragraph } from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { objectForm } from "./form.ts";
import { labelled } from "./inputs.ts";

function groupForms(session: Session): void {
  const groups = session.runner.resolved?.structure.members.groupNames.filter(Boolean) ?? [];
  const defaults = { section: t("asAbove"), material: t("asAbove"), type: t("default") };
  for (const group of disclosure(t("membersByGroup")) ? groups : []) {
    scoped(group, () => {
      row((rect) => label(groupLabel(group), rect, { colour: "accent", font: "small" }), 18);
      objectForm(session, definition("GroupOptions"), ["generator", "groups", group], { defaults });
    });
  }
}

function range(values: Float64Array): [number, number] | undefined {
  const known = values.filter(Number.isFinite).sort();
  return known.length > 0 ? [known[0] ?? 0, known.at(-1) ?? 0] : undefined;
}

const summaryOf = memo(({ members }: Structure) => ({
  lengths: range(members.lengths),
  slenderness: range(members.slenderness),
}));

function summary(session: Session, structure: Structure): void {
  const { units } = session;
  const { nodes, members } = structure;
  const { lengths, slenderness } = summaryOf(structure);
  heading(t("summary"));
  figure({ label: t("nodesAndMembers") }, `${nodes.ids.length} / ${members.ids.length}`);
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

export function shapeTab({ session }: Page): void {
  const { title = "", description, generator } = session.model;
  const entered = labelled(term("title"), (strip) =>
    textField(term("title").label, strip.rest, title),
  );
  if (entered !== undefined) {
    session.store.set(["title"], entered.trim() || undefined);
  }
  if (generator) {
    objectForm(session, definition("Generator"), ["generator"]);
    groupForms(session);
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
