import type { LoadCase } from "../../wasm/model.generated.ts";
import { analysesOfType } from "../files/analysis-names.ts";
import type { Path } from "../files/model-path.ts";
import { valueAt } from "../files/model-path.ts";
import { formatNumber } from "../files/number-text.ts";
import { type Term, t, term } from "../i18n/index.ts";
import { definition, initialObject } from "../state/schema.ts";
import type { Session } from "../state/session.ts";
import { row, Strip, scoped, space } from "../ui/layout.ts";
import { type MenuEntry, menuButton } from "../ui/menus.ts";
import { button, buttonWidth, divider, figure, paragraph, subheading } from "../ui/widgets.ts";
import { addEntry, entryList, headingWithAdd } from "./collection.ts";
import type { Page } from "./context.ts";
import { hasErrorAt, objectForm } from "./form.ts";
import { numberRow } from "./inputs.ts";

const LOAD_KINDS = { area: "AreaLoad", nodal: "NodalLoad", member: "MemberLoad" } as const;
type LoadKind = keyof typeof LOAD_KINDS;
const KINDS = Object.keys(LOAD_KINDS) as LoadKind[];
const PAGE_SIZE = 8;

/** How many loads of each list are on show. */
const revealed = new Map<string, number>();

/** A factor that is stored only when it is not zero. */
function factorRow(session: Session, name: Term, path: Path): void {
  const value = (valueAt(session.model, path) ?? 0) as number;
  const entered = numberRow(session, name, value, { quantity: "number" });
  if (entered) {
    session.store.set(path, entered.value || undefined);
  }
}

function loadList(session: Session, name: string, kind: LoadKind, count: number): void {
  const hasZones =
    Boolean(session.runner.resolved?.structure.faces.zoneNames.length) ||
    hasErrorAt(session, ["loadCases", name]);
  const shown = Math.min(count, revealed.get(name + kind) ?? PAGE_SIZE);
  for (let index = 0; index < shown; index++) {
    const path = ["loadCases", name, kind, index];
    scoped(`${kind}${index}`, () => {
      if (subheading(t(`load.${kind}`), t("removeLoad"))) {
        session.store.set(path, undefined);
      } else if (valueAt(session.model, path)) {
        objectForm(session, definition(LOAD_KINDS[kind]), path, {
          defaults: { zone: t("wholeRoof") },
          omit: hasZones ? [] : ["zone"],
        });
      }
    });
  }
  if (shown < count && row((rect) => button(t("showMoreLoads", { count: count - shown }), rect))) {
    revealed.set(name + kind, shown + 4 * PAGE_SIZE);
  }
}

function newLoadEntries(session: Session, name: string, loadCase: LoadCase): MenuEntry[] {
  const fresh = {
    area: initialObject(definition("AreaLoad"), session.model),
    nodal: { all: true, force: [0, 0, 0] },
    member: { all: true, uniform: [0, 0, 0] },
  };
  const hasFaces = (session.runner.resolved?.structure.faces.nodes.length ?? 0) > 0;
  const fits = analysesOfType(session.model, "equivalentLoad");
  const setting = (key: string, value: unknown) => () =>
    session.store.set(["loadCases", name, key], value);
  const seismic = [
    {
      name: t("load.storeyForces"),
      disabled: !!loadCase.storeyForces,
      action: setting("storeyForces", {}),
    },
    ...fits.map((fit) => ({
      name: t("load.equivalent", { name: fit }),
      disabled: !!session.model.massFrom?.[name],
      action: setting("equivalentLoad", fit),
    })),
  ];
  const plain = KINDS.map((kind) => ({
    name: t(`load.${kind}`),
    disabled: kind === "area" && !hasFaces,
    action: () =>
      session.store.set(["loadCases", name, kind], [...(loadCase[kind] ?? []), fresh[kind]]),
  }));
  return [...plain, ...seismic];
}

function seismicLoads(
  session: Session,
  name: string,
  { storeyForces, equivalentLoad }: LoadCase,
): void {
  const path = ["loadCases", name];
  if (
    equivalentLoad !== undefined &&
    scoped("fit", () => subheading(t("load.equivalent", { name: equivalentLoad }), t("removeLoad")))
  ) {
    session.store.set([...path, "equivalentLoad"], undefined);
  }
  if (!storeyForces) {
    return;
  }
  if (subheading(t("load.storeyForces"), t("removeLoad"))) {
    session.store.set([...path, "storeyForces"], undefined);
    return;
  }
  const found = session.runner.resolved?.structure.loads.find(
    (load) => load.name === name,
  )?.storeyForces;
  const defaults = { period: found ? formatNumber(found.period, 3) : t("computed") };
  objectForm(session, definition("StoreyForces"), [...path, "storeyForces"], { defaults });
  for (const [index, { Ai, Ci, shear }] of found?.storeys.entries() ?? []) {
    const value = `Ai ${Ai.toFixed(2)} · Ci ${Ci.toFixed(2)} · ${session.units.format(shear, "force")}`;
    figure(
      {
        label: t("storeyNumbered", { number: index + 1 }),
        tip: t("storeyForcesTip", { Rt: found?.Rt ?? 1 }),
      },
      value,
    );
  }
}

function loadCaseForm(session: Session, name: string): void {
  const loadCase = session.model.loadCases?.[name] ?? {};
  objectForm(session, definition("LoadCase"), ["loadCases", name]);
  factorRow(session, term("massFrom"), ["massFrom", name]);
  for (const kind of KINDS) {
    loadList(session, name, kind, loadCase[kind]?.length ?? 0);
  }
  seismicLoads(session, name, loadCase);
  row((rect) => {
    const options = { icon: "plus" } as const;
    const area = new Strip(rect).left(buttonWidth(t("addLoad"), options));
    menuButton(t("addLoad"), area, () => newLoadEntries(session, name, loadCase), options);
  });
  space(2);
}

/** Editing a load makes it the one that the 3D view draws. */
function drawnWhenEdited(session: Session, draw: (name: string) => void): (name: string) => void {
  return (name) => {
    const before = session.model;
    draw(name);
    session.view.load = session.model === before ? session.view.load : name;
  };
}

export function loadsTab(page: Page): void {
  const { session } = page;
  headingWithAdd(t("loadCases"), t("addLoadCase"), () =>
    addEntry(session, "loadCases", t("newLoadCase"), {}),
  );
  entryList(
    page,
    "loadCases",
    drawnWhenEdited(session, (name) => loadCaseForm(session, name)),
  );
  divider();

  const caseNames = Object.keys(session.model.loadCases ?? {});
  const allOnce = Object.fromEntries(caseNames.map((name) => [name, 1]));
  headingWithAdd(t("combinations"), t("addCombination"), () =>
    addEntry(session, "combinations", t("newCombination"), allOnce),
  );
  const combinationForm = (name: string): void => {
    for (const caseName of caseNames) {
      factorRow(session, { label: caseName, tip: term("loadFactor").tip }, [
        "combinations",
        name,
        caseName,
      ]);
    }
  };
  entryList(page, "combinations", drawnWhenEdited(session, combinationForm));
  if (Object.keys(session.model.combinations ?? {}).length === 0) {
    paragraph(t("noCombinations"), { colour: "muted" });
  }
}
