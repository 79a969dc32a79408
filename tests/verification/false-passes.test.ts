import { describe, expect, it } from "vitest";
import { analyse, attempt, codesOf, expectClose, FIXED, force, frame, PINNED } from "../support.ts";
import { checkOf, dome, ruleIn, strut } from "./check-models.ts";

const STEEL = { units: { length: "mm", force: "N" }, material: { E: 205000, fy: 235 } };
const UNDER_DEAD = { type: "check", deadLoad: "dead" };

const flatSpectrum = (value) => ({ type: "table", periods: [0, 9], accelerations: [value, value] });

function expectBlocked(model, options, code) {
  const result = attempt(model, { ...UNDER_DEAD, ...options });
  expect([result.passed, result.status]).toEqual([false, "incomplete"]);
  expect(JSON.stringify(result)).toContain(`"${code}"`);
}

/** Six ribs from a ring of 5 m radius to a loaded crown. */
function star(rise, type, load) {
  const feet = [0, 1, 2, 3, 4, 5].map((k) => [
    `f${k}`,
    [5000 * Math.cos((k * Math.PI) / 3), 5000 * Math.sin((k * Math.PI) / 3), 0],
  ]);
  return frame({
    ...STEEL,
    points: { crown: [0, 0, rise], ...Object.fromEntries(feet) },
    bars: feet.map(([id]) => [id, "crown", { type }]),
    supports: Object.fromEntries(feet.map(([id]) => [id, PINNED])),
    section: { shape: "pipe", D: 114.3, t: 4.5 },
    loadCases: { dead: { nodal: [{ node: "crown", force: [0, 0, -load] }] } },
  });
}

describe("snap-through does not escape the check", () => {
  it("when pinned beams bow before their joints move", () => {
    const changes = { span: 20, rise: 1.5, rings: 4, section: "thin" };
    const [beams, bars] = [{ joints: "pinned" }, { memberType: "truss" }].map((joints) => {
      const model = dome({ ...changes, ...joints });
      model.sections.thin = { shape: "pipe", D: 0.0605, t: 0.0032 };
      model.loadCases.dead.area = [{ pressure: 0.38 }];
      return analyse(model, UNDER_DEAD).combinations[0].capacityFactor;
    });
    expect(beams).toBeLessThan(1.02 * bars);
  });

  it("when rigid joints are very shallow", () => {
    const result = analyse(star(130, "beam", 5500), UNDER_DEAD);
    expect(codesOf(result)).toContain("tooShallowToEstimate");
    expect(ruleIn(result, "stabilityPath").ratio).toBeGreaterThan(1);
  });

  it("when a soft spring holds the joint", () => {
    const model = star(250, "truss", 20700);
    model.supports.push({ node: "crown", springs: { uz: 0.01 } });
    expect(ruleIn(analyse(model, UNDER_DEAD), "stabilityPath").ratio).toBeGreaterThan(1);
  });
});

