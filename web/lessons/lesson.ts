/** Reads a lesson file: a model, one slider on it, and the steps that lead to an answer. */
import type { Model } from "../../wasm/model.generated.ts";
import { fileError } from "../files/file-error.ts";
import { parsePath } from "../files/model-path.ts";
import { type AuthoredText, inLanguage } from "../i18n/index.ts";
import type { Lesson, LessonStep } from "../state/lesson.ts";
import { parameterAt } from "../state/parameters.ts";
import { type StudyPlan, valuesBetween } from "../state/study.ts";
import { isQuantity } from "../state/units.ts";
import { CHART_NAMES, STANDARD_VIEWS, type StandardView } from "../state/view.ts";

const MOST_ENTRIES = 50;

/** One object of the file. Each reading names its place if the value is missing or wrong. */
class Entry {
  readonly #values: Record<string, unknown>;
  readonly #place: string;

  constructor(value: unknown, place: string, keys: string[]) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw fileError("lessonNeeds", { place, expected: "object" });
    }
    this.#values = value as Record<string, unknown>;
    this.#place = place;
    const key = Object.keys(value).find((each) => !keys.includes(each));
    if (key !== undefined) {
      throw fileError("lessonKey", { place: this.placeOf(key), choices: keys.join(", ") });
    }
  }

  placeOf(key: string): string {
    return this.#place ? `${this.#place}.${key}` : key;
  }

  raw(key: string): unknown {
    return this.#values[key];
  }

  /** Undefined for a key that is absent. */
  optional<Value>(key: string, read: (key: string) => Value): Value | undefined {
    return this.#values[key] === undefined ? undefined : read(key);
  }

  readonly number = (key: string): number => this.#checked(key, "number", Number.isFinite);

  readonly string = (key: string): string =>
    this.#checked(key, "string", (value) => typeof value === "string");

  readonly flag = (key: string): boolean =>
    this.#checked(key, "boolean", (value) => typeof value === "boolean");

  readonly text = (key: string): AuthoredText =>
    this.#checked(key, "wording", (value) => {
      const { en = "", ja = "" } = (value ?? {}) as Record<string, unknown>;
      const isPair = typeof en === "string" && typeof ja === "string" && en + ja !== "";
      return typeof value === "string" || isPair;
    });

  choice<Value extends string>(key: string, choices: readonly Value[]): Value {
    const chosen = choices.find((choice) => choice === this.#values[key]);
    if (chosen === undefined) {
      throw fileError("lessonChoice", { place: this.placeOf(key), choices: choices.join(", ") });
    }
    return chosen;
  }

  entries(key: string, keys: string[]): Entry[] {
    const isList = (value: unknown): boolean =>
      Array.isArray(value) && value.length > 0 && value.length <= MOST_ENTRIES;
    return this.#checked<unknown[]>(key, "entries", isList).map(
      (entry, index) => new Entry(entry, `${this.placeOf(key)}[${index}]`, keys),
    );
  }

  #checked<Value>(key: string, expected: string, suits: (value: unknown) => boolean): Value {
    if (!suits(this.#values[key])) {
      throw fileError("lessonNeeds", { place: this.placeOf(key), expected });
    }
    return this.#values[key] as Value;
  }
}

function readSlider(entry: Entry, model: Model): Lesson["slider"] {
  const texts = [entry.raw("path")].flat();
  const paths = (texts.length > 0 ? texts : [""]).map((text) => parsePath(model, String(text)));
  const [from, to] = [entry.number("from"), entry.number("to")];
  if (!(to > from)) {
    throw fileError("lessonNeeds", { place: entry.placeOf("to"), expected: "greater" });
  }
  const stated = entry.raw("quantity");
  if (stated !== undefined && !isQuantity(stated)) {
    entry.choice("quantity", ["length", "displacement", "force", "pressure", "stress", "ratio"]);
  }
  const quantity = isQuantity(stated) ? stated : parameterAt(model, paths[0] ?? [])?.quantity;
  return { paths, from, to, label: entry.text("label"), quantity: quantity ?? "number" };
}

function readStudy(entry: Entry, slider: Lesson["slider"], model: Model): StudyPlan {
  const points = entry.optional("points", entry.number) ?? 9;
  const axis = entry.optional("label", entry.text);
  const isWhole = parameterAt(model, slider.paths[0] ?? [])?.schema.type === "integer";
  const results = entry.entries("results", ["analysis", "key", "label"]).map((result) => {
    const label = result.optional("label", result.text);
    return {
      analysis: result.choice("analysis", Object.keys(model.analyses ?? {})),
      key: result.string("key"),
      label: label === undefined ? undefined : () => inLanguage(label),
    };
  });
  return {
    paths: slider.paths,
    values: valuesBetween(slider.from, slider.to, Math.min(Math.max(points, 2), 100), isWhole),
    results,
    together: true,
    axis: axis === undefined ? undefined : () => inLanguage(axis),
    title: () => inLanguage(slider.label),
    quantity: slider.quantity,
  };
}

const STEP_KEYS = [
  "text",
  "value",
  "analysis",
  "field",
  "mode",
  "chart",
  "deformed",
  "view",
  "play",
];

function readStep(entry: Entry, model: Model): LessonStep {
  const among =
    <Value extends string>(choices: readonly Value[]) =>
    (key: string): Value =>
      entry.choice(key, choices);
  return {
    text: entry.text("text"),
    value: entry.optional("value", entry.number),
    analysis: entry.optional("analysis", among(Object.keys(model.analyses ?? {}))),
    field: entry.optional("field", entry.string),
    mode: entry.optional("mode", entry.number),
    chart: entry.optional("chart", among(CHART_NAMES)),
    deformed: entry.optional("deformed", entry.flag),
    view: entry.optional("view", among(Object.keys(STANDARD_VIEWS) as StandardView[])),
    play: entry.optional("play", entry.flag),
  };
}

export function isLesson(json: unknown): boolean {
  return typeof json === "object" && json !== null && "lesson" in json;
}

const LESSON_KEYS = ["lesson", "title", "question", "model", "slider", "study", "steps", "answer"];

/** Throws an InputError that names the place of a fault. The engine checks the model. */
export function readLesson(json: unknown): Lesson {
  const format = isLesson(json) ? Number(Reflect.get(json as object, "lesson")) : 1;
  if (format > 1) {
    throw fileError("newerLesson", { format });
  }
  const file = new Entry(json, "", LESSON_KEYS);
  const model = file.raw("model") as Model;
  if (typeof model !== "object" || model === null) {
    throw fileError("lessonNeeds", { place: "model", expected: "object" });
  }
  const sliderKeys = ["path", "from", "to", "label", "quantity"];
  const slider = readSlider(new Entry(file.raw("slider"), "slider", sliderKeys), model);
  return {
    source: json as object,
    title: file.text("title"),
    question: file.text("question"),
    answer: file.text("answer"),
    model,
    slider,
    study: file.optional("study", (key) =>
      readStudy(new Entry(file.raw(key), key, ["points", "label", "results"]), slider, model),
    ),
    steps: file.entries("steps", STEP_KEYS).map((step) => readStep(step, model)),
  };
}
