/** What a model needs to become a concrete shell, or a lattice again. */
import type { Material, Model, ReinforcedSection, Section } from "../../wasm/model.generated.ts";
import { CATALOGUE, sectionIn, steelIn } from "../files/catalogue.ts";
import { withValueAt } from "../files/model-path.ts";
import { Additions } from "./additions.ts";
import { type Quantity, sizeOfUnit } from "./units.ts";

export const CONCRETE_GRADES = [21, 24, 30, 36, 42];
const SHELL_ROOFS = ["shellDome", "shellVault", "shellHypar", "coolingTower", "shellFreeForm"];

export function isShellRoof(type: string | undefined): boolean {
  return SHELL_ROOFS.includes(type ?? "");
}

export function isShellModel({ generator, shells }: Model): boolean {
  return isShellRoof(generator?.type) || Boolean(shells?.length);
}

function isPlate({ shape }: Section): boolean {
  return shape === "plate" || shape === "reinforced";
}

function inUnits(value: number, quantity: Quantity, { units }: Model): number {
  return Number((value / sizeOfUnit(quantity, units)).toPrecision(4));
}

/** For a strength in N/mm², with ACI 318's modulus of 4700 √fc, and the weight of its bars. */
export function concreteIn(strength: number, model: Model): Material {
  return {
    E: inUnits(4700e6 * Math.sqrt(strength), "stress", model),
    nu: 0.2,
    density: inUnits(2400, "density", model),
    fc: inUnits(1e6 * strength, "stress", model),
  };
}

function anySteel(additions: Additions): string {
  const usual = steelIn("STK400", additions.model.units);
  return additions.findOrAdd("materials", "STK400", usual, ({ fy }) => fy !== undefined);
}

/** 10 mm bars at 200 mm both ways, under each face. */
export function withMesh(model: Model): [Model, ReinforcedSection["rebar"]] {
  const additions = new Additions(model);
  const material = anySteel(additions);
  const size = (metres: number): number => inUnits(metres, "length", model);
  const rebar = (["bottom", "top"] as const).flatMap((face) =>
    [90, 0].map((angle) => ({
      diameter: size(0.01),
      spacing: size(0.2),
      face,
      cover: size(angle ? 0.02 : 0.03),
      angle,
      material,
    })),
  );
  return [additions.model, rebar];
}

/** Gives the generator a section and a material of the kind that its roof needs. */
export function withSuitedSection(model: Model): Model {
  const wantsPlate = isShellRoof(model.generator?.type);
  const current = model.sections?.[model.generator?.section ?? ""];
  if (current ? isPlate(current) === wantsPlate : !wantsPlate) {
    return model;
  }
  const [meshed, rebar] = withMesh(model);
  const pipe = CATALOGUE.find(({ section }) => section.shape === "pipe" && section.D > 160);
  const shell: Section = { shape: "reinforced", t: inUnits(0.12, "length", model), rebar };
  const usual: [string, Section] =
    wantsPlate || !pipe ? ["shell", shell] : ["tube", sectionIn(pipe, model.units)];
  const additions = new Additions(meshed);
  const section = additions.findOrAdd("sections", ...usual, (each) => isPlate(each) === wantsPlate);
  const material = wantsPlate
    ? additions.findOrAdd("materials", "Fc24", concreteIn(24, model), ({ fc }) => fc !== undefined)
    : anySteel(additions);
  const made = additions.model;
  return withValueAt(made, ["generator"], { ...made.generator, section, material });
}
