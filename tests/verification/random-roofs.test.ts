import fc from "fast-check";
import { expect, it } from "vitest";
import { attempt, codesOf, example } from "../support.ts";

const between = (min, max) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const count = (min, max) => fc.integer({ min, max });
const bracing = fc.constantFrom("single", "cross", "none");
const plan = { length: between(15, 40), divisions: count(4, 6), bays: count(3, 6), bracing };
const SHAPES = {
  kiewitt: { rings: count(2, 5), sectors: count(4, 8) },
  schwedler: { rings: count(2, 5), ribs: count(8, 16) },
  ribbed: { rings: count(2, 5), ribs: count(6, 16) },
  lamella: { rings: count(2, 5), diamonds: count(10, 16) },
  geodesic: { frequency: count(2, 3) },
  threeWay: { divisions: count(4, 8) },
  twoWay: { divisions: count(4, 8), supportCount: count(6, 12), bracing },
  barrelVault: plan,
  hypar: plan,
  gridshell: plan,
};
const SECTIONS = [
  { shape: "pipe", D: 0.1143, t: 0.0045 },
  { shape: "pipe", D: 0.2163, t: 0.008 },
  { shape: "pipe", D: 0.3185, t: 0.01 },
  { shape: "box", H: 0.2, B: 0.1, t: 0.006 },
  { shape: "H", H: 0.194, B: 0.15, tw: 0.006, tf: 0.009 },
];

function roofsOf(type, seed, numRuns) {
  const roofs = fc.record({
    shape: fc.record({ span: between(15, 40), ...SHAPES[type] }),
    steepness: between(0.05, 0.3),
    joints: fc.constantFrom("rigid", "rigid", "semiRigid"),
    section: fc.constantFrom(...SECTIONS),
    loadCase: fc.constantFrom("dead", "dead + snow"),
    material: fc.constantFrom("elastic", "hinge", "fibre"),
    imperfection: fc.constantFrom(undefined, { mode: 1 }, { shape: "random", bow: 0.001 }),
  });
  return fc.sample(roofs, { seed, numRuns, unbiased: true });
}

// LAMELLA_ROOFS=20 traces twenty of each kind.
const PER_KIND = Number(process.env.LAMELLA_ROOFS ?? 1);
const CASES = Object.keys(SHAPES).flatMap((type, seed) =>
  roofsOf(type, seed, PER_KIND).map((roof, number) => [type, number, roof]),
);

it.each(CASES)("traces %s roof %i past its first critical point", (type, _number, roof) => {
  const { shape, steepness, joints, section, ...options } = roof;
  const rise = steepness * shape.span;
  const model = example("kiewitt-50");
  model.sections.tube = section;
  model.generator = {
    type,
    ...shape,
    ...(type === "gridshell" ? { heights: [[3 * rise]] } : { rise }),
    joints,
    jointStiffness: joints === "semiRigid" ? 2000 : undefined,
    section: "tube",
    material: "STK400",
  };
  const result = attempt(model, { type: "path", ...options });
  const story = JSON.stringify([
    codesOf(result),
    result.error,
    result.curve?.factor.at(-1),
    result.linearFactor,
    roof,
  ]);
  expect(result.status, story).toBe("ok");
  expect(codesOf(result), story).not.toContain("balanceCheck");
  // A roof that hangs or stiffens has no critical point, and then says so.
  expect(result.criticalFactor > 0 || codesOf(result).includes("noCriticalPoint"), story).toBe(
    true,
  );
});
