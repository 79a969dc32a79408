import { formatNumber } from "../files/number-text.ts";
import { inLanguage, t } from "../i18n/index.ts";
import { pageFrame } from "../state/page-frame.ts";
import type { Session } from "../state/session.ts";
import { fetchSiteJson } from "../state/site-file.ts";
import { differenceText, rerunQuickCases, type Verification } from "../state/verification.ts";
import { grid } from "../ui/grid.ts";
import { row, Strip } from "../ui/layout.ts";
import { button, buttonWidth, callout, label, paragraph } from "../ui/widgets.ts";
import type { Dialog } from "./context.ts";
import { faultText } from "./faults.ts";

const COLUMNS = ["case", "source", "reference", "value", "difference", "here"] as const;

export function verificationDialog(session: Session): Dialog {
  let list: Verification | undefined;
  let fault: unknown;
  let running = false;
  let chosen: number | undefined;
  const found = new Map<number, number>();
  const worker = session.newWorker();
  const fail = (error: unknown): void => {
    fault = error;
  };
  fetchSiteJson("verification.json")
    .then((json) => {
      list = json as Verification;
    }, fail)
    .finally(session.invalidate);

  const agrees = (index: number): boolean => {
    const { reference = 1, tolerance = 0 } = list?.cases[index] ?? {};
    return Math.abs(Number(found.get(index)) / reference - 1) <= tolerance;
  };
  const cellText = (index: number, column: number): string => {
    const { title = "", source = "", reference = 1, value = 1, rerun } = list?.cases[index] ?? {};
    const own = found.get(index);
    const outcome = own === undefined ? "" : t(agrees(index) ? "caseAgrees" : "caseDiffers");
    const here = own === undefined || Number.isNaN(own) ? "" : `${formatNumber(own, 5)}  `;
    return [
      inLanguage(title),
      inLanguage(source),
      formatNumber(reference, 5),
      formatNumber(value, 5),
      differenceText(value, reference),
      rerun ? here + outcome : t("caseIsSlow"),
    ][column] as string;
  };
  const rerun = (verification: Verification): void => {
    running = true;
    found.clear();
    rerunQuickCases(verification, worker, (index, value) => {
      found.set(index, value);
      session.invalidate();
    })
      .catch(fail)
      .finally(() => {
        running = false;
        session.invalidate();
      });
  };

  return {
    title: () => t("verification"),
    width: 1180,
    onClose: () => worker.cancel(),
    draw() {
      paragraph(t("verificationHint"), { colour: "muted" });
      if (fault) {
        callout(faultText(fault), "error");
      }
      const source = {
        columns: COLUMNS.map((key, index) => ({ title: t(`case.${key}`), numeric: index > 1 })),
        rowCount: list?.cases.length ?? 0,
        widest: 340,
        cellText,
        isSelected: (index: number) => index === chosen,
      };
      chosen = row((rect) => grid("cases", rect, source), pageFrame.height - 250).row ?? chosen;
      paragraph(chosen === undefined ? " " : `${cellText(chosen, 0)} · ${cellText(chosen, 1)}`);
      row((rect) => {
        const strip = new Strip(rect);
        const options = { kind: "primary", disabled: running || !list } as const;
        if (button(t("rerunCases"), strip.right(buttonWidth(t("rerunCases"))), options) && list) {
          rerun(list);
        }
        const count = list?.cases.filter((each) => each.rerun).length ?? 0;
        const agreeing = [...found.keys()].filter(agrees).length;
        if (running && agreeing === found.size) {
          label(t("casesRunning", { done: found.size, count }), strip.rest, { colour: "muted" });
        } else if (found.size > 0) {
          const colour = agreeing < found.size ? "error" : "good";
          label(t("casesAgreeing", { agreeing, count }), strip.rest, { colour, font: "strong" });
        }
      });
    },
  };
}
