import { describe, expect, it } from "vitest";
import {
  analyse,
  codesOf,
  engine,
  example,
  expectAlike,
  expectClose,
  flatSpectrum,
  oscillator,
  pyramid,
  range,
  refusal,
  shearBuilding,
  sum,
} from "../support.ts";

const G = 9.80665;

/** What a spectrum analysis takes from a spectrum at each period. */
function ordinates(spectrum, periods, options = {}) {
  return periods.map((period) => {
    const model = { ...oscillator(period || 1e-7), spectra: { it: spectrum } };
    if (options.direction === "z") {
      model.supports = [
        {
          node: "mass",
          fix: ["ux", "uy"],
          springs: { uz: ((2 * Math.PI) / (period || 1e-7)) ** 2 },
        },
        model.supports[0],
      ];
    }
    return analyse(model, { type: "spectrum", spectrum: "it", ...options }).modalAccelerations[0];
  });
}
const inG = (values) => values.map((value) => value * G);

describe("design spectra", () => {
  it.each([
    ["bedrock", [3.2, 6.2, 8, 8, 6.4, 5.12, 2.56, 1.28]],
    [1, [4.8, 9.3, 12, 11.52, 8.64, 6.912, 3.456, 1.728]],
    [2, [4.8, 9.3, 12, 12, 12, 10.368, 5.184, 2.592]],
    [3, [4.8, 9.3, 12, 12, 12, 12, 6.912, 3.456]],
  ])("follow Japan's notification on soil %s", (soil, expected) => {
    const periods = [0, 0.1, 0.3, 0.6, 0.8, 1, 2, 4];
    expectClose(
      ordinates({ type: "notification", level: "safety", soil }, periods),
      expected,
      1e-5,
    );
    expectClose(
      ordinates({ type: "notification", level: "damage", soil }, periods),
      expected.map((value) => value / 5),
      1e-5,
    );
  });

  it.each([
    ["Fh", 0.02, 1.25],
    ["Fh", 0.2, 0.5],
    ["Dh", 0.02, 1.378],
    ["eta", 0.02, Math.sqrt(10 / 7)],
    ["eta", 0.4, 0.55],
    ["none", 0.02, 1],
  ])("are corrected by %s to a damping of %s", (dampingCorrection, damping, factor) => {
    const spectrum = { type: "notification", level: "safety", soil: "bedrock", dampingCorrection };
    expectClose(ordinates(spectrum, [0.3], { damping }), [8 * factor], 4e-4);
  });

  it.each([
    [1, "B", {}, [1.2, 2.4, 3.0, 1.5, 0.3333]],
    [1, "C", { damping: 0.02 }, [1.15, 2.293, 3.436, 2.062, 0.4582]],
    [2, "C", {}, [1.5, 3.75, 3.125, 0.9375, 0.125]],
    [1, "D", { direction: "z" }, [0.9, 2.7, 1.35, 0.405, 0.045]],
    [2, "A", { direction: "z" }, [0.45, 1.35, 0.675, 0.2025, 0.0225]],
  ])("follow Eurocode 8, type %s on ground %s, %o", (spectrumType, ground, options, expected) => {
    const spectrum = { type: "eurocode8", agR: 0.8, importance: 1.25, spectrumType, ground };
    expectClose(ordinates(spectrum, [0, 0.1, 0.3, 1, 3], options), inG(expected), 3e-4);
  });

  it("follow ASCE 7, and say that it is for 5 % only", () => {
    const spectrum = { type: "asce7", SDS: 1, SD1: 0.6, TL: 8 };
    expectClose(
      ordinates(spectrum, [0, 0.06, 0.3, 1, 2, 10]),
      inG([0.4, 0.7, 1, 0.6, 0.3, 0.048]),
      1e-5,
    );
    const model = { ...oscillator(1), spectra: { spectrum } };
    expect(
      codesOf(analyse(model, { type: "spectrum", spectrum: "spectrum", damping: 0.02 })),
    ).toEqual(["dampingUncorrected"]);
  });

  it.each([
    [0.05, [0.072, 0.116, 0.16, 0.0622, 0.03359, 0.02399]],
    [0.02, [0.072, 0.1374, 0.2029, 0.07316, 0.03719, 0.02448]],
  ])("follow GB 50011 at a damping of %s", (damping, expected) => {
    const spectrum = { type: "gb50011", level: "frequent", intensity: 8, site: "II" };
    expectClose(ordinates(spectrum, [0, 0.05, 0.3, 1, 3, 6], { damping }), inG(expected), 4e-4);
  });

  it("lengthen GB 50011's plateau for a rare earthquake, and mark its vertical ratio as unconfirmed", () => {
    const spectrum = {
      type: "gb50011",
      level: "rare",
      intensity: 7.5,
      site: "III",
      designGroup: 2,
    };
    expectClose(ordinates(spectrum, [0.6, 1.2]), inG([0.72, 0.72 * 0.5 ** 0.9]), 1e-6);
    const model = pyramid(
      { type: "truss" },
      { masses: [{ node: "apex", mass: 1 }], spectra: { spectrum } },
    );
    expect(
      codesOf(analyse(model, { type: "spectrum", spectrum: "spectrum", direction: "z" })),
    ).toEqual(["verticalUnconfirmed"]);
  });
});

