import fc from "fast-check";
import { describe, expect, it } from "vitest";
import schema from "../../public/model.schema.json";
import { neighboursOf, partsOf } from "../../web/files/import/mesh.ts";
import { areaVector, lengthOf, minus, tripleAt } from "../../web/files/vectors.ts";
import {
  analyse,
  attempt,
  buckle,
  codesOf,
  engine,
  example,
  expectClose,
  force,
  frame,
  range,
  refusal,
  solveStatic,
  sum,
} from "../support.ts";

const TUBE = { shape: "pipe", D: 0.2, t: 0.006 };
const roof = (generator, rest = {}) =>
  frame({
    points: {},
    section: TUBE,
    generator: { section: "s", material: "m", ...generator },
    ...rest,
  });
const allVariants = schema.$defs.Generator.oneOf.map(
  ({ $ref }) => schema.$defs[$ref.split("/").at(-1)].properties,
);
const variants = allVariants.filter(({ waviness }) => !waviness);
const resolved = (field) => (field.$ref ? schema.$defs[field.$ref.split("/").at(-1)] : field);
const between = (min, max) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);

const storeys = fc.array(
  fc.record({ height: between(2, 9), seismicWeight: between(0, 900), rigidFloor: fc.boolean() }),
  { minLength: 1, maxLength: 3 },
);
const substructures = fc.oneof(
  fc.constant(undefined),
  fc.record({
    type: fc.constant("springs"),
    stiffness: between(100, 1e5),
    rigidEdge: fc.boolean(),
  }),
  fc.record({
    type: fc.constant("frame"),
    storeys,
    columnEvery: fc.integer({ min: 1, max: 3 }),
    braces: fc.constantFrom("elastic", "brb", "none"),
    posts: fc.boolean(),
    rails: fc.boolean(),
  }),
);

/** Every option of a generator, from the schema. Counts stay low so that hundreds can be solved. */
function generators(properties) {
  const special = {
    span: between(2, 300),
    length: between(2, 300),
    width: between(1, 30),
    rise: between(0.002, 0.5),
    depth: between(0.005, 0.08),
    jointStiffness: between(1, 1e5),
    storeys,
    substructure: substructures,
    heights: fc.integer({ min: 1, max: 4 }).chain((count) =>
      fc.array(fc.array(between(-5, 15), { minLength: count, maxLength: count }), {
        minLength: 1,
        maxLength: 4,
      }),
    ),
  };
  const entries = Object.entries(properties).flatMap(([key, reference]) => {
    const field = resolved(reference);
    const arbitrary =
      special[key] ??
      (field.const && fc.constant(field.const)) ??
      (field.enum && fc.constantFrom(...field.enum)) ??
      (field.type === "boolean" ? fc.boolean() : undefined) ??
      (field.type === "integer"
        ? fc.integer({ min: field.minimum, max: field.minimum + 7 })
        : undefined);
    return arbitrary ? [[key, arbitrary]] : [];
  });
  return fc.record(Object.fromEntries(entries)).map(({ rise, depth, jointStiffness, ...rest }) => ({
    ...rest,
    rise: rise && rise * rest.span,
    depth: rest.layers === 2 ? depth * rest.span : undefined,
    jointStiffness: rest.joints === "semiRigid" ? jointStiffness : undefined,
  }));
}

function expectSound(structure) {
  const { nodes, members, diaphragms } = structure;
  const ends = members.ids.map((_, member) => [
    ...members.nodes.subarray(2 * member, 2 * member + 2),
  ]);
  expect(new Set(ends.map((pair) => pair.toSorted().join())).size).toBe(ends.length);
  expect(members.lengths.every((length) => length > 1e-4)).toBe(true);
  const ties = diaphragms.map(({ master, nodes: [first] }) => [master, first]);
  const parts = partsOf(
    neighboursOf({
      points: nodes.ids,
      members: [...ends, ...ties].map((pair) => ({ ends: pair })),
    }),
  );
  expect(parts.map((part) => part.length)).toEqual([nodes.ids.length]);
}

