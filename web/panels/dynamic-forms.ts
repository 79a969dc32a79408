/** The options of the dynamic analyses that are more than plain fields. */
import type {
  Analysis,
  Damping,
  DynamicBucklingAnalysis,
  FormFindingAnalysis,
  HistoryAnalysis,
  Shaking,
} from "../../wasm/model.generated.ts";
import { type Path, withValueAt } from "../files/model-path.ts";
import { choiceLabel, type TermKey, t, term } from "../i18n/index.ts";
import { Additions } from "../state/additions.ts";
import { definition, namesOf } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { row, scoped } from "../ui/layout.ts";
import { button, disclosure, subheading } from "../ui/widgets.ts";
import { fieldRow, hasErrorAt, objectForm } from "./form.ts";
import { choiceRow, numberRow } from "./inputs.ts";

function keyedChoice<Value extends string>(
  key: TermKey,
  values: readonly Value[],
  current: Value,
): Value | undefined {
  const name = term(key);
  const choices = values.map((value) => ({ value, name: choiceLabel(key, value) }));
  return choiceRow(name, choices, current)?.value;
}

const DAMPING_KINDS = ["ratio", "modes", "periods", "coefficients"] as const;

function dampingForm(
  session: Session,
  path: Path,
  given: number | Damping | undefined,
  usual: string,
): void {
  const { ratio, modes, periods, on } =
    typeof given === "object" ? given : ({ ratio: given } as Damping);
  const kind = modes
    ? "modes"
    : periods
      ? "periods"
      : typeof given === "object" && ratio === undefined
        ? "coefficients"
        : "ratio";
  const picked = keyedChoice("dampingKind", DAMPING_KINDS, kind);
  if (picked) {
    const kept = { ratio: ratio ?? 0.02, ...(on && { on }) };
    const values = {
      ratio: kept.ratio,
      modes: { ...kept, modes: [1, 2] },
      periods: { ...kept, periods: [0.5, 0.1] },
      coefficients: { mass: 0, stiffness: 0.001 },
    };
    session.store.set(path, values[picked]);
  } else if (typeof given === "object") {
    const keys = kind === "coefficients" ? ["mass", "stiffness"] : [...new Set(["ratio", kind])];
    for (const key of [...keys, "on"]) {
      fieldRow(session, definition("Damping"), path, key);
    }
  } else {
    const name = term("Damping.ratio");
    const options = { quantity: "ratio", hint: usual, invalid: hasErrorAt(session, path) } as const;
    const entered = numberRow(session, name, given, options);
    if (entered) {
      session.store.set(path, entered.value);
    }
  }
}

function shakingRows(session: Session, path: Path): void {
  objectForm(session, definition("Shaking"), path, {
    defaults: { x: t("none"), y: t("none"), z: t("none") },
  });
}

function runsForm(session: Session, path: Path, motions: Shaking | Shaking[]): void {
  if (!Array.isArray(motions)) {
    shakingRows(session, path);
  }
  for (const index of Array.isArray(motions) ? motions.keys() : []) {
    scoped(String(index), () => {
      if (subheading(t("runNumbered", { number: index + 1 }), t("removeRun"))) {
        const rest = [motions].flat().toSpliced(index, 1);
        session.store.set(path, rest.length > 1 ? rest : (rest[0] ?? {}));
      } else if (index < [motions].flat().length) {
        shakingRows(session, [...path, index]);
      }
    });
  }
  if (
    row((rect) => button(t("addRun"), rect, { kind: "quiet", icon: "plus", tip: t("addRunTip") }))
  ) {
    const runs = [motions].flat();
    const used = runs.flatMap((run) => Object.values(run));
    const additions = new Additions(session.model);
    const unused = namesOf("motions", session.model).find((name) => !used.includes(name));
    const like = session.model.motions?.[used.at(-1) ?? ""];
    const next =
      unused ??
      (like?.type === "synthetic"
        ? additions.add("motions", "wave", { ...like, seed: (like.seed ?? 1) + 1 })
        : additions.anyMotion());
    session.store.change(additions.model);
    session.store.amend(
      withValueAt(session.model, path, [...runs, { [Object.keys(runs[0] ?? {})[0] ?? "x"]: next }]),
    );
  }
}

