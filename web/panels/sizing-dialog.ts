import type { Sizing } from "../../wasm/check-solution.ts";
import { InputError } from "../../wasm/messages.ts";
import { groupLabel, t, term } from "../i18n/index.ts";
import { finished } from "../state/responses.ts";
import type { Session } from "../state/session.ts";
import { catalogueEntryOf, catalogueOffer, type Offer, withSizes } from "../state/sizing.ts";
import { row, Strip } from "../ui/layout.ts";
import { callout, divider, label, paragraph, progressBar } from "../ui/widgets.ts";
import type { Dialog } from "./context.ts";
import { dialogButtons } from "./dialog-buttons.ts";
import { faultText } from "./faults.ts";

const COLUMN_SHARES = [0.3, 0.28, 0.42];

function cells(texts: string[], style: Parameters<typeof label>[2] = {}): void {
  row((rect) => {
    const strip = new Strip(rect);
    for (const [index, text] of texts.entries()) {
      label(text, strip.left((COLUMN_SHARES[index] ?? 0) * rect.width), style);
    }
  }, 20);
}

function drawSizes({ units }: Session, { model }: Offer, sizing: Sizing): void {
  const { groups, weightBefore, weightAfter } = sizing;
  cells([term("group").label, t("before"), t("after")], { colour: "muted" });
  for (const { group, before, after } of groups) {
    const isUnconfirmed = catalogueEntryOf(model, after)?.confirmed === false;
    cells([groupLabel(group), before, isUnconfirmed ? t("unconfirmed", { name: after }) : after]);
  }
  divider();
  const percent = Math.round(100 * (weightAfter / weightBefore - 1));
  const change = weightBefore > 0 ? ` (${percent > 0 ? "+" : "−"}${Math.abs(percent)} %)` : "";
  const weights = [
    units.format(weightBefore, "force"),
    units.format(weightAfter, "force") + change,
  ];
  cells([t("weightInShort"), ...weights], { font: "strong" });
}

/** Searches while it is open, and changes the model only when the user agrees. */
export function sizingDialog(session: Session, name: string): Dialog {
  const { model } = session;
  const offer = catalogueOffer(model);
  const worker = session.newWorker();
  let fraction = 0;
  let sizing: Sizing | undefined;
  let fault: unknown;
  const follow = (done: number): void => {
    fraction = done;
    session.invalidate();
  };
  worker
    .result(offer.model, { only: [name], sizeFrom: offer.sizeFrom }, follow)
    .then((solution) => {
      sizing = finished(solution, "check")?.sizing;
      fault = solution.status === "failed" ? new InputError(solution.error) : undefined;
    })
    .catch((error: unknown) => {
      fault = error;
    })
    .finally(session.invalidate);

  return {
    title: () => t("sizeMembers"),
    width: 560,
    onClose: () => worker.cancel(),
    draw(page) {
      paragraph(t("sizeMembersTip"), { colour: "muted" });
      const found = sizing?.passed && sizing.groups.length > 0 ? sizing : undefined;
      if (found) {
        drawSizes(session, offer, found);
      } else if (fault || sizing) {
        callout(fault ? faultText(fault) : t("noSizes"), "error");
      } else {
        row((rect) => progressBar(t("progress"), rect, fraction));
      }
      if (dialogButtons(page, t("useSizes"), found !== undefined) && found) {
        session.adopt(withSizes(offer, found, model), [name]);
      }
    },
  };
}