/** Worked out from the edge alone, so that a missing or a doubled panel shows. */
function planArea(generator, { nodes }) {
  if (generator.length) {
    return generator.span * generator.length;
  }
  const points = nodes.ids.flatMap((id, node) =>
    /[bfh]\d+$/.test(id) ? [] : [tripleAt(nodes.positions, node)],
  );
  const edge = points.filter(([, , z]) => Math.abs(z) < 1e-11 * generator.span);
  return areaVector(edge.sort((a, b) => Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0])))[2];
}

/** Near the edge of a hemisphere a panel can lean out. Its plan is loaded on top of the roof's. */
function overhangOf(generator, { nodes }) {
  const positions = new Map(nodes.ids.map((id, node) => [id, tripleAt(nodes.positions, node)]));
  const plans = engine
    .expand(roof(generator))
    .model.faces.map((face) => areaVector(face.nodes.map((id) => positions.get(id)))[2]);
  const overhang = -sum(plans.filter((plan) => plan < 0));
  expect(overhang === 0 || generator.rise > 0.15 * generator.span).toBe(true);
  return overhang;
}

function resolvedUnlessRefused(model) {
  try {
    return engine.resolve(model);
  } catch (error) {
    const { substructure, diamonds, rings } = model.generator;
    const excuses = {
      tooFewColumns: substructure?.columnEvery > 1,
      tooFewDiamonds: Math.cos(Math.PI / diamonds) <= 1 - 1 / rings,
    };
    expect(excuses[error.detail.code], error.message).toBe(true);
    return undefined;
  }
}

function expectLoadsToAddUp(generator, structure) {
  const [snow, west, east] = structure.loads.map(
    ({ lumped }) => -sum(lumped.filter((_, slot) => slot % 6 === 2)),
  );
  const area = planArea(generator, structure) + 2 * overhangOf(generator, structure);
  expectClose([snow, west + east], [2 * area, 2 * area], 1e-9);
}

const LOAD_CASES = Object.fromEntries(
  ["whole", "-x", "+x"].map((part) => [part, { area: [{ pressure: 2, on: "plan", part }] }]),
);

describe.each(variants.map((properties) => [properties.type.const, properties]))(
  "the %s generator",
  (type, properties) => {
    const isRoof = type !== "kTruss";

    it("gives a sound model that carries its load, or says why not", () => {
      const property = fc.property(generators(properties), (generator) => {
        const model = roof(generator, {
          loadCases: isRoof ? LOAD_CASES : { whole: force("m1", [1, 0, 0]) },
        });
        const structure = resolvedUnlessRefused(model);
        if (!structure) {
          return;
        }
        expectSound(structure);
        if (isRoof) {
          expectLoadsToAddUp(generator, structure);
        }
        const result = attempt(model, { type: "static", loadCase: "whole" });
        const isRigid =
          !isRoof || (generator.joints === "rigid" && generator.memberType === "beam");
        const standsOnGround = !generator.substructure;
        expect(isRigid && standsOnGround ? [undefined] : [undefined, "mechanism"]).toContain(
          result.error?.code,
        );
      });
      fc.assert(property, { seed: 4, numRuns: 60 });
    });

    it.runIf(isRoof)("stays sound with many divisions", () => {
      const counts = Object.entries(properties).filter(
        ([, field]) => resolved(field).type === "integer",
      );
      const large = Object.fromEntries(
        counts.map(([key, field]) => [key, fc.integer({ min: resolved(field).minimum, max: 45 })]),
      );
      const property = fc.property(generators(properties), fc.record(large), (small, sizes) => {
        const generator = {
          ...small,
          ...sizes,
          substructure: undefined,
          ...(type === "kiewitt" && { sectors: small.sectors }),
        };
        const structure = resolvedUnlessRefused(roof(generator, { loadCases: LOAD_CASES }));
        if (structure) {
          expectSound(structure);
          expectLoadsToAddUp(generator, structure);
        }
      });
      fc.assert(property, { seed: 5, numRuns: 6 });
    });
  },
);

