import { InputError } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import { EXPORT_FORMATS } from "../files/exports.ts";
import { formatJson, parseModel } from "../files/model-file.ts";
import { decodeText } from "../files/text.ts";
import { messageText, t } from "../i18n/index.ts";
import type { Session } from "../state/session.ts";
import { paragraph } from "../ui/widgets.ts";
import type { Page } from "./context.ts";
import { download } from "./downloads.ts";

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

/** The page's panels rely on the schema, so a model is checked before it replaces the open one. */
export async function openModel(session: Session, model: Model, fileName: string): Promise<void> {
  await session.helper.check(model);
  const hadWork = session.store.hasUnsavedWork;
  session.open(model, fileName);
  if (hadWork) {
    session.notify(() => t("undoReturns"));
  }
}

export async function openFiles(page: Page, files: File[]): Promise<void> {
  const [file] = files;
  if (!file) {
    return;
  }
  try {
    const model = parseModel(decodeText(new Uint8Array(await file.arrayBuffer())));
    await openModel(page.session, model, file.name.replace(/(\.lamella)?\.json$/i, ""));
  } catch (fault) {
    showFailure(page, file.name, fault);
  }
}

export function chooseFiles(page: Page): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json" });
  input.onchange = () => void openFiles(page, [...(input.files ?? [])]);
  input.click();
}

export function saveModel(session: Session): void {
  const name = `${session.store.fileName}.lamella.json`;
  download(name, `${formatJson(session.model)}\n`);
  session.store.markSaved();
  session.notify(() => t("saved", { name }));
}

export function exportModel(session: Session, format: keyof typeof EXPORT_FORMATS): void {
  const { resolved } = session.runner;
  const { extension, write } = EXPORT_FORMATS[format];
  if (resolved?.model === session.model) {
    download(`${session.store.fileName}.${extension}`, write(resolved.model, resolved.structure));
  } else {
    session.notify(() => t("fixBeforeExport"), { isError: true });
  }
}
