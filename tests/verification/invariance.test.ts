import fc from "fast-check";
import { it } from "vitest";
import { engine, example, expectAlike, expectClose } from "../support.ts";

const SETTINGS = { seed: 190, numRuns: 12 };
const SECTIONS = {
  tube: { shape: "pipe", D: 0.1652, t: 0.006 },
  rib: { shape: "H", H: 0.25, B: 0.125, tw: 0.006, tf: 0.009 },
  stout: { shape: "box", H: 0.2, B: 0.15, t: 0.008, Ay: 0.002, Az: 0.003 },
};
const KINDS = [
  {},
  { section: "rib" },
  { section: "stout" },
  { releases: { i: ["ry", "rz"] } },
  { springs: { i: { ry: 900 }, j: { ry: 400, rz: 700 } } },
];

/** A small dome with its nodes shaken and every kind of member. */
const domes = fc.infiniteStream(fc.integer({ min: -1000, max: 1000 })).map((stream) => {
  const next = () => stream.next().value / 1000;
  const source = example("kiewitt-50");
  const { model } = engine.expand({
    ...source,
    generator: { ...source.generator, span: 24, rise: 5, rings: 3 },
  });
  return {
    ...model,
    sections: SECTIONS,
    nodes: model.nodes.map(({ id, xyz }, k) => ({
      id,
      xyz: xyz.map((value, axis) => value + 0.1 * next() + 0.05 * Math.sin(k + axis)),
    })),
    members: model.members.map((member) => ({
      ...member,
      ...KINDS[Math.floor(Math.abs(next()) * 4.99)],
    })),
    analyses: {
      static: { type: "static", loadCase: "dead" },
      modes: { type: "modal", modes: 6 },
      quake: { type: "spectrum", spectrum: "site", direction: 20, massTarget: 0.6 },
      buckling: { type: "buckling", loadCase: "dead", modes: 2 },
    },
  };
});

function expectSame(changed, original, { force = 1, length = 1, idOf = (id) => id } = {}) {
  const [got, wanted] = [changed, original].map((model) => engine.run(model).analyses);
  expectClose(got.modes.periods, wanted.modes.periods, 1e-8);
  // Members are refined from a rough first estimate, which may differ a little.
  expectClose(got.buckling.factors, wanted.buckling.factors, 1e-4);
  for (const name of ["static", "quake"]) {
    const forces = (result, rename, [f, l]) =>
      original.members.map(({ id }) => {
        const { i, j } = result[name].memberForces[rename(id)];
        return [i, j].map((end) => end.map((value, k) => value / (k < 3 ? f : f * l)));
      });
    expectAlike(
      forces(got, idOf, [force, length]),
      forces(wanted, (id) => id, [1, 1]),
    );
  }
}

it("turning and moving a dome, with its earthquake, changes no result", () => {
  const property = fc.property(domes, fc.integer({ min: 1, max: 359 }), (model, degrees) => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    const turn = ([x, y, z], shift = 0) => [
      cos * x - sin * y + shift,
      sin * x + cos * y,
      z + shift,
    ];
    const turned = {
      ...model,
      nodes: model.nodes.map(({ id, xyz }) => ({ id, xyz: turn(xyz, 500) })),
      members: model.members.map((member) => ({ ...member, up: turn(member.up) })),
      analyses: { ...model.analyses, quake: { ...model.analyses.quake, direction: 20 + degrees } },
    };
    expectSame(turned, model);
  });
  fc.assert(property, SETTINGS);
});

it("renumbering and reordering changes no result", () => {
  const property = fc.property(domes, fc.func(fc.nat()), (model, rank) => {
    const numbers = new Map(
      [...model.nodes, ...model.members].map(({ id }, k) => [id, 5000 - 7 * k]),
    );
    const idOf = (id) => numbers.get(id) ?? id;
    const shuffle = (list) =>
      list
        .toSorted((a, b) => rank(a.id) - rank(b.id))
        .map((entry) => ({ ...entry, id: idOf(entry.id), nodes: entry.nodes?.map(idOf) }));
    const renumbered = {
      ...model,
      nodes: shuffle(model.nodes),
      members: shuffle(model.members),
      faces: shuffle(model.faces),
      supports: model.supports.map((support) => ({ ...support, node: String(idOf(support.node)) })),
    };
    expectSame(renumbered, model, { idOf });
  });
  fc.assert(property, SETTINGS);
});

it("writing a dome in other units changes no result", () => {
  const systems = fc.constantFrom(
    ["mm", 1000, "N", 1000],
    ["in", 1 / 0.0254, "kip", 1 / 4.4482216],
    ["cm", 100, "MN", 1e-3],
  );
  const property = fc.property(domes, systems, (model, [lengthName, length, forceName, force]) => {
    const stress = force / length ** 2;
    const factors = {
      xyz: length,
      D: length,
      t: length,
      H: length,
      B: length,
      tw: length,
      tf: length,
      Ay: length ** 2,
      Az: length ** 2,
      E: stress,
      fy: stress,
      pressure: stress,
      density: force / length ** 4,
      ry: force * length,
      rz: force * length,
    };
    const converted = JSON.parse(JSON.stringify(model), (key, value) => {
      const scale = (number) => number * factors[key];
      return key in factors ? (value.map?.(scale) ?? scale(value)) : value;
    });
    expectSame({ ...converted, units: { length: lengthName, force: forceName } }, model, {
      force,
      length,
    });
  });
  fc.assert(property, SETTINGS);
});

it("splitting every member in three changes no buckling factor", () => {
  const property = fc.property(domes, (model) => {
    const positions = new Map(model.nodes.map(({ id, xyz }) => [id, xyz]));
    const nodes = [...model.nodes];
    const members = model.members.flatMap(({ id, nodes: [i, j], releases, springs, ...rest }) => {
      const chain = [i, `${id}/1`, `${id}/2`, j];
      for (const k of [1, 2]) {
        const xyz = positions
          .get(i)
          .map((from, axis) => from + ((positions.get(j)[axis] - from) * k) / 3);
        nodes.push({ id: chain[k], xyz });
      }
      const ends = (both, k) => ({
        i: k === 0 ? both?.i : undefined,
        j: k === 2 ? both?.j : undefined,
      });
      return [0, 1, 2].map((k) => ({
        ...rest,
        id: `${id}:${k}`,
        nodes: chain.slice(k, k + 2),
        releases: ends(releases, k),
        springs: ends(springs, k),
      }));
    });
    const factorsOf = (dome) => engine.run(dome, { only: ["buckling"] }).analyses.buckling.factors;
    expectClose(factorsOf(model), factorsOf({ ...model, nodes, members }), 1e-3);
  });
  fc.assert(property, SETTINGS);
});