describe("geometry", () => {
  const positionOf = ({ nodes }, id) => tripleAt(nodes.positions, nodes.ids.indexOf(id));
  const distinctLengths = ({ members }) =>
    [...new Set([...members.lengths].map((length) => length.toFixed(5)))].sort().map(Number);

  it("gives the published chord factors of 2V and 4V geodesic hemispheres", () => {
    const dome = (frequency) =>
      engine.resolve(roof({ type: "geodesic", span: 2, rise: 1, frequency }));
    expect(distinctLengths(dome(2))).toEqual([0.54653, 0.61803]);
    expect(distinctLengths(dome(4))).toEqual([
      0.25318, 0.29453, 0.29524, 0.29859, 0.31287, 0.32492,
    ]);
    expect([dome(2).members.ids.length, dome(4).members.ids.length]).toEqual([65, 250]);
  });

  it("keeps a two-way dome symmetric about both axes and the diagonal", () => {
    for (const divisions of range(22, 3)) {
      const { nodes } = engine.resolve(roof({ type: "twoWay", span: 100, rise: 15, divisions }));
      const points = nodes.ids.map((_, node) => tripleAt(nodes.positions, node));
      const hasNear = (point) => points.some((other) => lengthOf(minus(point, other)) < 1e-8);
      expect(
        points.every(([x, y, z]) => hasNear([-x, y, z]) && hasNear([y, x, z])),
        `${divisions}`,
      ).toBe(true);
    }
  });

  it("makes a NURBS roof from Bernstein's polynomials, with weights too", () => {
    const shell = (options) =>
      engine.resolve(
        roof({
          type: "gridshell",
          span: 8,
          length: 4,
          divisions: 4,
          bays: 2,
          heights: [[8]],
          ...options,
        }),
      );
    expectClose(
      [positionOf(shell(), "x2y1"), positionOf(shell(), "x1y1")],
      [
        [0, 0, 2],
        [-2, 0, 1.5],
      ],
    );
    expectClose(
      positionOf(shell({ weights: [[3]] }), "x2y1")[2],
      (0.25 * 3 * 8) / (0.75 + 0.25 * 3),
    );
    expectClose(shell({ heights: [[1, 2]] }).controlPoints, [
      [-4 / 3, 0, 1],
      [4 / 3, 0, 2],
    ]);
    expect(
      refusal(roof({ type: "gridshell", span: 8, length: 4, heights: [[1, 2], [3]] })).code,
    ).toBe("unevenRows");
  });

  it("puts a vault on a circle, and a saddle on its straight lines", () => {
    const plan = { span: 8, length: 6, divisions: 4, bays: 2 };
    const [x, , z] = positionOf(
      engine.resolve(roof({ type: "barrelVault", ...plan, rise: 2 })),
      "x1y0",
    );
    expectClose(Math.hypot(x, z + 3), 5);
    const saddle = engine.resolve(roof({ type: "hypar", ...plan, rise: 4 }));
    expectClose(
      range(5).map((k) => positionOf(saddle, `x${k}y0`)[2]),
      [4, 3, 2, 1, 0],
    );
  });

  it("makes a double layer stiff without rigid joints", () => {
    const flat = {
      type: "hypar",
      span: 20,
      length: 20,
      rise: 0.01,
      memberType: "truss",
      bracing: "none",
    };
    const load = { area: [{ pressure: 1 }] };
    expect(attempt(roof(flat), { type: "static", load }).error.code).toBe("mechanism");
    expect(
      solveStatic(roof({ ...flat, layers: 2, depth: 1.2 }), load).maxDisplacement,
    ).toBeLessThan(0.01);
    expect(refusal(roof({ ...flat, depth: 1.2 })).code).toBe("needsSetting");
  });
});