function excitationForm(
  session: Session,
  path: Path,
  analysis: HistoryAnalysis | DynamicBucklingAnalysis,
): void {
  const { motions, loadCase, ...rest } = analysis;
  const isHistory = analysis.type === "history";
  const kind = loadCase === undefined ? "motion" : motions ? "both" : "load";
  const picked = keyedChoice(
    isHistory ? "excitation" : "searchedLoad",
    isHistory ? (["motion", "load", "both"] as const) : (["load", "motion"] as const),
    kind,
  );
  if (picked) {
    const additions = new Additions(session.model);
    const shaking = picked !== "load" && { motions: motions ?? { x: additions.anyMotion() } };
    const load = picked !== "motion" && {
      loadCase: loadCase ?? namesOf("loads", session.model)[0] ?? "",
    };
    session.store.change(withValueAt(additions.model, path, { ...rest, ...shaking, ...load }));
    return;
  }
  if (loadCase !== undefined) {
    fieldRow(
      session,
      definition(isHistory ? "HistoryAnalysis" : "DynamicBucklingAnalysis"),
      path,
      "loadCase",
      t("none"),
    );
  }
  if (analysis.type === "history" && loadCase !== undefined) {
    const own = [...path, "timeFunction"];
    objectForm(session, definition("TimeFunction"), own, { usualTag: "step" });
  }
  if (kind !== "load" && isHistory) {
    runsForm(session, [...path, "motions"], motions ?? {});
  } else if (kind !== "load") {
    shakingRows(session, [...path, "motions"]);
  }
}

const AIMS = {
  front: ["dead", "earthquake"],
  dead: ["dead"],
  earthquake: ["earthquake"],
  sum: ["sum"],
};
const SWARMS = {
  quick: {
    particles: undefined,
    iterations: undefined,
    inertia: undefined,
    attraction: undefined,
    polish: undefined,
  },
  paper: { particles: 200, iterations: 50, inertia: 1, attraction: 2, polish: 0 },
};

function searchForm(session: Session, path: Path, analysis: FormFindingAnalysis): void {
  const { objectives = AIMS.front } = analysis;
  const aim = keyedChoice(
    "objectives",
    Object.keys(AIMS) as (keyof typeof AIMS)[],
    objectives.length > 1 ? "front" : (objectives[0] as "dead"),
  );
  if (aim) {
    session.store.set([...path, "objectives"], AIMS[aim]);
  }
  const isLike = (preset: object): boolean =>
    Object.entries(preset).every(([key, value]) => Reflect.get(analysis, key) === value);
  const current = (["quick", "paper"] as const).find((name) => isLike(SWARMS[name])) ?? "custom";
  const preset = keyedChoice(
    "swarmPreset",
    [...new Set(["quick", "paper", current] as const)],
    current,
  );
  if (preset && preset !== "custom") {
    session.store.change(
      Object.entries(SWARMS[preset]).reduce(
        (model, [key, value]) => withValueAt(model, [...path, key], value),
        session.model,
      ),
    );
  }
}

/** The rows that come before an analysis' plain fields. */
export function leadingForms(session: Session, name: string, analysis: Analysis): void {
  const path = ["analyses", name];
  if (analysis.type === "history" || analysis.type === "dynamicBuckling") {
    excitationForm(session, path, analysis);
  } else if (analysis.type === "formFinding" && !analysis.shapes) {
    searchForm(session, path, analysis);
  }
}

/** And those that follow them. */
export function trailingForms(session: Session, name: string, analysis: Analysis): void {
  const at = (key: string): Path => ["analyses", name, key];
  if (analysis.type === "history" || analysis.type === "dynamicBuckling") {
    dampingForm(session, at("damping"), analysis.damping, "2");
  } else if (analysis.type === "grsa" || analysis.type === "formFinding") {
    dampingForm(session, at("damping"), analysis.damping, t("asSpectrum"));
  }
  if (
    analysis.type === "formFinding" &&
    (disclosure(t("formLimits")) || hasErrorAt(session, at("limits")))
  ) {
    objectForm(session, definition("FormLimits"), at("limits"));
  }
  if (
    analysis.type === "history" &&
    analysis.watch &&
    row((rect) => button(t("unwatch"), rect, { kind: "quiet" }))
  ) {
    session.store.set(at("watch"), undefined);
  }
}
