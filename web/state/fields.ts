/** Results as fields that can be drawn. A new result needs an entry here, and no rendering code. */
import type {
  PathFrame,
  Shape,
  Solution,
  SpectrumSolution,
  StaticSolution,
} from "../../wasm/solution.ts";
import type { Structure } from "../../wasm/structure.ts";
import type { Quantity } from "./units.ts";

export type FieldName =
  | "axialForce"
  | "stress"
  | "bendingMoment"
  | "displacement"
  | "acceleration"
  | "modeShape"
  | "memberGroup"
  | "memberLength"
  | "slenderness";

export interface Field {
  name: FieldName;
  /** A field on the shape is the size of its translation, between the joints too. */
  on: "members" | "nodes" | "shape";
  /** One for each member, or else for each node. NaN means unknown. */
  values: ArrayLike<number>;
  quantity: Quantity;
  /** Positive is tension. */
  signed?: boolean;
  /** The values are indices into these. */
  categories?: string[];
  /** The largest magnitude. */
  limit: number;
}

function field(parts: Omit<Field, "limit">, limit?: number): Field {
  let largest = 0;
  for (let index = 0; index < parts.values.length; index++) {
    largest = Math.max(largest, Math.abs(parts.values[index] ?? 0) || 0);
  }
  return { ...parts, limit: limit ?? largest };
}

/** The length of the first three of every six values. */
export function translations(values: Float64Array): Float64Array {
  return Float64Array.from({ length: values.length / 6 }, (_, node) =>
    Math.hypot(values[6 * node] ?? 0, values[6 * node + 1] ?? 0, values[6 * node + 2] ?? 0),
  );
}

/** For each pair of values `gap` apart, the one that is larger in magnitude. */
function governing(values: Float64Array, gap: number): Float64Array {
  return Float64Array.from({ length: values.length / (2 * gap) }, (_, member) => {
    const first = values[2 * gap * member] ?? 0;
    const second = values[2 * gap * member + gap] ?? 0;
    return Math.abs(second) > Math.abs(first) ? second : first;
  });
}

export function axialForces(solution: { memberForces: Float64Array }): Float64Array {
  return governing(solution.memberForces, 6);
}

export function governingStresses(solution: StaticSolution | SpectrumSolution): Float64Array {
  return solution.type === "static" ? governing(solution.stresses, 1) : solution.stresses;
}

function responseFields(solution: StaticSolution | SpectrumSolution): Field[] {
  const signed = solution.type === "static";
  const stresses = governingStresses(solution);
  const moved = translations(solution.displacements);
  const fields = [
    field({
      name: "axialForce",
      on: "members",
      values: axialForces(solution),
      quantity: "force",
      signed,
    }),
    field({ name: "stress", on: "members", values: stresses, quantity: "stress", signed }),
    field({
      name: "bendingMoment",
      on: "members",
      values: solution.peakMoments,
      quantity: "moment",
    }),
    field(
      {
        name: "displacement",
        on: signed ? "shape" : "nodes",
        values: moved,
        quantity: "displacement",
      },
      solution.maxDisplacement,
    ),
  ];
  if (solution.type === "spectrum") {
    const values = translations(solution.accelerations);
    fields.push(field({ name: "acceleration", on: "nodes", values, quantity: "acceleration" }));
  }
  return fields;
}

function structureFields({ members }: Structure): Field[] {
  const { groups, groupNames: categories, lengths, slenderness } = members;
  return [
    field({ name: "memberGroup", on: "members", values: groups, quantity: "number", categories }),
    field({ name: "memberLength", on: "members", values: lengths, quantity: "length" }),
    field({ name: "slenderness", on: "members", values: slenderness, quantity: "number" }),
  ];
}

/** The shape that goes with a result: its deformation, one of its modes, or its mechanism. */
export function shapeOf(solution: Solution | undefined, mode: number): Shape | undefined {
  if (solution?.status === "failed") {
    const displacements = solution.mechanism;
    const peak = displacements && translations(displacements).reduce((a, b) => Math.max(a, b), 0);
    return peak ? { displacements, bends: new Float32Array(), peak } : undefined;
  }
  if (solution?.type === "static") {
    const { displacements, bends, maxDisplacement: peak } = solution;
    return peak > 0 ? { displacements, bends, peak } : undefined;
  }
  return solution && "shapes" in solution ? solution.shapes?.[mode] : undefined;
}

/** What can colour the structure, the usual choice first. */
export function fieldsOf(
  structure: Structure,
  solution: Solution | undefined,
  shape: Shape | undefined,
  frame: PathFrame | undefined,
): Field[] {
  if (frame) {
    const values = translations(frame.shape.displacements);
    return [
      field({
        name: "axialForce",
        on: "members",
        values: frame.axialForces,
        quantity: "force",
        signed: true,
      }),
      field(
        { name: "displacement", on: "shape", values, quantity: "displacement" },
        frame.shape.peak,
      ),
    ];
  }
  if (solution?.status === "ok" && (solution.type === "static" || solution.type === "spectrum")) {
    return responseFields(solution);
  }
  if (!shape) {
    return structureFields(structure);
  }
  const values = translations(shape.displacements).map((value) => value / shape.peak);
  return [field({ name: "modeShape", on: "shape", values, quantity: "number" }, 1)];
}