describe("groups, zones and supporting structures", () => {
  const square = { type: "gridshell", span: 12, length: 12, divisions: 4, bays: 4, heights: [[0]] };

  it("gives a zone its own section and load, where zones overlap too", () => {
    const zones = { east: { fromX: 0, section: "big", group: "grid" }, north: { fromY: 3 } };
    const model = roof({ ...square, zones }, { sections: { s: TUBE, big: TUBE } });
    const loadOn = (zone) => solveStatic(model, { area: [{ pressure: 1, zone }] }).totalLoad[2];
    expectClose([loadOn("east"), loadOn("north")], [-72, -36]);
    const big = engine.expand(model).model.members.filter(({ section }) => section === "big");
    expect(big).toHaveLength(2 * 3 + 2 * 4);
    expect(codesOf(engine.run(roof({ ...square, zones: { far: { fromX: 99 } } })))).toEqual([
      "emptyZone",
    ]);
  });

  it("sways on one lateral stiffness as a single oscillator", () => {
    const substructure = { type: "springs", stiffness: 4000, seismicWeight: 980.665 };
    expectClose(
      analyse(roof({ ...square, substructure }), { type: "modal", modes: 2 }).periods.at(-1),
      2 * Math.PI * Math.sqrt(100 / 4000),
    );
  });

  it("gives a braced storey the stiffness of its braces, and a floor the inertia of a slab", () => {
    const substructure = {
      type: "frame",
      columnEvery: 4,
      storeys: [{ height: 5, seismicWeight: 980.665, rigidFloor: true }],
    };
    const sections = {
      s: TUBE,
      stiff: { shape: "general", A: 1e3 },
      brace: { shape: "general", A: 1e-3 },
    };
    const groups = {
      columns: { type: "truss", section: "stiff" },
      wallBraces: { section: "brace" },
    };
    const { periods } = analyse(roof({ ...square, substructure, groups }, { sections }), {
      type: "modal",
      modes: 3,
    });
    const wall = (2 * 2e8 * 1e-3 * (12 / 13) ** 2) / 13;
    const sway = 2 * Math.PI * Math.sqrt(100 / (2 * wall));
    expectClose(periods, [sway, sway, 2 * Math.PI * Math.sqrt((100 * 24) / (4 * wall * 36))], 1e-5);
  });
});

describe("the examples", () => {
  it("gives the K-truss its first period of 2.210 s", () => {
    expectClose(
      analyse(example("k-truss-20"), { type: "modal", modes: 1 }).periods,
      [2.210423],
      1e-4,
    );
  });

  it("gives the star dome its published linear buckling load", () => {
    const { factors } = buckle(example("star-24"), force(1, [0, 0, -1]));
    expectClose((1e4 * factors[0]) / (303000 * 3.17), 15.2097, 1e-4);
  });

  it("gives the two-way dome the paper's weight, and the gridshell its rise and brace angle", () => {
    expectClose(
      attempt(example("two-way-120"), { type: "static", loadCase: "dead" }).totalLoad[2],
      -(26930 + 2940),
      0.01,
    );
    const { nodes, members } = engine.expand(example("gridshell-48-brb")).model;
    expectClose(Math.max(...nodes.map(({ xyz }) => xyz[2])), 7.9, 1e-3);
    const braces = members.filter(({ section }) => section === "brb1");
    expect([braces.length, braces[0].type, braces[0].id]).toEqual([
      4 * 8 * 2,
      "brb",
      "x0y0f0-x0y2f1",
    ]);
  });
});

it.each(allVariants.filter(({ waviness, span }) => waviness && span))(
  "the $type.const generator carries a load on its whole plan, or asks for a finer mesh",
  (properties) => {
    let refused = 0;
    const check = (generator) => {
      const model = roof(generator, { section: { shape: "plate", t: generator.span / 200 } });
      try {
        engine.resolve(model);
      } catch ({ detail }) {
        expect(detail.code).toBe("shellFolded");
        refused++;
        return;
      }
      const { totalReaction } = solveStatic(model, { area: [{ pressure: 1, on: "plan" }] });
      const plan = generator.span * (generator.length ?? (Math.PI * generator.span) / 4);
      expectClose(totalReaction[2], plan, 0.002);
    };
    fc.assert(fc.property(generators(properties), check), { seed: 1, numRuns: 12 });
    expect(refused).toBeLessThan(6);
  },
);
