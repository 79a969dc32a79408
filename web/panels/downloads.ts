import { t } from "../i18n/index.ts";
import type { Session } from "../state/session.ts";

/** Hands the user a file. */
export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function downloadImage(name: string, image: HTMLCanvasElement | undefined): void {
  image?.toBlob((blob) => blob && download(`${name}.png`, blob));
}

/** Puts text on the clipboard, and says whether that worked. */
export function copyText(session: Session, text: string, success: () => string): void {
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => session.notify(success),
      () => session.notify(() => t("clipboardRefused"), { isError: true }),
    );
}

export function readClipboard(session: Session, take: (text: string) => void): void {
  Promise.resolve()
    .then(() => navigator.clipboard.readText())
    .then(take, () => session.notify(() => t("pasteByKeys"), { isError: true }));
}
