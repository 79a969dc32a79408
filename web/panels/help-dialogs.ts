import { VERSION } from "../../wasm/version.ts";
import { t } from "../i18n/index.ts";
import { row, Strip } from "../ui/layout.ts";
import { button, buttonWidth, divider, figure, heading, paragraph } from "../ui/widgets.ts";
import type { Dialog } from "./context.ts";

const CONTROLS = ["orbit", "pan", "zoom", "select", "box", "undo", "run"] as const;

export const guideDialog: Dialog = {
  title: () => t("guide"),
  width: 540,
  draw() {
    for (const step of ["guide.1", "guide.2", "guide.3", "guide.4"] as const) {
      paragraph(t(step));
    }
    divider();
    heading(t("controls"));
    for (const control of CONTROLS) {
      figure({ label: t(`control.${control}`) }, t(`gesture.${control}`));
    }
  },
};

export const aboutDialog: Dialog = {
  title: () => `Lamella ${VERSION}`,
  width: 480,
  draw() {
    paragraph(t("about.what"));
    paragraph(t("about.limits"), { colour: "muted" });
    if (row((rect) => button(t("licences"), new Strip(rect).left(buttonWidth(t("licences")))))) {
      window.open("licences.txt", "_blank", "noopener");
    }
  },
};