describe("overall stability counts", () => {
  const BY_PATH = { ...UNDER_DEAD, stability: "path" };

  it("a shallow roof beside a heavily loaded column", () => {
    const model = star(130, "beam", 5500);
    model.sections.column = { shape: "pipe", D: 508, t: 19 };
    model.nodes.push({ id: "foot", xyz: [6000, 0, -3000] }, { id: "head", xyz: [6000, 0, 0] });
    model.members.push({ id: "column", nodes: ["foot", "head"], section: "column", material: "m" });
    model.supports.push({ node: "foot", fix: FIXED });
    model.loadCases.dead.nodal.push({ node: "head", force: [0, 0, -5e5] });
    expect(ruleIn(analyse(model, UNDER_DEAD), "stabilityPath").ratio).toBeGreaterThan(1);
  });

  it("a bifurcation that the imperfection hides", () => {
    const section = { shape: "rectangle", H: 300, B: 10 };
    const model = strut({ section, length: 6000, uniform: [0, 0, -2] });
    model.supports[1].fix = [...PINNED, "rx"];
    // Prandtl: qL = 28.3 √(E Iz G J) / L². Bending in the plane and the held ends add a little.
    const critical = (28.3 * Math.sqrt(205000 * 25000 * 78846 * 97900)) / 6000 ** 3 / 2;
    const { capacityFactor } = analyse(model, BY_PATH).combinations[0];
    expect(capacityFactor / critical).toBeGreaterThan(0.98);
    expect(capacityFactor / critical).toBeLessThan(1.25);
  });

  it("the force that a truss gains as the roof flattens", () => {
    const [rise, reach, load] = [400, 5000, 20000];
    const result = analyse(star(rise, "truss", load), {
      ...BY_PATH,
      imperfection: { amplitude: 0 },
    });
    // At its Euler load a bar has shortened by π²I/(A L), and six of them carry 6 N h/L.
    const length = Math.hypot(rise, reach);
    const gyration = Math.hypot(114.3, 105.3) / 4;
    const strain = ((Math.PI * gyration) / length) ** 2;
    const height = Math.sqrt((length * (1 - strain)) ** 2 - reach ** 2);
    const euler = 205000 * Math.PI * 109.8 * 4.5 * strain;
    expectClose(ruleIn(result, "trussEuler").values.PE, (6 * euler * height) / length / load, 0.03);
  });

  it.each([0, 1, 50])("an earthquake that bends a post %i mm out of plumb", (lean) => {
    const [weight, acceleration] = [170e3, 680];
    const model = frame({
      ...STEEL,
      points: { foot: [0, 0, 0], head: [lean, 0, 4000] },
      bars: [["foot", "head"]],
      supports: { foot: FIXED },
      section: { shape: "pipe", D: 216.3, t: 8 },
      loadCases: {
        dead: force("head", [0, 0, -weight]),
        pushed: force("head", [(weight * acceleration) / 9806.65, 0, -weight]),
      },
      massFrom: { dead: 1 },
      spectra: { site: { ...flatSpectrum(acceleration), dampingCorrection: "none" } },
    });
    const options = { spectrum: "site", directions: ["x"], combinations: [{ loadCase: "pushed" }] };
    const { combinations } = analyse(model, { ...BY_PATH, ...options });
    const capacityUnder = (load) => combinations.find(({ name }) => name === load).capacityFactor;
    expectClose(capacityUnder("G + Ax"), capacityUnder("pushed"), 0.01);
  });
});

it("the check gives the thrust that it leaves to the bearings", () => {
  const { maxThrust } = analyse(star(3000, "truss", 45000), UNDER_DEAD);
  expectClose(maxThrust, ((45000 / 6) * 5000) / 3000);
});

it("a factored load can be kept from the checks in service", () => {
  const model = { ...strut({ uniform: [0, 0, -5] }), combinations: { factored: { dead: 1.35 } } };
  const deflectionWith = (combinations) =>
    ruleIn(analyse(model, { ...UNDER_DEAD, code: "ec3", combinations }), "deflection").ratio;
  const [strength, service] = ["strength", "service"].map((use) =>
    deflectionWith([{ loadCase: "factored", use }]),
  );
  expectClose([strength, service / 1.35], [deflectionWith([]), deflectionWith([])]);
});

describe("the check is not decided", () => {
  it("with snow that acts upwards", () => {
    const model = dome();
    model.loadCases.snow.area[0].pressure = -0.6;
    expectBlocked(model, { snowLoad: "snow" }, "weightActsUpwards");
  });

  it("with one material that has no density", () => {
    const model = dome({ groups: { rings: { material: "light" } } });
    model.materials.light = { ...model.materials.STK400, density: 0 };
    expectBlocked(model, {}, "partlyWeightless");
  });

  it("with a floor's mass for the vertical mass of its joints", () => {
    const model = star(3000, "beam", 45000);
    model.nodes.push({ id: "floor", xyz: [100, 0, 3000] });
    model.supports.push({ node: "floor", fix: ["uz", "rx", "ry"] });
    model.diaphragms = [{ master: "floor", nodes: ["crown"] }];
    model.masses = [
      { node: "floor", mass: 4.6 },
      { node: "crown", mass: 0.01 },
    ];
    model.spectra = { site: flatSpectrum(3000) };
    expectBlocked(model, { spectrum: "site", directions: ["x", "z"] }, "lightSeismicMass");
  });

  it("with a load across a truss", () => {
    const model = strut({ type: "truss", axial: -1e4, uniform: [0, 0, -20] });
    expectBlocked(model, {}, "loadOnTruss");
  });

  it("with a flat bar whose torsion is ignored", () => {
    const section = { shape: "rectangle", H: 400, B: 16, J: 0 };
    expectBlocked(strut({ section, uniform: [0, 0, -6] }), {}, "checkNeedsTorsion");
  });

  it.each([[[4.6, 0, 0]], [[0.01, 0.01, 4.6]]])("with a mass of only %o", (mass) => {
    const model = star(3000, "beam", 45000);
    model.masses = [{ node: "crown", mass }];
    model.spectra = { site: flatSpectrum(3000) };
    expectBlocked(model, { spectrum: "site" }, "lightSeismicMass");
  });

  it("with a storey's weight that outweighs the missing mass of the roof", () => {
    const substructure = { type: "springs", stiffness: 1e5, seismicWeight: 5000 };
    const { massFrom: _, ...model } = dome({ substructure });
    expectBlocked(model, { spectrum: "site" }, "lightSeismicMass");
  });

  it("with too few modes for the mass", () => {
    expectBlocked(dome(), { spectrum: "site", maxModes: 1 }, "massTargetMissed");
  });

  it("with self-weight and no density", () => {
    const model = dome();
    model.materials.STK400.density = 0;
    expectBlocked(model, {}, "weightless");
  });
});

