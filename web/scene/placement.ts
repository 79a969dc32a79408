import { Box3, Vector3 } from "three";
import type { Structure } from "../../wasm/structure.ts";

/** A structure scaled into the unit sphere, so that the camera need not know its size or its place. */
export interface Placement {
  structure: Structure;
  /** Three for each node. */
  points: Float32Array;
  /** The document's length that is one unit here. */
  radius: number;
  centre: Vector3;
  /** The median member's, or the usual gap between a shell's nodes, in these units. */
  memberLength: number;
}

/** With `like`, the structure takes the centre and the scale of another placement. */
export function place(structure: Structure, like?: Placement): Placement {
  const { positions } = structure.nodes;
  const box = new Box3().setFromArray(positions);
  const centre = like?.centre ?? box.getCenter(new Vector3());
  const radius = like?.radius ?? (box.getSize(new Vector3()).length() / 2 || 1);
  const points = Float32Array.from(
    positions,
    (value, k) => (value - centre.getComponent(k % 3)) / radius,
  );
  const { members, shells } = structure;
  const lengths =
    shells.ids.length > 0
      ? [Math.sqrt(shells.totalArea / shells.ids.length) / 2]
      : members.lengths.toSorted();
  const memberLength = (lengths[lengths.length >> 1] ?? radius) / radius;
  return { structure, points, radius, centre, memberLength };
}

export function pointOf({ points }: Placement, node: number): Vector3 {
  return new Vector3().fromArray(points, 3 * node);
}
