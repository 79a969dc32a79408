/** Joins the session, the interface, the 3D view and the chart into the running page. */

import wasmUrl from "../build/wasm/wasm/core.wasm?url";
import { fetchModule } from "../wasm/fetch-module.ts";
import { ChartView } from "./charts/chart-view.ts";
import { readLink } from "./files/link.ts";
import { FrameLoop } from "./frame-loop.ts";
import { setLanguage, t } from "./i18n/index.ts";
import { guardGraphics } from "./lost-graphics.ts";
import { keepOffline } from "./offline.ts";
import { PROGRESS_DELAY_MS } from "./panels/analyses-panel.ts";
import type { Page } from "./panels/context.ts";
import { pasteEarthquake } from "./panels/earthquake-tab.ts";
import { faultText } from "./panels/faults.ts";
import { openFiles } from "./panels/file-actions.ts";
import { openLink } from "./panels/links.ts";
import { drawShell } from "./panels/shell.ts";
import { handleShortcut } from "./panels/shortcuts.ts";
import { pasteRows, takesPaste } from "./panels/table-view.ts";
import { Viewer } from "./scene/viewer.ts";
import { draftOfThisTab, listDrafts } from "./state/autosave.ts";
import { EXAMPLES, fetchExample } from "./state/examples.ts";
import { memo } from "./state/memo.ts";
import { pageFrame } from "./state/page-frame.ts";
import { PALETTES } from "./state/palette.ts";
import { Session } from "./state/session.ts";
import type { Settings } from "./state/settings.ts";
import { prepareFontFor } from "./ui/fonts.ts";
import { drawInterface, startInterface } from "./ui/host.ts";
import { type InputHooks, installInput, pointerRest } from "./ui/input.ts";
import { applyTheme } from "./ui/theme.ts";
import { anyButtonIsDown, TOOLTIP_DELAY_MS } from "./ui/widgets.ts";

const applySettings = memo(({ language, theme }: Settings): void => {
  setLanguage(language);
  applyTheme(PALETTES[theme]);
  document.documentElement.lang = language;
  document.body.style.background = PALETTES[theme].view;
});

let lastFault = "";

/**
 * A fault in one panel must not take the model with it. It is reported, and whatever may have
 * caused it is put away, so that the next frame can be drawn.
 */
function guarded(page: Page, draw: () => void): void {
  const { session } = page;
  try {
    draw();
  } catch (fault) {
    if (String(fault) !== lastFault) {
      lastFault = String(fault);
      console.error(fault);
      session.notify(() => t("pageFault", { detail: faultText(fault) }), { isError: true });
    } else if (page.dialog) {
      page.dialog = undefined;
    } else {
      session.lesson = undefined;
      const plain = { analysis: undefined, modelTab: "shape", resultTab: "messages" };
      Object.assign(session.view, { ...plain, quickCheck: false });
    }
  }
}
function drawPage(page: Page): number | undefined {
  const { session, viewer, chart } = page;
  applySettings(session.settings);
  pageFrame.fit(session.view.presenting);
  guarded(page, () =>
    drawInterface(() => {
      if (session.tick()) {
        session.invalidate();
      }
      const holes = drawShell(page);
      // A menu may just have changed the language.
      applySettings(session.settings);
      viewer.update(holes.view);
      chart.update(holes.chart);
      document.body.classList.toggle("out-of-date", session.isOutOfDate);
      page.video?.capture();
    }),
  );
  if (!anyButtonIsDown()) {
    session.store.endGesture();
  }
  const title = `${session.model.title || session.store.fileName} – Lamella`;
  if (document.title !== title) {
    document.title = title;
  }
  const untilTooltip = TOOLTIP_DELAY_MS - pointerRest();
  if (untilTooltip > 0 && untilTooltip < TOOLTIP_DELAY_MS) {
    return untilTooltip;
  }
  return session.runner.job ? PROGRESS_DELAY_MS : undefined;
}

function listenToWindow(page: Page, loop: FrameLoop): void {
  const hooks: InputHooks = {
    invalidate: loop.invalidate,
    drawNow: loop.drawNow,
    onShortcut: (event) => handleShortcut(page, event),
    onPaste(text) {
      if (!page.dialog && page.session.view.modelTab === "earthquake") {
        pasteEarthquake(page, text);
      } else if (!page.dialog && takesPaste(page.session)) {
        pasteRows(page.session, text);
      }
    },
  };
  installInput(hooks, !page.isEmbedded);
  window.addEventListener("hashchange", () => void openLink(page));
  window.addEventListener("resize", loop.invalidate);
  window.addEventListener("dragover", (event) => event.preventDefault());
  window.addEventListener("drop", (event) => {
    event.preventDefault();
    void openFiles(page, [...(event.dataTransfer?.files ?? [])]);
  });
  window.addEventListener("beforeunload", (event) => {
    page.session.autosave.flush();
    if (!page.session.autosave.works) {
      event.preventDefault();
    }
  });
}

/** A reloaded tab goes on with its own model. Any other starts on the first example. */
async function startSession(loop: FrameLoop, isEmbedded: boolean): Promise<Session> {
  const [fileName] = EXAMPLES;
  const draft = isEmbedded ? undefined : draftOfThisTab();
  const [module, model] = await Promise.all([
    fetchModule(wasmUrl),
    draft?.unpacked ?? fetchExample(fileName),
  ]);
  const session = new Session(module, { fileName, ...draft, model }, loop.invalidate);
  session.autosave.isOn = !isEmbedded;
  if (draft) {
    session.autosave.adopt(draft);
  } else if (!isEmbedded && listDrafts().some(({ unsaved }) => unsaved)) {
    session.notify(() => t("workWaiting"));
  }
  return session;
}

export async function startPage(): Promise<void> {
  const loop = new FrameLoop();
  const isEmbedded = readLink(location.hash).embed === true;
  const session = await startSession(loop, isEmbedded);
  const page: Page = {
    session,
    viewer: new Viewer(session),
    chart: new ChartView(session),
    isEmbedded,
    dialog: undefined,
  };
  document.body.prepend(page.viewer.element, page.chart.element);

  await startInterface(() => {
    page.chart.invalidate();
    loop.invalidate();
  });
  applySettings(session.settings);
  await openLink(page);
  applySettings(session.settings);
  await prepareFontFor(t("file"));
  listenToWindow(page, loop);
  guardGraphics(session);
  void keepOffline(page);
  loop.painters = {
    page: () => drawPage(page),
    animation() {
      if (page.viewer.isAnimating) {
        guarded(page, () => page.viewer.animate());
      }
      return page.viewer.isAnimating;
    },
  };
  loop.invalidate();
}
