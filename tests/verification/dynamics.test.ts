import { describe, expect, it } from "vitest";
import {
  analyse,
  attempt,
  codesOf,
  engine,
  example,
  expectAlike,
  expectClose,
  FIXED,
  flatSpectrum,
  force,
  frame,
  pyramid,
  range,
  sum,
} from "../support.ts";

const eigenvaluesOf = ({ periods }) => periods.map((period) => ((2 * Math.PI) / period) ** 2);

/** Masses that move along x, each on its own spring to the ground. */
function oscillators(stiffnesses, rest = {}) {
  return frame({
    points: Object.fromEntries(stiffnesses.map((_, k) => [k, [k, 0, 0]])),
    supports: Object.fromEntries(
      stiffnesses.map((ux, k) => [k, { fix: ["uy", "uz"], springs: { ux } }]),
    ),
    masses: stiffnesses.map((_, node) => ({ node, mass: 1 })),
    ...rest,
  });
}

function smallDome(rings) {
  const model = example("kiewitt-50");
  return { ...model, generator: { ...model.generator, rings } };
}

describe("repeated roots", () => {
  /** Unit masses on unit springs, joined in a ring by springs of ½. */
  function ring(count) {
    const lengthOf = (k) => (k === count - 1 ? count - 1 : 1);
    return oscillators(Array(count).fill(1), {
      bars: range(count).map((k) => [
        k,
        (k + 1) % count,
        { type: "truss", section: `l${lengthOf(k)}` },
      ]),
      material: { E: 0.5 },
      sections: {
        l1: { shape: "general", A: 1 },
        [`l${count - 1}`]: { shape: "general", A: count - 1 },
      },
    });
  }

  it.each([20, 400])("a ring of %i masses misses no mode and splits no pair", (count) => {
    for (const modes of range(10, 1)) {
      const expected = range(modes % 2 ? modes : modes + 1).map(
        (k) => 2 - Math.cos((2 * Math.PI * Math.ceil(k / 2)) / count),
      );
      expectClose(eigenvaluesOf(analyse(ring(count), { type: "modal", modes })), expected, 1e-10);
    }
  });

  it("finds every copy of a root that is repeated 37 times", () => {
    const stiffnesses = range(600).map((k) => (k % 16 === 5 && k < 590 ? 2 : 3 + k / 100));
    const result = analyse(oscillators(stiffnesses), { type: "modal", modes: 2 });
    expectClose(eigenvaluesOf(result), Array(37).fill(2));
  });

  it("gives a symmetric dome the same modes however many are asked for", () => {
    const all = analyse(smallDome(7), { type: "modal", modes: 381 }).periods;
    for (const modes of range(10, 1)) {
      const { periods } = analyse(smallDome(7), { type: "modal", modes });
      expectClose(periods, all.slice(0, periods.length));
      expect(all[periods.length] / periods.at(-1)).toBeLessThan(1 - 1e-7);
    }
  });

  it("aligns a pair with X and Y", () => {
    const [first, second] = analyse(smallDome(5), { type: "modal", modes: 2 }).participationFactors;
    expect(first[0]).toBeGreaterThan(0);
    expectClose([first[1] / first[0], second[0] / first[0], second[1] / first[0]], [0, 0, 1], 1e-7);
  });

  it.each(["cqc", "srss"])("gives the same %s response in any basis of a pair", (combination) => {
    const along = (direction) =>
      analyse(smallDome(4), {
        type: "spectrum",
        spectrum: "site",
        modes: 40,
        direction,
        combination,
      });
    // A turn of 60° maps the dome on to itself, but not its aligned modes.
    const [straight, turned] = [along("x"), along(60)];
    expectAlike(turned.memberForces["r1s2p0-r2s2p0"].i, straight.memberForces["r1s1p0-r2s1p0"].i);
    expectClose(Math.hypot(...turned.baseShear), straight.baseShear[0], 1e-8);
  });
});

