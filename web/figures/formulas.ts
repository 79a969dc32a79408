/** The formulas of the design check, for showing. The core works out every number in them. */
import type { Calculation, Rule } from "../../wasm/check-solution.ts";
import { formatNumber } from "../files/number-text.ts";
import { type PhraseKey, t } from "../i18n/index.ts";
import type { Quantity, UnitDisplay } from "../state/units.ts";
import { ratioText } from "./check-figures.ts";

/** How it is written, its quantity, and its formulas. The first whose values are known applies. */
type Notation = [written: string, quantity: Quantity, ...formulas: string[]];

const NOTATION: Record<string, Notation> = {
  F: ["F", "stress"],
  fy: ["fy", "stress"],
  E: ["E", "stress"],
  term: ["s", "number"],
  c: ["c", "stress"],
  L: ["L", "length"],
  K: ["K", "number"],
  i: ["i", "sectionLength"],
  A: ["A", "area"],
  As: ["As", "area"],
  Af: ["Af", "area"],
  W: ["Z", "modulus"],
  Wy: ["Zy", "modulus"],
  Wz: ["Zz", "modulus"],
  Wt: ["Zt", "modulus"],
  Wpl: ["Zp", "modulus"],
  D: ["D", "sectionLength"],
  H: ["H", "sectionLength"],
  b: ["b", "sectionLength"],
  t: ["t", "sectionLength"],
  lb: ["lb", "length"],
  ib: ["ib", "sectionLength"],
  N: ["N", "force"],
  V: ["Q", "force"],
  T: ["T", "moment"],
  M: ["M", "moment"],
  My: ["My", "moment"],
  Mz: ["Mz", "moment"],
  kPlate: ["k", "number"],
  lambdaMax: ["λmax", "number"],
  lambda: ["λ", "number", "{K} × {L} / {i}"],
  Lambda: ["Λ", "number", "π × √({E} / (0.6 × {F}))"],
  nu: ["ν", "number", "3/2 + 2/3 × ({lambda} / {Lambda})²"],
  ft: ["ft", "stress", "{term} × {F} / 1.5"],
  fs: ["fs", "stress", "{ft} / √(3)"],
  fc: [
    "fc",
    "stress",
    "{term} × (1 − 0.4 × ({lambda} / {Lambda})²) × {F} / {nu}",
    "{term} × 0.277 × {F} / ({lambda} / {Lambda})²",
  ],
  fb1: ["fb1", "stress", "(1 − 0.4 × ({lb} / {ib} / {Lambda})²) × {ft}"],
  fb2: ["fb2", "stress", "{term} × {c} / ({lb} × {H} / {Af})"],
  fb: ["fb", "stress", "min({ft}, max({fb1}, {fb2}))"],
  sigma: ["σn", "stress", "{N} / {A}"],
  sigmaB: ["σb", "stress", "{M} / {W}"],
  sigmaY: ["σby", "stress", "{My} / {Wy}"],
  sigmaZ: ["σbz", "stress", "{Mz} / {Wz}"],
  tau: ["τ", "stress", "{V} / {As}"],
  tauT: ["τt", "stress", "{T} / {Wt}"],
  gammaM: ["γM", "number"],
  alpha: ["α", "number"],
  shearRatio: ["v", "number"],
  fd: ["fd", "stress", "{fy} / {gammaM}"],
  Av: ["Av", "area", "2 × {A} / π"],
  MRd: ["MRd", "moment", "{Wpl} × {fd}", "{W} × {fd}"],
  rho: ["ρ", "number", "(max(0, 2 × {shearRatio} − 1))²"],
  lambdaBar: ["λr", "number", "{lambda} / (π × √({E} / {fy}))"],
  Phi: ["Φ", "number", "0.5 × (1 + {alpha} × ({lambdaBar} − 0.2) + {lambdaBar}²)"],
  chi: ["χ", "number", "min(1, 1 / ({Phi} + √({Phi}² − {lambdaBar}²)))"],
  n: ["n", "number", "{N} / ({chi} × {A} × {fd})"],
  k: ["k", "number", "1 + min(max({lambdaBar} − 0.2, 0), 0.8) × {n}"],
  kElastic: ["k", "number", "1 + 0.6 × min({lambdaBar}, 1) × {n}"],
  delta: ["δ", "displacement"],
  span: ["L", "length"],
  divisor: ["n", "number"],
  safetyFactor: ["Fs", "number"],
  Plin: ["Plin", "number"],
  alpha0: ["α0", "number"],
  Ppl: ["Ppl", "number"],
  PE: ["PE", "number"],
  flattening: ["r", "number"],
  Pflat: ["Pflat", "number", "0.075 / {flattening}"],
  Pstable: ["Pcr", "number"],
  w0: ["w0", "displacement"],
  Pel: ["Pel", "number", "{alpha0} × {Plin}"],
  LambdaS: ["Λ", "number", "√({Ppl} / {Pel})"],
  Pcr: ["Pcr", "number", "{Ppl} × 2 / (√((13/9 × {LambdaS}²)² + 4) + 13/9 × {LambdaS}²)"],
};

