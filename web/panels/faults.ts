import { InputError } from "../../wasm/messages.ts";
import { messageText, t } from "../i18n/index.ts";
import { paragraph } from "../ui/widgets.ts";
import type { Page } from "./context.ts";

export function faultText(fault: unknown): string {
  if (!(fault instanceof InputError)) {
    return fault instanceof Error ? fault.message : String(fault);
  }
  const { detail } = fault;
  return (detail.path ? `${detail.path}: ` : "") + messageText(detail);
}

export function showFailure(page: Page, name: string, fault: unknown): void {
  page.dialog = {
    title: () => t("cannotOpen", { name }),
    width: 480,
    draw() {
      paragraph(faultText(fault));
      paragraph(t("nothingChanged"), { colour: "muted" });
    },
  };
  page.session.invalidate();
}
