import { BufferAttribute, InstancedBufferGeometry } from "three";
import type { Section } from "../../wasm/model.generated.ts";

type Corner = [y: number, z: number];

export interface Profile {
  /** Anticlockwise. */
  corners: Corner[];
  smooth: boolean;
  /** The larger outside dimension. */
  size: number;
}

function circle(diameter: number, sides: number): Profile {
  const corners = Array.from({ length: sides }, (_, side): Corner => {
    const angle = (2 * Math.PI * side) / sides;
    return [(diameter / 2) * Math.cos(angle), (diameter / 2) * Math.sin(angle)];
  });
  return { corners, smooth: true, size: diameter };
}

/** A doubly symmetric outline from its corners with y ≥ 0 and z ≥ 0. */
function mirrored(quarter: Corner[]): Profile {
  const upper = [...quarter, ...quarter.map(([y, z]): Corner => [-y, z]).reverse()];
  const corners = [...upper, ...upper.map(([y, z]): Corner => [-y, -z])];
  return { corners, smooth: false, size: 2 * Math.max(...quarter.flat()) };
}

/** A general section has no outline, and is drawn as a tube or a bar of its stiffness. */
export function profileOf(section: Section, sides: number): Profile {
  switch (section.shape) {
    case "pipe":
    case "round":
      return circle(section.D, sides);
    case "box":
    case "rectangle":
      return mirrored([[section.B / 2, section.H / 2]]);
    case "H": {
      const inner = section.H / 2 - section.tf;
      return mirrored([
        [section.tw / 2, inner],
        [section.B / 2, inner],
        [section.B / 2, section.H / 2],
      ]);
    }
    case "plate":
    case "reinforced":
      return circle(section.t, sides);
    case "general": {
      const { A, Iy, Iz } = section;
      if (Iy && Iz && Iy !== Iz) {
        return mirrored([[Math.sqrt((2 * Iz) / A), Math.sqrt((2 * Iy) / A)]]);
      }
      return circle(Iy ? Math.sqrt((8 * Iy) / A) : Math.sqrt((4 * A) / Math.PI), sides);
    }
  }
}

/** A vertex is (ξ, y, z), with ξ from 0 to 1 along the member. Without segments it is a bare line. */
export function extrude({ corners, smooth }: Profile, segments: number): InstancedBufferGeometry {
  const geometry = new InstancedBufferGeometry();
  const positions: number[] = segments === 0 ? [0, 0, 0, 1, 0, 0] : [];
  const normals: number[] = segments === 0 ? [0, 0, 1, 0, 0, 1] : [];
  const indices: number[] = segments === 0 ? [0, 1] : [];
  for (const [side, from] of segments === 0 ? [] : corners.entries()) {
    const to = corners[(side + 1) % corners.length] ?? from;
    const first = positions.length / 3;
    for (let step = 0; step <= segments; step++) {
      for (const corner of [from, to]) {
        positions.push(step / segments, ...corner);
        normals.push(0, ...(smooth ? corner : [to[1] - from[1], from[0] - to[0]]));
      }
    }
    for (let step = 0; step < segments; step++) {
      indices.push(...[0, 1, 3, 0, 3, 2].map((offset) => first + 2 * step + offset));
    }
  }
  geometry.setAttribute("position", new BufferAttribute(new Float32Array(positions), 3));
  geometry.setAttribute("normal", new BufferAttribute(new Float32Array(normals), 3));
  return geometry.setIndex(indices);
}
