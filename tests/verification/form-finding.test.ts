import { describe, expect, it } from "vitest";
import { shareTrials } from "../../dist/node.js";
import { analyse, codesOf, engine, example, expectClose, refusal, sum } from "../support.ts";

/** The paper's building with a quarter of its grid lines, which is quick. */
function coarse(name) {
  const model = example(name);
  Object.assign(model.generator, {
    divisions: 6,
    bays: 6,
    heights: [
      [4, 6, 4],
      [6, 9, 6],
      [4, 6, 4],
    ],
  });
  Object.assign(model.generator.substructure, { columnEvery: 1, posts: false, rails: false });
  return model;
}
const SEARCH = {
  type: "formFinding",
  loadCase: "dead",
  spectrum: "site",
  damping: 0.02,
  particles: 12,
  iterations: 5,
  polish: 2,
  frontSize: 6,
};

describe("a found form", () => {
  it.each(["gridshell-48", "gridshell-48-brb"])(
    "of %s has the energies of ordinary analyses of that shape",
    (name) => {
      const model = coarse(name);
      model.sections.grid = { shape: "box", H: 0.5, B: 0.25, t: 0.016 };
      const heights = [
        [1, 3, 2],
        [5, 12, 4],
        [2, 7, 0],
      ];
      const [form] = analyse(model, { ...SEARCH, symmetry: "none", shapes: [heights] }).pareto;

      const shaped = { ...model, generator: { ...model.generator, heights } };
      const { members, sections, nodes } = engine.resolve(shaped);
      const stressesOf = ({ memberForces }, member) => {
        const { A, Wy, Wz } = sections[members.sections[member]];
        const { i, j } = memberForces[members.ids[member]];
        const isPipe = Wy === Wz;
        const bending = (end) =>
          Wy
            ? isPipe
              ? Math.hypot(end[4], end[5]) / Wy
              : Math.abs(end[4]) / Wy + Math.abs(end[5]) / Wz
            : 0;
        return [Math.abs(i[0]) / A, bending(i), bending(j)];
      };
      const roof = members.ids
        .map((_, member) => member)
        .filter((member) =>
          ["grid", "braces", "edge"].includes(members.groupNames[members.groups[member]]),
        );
      const energyOf = (stresses) =>
        sum(
          roof.map(
            (member) =>
              ((sections[members.sections[member]].A * members.lengths[member]) / (2 * 2.05e8)) *
              sum(stresses(member).map((value) => value ** 2)),
          ),
        );
      const dead = analyse(shaped, { type: "static", loadCase: "dead" });
      const [x, y] = ["x", "y"].map((direction) =>
        analyse(shaped, {
          type: "grsa",
          spectrum: "site",
          damping: 0.02,
          massTarget: 0.999,
          direction,
        }),
      );
      expectClose(
        form.deadEnergy,
        energyOf((member) => stressesOf(dead, member)),
        1e-6,
      );
      expectClose(
        form.earthquakeEnergy,
        energyOf((member) =>
          stressesOf(x, member).map((value, k) => (value + stressesOf(y, member)[k]) / Math.SQRT2),
        ),
        0.005,
      );
      expectClose(form.rise, Math.max(...nodes.positions.filter((_, index) => index % 3 === 2)));
    },
  );

  it.each(["gridshell-48", "gridshell-48-brb"])(
    "of %s is within 2 % by the quick evaluation",
    (name) => {
      const model = example(name);
      const shapes = [0.15, 1.6].map((share) =>
        model.generator.heights.map((row) => row.map((height) => share * height)),
      );
      for (const { quickError } of analyse(model, {
        ...model.analyses.front,
        onRequest: false,
        shapes,
      }).pareto) {
        expect(quickError).toBeLessThan(0.02);
      }
    },
  );

  it("keeps the bending under member loads when its weight is fixed", () => {
    const model = coarse("gridshell-48");
    model.loadCases.dead = { member: [{ group: "grid", uniform: [0, 0, -5] }] };
    const [free, fixed] = [false, true].map(
      (fixedWeight) =>
        analyse(model, { ...SEARCH, fixedWeight, shapes: [model.generator.heights] }).pareto[0],
    );
    expectClose([fixed.deadEnergy, fixed.deadStress], [free.deadEnergy, free.deadStress], 1e-6);
  });

  it("has a quarter of the seismic energy under half the spectrum", () => {
    const model = coarse("gridshell-48");
    const [whole, half] = [1, 0.5].map(
      (scale) => analyse(model, { ...SEARCH, scale, shapes: [model.generator.heights] }).pareto[0],
    );
    expectClose(
      [half.earthquakeEnergy, half.deadEnergy],
      [whole.earthquakeEnergy / 4, whole.deadEnergy],
    );
  });
});

describe("the search", () => {
  const model = { ...coarse("gridshell-48"), analyses: { it: SEARCH } };
  const alone = engine.run(model).analyses.it;

  it("trades a tall roof for the dead load against a flat one for the earthquake", () => {
    const paper = example("gridshell-48");
    const { pareto } = analyse(paper, { ...SEARCH, fixedWeight: true, polish: 0, frontSize: 4 });
    const dead = pareto.map(({ deadEnergy }) => deadEnergy);
    const quake = pareto.map(({ earthquakeEnergy }) => earthquakeEnergy);
    expect(dead).toEqual(dead.toSorted((a, b) => a - b));
    expect(quake).toEqual(quake.toSorted((a, b) => b - a));
    expect(pareto[0].rise).toBeGreaterThan(8);
    expect(pareto.at(-1).rise).toBeLessThan(2);
    expect(pareto.at(-1).deflection).toBeGreaterThan(48 / 300);
  });

  it("finds the same front with any number of workers, and when it is stopped and resumed", async () => {
    const runner = async (options) => engine.run(model, options).analyses.it;
    let rounds = 0;
    const begun = await shareTrials([runner, runner], { onRound: () => ++rounds === 4 });
    const stopped = engine.run(model, { trials: begun, part: 99, parts: 100 }).analyses.it;
    expect([stopped.status, stopped.evaluation, stopped.evaluations]).toEqual([
      "incomplete",
      "quick",
      36,
    ]);
    const trials = await shareTrials([runner, runner, runner], { trials: begun });
    expect(engine.run(model, { trials }).analyses.it).toEqual(alone);
  });

  it("drops the trials of another model", () => {
    const other = {
      ...model,
      analyses: { it: { ...SEARCH, scale: 0.5, iterations: 1, polish: 0 } },
    };
    expect(engine.run(other, { trials: alone.trials }).analyses.it).toEqual(
      engine.run(other).analyses.it,
    );
  });

  it("keeps within its limits, or says that it cannot", () => {
    const quake = { ...SEARCH, objectives: ["earthquake"], symmetry: "eighth" };
    const { pareto } = analyse(model, {
      ...quake,
      limits: { deflection: 0.16, bucklingFactor: 8 },
    });
    expect(pareto).toHaveLength(1);
    expect(pareto[0].deflection).toBeLessThanOrEqual(0.16);
    const shaped = { ...model, generator: { ...model.generator, heights: pareto[0].heights } };
    expect(
      analyse(shaped, { type: "buckling", loadCase: "dead" }).factors[0],
    ).toBeGreaterThanOrEqual(8);
    expect(
      codesOf(analyse(model, { ...quake, iterations: 1, polish: 0, limits: { stress: 1 } })),
    ).toEqual(["limitsUnmet"]);
  });

  it("needs a free-form roof", () => {
    expect(refusal({ ...example("kiewitt-50"), analyses: { it: SEARCH } }).code).toBe(
      "needsFreeForm",
    );
  });
});
