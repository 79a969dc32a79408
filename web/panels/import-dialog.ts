import type { Units } from "../../wasm/model.generated.ts";
import type { Structure } from "../../wasm/structure.ts";
import type { Drawing } from "../files/import/drawing.ts";
import {
  type Imported,
  type ImportOptions,
  importDrawing,
  usualOptions,
} from "../files/import/import.ts";
import { SUPPORT_RULES } from "../files/import/proposed-supports.ts";
import { METRES } from "../files/unit-sizes.ts";
import { messageText, t, term } from "../i18n/index.ts";
import { sketch } from "../scene/sketch.ts";
import { pageFrame } from "../state/page-frame.ts";
import { PALETTES } from "../state/palette.ts";
import type { Session } from "../state/session.ts";
import { fillRect } from "../ui/draw.ts";
import { row, space } from "../ui/layout.ts";
import type { Choice } from "../ui/menus.ts";
import { drawPicture } from "../ui/pictures.ts";
import { callout, paragraph } from "../ui/widgets.ts";
import type { Dialog, Page } from "./context.ts";
import { dialogButtons } from "./dialog-buttons.ts";
import { faultText } from "./faults.ts";
import { choiceRow, numberRow } from "./inputs.ts";

const UNITS = Object.keys(METRES) as Units["length"][];

/** Shows what a drawing will become, and changes nothing until the user agrees. */
export class ImportDialog implements Dialog {
  readonly width = 620;
  readonly #session: Session;
  readonly #drawing: Drawing;
  readonly #name: string;
  readonly #usualUnit: string;
  #options: ImportOptions;
  #imported: Imported | undefined;
  #structure: Structure | undefined;
  #fault: unknown;

  /** Throws an InputError if the drawing holds no structure. */
  constructor(session: Session, drawing: Drawing, name: string) {
    this.#session = session;
    this.#drawing = drawing;
    this.#name = name;
    this.#options = usualOptions(drawing);
    this.#usualUnit = this.#options.unit;
    this.#update({});
    if (this.#fault) {
      throw this.#fault;
    }
  }

  title(): string {
    return t("importTitle", { name: this.#name });
  }

  draw(page: Page): void {
    const palette = PALETTES[this.#session.settings.theme];
    const structure = this.#structure;
    row(
      (rect) => {
        fillRect(rect, "view");
        if (structure) {
          drawPicture("import", rect, [structure, palette], () =>
            sketch(structure, rect.width, rect.height, palette),
          );
        }
      },
      Math.min(200, pageFrame.height / 4),
    );
    this.#drawOptions();
    space(2);
    if (this.#fault) {
      callout(faultText(this.#fault), "error");
    }
    const { summary = [], warnings = [] } = this.#imported ?? {};
    paragraph(summary.map(messageText).join("\n"));
    if (warnings.length > 0) {
      callout(warnings.map(messageText).join(" "), "warning");
    }
    const model = this.#fault ? undefined : this.#imported?.model;
    if (dialogButtons(page, t("import"), model !== undefined) && model) {
      this.#session.open({ model, fileName: this.#name, unsaved: true });
    }
  }

  #drawOptions(): void {
    const choose = <Key extends "unit" | "up" | "supports">(
      key: Key,
      current: ImportOptions[Key],
      choices: Choice<ImportOptions[Key]>[],
    ): void => {
      const picked = choiceRow(term(`import.${key}`), choices, current);
      if (picked) {
        this.#update({ [key]: picked.value });
      }
    };
    const { unit, up, tolerance } = this.#options;
    const unitName = (value: string): string =>
      value !== this.#usualUnit
        ? value
        : t(this.#drawing.unit ? "unitStated" : "unitGuessed", { unit: value });
    choose(
      "unit",
      unit,
      UNITS.map((value) => ({ value, name: unitName(value) })),
    );
    choose(
      "up",
      up,
      (["z", "y"] as const).map((value) => ({ value, name: value.toUpperCase() })),
    );
    const rules = SUPPORT_RULES.filter(
      (rule) => rule !== "file" || this.#drawing.supports.length > 0,
    );
    choose(
      "supports",
      this.#imported?.supports,
      rules.map((value) => ({ value, name: t(`supportRule.${value}`) })),
    );
    const entered = numberRow(this.#session, term("import.tolerance"), tolerance, {
      quantity: "number",
      unit,
    });
    if (entered?.value !== undefined) {
      this.#update({ tolerance: Math.abs(entered.value) });
    }
  }

  #update(changes: Partial<ImportOptions>): void {
    const options = { ...this.#options, ...changes };
    [this.#options, this.#fault] = [options, undefined];
    try {
      this.#imported = importDrawing(this.#drawing, options, this.#name);
    } catch (fault) {
      [this.#imported, this.#fault] = [undefined, fault];
      return;
    }
    const keep = (structure: Structure | undefined, fault?: unknown): void => {
      if (this.#options === options) {
        [this.#structure, this.#fault] = [structure, fault];
        this.#session.invalidate();
      }
    };
    this.#session.helper
      .resolve(this.#imported.model)
      .then(keep, (fault) => keep(undefined, fault));
  }
}
