/** Results as fields that can be drawn. A new result needs an entry here, and no rendering code. */

import type { Structure, Triple } from "../../wasm/structure.ts";
import { CATEGORY_COLOURS, DAMAGE_COLOURS, DIVERGING, SEQUENTIAL } from "./palette.ts";
import { axialForces, governingStresses, peakMoments, type Response } from "./responses.ts";
import type { ShellFieldName, Stroke } from "./shell-fields.ts";
import type { Quantity } from "./units.ts";

export type FieldName =
  | "axialForce"
  | "stress"
  | "bendingMoment"
  | "displacement"
  | "acceleration"
  | "modeShape"
  | "utilisation"
  | "memberGroup"
  | "memberLength"
  | "slenderness"
  | "horizontalAcceleration"
  | "verticalAcceleration"
  | "ductility"
  | "cumulativePlasticStrain"
  | "damperForce"
  | "gaussianCurvature"
  | "roofHeight"
  | ShellFieldName;

export interface Field {
  name: FieldName;
  /** A field on the shape is the size of its translation, between the joints too. */
  on: "members" | "nodes" | "shape" | "shells";
  /** One for each member, or else for each node. NaN means unknown, or what `gaps` says. */
  values: ArrayLike<number>;
  quantity: Quantity;
  /** What its two signs mean. */
  signed?: "tension" | "upwards" | "forwards" | "domed" | "sagging" | "plain" | undefined;
  /** Of a field on the shells: its own value at each of their corners, and lines to draw there. */
  atCorners?: ArrayLike<number>;
  strokes?: Stroke[];
  gaps?: "elastic" | "absent";
  /** Whether a value over the limit is a failure, and has a colour of its own. */
  alarms?: boolean;
  /** The values are indices into these. */
  categories?: string[];
  /** The largest magnitude. */
  limit: number;
}

export function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    largest = Math.max(largest, Math.abs(values[index] ?? 0) || 0);
  }
  return largest;
}

export function field(parts: Omit<Field, "limit">, limit = largestOf(parts.values)): Field {
  return { ...parts, limit };
}

export function rampOf({ signed }: Field): string[] {
  return signed ? DIVERGING : SEQUENTIAL;
}

/** Where a value lies on its ramp: 0 at one end and 1 at the other. */
export function rampPlaceOf({ limit, signed }: Field, value: number): number {
  const share = value / limit || 0;
  return signed ? (share + 1) / 2 : share;
}

export function categoryColourOf({ atCorners }: Field, category: number): string {
  const colours = atCorners ? DAMAGE_COLOURS : CATEGORY_COLOURS;
  return colours[category % colours.length] ?? "";
}

/** The length of the first three of every six values. */
export function translations(values: Float64Array): Float64Array {
  return Float64Array.from({ length: values.length / 6 }, (_, node) =>
    Math.hypot(values[6 * node] ?? 0, values[6 * node + 1] ?? 0, values[6 * node + 2] ?? 0),
  );
}

/** The part along a direction of the first three of every six values. */
function componentsAlong(values: Float64Array, direction: readonly number[]): Float64Array {
  return Float64Array.from({ length: values.length / 6 }, (_, node) =>
    direction.reduce((sum, share, axis) => sum + share * (values[6 * node + axis] ?? 0), 0),
  );
}

/** A field of the members to which something applies, if there are any. The others have zero. */
export function partialField(
  name: FieldName,
  quantity: Quantity,
  values: ArrayLike<number> | undefined,
  limit = largestOf(values ?? []),
): Field[] {
  const least = name === "ductility" ? 1 : Number.MIN_VALUE;
  const known = Float64Array.from(values ?? [], (value) => (value >= least ? value : Number.NaN));
  const gaps = name === "damperForce" ? "absent" : "elastic";
  return limit > 0 ? [field({ name, on: "members", values: known, quantity, gaps }, limit)] : [];
}

/** `shaking` is the direction of an equivalent load, whose accelerations are signed. */
function accelerationFields(response: Response, shaking: Triple | undefined): Field[] {
  const { accelerations, isEnvelope } = response;
  if (!accelerations) {
    return [];
  }
  const common = { on: "nodes", quantity: "acceleration" } as const;
  const vertical = field({
    ...common,
    name: "verticalAcceleration",
    values: componentsAlong(accelerations, [0, 0, 1]),
    signed: isEnvelope ? undefined : "upwards",
  });
  if (isEnvelope || !shaking) {
    return [
      field({
        ...common,
        name: "acceleration",
        values: response.resultantAccelerations ?? translations(accelerations),
      }),
      vertical,
    ];
  }
  const values = componentsAlong(accelerations, shaking);
  return shaking[2]
    ? [vertical]
    : [vertical, field({ ...common, name: "horizontalAcceleration", values, signed: "forwards" })];
}

export function responseFields(response: Response, shaking?: Triple): Field[] {
  const signed = response.isEnvelope ? undefined : "tension";
  const stresses = governingStresses(response);
  const moved = response.distances ?? translations(response.displacements);
  return [
    field({
      name: "axialForce",
      on: "members",
      values: axialForces(response),
      quantity: "force",
      signed,
    }),
    ...(stresses
      ? [field({ name: "stress", on: "members", values: stresses, quantity: "stress", signed })]
      : []),
    field({
      name: "bendingMoment",
      on: "members",
      values: peakMoments(response),
      quantity: "moment",
    }),
    field(
      {
        name: "displacement",
        on: signed ? "shape" : "nodes",
        values: moved,
        quantity: "displacement",
      },
      response.maxDisplacement,
    ),
    ...accelerationFields(response, shaking),
    ...partialField("ductility", "number", response.ductility),
    ...partialField("cumulativePlasticStrain", "ratio", response.cumulativePlasticStrain),
    ...partialField("damperForce", "force", response.damperForces),
  ];
}

export function structureFields({ members }: Structure): Field[] {
  const { groups, groupNames: categories, lengths, slenderness } = members;
  return [
    field({ name: "memberGroup", on: "members", values: groups, quantity: "number", categories }),
    field({ name: "memberLength", on: "members", values: lengths, quantity: "length" }),
    field({ name: "slenderness", on: "members", values: slenderness, quantity: "number" }),
  ];
}
