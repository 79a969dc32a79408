import { t } from "../i18n/index.ts";
import type { Page } from "./context.ts";
import { download } from "./downloads.ts";

const TYPES = ["video/webm;codecs=vp8", "video/webm", "video/mp4"];

/** Plays a history from its start, and saves what the 3D view shows until it pauses or ends. */
export function recordVideo(page: Page, end: number): void {
  const { session, viewer } = page;
  const mimeType = TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) {
    session.notify(() => t("noVideo"), { isError: true });
    return;
  }
  const canvas = viewer.toImage();
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType, videoBitsPerSecond: 6e6 });
  const chunks: Blob[] = [];
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  recorder.onstop = () =>
    download(
      `${session.store.fileName}.${mimeType.includes("mp4") ? "mp4" : "webm"}`,
      new Blob(chunks),
    );
  recorder.start();

  session.player.seek(0);
  session.player.play(end);
  page.video = {
    capture() {
      canvas.getContext("2d")?.drawImage(viewer.toImage(), 0, 0, canvas.width, canvas.height);
      if (!session.player.playing) {
        page.video = undefined;
        recorder.stop();
      }
    },
  };
}
