import { t } from "../i18n/index.ts";
import { row, Strip } from "../ui/layout.ts";
import { button, buttonWidth } from "../ui/widgets.ts";
import type { Page } from "./context.ts";

/** Cancel, and a button that agrees. Either closes the dialog. Returns whether the user agreed. */
export function dialogButtons(page: Page, name: string, enabled: boolean): boolean {
  return row((rect) => {
    const strip = new Strip(rect);
    const agreed = button(name, strip.right(buttonWidth(name) + 20), {
      kind: "primary",
      disabled: !enabled,
    });
    if (button(t("cancelDialog"), strip.right(buttonWidth(t("cancelDialog")))) || agreed) {
      page.dialog = undefined;
    }
    return agreed;
  });
}