describe("several directions", () => {
  const model = pyramid(
    { type: "truss" },
    {
      masses: [{ node: "apex", mass: 3 }],
      spectra: { flat: flatSpectrum(2, { verticalScale: 0.5 }) },
    },
  );
  // An east leg takes 5/6 of a force along X, none along Y, and 5/16 of a vertical one.
  const [alongX, alongZ] = [(5 / 6) * 6, (5 / 16) * 3];
  it.each([
    ["srss", Math.hypot(alongX, alongZ)],
    ["100/30", alongX + 0.3 * alongZ],
  ])("add up by %s", (directionRule, expected) => {
    const result = analyse(model, {
      type: "spectrum",
      spectrum: "flat",
      directions: ["x", "y", "z"],
      directionRule,
    });
    expectClose(result.memberForces["apex-east"].i[0], expected);
    expectClose(result.baseShear, [6, 6, 3]);
  });
});

describe("Japan's storey forces", () => {
  const forcesOf = (weights, storeyForces) => {
    const model = {
      ...shearBuilding(
        weights.map((weight) => weight / G),
        weights.map(() => 1e4),
        4,
      ),
      loadCases: { quake: { storeyForces } },
    };
    return { model, ...engine.resolve(model).loads[0].storeyForces };
  };

  it.each([
    [1, [0.9875, 0.64, 0.32]],
    [2, [1, 0.9111, 0.48]],
    [3, [1, 0.9875, 0.64]],
  ])("have the Rt of soil %s", (soil, expected) => {
    expectClose(
      [0.5, 1, 2].map((period) => forcesOf([1], { soil, period }).Rt),
      expected,
      1e-4,
    );
  });

  it.each([
    [0.5, 1, 1.4571],
    [0.25, 0.3, 1.5526],
    [0.1, 0.5, 2.2249],
  ])("have the Ai of a share %s at %s s", (share, period, expected) => {
    expectClose(forcesOf([1 - share, share], { period }).storeys[1].Ai, expected, 1e-4);
  });

  it("put Ci times the weight above into each storey", () => {
    const { model, period } = forcesOf([300, 100], { Z: 0.8, C0: 0.3 });
    expectClose(period, 0.24);
    const { displacements } = analyse(model, { type: "static", loadCase: "quake" });
    const upper = 1 + (2 - 0.25) * (0.48 / 1.72);
    expectClose(
      [displacements.f1[0], displacements.f2[0] - displacements.f1[0]],
      [(0.24 * 400) / 1e4, (0.24 * upper * 100) / 1e4],
      1e-5,
    );
  });

  it("give the storey shears of Terazawa's gridshell", () => {
    const model = example("gridshell-48");
    model.loadCases.quake = { storeyForces: { C0: 1, period: 0.03 * 22.9 } };
    const { storeys } = engine.resolve(model).loads[1].storeyForces;
    expectClose(
      storeys.map(({ Ai }) => Ai),
      [1, 1.22, 1.54],
      0.015,
    );
    expectClose(
      storeys.map(({ shear }) => shear),
      [38285, 32858, 23176],
      0.025,
    );
  });
});

