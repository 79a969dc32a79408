import { InputError } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import { EXPORT_FORMATS, type ExportSource, type FormatName } from "../files/exports.ts";
import { inFile } from "../files/file-error.ts";
import { readDrawing, type SourceFile } from "../files/import/import.ts";
import { formatJson, parseModel } from "../files/model-file.ts";
import { holdsMotion } from "../files/motion/read.ts";
import { packedIn, unpackModel } from "../files/packed-model.ts";
import { decodeText } from "../files/text.ts";
import { t } from "../i18n/index.ts";
import type { Session } from "../state/session.ts";
import type { Dialog, Page } from "./context.ts";
import { download } from "./downloads.ts";
import { showFailure } from "./faults.ts";
import { ImportDialog } from "./import-dialog.ts";
import { MotionDialog } from "./motion-dialog.ts";

/** With one of these, a document lacks the shape that the forms rely on. */
const SHAPELESS = /^(notAModel|newerFormat|wrongType|notAChoice|missingKey|unknownKey)/;

/** A model with a fault that a form can show and mend is opened. Any other fault is thrown. */
export async function openModel(session: Session, model: Model, fileName: string): Promise<void> {
  await session.helper.resolve(model).catch((fault) => {
    if (!(fault instanceof InputError) || SHAPELESS.test(fault.detail.code) || !model.units) {
      throw fault;
    }
  });
  session.open({ model, fileName });
}

function isModelFile({ name, bytes }: SourceFile): boolean {
  return (
    /\.json$/i.test(name) ||
    /^[\s\0\uFFFD]*\{/.test(new TextDecoder().decode(bytes.subarray(0, 200)))
  );
}

function motionDialog(page: Page, sources: SourceFile[]): Dialog {
  const texts = sources.map(({ name, bytes }) => ({
    name,
    text: inFile(name, () => decodeText(bytes)),
  }));
  return new MotionDialog(page.session, texts);
}

/** A model file opens at once. Geometry and ground motions go to their previews. */
export async function openFiles(page: Page, files: File[], expected?: "motion"): Promise<void> {
  const name = files.map((file) => file.name).join(", ");
  try {
    const sources = await Promise.all(
      files.map(async (file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.arrayBuffer()),
      })),
    );
    const modelFile = sources.find(isModelFile);
    const stem = (modelFile ?? sources[0])?.name.replace(/(\.lamella)?\.\w+$/i, "");
    if (modelFile && stem) {
      const model = inFile(modelFile.name, () => parseModel(decodeText(modelFile.bytes)));
      await openModel(page.session, model, stem);
      page.dialog = undefined;
    } else if (stem !== undefined) {
      const isMotion = expected === "motion" || sources.every(({ bytes }) => holdsMotion(bytes));
      page.dialog = isMotion
        ? motionDialog(page, sources)
        : new ImportDialog(page.session, readDrawing(sources), stem);
      page.session.invalidate();
    }
  } catch (fault) {
    showFailure(page, name, fault);
  }
}

export function chooseFiles(page: Page, expected?: "motion"): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => void openFiles(page, [...(input.files ?? [])], expected);
  input.click();
}

/** Opens the model in the address, if there is one, and takes it out so that a reload keeps later edits. */
export async function openLink(page: Page): Promise<void> {
  const packed = packedIn(location.hash);
  if (packed === undefined) {
    return;
  }
  try {
    await openModel(page.session, unpackModel(packed), "shared");
    page.session.autosave.flush();
    history.replaceState(null, "", location.pathname + location.search);
  } catch (fault) {
    showFailure(page, t("theLink"), fault);
  }
}

export function saveModel(session: Session): void {
  const name = `${session.store.fileName}.lamella.json`;
  download(name, `${formatJson(session.model)}\n`);
  session.store.markSaved();
  session.autosave.schedule();
  session.notify(() => t("saved", { name }));
}

export function exportModel(
  session: Session,
  format: FormatName,
  deformation?: ExportSource["deformation"],
): void {
  const { resolved, outcomes } = session.runner;
  if (resolved?.model !== session.model) {
    session.notify(() => t("fixBeforeExport"), { isError: true });
    return;
  }
  const { extension, results, write } = EXPORT_FORMATS[format];
  const fresh = [...outcomes].filter(
    ([name, { model }]) =>
      model === session.model && (results !== "steps" || name === session.view.analysis),
  );
  const solutions = fresh.map(([name, { solution }]): ExportSource["solutions"][0] => [
    name,
    solution,
  ]);
  const name = `${session.store.fileName}${deformation ? "-deformed" : ""}.${extension}`;
  download(name, write({ ...resolved, solutions, deformation }));
}