describe("modes", () => {
  const cantilever = frame({
    points: { foot: [0, 0, 0], tip: [0, 0, 3] },
    bars: [["foot", "tip"]],
    supports: { foot: FIXED },
    masses: [
      { node: "tip", mass: 2 },
      { node: "foot", mass: 5 },
    ],
  });

  it("gives a massless cantilever with a tip mass exactly three, with a note", () => {
    const result = analyse(cantilever, { type: "modal", modes: 12 });
    const stiffnesses = [(3 * 2e8 * 1e-5) / 27, (3 * 2e8 * 2e-5) / 27, (2e8 * 0.01) / 3];
    expectClose(
      eigenvaluesOf(result),
      stiffnesses.map((stiffness) => stiffness / 2),
    );
    expectClose(result.axialEnergyRatios, [0, 0, 1]);
    expect(codesOf(result)).toEqual(["fewerModes"]);
  });

  it("shows the total mass beside the mass that can move", () => {
    const { totalMass, freeMass } = analyse(cantilever, { type: "modal", modes: 3 });
    expectClose(
      [totalMass, freeMass],
      [
        [7, 7, 7],
        [2, 2, 2],
      ],
    );
  });

  it("takes rotary inertia", () => {
    const model = { ...cantilever, masses: [{ node: "tip", inertia: [0, 0, 4] }] };
    const torsional = ((2e8 / 2.6) * 1.5e-5) / 3;
    expectClose(eigenvaluesOf(analyse(model, { type: "modal", modes: 1 })), [torsional / 4]);
  });

  it("says so when nothing has mass", () => {
    expect(attempt({ ...cantilever, masses: [] }, { type: "modal" }).error.code).toBe("noMass");
  });

  it.each([8, 273])(
    "makes %i modes orthonormal in mass, by the sparse route or the dense",
    (modes) => {
      const model = smallDome(6);
      const masses = engine.resolve(model).nodes.masses;
      const result = analyse(model, { type: "modal", modes }, { shapes: true });
      const shapes = result.shapes.map((shape) => Object.values(shape).flat());
      const product = (a, b) => sum(a.map((value, slot) => value * masses[slot] * b[slot]));
      for (const mode of [0, 1, shapes.length - 1]) {
        const products = shapes.map((shape) => product(shapes[mode], shape));
        expectAlike(
          products,
          shapes.map((_, other) => Number(other === mode)),
          1e-9,
        );
      }
      expect(result.checks.residual).toBeLessThan(1e-8);
    },
  );

  it("adds all modes up to the influence vector", () => {
    const result = analyse(smallDome(3), { type: "modal", modes: 57 }, { shapes: true });
    const moved = range(3).map((axis) =>
      sum(
        result.shapes.map(
          (shape, mode) => result.participationFactors[mode][0] * shape.r2s3p1[axis],
        ),
      ),
    );
    expectClose(moved, [1, 0, 0]);
    expectClose(result.cumulativeMassRatios.at(-1), [1, 1, 1]);
  });

  it("stops at the first root that reaches a mass target", () => {
    const model = oscillators(range(10, 1));
    expect(analyse(model, { type: "modal", massTarget: 0.65 }).periods).toHaveLength(7);
    const capped = analyse(model, { type: "modal", massTarget: 0.65, maxModes: 4 });
    expect([capped.periods.length, ...codesOf(capped)]).toEqual([4, "massTargetMissed"]);
  });

  it("shares strain energy as effective mass over ω²", () => {
    const { strainEnergyRatios } = analyse(oscillators([1, 4]), { type: "modal", modes: 2 });
    expectClose(strainEnergyRatios, [
      [0.8, 0, 0],
      [0.2, 0, 0],
    ]);
  });

  const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 };
  const NEWTONS = {
    N: 1,
    kN: 1e3,
    MN: 1e6,
    kgf: 9.80665,
    tf: 9806.65,
    lbf: 4.4482216,
    kip: 4448.2216,
  };

  it.each(Object.keys(METRES))("swings 1000 kg in 1 s, as mass or as weight, in %s", (length) => {
    for (const [name, newtons] of Object.entries(NEWTONS)) {
      const perMetre = METRES[length] / newtons;
      const model = oscillators([39478.4 * perMetre], { units: { length, force: name } });
      const asMass = { ...model, masses: [{ node: 0, mass: 1000 * perMetre }] };
      const loadCases = { dead: force(0, [0, 0, -9806.65 / newtons]) };
      const asWeight = { ...model, masses: [], loadCases, massFrom: { dead: 1 } };
      for (const entered of [asMass, asWeight]) {
        expectClose(analyse(entered, { type: "modal", modes: 1 }).periods, [1], 1e-6);
      }
    }
  });

  it("does not count self-weight twice", () => {
    const loadCases = { dead: { selfWeight: 1 } };
    const materials = { m: { E: 2e8, density: 8 } };
    const model = { ...cantilever, masses: [], materials, loadCases, massFrom: { dead: 1 } };
    expectClose(analyse(model, { type: "modal" }).totalMass[0], 8 * 0.01 * 3);
  });
});

