import { MOTION_UNITS } from "../files/motion/recording.ts";
import { readSpectrumTable } from "../files/motion/spectrum-table.ts";
import { tidy } from "../files/number-text.ts";
import { t } from "../i18n/index.ts";
import { paragraph } from "../ui/widgets.ts";
import { addEntry } from "./collection.ts";
import type { Dialog } from "./context.ts";
import { dialogButtons } from "./dialog-buttons.ts";
import { unitRow } from "./motion-dialog.ts";

/** A motion swings to both sides, and a spectrum does not. */
export function looksLikeSpectrum(text: string): boolean {
  try {
    return readSpectrumTable(text).periods.length > 0;
  } catch {
    return false;
  }
}

/** Asks for the unit of a pasted table. Throws an InputError if the text is none. */
export function spectrumDialog(text: string): Dialog {
  const { periods, accelerations, unit: stated } = readSpectrumTable(text);
  let unit = stated;
  return {
    title: () => t("pastedSpectrum"),
    width: 420,
    draw(page) {
      const largest = accelerations.reduce((a, b) => Math.max(a, b));
      paragraph(
        t("pastedSpectrumSize", { count: periods.length, period: periods.at(-1) ?? 0, largest }),
      );
      unit = unitRow(unit) ?? unit;
      if (dialogButtons(page, t("add"), unit !== undefined) && unit) {
        const [stored, size] = MOTION_UNITS[unit];
        addEntry(page.session, "spectra", "table", {
          type: "table",
          unit: stored,
          periods,
          accelerations: accelerations.map((value) => tidy(size * value)),
        });
        page.session.view.chart = "spectra";
      }
    },
  };
}
