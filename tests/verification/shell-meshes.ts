import { range } from "../support.ts";

/**
 * A mapped mesh of eight-node shells. Node "x3y2" counts corners and middles alike. `place` takes
 * u and v from 0 to 1, and `hold` gives what is fixed there.
 */
export function patch({ columns, rows, place, hold = () => [], t, material, section, ...rest }) {
  const grid = range(2 * rows + 1)
    .flatMap((y) => range(2 * columns + 1).map((x) => [x, y]))
    .filter(([x, y]) => x % 2 === 0 || y % 2 === 0)
    .map(([x, y]) => ({ id: `x${x}y${y}`, u: x / (2 * columns), v: y / (2 * rows) }));
  const shells = range(rows).flatMap((row) =>
    range(columns).map((column) => ({
      id: `${column},${row}`,
      nodes: ["00", "20", "22", "02", "10", "21", "12", "01"].map(
        ([x, y]) => `x${2 * column + Number(x)}y${2 * row + Number(y)}`,
      ),
      section: "s",
      material: "m",
    })),
  );
  return {
    format: 1,
    units: { length: "mm", force: "N" },
    materials: { m: material, steel: { E: 2e5, fy: 350 } },
    sections: { s: section ?? { shape: "plate", t } },
    nodes: grid.map(({ id, u, v }) => ({ id, xyz: place(u, v) })),
    shells,
    supports: grid.map(({ id, u, v }) => ({ node: id, fix: [...new Set(hold(u, v))] })),
    ...rest,
  };
}

/** Moves the inner corners about, and keeps the sides straight. */
export function distorted(model, size) {
  const byId = new Map(model.nodes.map((node) => [node.id, node]));
  const uses = model.shells.flatMap(({ nodes }) => nodes.slice(0, 4));
  model.nodes.forEach((node, k) => {
    if (uses.filter((id) => id === node.id).length === 4) {
      node.xyz = node.xyz.map(
        (value, axis) => value + (axis < 2 ? size * Math.sin(k * k + 2 * axis) : 0),
      );
    }
  });
  for (const { nodes } of model.shells) {
    for (const side of range(4)) {
      const [from, to] = [nodes[side], nodes[(side + 1) % 4]].map((id) => byId.get(id).xyz);
      byId.get(nodes[4 + side]).xyz = from.map((value, axis) => (value + to[axis]) / 2);
    }
  }
  return model;
}

/** An even action along a line of nodes, shared by Simpson's rule. */
export function alongEdge(count, idAt, key, total) {
  return range(2 * count + 1).map((k) => ({
    node: idAt(k),
    [key]: total.map((value) => (value * (k % 2 ? 4 : k % (2 * count) ? 2 : 1)) / (6 * count)),
  }));
}

export const when = (condition, ...dofs) => (condition ? dofs : []);
export const cornersOf = ({ shells }) => Object.values(shells).flat();

/** The factor of a path where its monitor first reaches a displacement. */
export function factorAt({ curve }, wanted) {
  const moved = curve.displacement.map(Math.abs);
  const next = moved.findIndex((value) => value >= wanted * (1 - 1e-9));
  const share = (wanted - moved[next - 1]) / (moved[next] - moved[next - 1]);
  return curve.factor[next - 1] + share * (curve.factor[next] - curve.factor[next - 1]);
}
