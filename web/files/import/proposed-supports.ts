import type { Triple } from "../../../wasm/structure.ts";
import { boundsOf, cross, lengthOf, minus, ORIGIN } from "../vectors.ts";
import { type Mesh, neighboursOf, partsOf, pointsAt } from "./mesh.ts";
import { sidesOf } from "./roof-faces.ts";

export const SUPPORT_RULES = ["boundary", "lowest", "file", "none"] as const;
export type SupportRule = (typeof SUPPORT_RULES)[number];

/** Nodes within this share of the height from the lowest are on the ground. */
const GROUND_BAND = 0.01;

function lowestNodes(points: Triple[]): number[] {
  const { low, size } = boundsOf(points);
  return [...points.keys()].filter(
    (node) => (points[node] ?? ORIGIN)[2] <= low[2] + GROUND_BAND * size[2],
  );
}

/** The outline of the faces. A loop inside another that stays off the ground is an opening. */
function boundaryNodes(points: Triple[], faces: number[][]): number[] {
  const open = new Map<string, [number, number]>();
  for (const side of faces.flatMap(sidesOf)) {
    const key = side.toSorted((a, b) => a - b).join();
    if (!open.delete(key)) {
      open.set(key, side);
    }
  }
  const members = [...open.values()].map((ends) => ({ ends, group: "" }));
  const loops = partsOf(neighboursOf({ points, members })).map((nodes) => ({
    nodes,
    ...boundsOf(pointsAt(points, nodes)),
  }));
  const ground = new Set(lowestNodes(points));
  const isOpening = (loop: (typeof loops)[0]): boolean =>
    !loop.nodes.some((node) => ground.has(node)) &&
    loops.some((other) =>
      ([0, 1] as const).every(
        (axis) => other.low[axis] < loop.low[axis] && other.high[axis] > loop.high[axis],
      ),
    );
  return loops
    .filter((loop) => !isOpening(loop))
    .flatMap(({ nodes }) => nodes.sort((a, b) => a - b));
}

export function supportsBy(rule: SupportRule, mesh: Mesh, faces: number[][]): number[] {
  if (rule === "boundary") {
    return boundaryNodes(mesh.points, faces);
  }
  return rule === "lowest" ? lowestNodes(mesh.points) : rule === "file" ? mesh.supports : [];
}

/** The boundary serves unless the structure goes on below it, as a tower does under its top. */
export function usualSupportRule(mesh: Mesh, faces: number[][]): SupportRule {
  if (mesh.supports.length > 0) {
    return "file";
  }
  const boundary = new Set(boundaryNodes(mesh.points, faces));
  return lowestNodes(mesh.points).some((node) => boundary.has(node)) ? "boundary" : "lowest";
}

/** A structure would roll over pins that stand in one line. */
export function standInLine(points: Triple[]): boolean {
  const [first = ORIGIN] = points;
  const arms = points.map((point) => minus(point, first));
  const longest = arms.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a), ORIGIN);
  return (
    points.length > 0 &&
    arms.every((arm) => lengthOf(cross(arm, longest)) <= 1e-4 * lengthOf(longest) ** 2)
  );
}