it("the check lists a vertical earthquake that it was not given", () => {
  const leftOut = (directions) =>
    analyse(dome(), { ...UNDER_DEAD, spectrum: "site", directions }).notChecked;
  expect(leftOut(["x", "y"])).toContain("verticalEarthquake");
  expect(leftOut(["x", "z"])).not.toContain("verticalEarthquake");
});

describe("the check takes", () => {
  const line = (count, length, rest) =>
    frame({
      ...STEEL,
      points: Object.fromEntries(
        Array.from({ length: count + 1 }, (_, k) => [`n${k}`, [k * length, 0, 0]]),
      ),
      bars: Array.from({ length: count }, (_, k) => [`n${k}`, `n${k + 1}`]),
      section: { shape: "pipe", D: 60.5, t: 3.2 },
      ...rest,
    });

  it("the whole length of a strut that is drawn in pieces, with a free stub on it", () => {
    const model = line(4, 2000, {
      supports: { n0: [...PINNED, "rx"], n4: ["uy", "uz"] },
      loadCases: { dead: { nodal: [{ node: "n4", force: [-100, 0, 0] }] } },
    });
    model.nodes.push({ id: "tip", xyz: [4000, 0, 100] });
    model.members.push({ id: "stub", nodes: ["n2", "tip"], section: "s", material: "m" });
    // i = √(60.5² + 54.1²) / 4.
    expectClose(ruleIn(checkOf(model), "slenderness").values.lambda, 8000 / 20.29, 1e-3);
  });

  it("the whole unbraced length of an H beam that is drawn in pieces", () => {
    const model = line(4, 2000, {
      section: { shape: "H", H: 400, B: 200, tw: 8, tf: 13, r: 13 },
      supports: { n0: [...PINNED, "rx"], n4: ["uy", "uz", "rx"] },
      loadCases: { dead: { member: [{ all: true, uniform: [0, 0, -10] }] } },
    });
    const { values } = checkOf(model).rules.find(({ values }) => "lb" in values);
    // fb = 89 000 / (lb H / Af).
    expectClose([values.lb, values.fb], [8000, 89000 / ((8000 * 400) / (200 * 13))]);
  });

  it("the span between inner supports", () => {
    const model = line(3, 6000, {
      supports: Object.fromEntries([0, 1, 2, 3].map((k) => [`n${k}`, [...PINNED, "rx"]])),
      loadCases: { dead: { member: [{ all: true, uniform: [0, 0, -0.1] }] } },
    });
    expectClose(ruleIn(checkOf(model), "deflection").values.span, 6000);
  });

  it.each([0, 0.001, 0.5])("the span of a beam with overhangs, turned by %f on plan", (angle) => {
    const model = line(3, 0, {
      supports: { n1: FIXED, n2: PINNED },
      loadCases: { dead: { member: [{ all: true, uniform: [0, 0, -0.1] }] } },
    });
    for (const [index, x] of [-600, 0, 10000, 10600].entries()) {
      model.nodes[index].xyz = [x * Math.cos(angle), x * Math.sin(angle), 0];
    }
    expectClose(ruleIn(checkOf(model), "deflection").values.span, 10000);
  });

  it("snow that differs from part to part as it is given", () => {
    const model = dome();
    model.loadCases.snow.area = [{ pressure: 3 }, { pressure: -3, part: "-x" }];
    const result = analyse(model, { ...UNDER_DEAD, snowLoad: "snow" });
    const load = { selfWeight: 1, area: [{ pressure: 0.7 }, { pressure: 3, part: "+x" }] };
    const { maxDisplacement } = analyse(model, { type: "static", load });
    expectClose(result.combinations[1].deflection, maxDisplacement, 1e-3);
    expect(result.notChecked).toContain("halfSpanSnow");
  });
});
