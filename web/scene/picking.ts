import { Vector3 } from "three";
import type { Shape } from "../../wasm/solution.ts";
import { contains, type Point, type Rect } from "../state/geometry.ts";
import type { Part } from "../state/selection.ts";
import type { Placement } from "./placement.ts";
import type { Viewpoint } from "./viewpoint.ts";

const NODE_REACH = 7;
const MEMBER_REACH = 6;
/** Pixels that the whole depth of the model counts for, so that the nearer of two parts wins. */
const DEPTH_WEIGHT = 20;

/** The nodes on the screen, which picking searches instead of the triangles. */
export class ScreenNodes {
  readonly #placement: Placement;
  readonly #screen: Float32Array;
  readonly #nodeReach: number;
  readonly #shellReach: number;

  constructor(
    placement: Placement,
    viewpoint: Viewpoint,
    shape: Shape | undefined,
    amplitude: number,
  ) {
    this.#placement = placement;
    this.#screen = new Float32Array(placement.points.length);
    this.#nodeReach = Math.min(NODE_REACH, (0.22 * placement.memberLength) / viewpoint.pixel);
    this.#shellReach = (1.2 * placement.memberLength) / viewpoint.pixel;
    const [point, move] = [new Vector3(), new Vector3()];
    for (let node = 0; 3 * node < placement.points.length; node++) {
      point.fromArray(placement.points, 3 * node);
      if (shape) {
        point.addScaledVector(
          move.fromArray(shape.displacements, 6 * node),
          amplitude / shape.peak,
        );
      }
      viewpoint.project(point).toArray(this.#screen, 3 * node);
    }
  }

  at(node: number, into = new Vector3()): Vector3 {
    return into.fromArray(this.#screen, 3 * node);
  }

  pick({ x, y }: Point): Part | undefined {
    const { nodes, members } = this.#placement.structure;
    const [start, end] = [new Vector3(), new Vector3()];
    let best: Part | undefined;
    let bestScore = Number.POSITIVE_INFINITY;
    const offer = (kind: Part["kind"], id: string, point: Vector3, reach: number): void => {
      const distance = Math.hypot(point.x - x, point.y - y);
      const score = distance + DEPTH_WEIGHT * Math.max(1, reach / NODE_REACH) ** 2 * point.z;
      if (distance <= reach && score < bestScore) {
        [best, bestScore] = [{ kind, id }, score];
      }
    };
    const hidden = new Set(this.#placement.structure.shells.nodes);
    nodes.ids.forEach((id, node) => {
      offer("nodes", id, this.at(node, start), hidden.has(node) ? -1 : this.#nodeReach);
    });
    if (best) {
      return best;
    }
    members.ids.forEach((id, member) => {
      this.at(members.nodes[2 * member] ?? 0, start);
      const along = this.at(members.nodes[2 * member + 1] ?? 0, end).sub(start);
      const share =
        ((x - start.x) * along.x + (y - start.y) * along.y) / (along.x ** 2 + along.y ** 2);
      offer(
        "members",
        id,
        start.addScaledVector(along, Math.max(0, Math.min(1, share || 0))),
        MEMBER_REACH,
      );
    });
    // Anywhere on a shell stands for its nearest node.
    for (const node of best ? [] : this.#placement.structure.shells.nodes) {
      offer("nodes", nodes.ids[node] ?? "", this.at(node, start), this.#shellReach);
    }
    return best;
  }

  /** The nodes inside a box, and the members with both ends inside. */
  within(box: Rect): Part[] {
    const { nodes, members } = this.#placement.structure;
    const inside = nodes.ids.map((_, node) => contains(box, this.at(node)));
    const isInside = (end: number): boolean => inside[members.nodes[end] ?? 0] ?? false;
    return [
      ...nodes.ids.filter((_, node) => inside[node]).map((id): Part => ({ kind: "nodes", id })),
      ...members.ids
        .filter((_, member) => isInside(2 * member) && isInside(2 * member + 1))
        .map((id): Part => ({ kind: "members", id })),
    ];
  }
}
