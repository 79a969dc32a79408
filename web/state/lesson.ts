/** A lesson as the page plays it. */
import type { Model } from "../../wasm/model.generated.ts";
import type { Path } from "../files/model-path.ts";
import type { AuthoredText } from "../i18n/index.ts";
import type { StudyPlan } from "./study.ts";
import type { Quantity } from "./units.ts";
import type { StandardView } from "./view.ts";
import type { Sight } from "./viewing.ts";

export interface LessonStep extends Sight {
  text: AuthoredText;
  /** Where the slider is put. */
  value?: number | undefined;
  view?: StandardView | undefined;
  /** Whether a time history starts to play. */
  play?: boolean | undefined;
}

export interface Lesson {
  /** Of a built-in one. */
  name?: string;
  /** The file as it was read, for a link. */
  source: object;
  title: AuthoredText;
  question: AuthoredText;
  answer: AuthoredText;
  model: Model;
  slider: { paths: Path[]; from: number; to: number; label: AuthoredText; quantity: Quantity };
  study: StudyPlan | undefined;
  steps: LessonStep[];
}
