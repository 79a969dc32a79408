/** Standard sections and steel grades. Properties are always computed from the dimensions. */
import type { Material, Section, Units } from "../../wasm/model.generated.ts";
import { METRES, NEWTONS } from "./unit-sizes.ts";

export interface CatalogueSection {
  name: string;
  /** Whether the size was found in a published table. The others are from memory of the standard. */
  confirmed: boolean;
  /** In millimetres. */
  section: Section;
}

/** JIS G 3444 (STK): the outside diameter, the confirmed thicknesses, and the unconfirmed ones. */
const PIPES: [number, number[], number[]?][] = [
  [21.7, [2]],
  [27.2, [2, 2.3]],
  [34, [2.3]],
  [42.7, [2.3, 2.5]],
  [48.6, [2.3, 2.5, 2.8, 3.2]],
  [60.5, [2.3, 3.2, 4]],
  [76.3, [2.8, 3.2, 4]],
  [89.1, [2.8, 3.2]],
  [101.6, [3.2, 4, 5]],
  [114.3, [3.2, 3.5, 4.5]],
  [139.8, [3.6, 4, 4.5, 6]],
  [165.2, [4.5, 5, 6], [7.1]],
  [190.7, [4.5, 5.3, 6, 7, 8.2]],
  [216.3, [4.5, 5.8, 6, 7, 8, 8.2]],
  [267.4, [6, 6.6, 7, 8], [9, 9.3]],
  [318.5, [], [6, 6.9, 8, 9, 10.3]],
  [355.6, [], [6.4, 7.9, 9, 9.5, 11.1, 12]],
  [406.4, [], [7.9, 9, 9.5, 12, 12.7, 16]],
  [457.2, [], [9, 9.5, 12, 12.7, 16]],
  [500, [], [9, 12, 14]],
  [508, [], [7.9, 9, 9.5, 12, 12.7, 14, 16, 19, 22]],
  [558.8, [], [9, 12, 16, 19, 22]],
  [600, [], [9, 12, 14, 16]],
  [609.6, [], [9, 9.5, 12, 12.7, 14, 16, 19, 22]],
];

/** JIS G 3192: depth, width, web, flange, root radius, and whether the size is confirmed. */
const H_SECTIONS: [number, number, number, number, number, boolean][] = [
  [150, 150, 7, 10, 8, false],
  [200, 100, 5.5, 8, 8, true],
  [200, 200, 8, 12, 13, false],
  [250, 125, 6, 9, 8, true],
  [250, 250, 9, 14, 13, false],
  [300, 150, 6.5, 9, 13, true],
  [300, 300, 10, 15, 13, true],
  [350, 175, 7, 11, 13, true],
  [400, 200, 8, 13, 13, true],
  [400, 400, 13, 21, 22, true],
  [500, 200, 10, 16, 13, true],
  [600, 200, 11, 17, 13, true],
];

export const CATALOGUE: CatalogueSection[] = [
  ...PIPES.flatMap(([D, confirmed, others = []]) =>
    [...confirmed, ...others].map(
      (t): CatalogueSection => ({
        name: `P-${D}×${t}`,
        confirmed: confirmed.includes(t),
        section: { shape: "pipe", D, t },
      }),
    ),
  ),
  ...H_SECTIONS.map(
    ([H, B, tw, tf, r, confirmed]): CatalogueSection => ({
      name: `H-${H}×${B}×${tw}×${tf}`,
      confirmed,
      section: { shape: "H", H, B, tw, tf, r },
    }),
  ),
];

/** The design strength F in N/mm² up to 40 mm thick, by the AIJ Design Standard for Steel Structures. */
export const STEEL_GRADES = {
  STK400: 235,
  STK490: 325,
  SS400: 235,
  SN400: 235,
  SN490: 325,
  SM490: 325,
};
export type SteelGrade = keyof typeof STEEL_GRADES;

function rounded(value: number): number {
  return Number(value.toPrecision(10));
}

export function sectionIn({ section }: CatalogueSection, units: Units): Section {
  const convert = (value: unknown): unknown =>
    typeof value === "number" ? rounded((value * METRES.mm) / METRES[units.length]) : value;
  return Object.fromEntries(
    Object.entries(section).map(([key, value]) => [key, convert(value)]),
  ) as unknown as Section;
}

export function steelIn(grade: SteelGrade, units: Units): Material {
  const [metres, newtons] = [METRES[units.length], NEWTONS[units.force]];
  const stress = (megapascals: number): number =>
    rounded((1e6 * megapascals * metres ** 2) / newtons);
  const density = rounded((7850 * metres ** 4) / newtons);
  return { E: stress(205_000), nu: 0.3, density, fy: stress(STEEL_GRADES[grade]) };
}

/** Whether `value` has every key of `standard`, to within rounding. */
export function matches(value: object, standard: object): boolean {
  return Object.entries(standard).every(([key, wanted]) => {
    const found: unknown = Reflect.get(value, key) ?? (key === "nu" ? 0.3 : undefined);
    return found === wanted || Math.abs(Number(found) / Number(wanted) - 1) < 1e-4;
  });
}
