/** A design check in the panel: its verdict, each rule's ratio, and what it leaves out. */
import type { Calculation, CheckSolution } from "../../wasm/check-solution.ts";
import {
  governingText,
  notCheckedTexts,
  placeOf,
  ratioText,
  verdictOf,
} from "../figures/check-figures.ts";
import { formulaLines } from "../figures/formulas.ts";
import { withValueAt } from "../files/model-path.ts";
import { t, term } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import { selectionOf } from "../state/selection.ts";
import { drawIcon, drawText, fillRect } from "../ui/draw.ts";
import { textWidth } from "../ui/fonts.ts";
import { freeSpace, inset, row, Strip } from "../ui/layout.ts";
import { wrap } from "../ui/text-layout.ts";
import {
  button,
  describe,
  disclosure,
  divider,
  label,
  paragraph,
  pressable,
  tooltip,
} from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { analysisMessages } from "./messages.ts";
import { saveReport } from "./report-action.ts";
import { sizingDialog } from "./sizing-dialog.ts";

const LINE = 19;

export function calculationDialog(calculation: Calculation): Dialog {
  return {
    title: () => term(`rule.${calculation.rule}`).label,
    width: 760,
    draw({ session }) {
      paragraph(placeOf(calculation), { font: "strong" });
      paragraph(term(`rule.${calculation.rule}`).tip, { colour: "muted" });
      divider();
      const lines = formulaLines(calculation, session.units);
      const given = lines.filter(({ formula }) => !formula);
      const columns = freeSpace().width > 600 ? 2 : 1;
      for (let first = 0; first < given.length; first += columns) {
        row((rect) => {
          const strip = new Strip(rect, 16);
          const width = strip.share(columns);
          for (const { symbol, value, meaning } of given.slice(first, first + columns)) {
            const cell = new Strip(strip.left(width));
            const text = `${symbol} = ${value}`;
            label(text, cell.left(Math.max(textWidth(text), 150)));
            label(meaning, cell.rest, { colour: "muted", font: "small" });
          }
        }, 16);
      }
      divider();
      for (const line of lines.filter(({ formula }) => formula)) {
        const isLast = line === lines.at(-1);
        const tone = calculation.ratio > 1 ? "error" : "good";
        paragraph(
          `${line.symbol} = ${line.formula} = ${line.filled} = ${line.value}`,
          isLast ? { font: "strong", colour: tone } : {},
        );
      }
    },
  };
}

function verdictCard(check: CheckSolution, isFresh: boolean): void {
  const { tone, text } = verdictOf(check);
  const colour = isFresh ? tone : "muted";
  const notes = isFresh ? governingText(check) : [t("outOfDate")];
  const lines = notes.flatMap((note) => wrap(note, freeSpace().width - 24));
  const ratio = check.governing && tone !== "warning" ? ratioText(check.governing.ratio) : "";
  const draw = (rect: Rect): void => {
    describe(
      { role: "status", name: t("verdict"), value: [text, ratio, ...notes].join(" ") },
      rect,
    );
    fillRect(rect, isFresh ? `${tone}Soft` : "field", 8);
    const top = { ...inset(rect, 12), y: rect.y + 8, height: 26 };
    const icon = ({ good: "check", error: "close", warning: "warning" } as const)[tone];
    drawIcon(icon, { x: top.x + 9, y: top.y + 13 }, colour, 20);
    drawText(text, { ...top, x: top.x + 26, width: top.width - 70 }, { colour, font: "title" });
    drawText(ratio, top, { colour, font: "title", align: "right" });
    lines.forEach((line, index) => {
      drawText(line, { ...top, y: top.y + 28 + LINE * index, height: LINE });
    });
  };
  row(draw, 44 + LINE * lines.length);
}

function ruleRow(page: Page, calculation: Calculation, isFresh: boolean, rect: Rect): void {
  const { rule, ratio, member } = calculation;
  const name = term(`rule.${rule}`).label;
  const value = ratioText(ratio);
  const { clicked, hovered } = pressable({ role: "button", name, value }, inset(rect, -6, -2));
  fillRect(inset(rect, -6, -2), hovered ? "field" : "clear");
  const strip = new Strip(rect, 8);
  const colour = !isFresh ? "muted" : ratio > 1 ? "error" : "text";
  drawText(value, strip.right(32), { colour, align: "right" });
  const track = inset(strip.right(44), 0, (rect.height - 6) / 2);
  fillRect(track, "hover", 3);
  const filled = { ...track, width: Math.max(4, Math.min(1, ratio) * track.width) };
  fillRect(filled, colour === "text" ? "accent" : colour, 3);
  drawText(name, strip.rest, { colour: isFresh ? "text" : "muted" });
  tooltip(`${placeOf(calculation)}\n${t("opensFormula")}`, rect);
  if (clicked) {
    page.dialog = calculationDialog(calculation);
    if (member !== undefined) {
      page.session.select(selectionOf([{ kind: "members", id: member }]));
    }
  }
}

function checkActions(page: Page, name: string, check: CheckSolution, disabled: boolean): void {
  const { session } = page;
  row((rect) => {
    const strip = new Strip(rect);
    const half = strip.share(2);
    const isInvalid = session.runner.error !== undefined;
    const report = { kind: "primary", disabled: isInvalid, tip: t("reportTip") } as const;
    if (button(t("sizeMembers"), strip.left(half), { disabled, tip: t("sizeMembersTip") })) {
      page.dialog = sizingDialog(session, name);
    }
    if (button(t("report"), strip.rest, report)) {
      void saveReport(session);
    }
  });
  const analysis = session.model.analyses?.[name];
  const isAsked = analysis?.type === "check" && analysis.stability === "path";
  const switchName = t(isAsked ? "backToEstimate" : "confirmByPath");
  const options = { disabled, tip: t("confirmByPathTip") };
  if (
    (isAsked || check.stability === "estimate") &&
    row((rect) => button(switchName, rect, options))
  ) {
    const method = isAsked ? "estimate" : "path";
    session.adopt(withValueAt(session.model, ["analyses", name, "stability"], method), [name]);
  }
}

export function checkResults(
  page: Page,
  name: string,
  check: CheckSolution,
  isFresh: boolean,
): void {
  verdictCard(check, isFresh);
  analysisMessages(page.session, name);
  for (const calculation of check.rules) {
    row((rect) => ruleRow(page, calculation, isFresh, rect), 20);
  }
  checkActions(page, name, check, !isFresh);
  if (disclosure(t("notChecked"), true)) {
    paragraph(notCheckedTexts(check).join(t("listSeparator")), { colour: "muted", font: "small" });
  }
}