function withBending(axial: string): string[] {
  return [
    `${axial} + {sigmaB} / {ft}`,
    `${axial} + {sigmaY} / {fb} + {sigmaZ} / {ft}`,
    `${axial} + ({sigmaY} + {sigmaZ}) / {ft}`,
    axial,
  ];
}

const RATIOS: Record<Rule, string[]> = {
  compression: withBending("{sigma} / {fc}"),
  tension: withBending("{sigma} / {ft}"),
  shear: ["({tau} + {tauT}) / {fs}"],
  combinedStress: [
    "√(({sigma} + {sigmaB})² + 3 × ({tau} + {tauT})²) / {ft}",
    "√(({sigma} + {sigmaY} + {sigmaZ})² + 3 × ({tau} + {tauT})²) / {ft}",
  ],
  pipeWall: ["({D} / {t}) / ({c} / {F})"],
  plateWall: ["({b} / {t}) / ({kPlate} × √({E} / {F}))"],
  sectionResistance: ["{N} / ({A} × {fd}) + {M} / {MRd} + {rho}"],
  bucklingResistance: ["{n} + {k} × {M} / {MRd}", "{n} + {kElastic} × {M} / {MRd}"],
  shearResistance: ["({V} / {Av} + {tauT}) / ({fd} / √(3))"],
  sectionClass: ["({D} / {t}) / (90 × {c} / {fy})"],
  slenderness: ["{lambda} / {lambdaMax}"],
  deflection: ["{delta} / ({span} / {divisor})"],
  stabilityEstimate: ["{safetyFactor} / {Pcr}"],
  stabilityPath: ["{safetyFactor} / {Pcr}", "{safetyFactor} / {Pstable}"],
  flattening: ["{safetyFactor} / {Pflat}"],
  trussEuler: ["{safetyFactor} / {PE}"],
};

const OPERAND = /\{(\w+)\}/g;

export interface FormulaLine {
  symbol: string;
  /** Of a value that is given. */
  meaning: string;
  /** In symbols, and with the numbers filled in. A value that is given has neither. */
  formula?: string;
  filled?: string;
  /** With its unit. */
  value: string;
}

/** The values that are given, those that are worked out, and last the ratio. */
export function formulaLines(
  { rule, ratio, values }: Calculation,
  display: UnitDisplay,
): FormulaLine[] {
  const units = display.consistent;
  const notationOf = (name: string): Notation => NOTATION[name] ?? [name, "number"];
  const numberOf = (name: string): string => {
    const shown = (values[name] ?? 0) * units.of(notationOf(name)[1]).factor;
    return Math.abs(shown) < 1e-6 ? "0" : formatNumber(shown).replace(/\.0*$|(\.\d*?)0+$/, "$1");
  };
  const worked = (formulas: string[]): Pick<FormulaLine, "formula" | "filled"> => {
    const chosen = formulas.find((formula) =>
      [...formula.matchAll(OPERAND)].every(([, name = ""]) => name in values),
    );
    return chosen === undefined
      ? {}
      : {
          formula: chosen.replace(OPERAND, (_, name: string) => notationOf(name)[0]),
          filled: chosen.replace(OPERAND, (_, name: string) => numberOf(name)),
        };
  };
  const lines = Object.keys(values).map((name): FormulaLine => {
    const [symbol, quantity, ...formulas] = notationOf(name);
    const value = `${numberOf(name)} ${units.of(quantity).label}`.trim();
    const working = worked(formulas);
    const meaning = working.formula ? "" : t(`symbol.${name}` as PhraseKey);
    return { symbol, meaning, value, ...working };
  });
  const last = { symbol: "η", meaning: "", value: ratioText(ratio) };
  return [
    ...lines.filter(({ formula }) => !formula),
    ...lines.filter(({ formula }) => formula),
    { ...last, ...worked(RATIOS[rule]) },
  ];
}
