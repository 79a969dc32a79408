/** The figures of each analysis that a study can follow. */
import type { Analysis } from "../../wasm/model.generated.ts";
import { type Term, type TermKey, term } from "../i18n/index.ts";
import type { Quantity } from "./units.ts";

/** Its place in the result, its name, its quantity, and what to add to the name. */
type KeyResult = [key: string, name: TermKey, quantity: Quantity, suffix?: string];

const RESPONSE: KeyResult[] = [
  ["maxDisplacement", "maxDisplacement", "displacement"],
  ["maxAxialForce.value", "maxAxialForce", "force"],
  ["maxStress.value", "maxStress", "stress"],
];

const ENVELOPE: KeyResult[] = [
  ...RESPONSE,
  ...["X", "Y", "Z"].flatMap((axis, index): KeyResult[] => [
    [`baseShear[${index}]`, "baseShear", "force", axis],
    [`maxAccelerations[${index}]`, "maxAcceleration", "acceleration", axis],
  ]),
];

function factors(...keys: TermKey[]): KeyResult[] {
  return keys.map((key) => [key, key, "number"]);
}

const TRUSS: KeyResult = ["trussEulerFactor", "trussEuler", "number"];
const DUCTILITY: KeyResult = ["maxDuctility.value", "maxDuctility", "number"];

const KEY_RESULTS: Record<Analysis["type"], KeyResult[]> = {
  static: [...RESPONSE, ["maxThrust", "maxThrust", "force"]],
  modal: [
    ["periods[0]", "firstPeriod", "time"],
    ["totalMass[0]", "totalMass", "mass"],
  ],
  spectrum: ENVELOPE,
  buckling: [["factors[0]", "bucklingFactor", "number"], TRUSS],
  path: [
    ...factors("criticalFactor", "limitFactor", "linearFactor"),
    ...factors("firstYieldFactor", "firstCrackFactor"),
    TRUSS,
  ],
  capacity: factors(
    "imperfectPlasticFactor",
    "plasticFactor",
    "imperfectFactor",
    "elasticFactor",
    "linearFactor",
    "dunkerleyFactor",
  ),
  equivalentLoad: [...RESPONSE.slice(0, 2), ["objective", "objective", "squaredForce"]],
  history: [...ENVELOPE, DUCTILITY].map(([key, ...rest]): KeyResult => [`peaks.${key}`, ...rest]),
  dynamicBuckling: [["criticalFactor", "dynamicFactor", "number"], ...factors("staticFactor")],
  grsa: [...ENVELOPE, DUCTILITY],
  formFinding: [
    ["pareto[0].deadEnergy", "deadEnergy", "energy"],
    ["pareto[0].rise", "rise", "length"],
  ],
  check: [
    ["governing.ratio", "utilisation", "number"],
    ["steelWeight", "steelWeight", "force"],
  ],
};

export function keyResultsOf(type: Analysis["type"]): string[] {
  return KEY_RESULTS[type].map(([key]) => key);
}

/** A number that is no key result goes by its place, and stays in the model's units. */
export function describeResult(
  type: Analysis["type"] | undefined,
  key: string,
): Term & { quantity: Quantity } {
  const [, name, quantity = "number", suffix = ""] =
    (type && KEY_RESULTS[type]?.find(([each]) => each === key)) ?? [];
  const { label, tip } = name ? term(name) : { label: key, tip: "" };
  return { label: `${label} ${suffix}`.trim(), tip, quantity };
}
