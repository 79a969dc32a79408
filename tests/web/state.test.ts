import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { delimitedText } from "../../web/files/csv.ts";
import { formatJson, parseModel } from "../../web/files/model-file.ts";
import { withValueAt } from "../../web/files/model-path.ts";
import { formatNumber, parseNumber } from "../../web/files/number-text.ts";
import { Additions } from "../../web/state/additions.ts";
import { DocumentStore } from "../../web/state/document-store.ts";
import { isReferredTo, renameEntry } from "../../web/state/named-entries.ts";
import { Runner } from "../../web/state/runner.ts";
import { definition, initialObject, lacksMotion, variantsOf } from "../../web/state/schema.ts";
import { addAnalysis } from "../../web/state/seismic-edits.ts";
import { UnitDisplay } from "../../web/state/units.ts";
import { engine, example } from "../support.ts";

const dome = example("kiewitt-50");

it("converts to the units that engineers use", () => {
  const shown = (system, value, quantity) =>
    new UnitDisplay({ length: "cm", force: "tf" }, system).format(value, quantity);
  expect(shown("kN-m", 2.4, "stress")).toBe("235.4 N/mm²");
  expect(shown("kN-m", 1, "mass")).toBe("980.7 t");
  expect(shown("N-mm", 1, "moment")).toBe("98067 N·mm");
  expect(shown("tf-cm", 1e-5, "pressure")).toBe("100.0 kgf/m²");
  expect(shown("kip-in", 2100, "stress")).toBe("29869 ksi");
  expect(shown("kip-in", 7.85e-6 / 980.665, "density")).toBe("490.1 lb/ft³");
});

it("reads and writes numbers", () => {
  expect(["－１．５", "2E3", ".5", "1,5", "", "1e999", "0x10"].map(parseNumber)).toEqual([
    -1.5,
    2000,
    0.5,
    ...Array(4),
  ]);
  expect([9.9996, 0.00123456, 123456.7, 1e-7].map((value) => formatNumber(value))).toEqual([
    "10.00",
    "0.001235",
    "123457",
    "1.000e-7",
  ]);
});

it("keeps text that looks like a formula as text in a spreadsheet", () => {
  expect(delimitedText([["=1+1", -2, Number.NaN, "a,b"]], ",")).toBe(`"'=1+1",-2,,"a,b"`);
});

it("saves a model so that it reads back the same", () => {
  const { model } = engine.expand(dome);
  expect(parseModel(formatJson(model))).toEqual(model);
});

it("undoes a drag as one step, and an opening like any other", () => {
  const store = new DocumentStore({ model: dome, fileName: "dome" }, () => {});
  for (const rise of [7, 6, 5]) {
    store.set(["generator", "rise"], rise, "drag");
  }
  store.open({ model: example("lamella-190"), fileName: "other" });
  store.undo();
  expect([store.model.generator.rise, store.fileName, store.hasUnsavedWork]).toEqual([
    5,
    "dome",
    true,
  ]);
  store.undo();
  expect([store.model, store.canUndo, store.hasUnsavedWork]).toEqual([dome, false, false]);
});

it("renames an entry with every reference to it", () => {
  const renames = [
    ["loadCases", "dead"],
    ["sections", "tube"],
    ["materials", "STK400"],
    ["spectra", "site"],
  ];
  const renamed = renames.reduce(
    (model, [kind, name]) => renameEntry(model, kind, name, "new"),
    dome,
  );
  expect(engine.run(renamed).analyses).toEqual(engine.run(dome).analyses);
});

it.each(["kiewitt-50", "lamella-190"])("makes a valid new entry of every kind in %s", (name) => {
  const model = example(name);
  for (const [collection, union] of [
    ["sections", "Section"],
    ["spectra", "Spectrum"],
  ]) {
    const offered = [...variantsOf(definition(union)).values()].filter(
      (variant) => !lacksMotion(variant, model),
    );
    for (const variant of offered) {
      expect(() =>
        engine.resolve(withValueAt(model, [collection, "new"], initialObject(variant, model))),
      ).not.toThrow();
    }
  }
  for (const [tag, variant] of variantsOf(definition("Analysis"))) {
    const additions = new Additions(tag === "formFinding" ? example("gridshell-48") : model);
    addAnalysis(additions, initialObject(variant, additions.model));
    expect(() => engine.resolve(additions.model)).not.toThrow();
  }
});

describe("the runner", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  /** A solver whose analyses take the milliseconds that the model's title lists. */
  function slowSolver() {
    let cancelled = () => {};
    const solve = (model, { only }, listener) =>
      new Promise((resolve, reject) => {
        let live = true;
        cancelled = () => {
          live = false;
          reject(new Error("cancelled"));
        };
        (async () => {
          await null;
          listener({ event: "structure", structure: { nodes: { ids: [1] } }, analyses: only });
          for (const name of only) {
            await new Promise((done) => setTimeout(done, model.durations[name]));
            live && listener({ event: "result", name, result: { type: "static" } });
          }
          resolve(0);
        })();
      });
    return { solve, cancel: () => cancelled() };
  }
  const timed = (durations) => ({ durations, analyses: { slow: STATIC, quick: STATIC } });
  const STATIC = { type: "static" };

  it("ends on the newest of many quick edits", async () => {
    const runner = new Runner(slowSolver(), () => {});
    const models = Array.from({ length: 20 }, () => timed({ slow: 30, quick: 30 }));
    for (const model of models) {
      runner.follow(model);
      await vi.advanceTimersByTimeAsync(16);
    }
    await vi.runAllTimersAsync();
    expect([...runner.outcomes.values()].every(({ model }) => model === models.at(-1))).toBe(true);
    expect(runner.outcomes.size).toBe(2);
  });

  it("lets a long analysis wait for Run, and goes on with the others", async () => {
    const runner = new Runner(slowSolver(), () => {});
    const model = timed({ slow: 9000, quick: 10 });
    runner.follow(model);
    await vi.runAllTimersAsync();
    expect([...runner.outcomes.keys(), runner.error]).toEqual(["quick", undefined]);
    runner.run(model);
    await vi.runAllTimersAsync();
    expect(runner.outcomes.get("slow").model).toBe(model);
  });
});

it("does not take an analysis' material law for a material of the same name", () => {
  const model = {
    materials: { elastic: { E: 1 } },
    analyses: { path: { type: "path", loadCase: "dead", material: "elastic" } },
  };
  expect(isReferredTo(model, "materials", "elastic")).toBe(false);
  expect(renameEntry(model, "materials", "elastic", "steel")).toEqual({
    ...model,
    materials: { steel: { E: 1 } },
  });
});
