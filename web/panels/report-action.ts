import { automaticAnalyses } from "../files/analysis-names.ts";
import { t } from "../i18n/index.ts";
import type { Session } from "../state/session.ts";
import { download } from "./downloads.ts";
import { faultText } from "./faults.ts";

/** First runs what is out of date, so that a report never mixes two states of the model. */
export async function saveReport(session: Session): Promise<void> {
  const { runner, model } = session;
  const isFresh = (name: string): boolean => runner.outcomes.get(name)?.model === model;
  const due = (): string[] => automaticAnalyses(model).filter((name) => !isFresh(name));
  try {
    const writer = import("../report/report.ts");
    if (runner.job || due().length > 0) {
      session.notify(() => t("reportWaits"));
      await runner.idle();
    }
    if (session.model === model && due().length > 0 && !runner.error) {
      runner.run(model, due());
      await runner.idle();
    }
    const { writeReport } = await writer;
    if (session.model !== model || runner.resolved?.model !== model) {
      const isChanged = session.model !== model;
      session.notify(() => t(isChanged ? "reportInterrupted" : "fixBeforeExport"), {
        isError: true,
      });
      return;
    }
    const name = `${session.store.fileName}-report.html`;
    const { study } = session;
    const report = writeReport({
      ...runner.resolved,
      solutions: [...runner.outcomes]
        .filter(([each]) => isFresh(each))
        .map(([each, { solution }]) => [each, solution]),
      units: session.units,
      fileName: session.store.fileName,
      study: study?.isStaleFor(model) ? undefined : study,
    });
    download(name, report);
    session.notify(() => t("reportSaved", { name }));
  } catch (fault) {
    session.notify(() => faultText(fault), { isError: true });
  }
}