const reportOf = (motion, options, spectra = {}, others = {}) =>
  engine.motion(
    { format: 1, units: { length: "m", force: "kN" }, spectra, motions: { it: motion, ...others } },
    "it",
    options,
  );

describe("the response spectrum of a motion", () => {
  const pulse = {
    type: "record",
    dt: 0.02,
    values: range(51).map((k) => Math.sin((Math.PI * k) / 50) ** 2),
  };

  it("meets the peak acceleration at short periods", () => {
    const { accelerations } = reportOf(pulse, { periods: [0, 0.01] }).spectrum;
    expect(accelerations[0]).toBe(1);
    expectClose(accelerations[1], 1, 0.01);
  });

  it("finds a peak between samples, and after the last", () => {
    const step = { type: "record", dt: 0.4, values: [1, 1, 1, 1] };
    expectClose(
      reportOf(step, { periods: [0.13, 1] }).spectrum.accelerations,
      [1.85447, 1.85447],
      1e-3,
    );
    // A rectangular pulse of length t leaves an undamped amplitude of 2 sin(πt/T).
    expectClose(
      reportOf(step, { periods: [7], damping: 0 }).spectrum.accelerations,
      [2 * Math.sin((Math.PI * 1.2) / 7)],
      1e-9,
    );
  });

  it("serves as an analysis' spectrum, at that analysis' damping", () => {
    const model = {
      ...oscillator(1),
      motions: { step: { type: "record", dt: 1, values: [2, 2, 2] } },
      spectra: { own: { type: "motion", motion: "step" } },
    };
    const overshoot = Math.exp((-0.2 * Math.PI) / Math.sqrt(1 - 0.04));
    expectClose(
      analyse(model, { type: "spectrum", spectrum: "own", damping: 0.2 }).baseShear[0],
      2 * (1 + overshoot),
      1e-3,
    );
  });

  it("is trimmed, and scaled to a peak acceleration or velocity", () => {
    const gal = { ...pulse, unit: "gal" };
    expect(reportOf({ ...gal, from: 0.2, to: 0.4 }).accelerations).toHaveLength(11);
    expectClose(reportOf({ ...gal, peakAcceleration: 300 }).peakAcceleration, 3);
    // The pulse gains a velocity of half its peak times its length.
    expectClose(reportOf({ ...gal, peakVelocity: 0.25 }).peakAcceleration, 0.5);
    expectClose(
      reportOf({ ...gal, peakVelocity: 0.25, recordedVelocity: 0.01 }).peakAcceleration,
      0.25,
    );
    expect(refusal({ ...oscillator(1), motions: { it: { ...gal, from: 5 } } })).toMatchObject({
      code: "trimmedAway",
      path: "motions.it.from",
    });
  });
});

