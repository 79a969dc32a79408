/** Dialogs that offer models by their pictures. Each is drawn from the real generated structure. */

import type { Model } from "../../wasm/model.generated.ts";
import type { Structure } from "../../wasm/structure.ts";
import { withValueAt } from "../files/model-path.ts";
import { choiceLabel, inLanguage, t } from "../i18n/index.ts";
import { fetchLesson, LESSONS } from "../lessons/built-in.ts";
import { sketch } from "../scene/sketch.ts";
import { withoutLostOverrides } from "../state/edits.ts";
import { EXAMPLES, fetchExample } from "../state/examples.ts";
import type { Rect } from "../state/geometry.ts";
import type { Lesson } from "../state/lesson.ts";
import { PALETTES } from "../state/palette.ts";
import { type RoofType, roofTypes, withRoofType } from "../state/roof-types.ts";
import type { Session } from "../state/session.ts";
import { isShellRoof } from "../state/shell-edits.ts";
import { drawText, fillRect, outlineRect } from "../ui/draw.ts";
import { freeSpace, inset, row, Strip } from "../ui/layout.ts";
import { drawPicture } from "../ui/pictures.ts";
import { wrap } from "../ui/text-layout.ts";
import { paragraph, pressable } from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { showFailure } from "./faults.ts";
import { startLesson } from "./lesson-panel.ts";
import { openModel } from "./open-model.ts";

const CARD_WIDTH = 184;
const NOTE_LINE = 16;

interface Card {
  key: string;
  title: string;
  note: string;
  isCurrent?: boolean;
  model(): Promise<Model>;
  choose(): Promise<void>;
}

const structures = new Map<string, Structure | undefined>();

function structureOf(session: Session, card: Card): Structure | undefined {
  if (!structures.has(card.key)) {
    structures.set(card.key, undefined);
    card
      .model()
      .then((model) => session.helper.resolve(model))
      .then((structure) => structures.set(card.key, structure))
      // Without its picture the card still works, and choosing it reports the fault.
      .catch(() => undefined)
      .finally(session.invalidate);
  }
  return structures.get(card.key);
}

function drawCard({ session }: Page, card: Card, rect: Rect, pictureHeight: number): boolean {
  const { clicked, hovered } = pressable(
    { role: "button", name: card.title, value: card.note },
    rect,
  );
  const inner = inset(rect, 6, 6);
  const picture = { ...inner, height: pictureHeight };
  const structure = structureOf(session, card);
  const palette = PALETTES[session.settings.theme];
  fillRect(rect, card.isCurrent ? "accentSoft" : "clear", 9);
  fillRect(picture, "view");
  if (structure) {
    drawPicture(card.key, picture, [palette], () =>
      sketch(structure, picture.width, picture.height, palette),
    );
  }
  const top = picture.y + picture.height + 4;
  drawText(card.title, { ...inner, y: top, height: 20 }, { font: "strong" });
  wrap(card.note, inner.width, "small").forEach((line, index) => {
    drawText(
      line,
      { ...inner, y: top + 20 + NOTE_LINE * index, height: NOTE_LINE },
      { colour: "muted", font: "small" },
    );
  });
  outlineRect(rect, hovered ? "accent" : "clear", 9);
  return clicked;
}

function cardGrid(page: Page, cards: Card[], pictureHeight: number): void {
  const columns = Math.max(2, Math.floor(freeSpace().width / CARD_WIDTH));
  const width = Math.floor(new Strip(freeSpace(), 2).share(columns));
  for (let first = 0; first < cards.length; first += columns) {
    const line = cards.slice(first, first + columns);
    const noteLines = Math.max(...line.map(({ note }) => wrap(note, width - 12, "small").length));
    const draw = (rect: Rect): Card[] => {
      const strip = new Strip(rect, 2);
      return line.filter((card) => drawCard(page, card, strip.left(width), pictureHeight));
    };
    for (const card of row(draw, pictureHeight + 36 + NOTE_LINE * noteLines)) {
      page.dialog = undefined;
      card.choose().catch((fault) => showFailure(page, card.title, fault));
    }
  }
}

export const examplesDialog: Dialog = {
  title: () => t("examples"),
  width: 1080,
  draw(page) {
    const cards = EXAMPLES.map((name) => ({
      key: name,
      title: t(`example.${name}`),
      note: t(`exampleNote.${name}`),
      model: () => fetchExample(name),
      choose: async () => openModel(page.session, await fetchExample(name), name),
    }));
    cardGrid(page, cards, 124);
  },
};

export function lessonsDialog(page: Page): Dialog {
  let cards: Card[] = [];
  const cardOf = (lesson: Lesson, index: number): Card => ({
    key: `lesson.${index}`,
    title: inLanguage(lesson.title),
    note: inLanguage(lesson.question),
    model: async () => lesson.model,
    choose: () => startLesson(page, lesson),
  });
  Promise.all(LESSONS.map(fetchLesson)).then(
    (lessons) => {
      cards = lessons.map(cardOf);
      page.session.invalidate();
    },
    (fault) => showFailure(page, t("lessons"), fault),
  );
  return {
    title: () => t("lessons"),
    width: 1080,
    draw() {
      cardGrid(page, cards, 104);
      paragraph(t("ownLessonHint"), { colour: "muted", font: "small" });
    },
  };
}
/** The opening example's materials, loads and analyses, under a roof of another type. */
async function newRoof(type: RoofType): Promise<Model> {
  const { generator, ...template } = await fetchExample(
    isShellRoof(type) ? "rc-dome" : EXAMPLES[0],
  );
  const { description, ...plain } = withValueAt(
    template,
    ["analyses", "shaking", "scale"],
    undefined,
  );
  return { ...withRoofType(plain, type), title: choiceLabel("type", type) };
}

export async function changeRoof(session: Session, type: RoofType): Promise<void> {
  const before = session.model;
  const isUnnamed = before.title === choiceLabel("type", before.generator?.type ?? "");
  const changed = {
    ...withRoofType(before, type),
    ...(isUnnamed && { title: choiceLabel("type", type) }),
  };
  // The options of groups that the new roof lacks go too. If it is faulty, the form will say so.
  const structure = await session.helper.resolve(changed).catch(() => ({ warnings: [] }));
  session.store.change(withoutLostOverrides(changed, structure));
  if ([before.nodes, before.members, before.supports, before.remove].some((list) => list?.length)) {
    session.notify(() => t("editsDropped"));
  }
}

/** Either starts a new model, or changes the roof of the open one. */
export function roofDialog(purpose: "new" | "change"): Dialog {
  return {
    title: () => t(purpose === "new" ? "newModelTitle" : "chooseRoof"),
    width: 1180,
    draw(page) {
      const { session } = page;
      const cards = roofTypes().map((type) => ({
        key: `roof.${type}`,
        title: choiceLabel("type", type),
        note: t(`roofNote.${type}`),
        isCurrent: purpose === "change" && session.model.generator?.type === type,
        model: () => newRoof(type),
        async choose() {
          session.view.modelTab = "shape";
          if (purpose === "new") {
            await openModel(session, await newRoof(type), type);
          } else if (session.model.generator?.type !== type) {
            await changeRoof(session, type);
          }
        },
      }));
      cardGrid(page, cards, 96);
    },
  };
}
