import type { ChartView } from "../charts/chart-view.ts";
import type { Viewer } from "../scene/viewer.ts";
import type { Session } from "../state/session.ts";

export interface Dialog {
  title(): string;
  width: number;
  draw(page: Page): void;
}

/** What every panel is given. */
export interface Page {
  readonly session: Session;
  readonly viewer: Viewer;
  readonly chart: ChartView;
  dialog: Dialog | undefined;
  /** While an animation is being recorded. */
  video?: { capture(): void } | undefined;
}