describe("a generated motion", () => {
  const spectra = { site: { type: "notification", level: "safety", soil: "bedrock" } };
  const target = (period) => (period < 0.16 ? 3.2 + 30 * period : Math.min(8, 5.12 / period));

  /** By Newmark's rule in small steps, which shares nothing with the solver. */
  function pseudoAcceleration({ accelerations, dt }, period) {
    const parts = Math.ceil((40 * dt) / period);
    const [step, omega] = [dt / parts, (2 * Math.PI) / period];
    let [u, v, a, peak] = [0, 0, 0, 0];
    for (let k = 1; k < accelerations.length; k++) {
      for (let part = 1; part <= parts; part++) {
        const ground =
          accelerations[k - 1] + ((accelerations[k] - accelerations[k - 1]) * part) / parts;
        u += step * v + (step * step * a) / 4;
        v += (step * a) / 2;
        a =
          -(ground + 0.1 * omega * v + omega * omega * u) /
          (1 + 0.05 * omega * step + (omega * step) ** 2 / 4);
        u += (step * step * a) / 4;
        v += (step * a) / 2;
        peak = Math.max(peak, Math.abs(u));
      }
    }
    return omega * omega * peak;
  }

  function expectFit(report, longest) {
    const ratios = range(101)
      .map((k) => 0.02 * (longest / 0.02) ** (k / 100))
      .map((period) => pseudoAcceleration(report, period) / target(period));
    expect(Math.min(...ratios)).toBeGreaterThanOrEqual(0.85);
    expect(
      Math.sqrt(sum(ratios.map((ratio) => (ratio - 1) ** 2)) / ratios.length),
    ).toBeLessThanOrEqual(0.05);
    expectClose(sum(ratios) / ratios.length, 1, 0.02);
    expect(report.fit.acceptable).toBe(true);
    expect(Math.abs(report.velocities.at(-1))).toBeLessThan(1e-4 * report.peakVelocity);
    expect(Math.abs(report.displacements.at(-1))).toBeLessThan(1e-4 * report.peakDisplacement);
    // The ground goes little further than the longest oscillator.
    expect(report.peakDisplacement).toBeLessThan(
      1.2 * target(longest) * (longest / 2 / Math.PI) ** 2,
    );
  }

  it.each(range(10, 1))("follows its spectrum with seed %s", (seed) => {
    expectFit(
      reportOf({ type: "synthetic", spectrum: "site", seed }, { periods: [] }, spectra),
      10,
    );
  });

  it("is the same for the same seed, and keeps its envelope", () => {
    const make = (seed) => [
      ...reportOf(
        { type: "synthetic", spectrum: "site", seed, duration: 12 },
        { periods: [] },
        spectra,
      ).accelerations,
    ];
    const values = make(4);
    expect(make(4)).toEqual(values);
    expect(make(5)).not.toEqual(values);
    const size = (from, to) =>
      Math.hypot(...values.slice(100 * from, 100 * to)) / Math.sqrt(to - from);
    expect(size(11, 12)).toBeLessThan(0.25 * size(1, 5));
  });

  it("shakes when the record does whose phases it takes", () => {
    const burst = range(1500).map(
      (k) => Math.sin(k * k * 0.37) * Math.exp(-(((k - 1000) / 150) ** 2)),
    );
    const report = reportOf(
      { type: "synthetic", spectrum: "site", phase: "burst" },
      { periods: [] },
      spectra,
      { burst: { type: "record", dt: 0.02, values: burst } },
    );
    const energy = (from, to) =>
      sum([...report.accelerations.slice(100 * from, 100 * to)].map((value) => value * value));
    expect(energy(14, 26)).toBeGreaterThan(0.8 * energy(0, 30));
    expectFit(report, 29.98 / 4);
  });
});