describe("response spectrum", () => {
  const spectra = { site: flatSpectrum(6) };
  const respond = (model, options) =>
    analyse({ spectra, ...model }, { type: "spectrum", spectrum: "site", ...options });

  it.each([
    ["x", [5 / 6, 0, 5 / 6, 0], [1, 0, 0]],
    ["y", [0, 5 / 6, 0, 5 / 6], [0, 1, 0]],
    ["z", [5 / 16, 5 / 16, 5 / 16, 5 / 16], [0, 0, 1]],
  ])(
    "keeps the signs of a pyramid's forces until they are combined, along %s",
    (direction, legs, shear) => {
      const model = pyramid({ type: "truss" }, { masses: [{ node: "apex", mass: 2 }] });
      const { memberForces, baseShear, accelerations } = respond(model, { direction, modes: 3 });
      expectClose(
        Object.values(memberForces).map(({ i }) => i[0] / 12),
        legs,
      );
      expectClose(
        baseShear.map((value) => value / 12),
        shear,
      );
      expectClose(
        accelerations.apex.slice(0, 3).map((value) => value / 6),
        shear,
      );
    },
  );

  it("correlates modes at a frequency ratio of 0.9 by 0.473028", () => {
    // A nearly slack bar reads the difference of two displacements that each equal one.
    const model = oscillators([0.81, 1], {
      bars: [[0, 1, { type: "truss" }]],
      material: { E: 1e-9 },
      section: { shape: "general", A: 1 },
      spectra: {
        site: {
          type: "table",
          periods: [2 * Math.PI, (2 * Math.PI) / 0.9],
          accelerations: [1, 0.81],
        },
      },
    });
    const cqc = respond(model, { modes: 2 });
    expectClose(cqc.memberForces["0-1"].i[0], 1.026618e-9, 1e-6);
    expectClose(cqc.baseShear[0], Math.sqrt(1 + 0.81 ** 2 + 2 * 0.473028 * 0.81), 1e-6);
    expectClose(
      respond(model, { modes: 2, combination: "srss" }).baseShear[0],
      Math.hypot(1, 0.81),
      1e-6,
    );
    expectClose(cqc.modalStrainEnergies, [0.81 / 2, 1 / 2], 1e-6);
  });

  it("adds the missing mass unless a mode count is given", () => {
    const model = oscillators([1, 1e4]);
    const truncated = respond(model, { modes: 1 });
    expectClose([truncated.baseShear[0], truncated.displacements[1][0]], [6, 0]);
    expect(codesOf(truncated)).toEqual(["lowMass"]);
    const completed = respond(model, { massTarget: 0.5 });
    const figures = [
      completed.baseShear[0],
      completed.displacements[1][0],
      completed.accelerations[1][0],
    ];
    expectClose(figures, [6 * Math.SQRT2, 6e-4, 6]);
  });

  it("shakes a mass on a floor that can only pivot", () => {
    const model = frame({
      points: { pivot: [0, 0, 0], mass: [0, 5, 0], wall: [3, 5, 0] },
      bars: [["mass", "wall", { type: "truss" }]],
      supports: { pivot: ["ux", "uy"], mass: ["uz"], wall: FIXED },
      diaphragms: [{ master: "pivot", nodes: ["mass"] }],
      masses: [{ node: "mass", mass: 10 }],
    });
    const { memberForces, baseShear } = respond(model, {});
    expectClose([memberForces["mass-wall"].i[0], baseShear[0]], [60, 60]);
  });

  it("judges only the modes that it reports", () => {
    const model = frame({
      points: Object.fromEntries(range(7).map((k) => [k, [0, 0, 3 * k]])),
      bars: range(6).map((k) => [k, k + 1]),
      supports: { 0: FIXED },
      masses: range(6, 1).map((node) => ({
        node,
        mass: [10, 10, 1e-6],
        inertia: [1e-6, 1e-6, 1e-6],
      })),
    });
    expect(respond(model, { modes: 3 }).checks.residual).toBeLessThan(1e-8);
  });

  const ordinate = (site, period, damping) => {
    const model = oscillators([((2 * Math.PI) / Math.max(period, 1e-9)) ** 2], {
      spectra: { site },
    });
    return respond(model, { modes: 1, damping }).baseShear[0];
  };

  it.each([
    ["bedrock", [3.2, 6.2, 8, 8, 6.4, 5.12, 2.56, 1.28]],
    [1, [4.8, 9.3, 12, 11.52, 8.64, 6.912, 3.456, 1.728]],
    [2, [4.8, 9.3, 12, 12, 12, 10.368, 5.184, 2.592]],
    [3, [4.8, 9.3, 12, 12, 12, 12, 6.912, 3.456]],
  ])("follows the notification on soil %s", (soil, expected) => {
    const periods = [0, 0.1, 0.3, 0.6, 0.8, 1, 2, 4];
    const at = (level, Z) =>
      periods.map((T) => ordinate({ type: "notification", level, soil, Z }, T));
    expectClose(at("safety", 1), expected, 1e-7);
    expectClose(
      at("damage", 0.8),
      expected.map((value) => (0.8 * value) / 5),
      1e-7,
    );
  });

  it("corrects for damping by Fh or Dh", () => {
    const code = { type: "notification", level: "safety", soil: "bedrock" };
    expectClose(
      [0.02, 0.2].map((damping) => ordinate(code, 0.3, damping) / 8),
      [1.25, 0.5],
    );
    const table = { type: "table", unit: "gal", periods: [0, 10], accelerations: [100, 100] };
    const factors = [0.1, 1, 6].map((period) => ordinate(table, period, 0.02));
    expectClose(factors, [1.189, 1.378, 1.378 * (1 + Math.sqrt(0.4) / 10)], 5e-4);
  });

  it("holds a table's end value, with a warning", () => {
    const site = { type: "table", periods: [0, 1], accelerations: [9, 2] };
    const result = respond(oscillators([1], { spectra: { site } }), { modes: 1 });
    expectClose(result.baseShear[0], 2);
    expect(codesOf(result)).toEqual(["beyondTable"]);
  });
});
