/** Changing the kind of roof, or of the structure under it, while keeping what still applies. */

import type { Generator, Model, Storey } from "../../wasm/model.generated.ts";
import { withValueAt } from "../files/model-path.ts";
import { definition, initialObject, variantsOf } from "./schema.ts";
import { isShellRoof, withSuitedSection } from "./shell-edits.ts";
import { sizeOfUnit } from "./units.ts";

export type RoofType = Generator["type"];

export function roofTypes(): RoofType[] {
  return [...variantsOf(definition("Generator")).keys()] as RoofType[];
}

function newStorey(model: Model, changes: Partial<Storey> = {}): Storey {
  return { ...(initialObject(definition("Storey"), model) as unknown as Storey), ...changes };
}

/** Edits to single nodes and members belong to the old geometry, and go with it. */
function withoutOwnParts(model: Model): Model {
  const { nodes, members, shells, faces, supports, masses, diaphragms, remove, ...rest } = model;
  const loadCases = Object.entries(model.loadCases ?? {}).map(
    ([name, { nodal, member, ...loadCase }]) => {
      const general = {
        nodal: nodal?.filter(({ all }) => all),
        member: member?.filter(({ all }) => all),
      };
      return [
        name,
        {
          ...loadCase,
          ...Object.fromEntries(Object.entries(general).filter(([, list]) => list?.length)),
        },
      ];
    },
  );
  return { ...rest, loadCases: Object.fromEntries(loadCases) };
}

/** A tower has no cladding, so its mass comes from its storeys. */
function asTower(model: Model): Model {
  const seismicWeight = Number((4e5 / sizeOfUnit("force", model.units)).toPrecision(3));
  const storeys = Array.from({ length: 6 }, () =>
    newStorey(model, { seismicWeight, rigidFloor: true }),
  );
  const tower = withValueAt(model, ["generator", "storeys"], storeys);
  return Object.keys(tower.loadCases ?? {}).reduce(
    (each, name) => withValueAt(each, ["loadCases", name, "area"], undefined),
    tower,
  );
}

export function withRoofType(model: Model, type: RoofType): Model {
  const variant = variantsOf(definition("Generator")).get(type) ?? definition("Generator");
  // A mesh of shells is counted otherwise than a lattice.
  const isSameKind =
    isShellRoof(type) === isShellRoof(model.generator?.type) && type !== "coolingTower";
  const counts = isSameKind ? {} : { divisions: undefined, bays: undefined };
  const generator = initialObject(variant, model, { ...model.generator, ...counts });
  const changed = withSuitedSection(withValueAt(withoutOwnParts(model), ["generator"], generator));
  return type === "kTruss" ? asTower(changed) : changed;
}

export function withSubstructure(model: Model, type: string | undefined): Model {
  const variant = variantsOf(definition("Substructure")).get(type ?? "");
  const storeys = type === "frame" ? { storeys: [newStorey(model)] } : {};
  return withValueAt(
    model,
    ["generator", "substructure"],
    variant && { ...initialObject(variant, model), ...storeys },
  );
}