describe("the equivalent static load", () => {
  it("is the first mode's inertia forces where that mode is all", () => {
    const model = pyramid(
      { type: "truss" },
      { masses: [{ node: "apex", mass: 3 }], spectra: { flat: flatSpectrum(2) } },
    );
    const result = analyse(model, { type: "equivalentLoad", spectrum: "flat", direction: 30 });
    expectClose(result.weights, [1]);
    expectClose(result.loads.apex.slice(0, 3), [6 * Math.cos(Math.PI / 6), 3, 0]);
    expect(result.objective).toBeLessThan(1e-18);
  });

  it("is an ordinary load case, of either sign", () => {
    const model = pyramid(
      { type: "truss" },
      {
        masses: [{ node: "apex", mass: 3 }],
        spectra: { flat: flatSpectrum(2) },
        loadCases: {
          dead: { nodal: [{ node: "apex", force: [0, 0, -16] }] },
          quake: { equivalentLoad: "fit" },
        },
        combinations: { plus: { dead: 1, quake: 1 }, minus: { dead: 1, quake: -2 } },
        analyses: {
          plus: { type: "static", loadCase: "plus" },
          minus: { type: "static", loadCase: "minus" },
          fit: { type: "equivalentLoad", spectrum: "flat", onRequest: true },
        },
      },
    );
    const { plus, minus } = engine.run(model).analyses;
    expectClose(
      [plus, minus].map(({ memberForces }) => memberForces["apex-east"].i[0]),
      [-5 - 5, -5 + 10],
    );
    expect(refusal({ ...model, massFrom: { quake: 1 } }).code).toBe("fittedLoadAsWeight");
  });

  it("does not change when a dome and its shaking turn together", () => {
    const base = example("kiewitt-50");
    base.generator.rings = 4;
    const fit = (degrees) => {
      const { model } = engine.expand(base);
      const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const turn = ([x, y, z]) => [c * x - s * y, s * x + c * y, z];
      model.nodes = model.nodes.map((node) => ({ ...node, xyz: turn(node.xyz) }));
      model.members = model.members.map((member) => ({ ...member, up: turn(member.up) }));
      return analyse(model, {
        type: "equivalentLoad",
        spectrum: "site",
        direction: 10 + degrees,
        damping: 0.02,
        basisModes: 4,
      });
    };
    const [before, after] = [fit(0), fit(37)];
    expectClose(after.objective, before.objective, 1e-6);
    expectAlike(after.weights, before.weights, 1e-6);
    expectClose(after.comparisons.C.objective, before.comparisons.C.objective, 1e-6);
  });

  it("meets Matsubara's findings on the 120 m dome", () => {
    const model = example("two-way-120");
    const { motion: _motion, ...options } = model.analyses.equivalent;
    const { fit, objectives, objective, comparisons, memberForces, spectrum, fittedMembers } =
      analyse(model, { ...options, basisModes: 6, onRequest: false });
    const largest = (forces) => Math.max(...fittedMembers.map((id) => Math.abs(forces[id].i[0])));
    expectClose(largest(memberForces), largest(spectrum.memberForces), 0.2);
    expectClose(fit.axialForce.peakRatio, largest(memberForces) / largest(spectrum.memberForces));
    // The objective of the fit is that of a static analysis under its load.
    expectClose(objectives.energy[5], objective, 1e-6);
    for (const values of Object.values(objectives)) {
      expect(values).toEqual(values.toSorted((a, b) => b - a));
    }
    expect(objectives.energy[3]).toBeLessThan(objectives.mass[3]);
    expect(objective).toBeLessThan(Math.min(comparisons.A.objective, comparisons.C.objective));
  });

  it("has load C's accelerations, and load B's from the worst instant", () => {
    const model = {
      ...example("kiewitt-50"),
      motions: { step: { type: "record", dt: 0.01, values: range(60).map(() => 1) } },
      analyses: {},
    };
    model.generator.rings = 4;
    const { comparisons } = analyse(model, {
      type: "equivalentLoad",
      spectrum: "site",
      Aeq: 2,
      FH: 3,
      FV: 1.5,
      motion: "step",
      massTarget: 1,
    });
    for (const {
      id,
      xyz: [x, y],
    } of engine.expand(model).model.nodes) {
      const radius = Math.hypot(x, y);
      const vertical = radius > 0 ? 3 * (x / radius) * Math.sin((2 * Math.PI * radius) / 50) : 0;
      expectAlike(
        [...comparisons.C.accelerations[id].slice(0, 3), 1],
        [2 + 4 * Math.cos((Math.PI * radius) / 50), 0, vertical, 1],
      );
    }
    // Inertia forces differ from the elastic ones only by the damping forces.
    const { peaks } = analyse(model, {
      type: "history",
      motions: { x: "step" },
      damping: 0.05,
      method: "modal",
      massTarget: 1,
      dt: 0.01,
    });
    expectClose(Math.abs(comparisons.B.maxAxialForce.value), peaks.maxAxialForce.value, 0.05);
  });
});
