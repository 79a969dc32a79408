/** Lists of named things, such as sections or load cases: each folds, renames and deletes. */

import { withValueAt } from "../files/model-path.ts";
import { choiceLabel, t } from "../i18n/index.ts";
import type { Rect } from "../state/geometry.ts";
import {
  type Collection,
  freeName,
  isReferredTo,
  renameEntry,
  takenNames,
} from "../state/named-entries.ts";
import {
  type DefinitionName,
  definition,
  initialObject,
  lacksMotion,
  variantsOf,
} from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { row, Strip, scoped } from "../ui/layout.ts";
import type { MenuItem } from "../ui/menus.ts";
import { type MenuEntry, menuButton } from "../ui/menus.ts";
import { textField } from "../ui/text-field.ts";
import { ROW } from "../ui/theme.ts";
import { button, buttonWidth, fold, heading, paragraph } from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { hasErrorAt } from "./form.ts";

/** With more entries than this, they start folded. */
const FEW = 3;

/** The newest entry, which starts unfolded however many there are. */
let added = "";

export function addEntry(
  session: Session,
  collection: Collection,
  stem: string,
  value: unknown,
): string {
  const name = freeName(takenNames(session.model, collection), stem);
  session.store.change(withValueAt(session.model, [collection, name], value));
  added = `${collection}.${name}`;
  return name;
}

function renameDialog(collection: Collection, name: string): Dialog {
  let [frames, wanted] = [0, name];
  return {
    title: () => t("renameTitle", { name }),
    width: 380,
    draw(page) {
      const { session } = page;
      const entered = row((rect) => textField(t("name"), rect, wanted, { focus: ++frames === 2 }));
      wanted = entered?.trim() ?? wanted;
      const isTaken = wanted !== name && takenNames(session.model, collection).includes(wanted);
      paragraph(t(isTaken ? "nameTaken" : "renameHint"), { colour: isTaken ? "error" : "muted" });
      if (entered !== undefined && wanted !== "" && !isTaken) {
        const wasShown = collection === "analyses" && session.view.analysis === name;
        session.store.change(renameEntry(session.model, collection, name, wanted));
        session.show(wasShown ? wanted : session.view.analysis);
        page.dialog = undefined;
      }
    },
  };
}

export function entryMenu(page: Page, collection: Collection, name: string, rect: Rect): void {
  const { session } = page;
  const entries = (): MenuEntry[] => {
    const inUse = isReferredTo(session.model, collection, name);
    const rename = (): void => {
      page.dialog = renameDialog(collection, name);
    };
    return [
      { name: t("rename"), action: rename },
      {
        name: t("duplicate"),
        action: () => addEntry(session, collection, name, session.model[collection]?.[name]),
      },
      {
        name: t(inUse ? "deleteInUse" : "delete"),
        disabled: inUse,
        action: () => session.store.change(renameEntry(session.model, collection, name, undefined)),
      },
    ];
  };
  menuButton(t("actionsFor", { name }), rect, entries, {
    kind: "quiet",
    icon: "more",
    iconOnly: true,
  });
}

/** A title, with a button that adds one kind of thing or offers several. */
export function headingWithAdd(
  title: string,
  addName: string,
  add: (() => void) | { menu: () => MenuEntry[] },
): void {
  heading(title, (strip) => {
    const options = { kind: "quiet", icon: "plus", caption: t("add") } as const;
    const rect = strip.right(buttonWidth(options.caption, options));
    if (typeof add !== "function") {
      menuButton(addName, rect, add.menu, options);
    } else if (button(addName, rect, options)) {
      add();
    }
  });
}

export function entryList(
  page: Page,
  collection: Collection,
  drawEntry: (name: string) => void,
): void {
  const { session } = page;
  const names = Object.keys(session.model[collection] ?? {});
  for (const [index, name] of names.entries()) {
    scoped(`${collection}.${name}`, () => {
      const isFaulty = hasErrorAt(session, [collection, name]);
      const open = row((rect) => {
        const strip = new Strip(rect);
        entryMenu(page, collection, name, strip.right(ROW));
        const openAtFirst = names.length <= FEW || index === 0 || added === `${collection}.${name}`;
        return fold(name, strip.rest, openAtFirst, { colour: isFaulty ? "error" : "text" });
      });
      if ((open || isFaulty) && session.model[collection]?.[name]) {
        drawEntry(name);
      }
    });
  }
}

/** A menu entry for each kind of a tagged union, which adds one with sensible values. */
export function variantEntries(
  session: Session,
  union: DefinitionName,
  add: (tag: string, value: object) => void,
): MenuItem[] {
  const key = definition(union).schema.discriminator?.propertyName ?? "";
  return [...variantsOf(definition(union))].map(([tag, variant]) => ({
    name: choiceLabel(key, tag),
    disabled: lacksMotion(variant, session.model),
    action: () => add(tag, initialObject(variant, session.model)),
  }));
}
