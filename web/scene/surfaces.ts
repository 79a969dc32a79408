import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  ShaderMaterial,
} from "three";
import type { Shape } from "../../wasm/solution.ts";
import type { Palette } from "../state/palette.ts";
import { channels, type Motion } from "./members.ts";
import type { Placement } from "./placement.ts";

// It is drawn a little behind its true place, so that it never cuts into a member.
const CLADDING_VERTEX = `
  attribute vec3 move;
  uniform float amplitude;
  uniform float setBack;
  void main() {
    vec4 inView = modelViewMatrix * vec4(position + amplitude * move, 1.0);
    gl_Position = projectionMatrix * (inView - vec4(0.0, 0.0, setBack + 1.2 * abs(amplitude), 0.0));
  }`;

const CLADDING_FRAGMENT = `
  uniform vec3 colour;
  void main() {
    gl_FragColor = vec4(colour, 0.72);
  }`;

function geometryOn({ points }: Placement, indices: ArrayLike<number>): BufferGeometry {
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(points, 3))
    .setIndex(new BufferAttribute(Uint32Array.from(indices), 1));
}

/** The faces as a veil, which pales the far side of the roof. */
export function buildCladding(
  placement: Placement,
  shape: Shape | undefined,
  palette: Palette,
  motion: Motion,
): Mesh {
  const { starts, nodes } = placement.structure.faces;
  const triangles: number[] = [];
  for (let face = 0; face + 1 < starts.length; face++) {
    const [first = 0, ...rest] = nodes.subarray(starts[face], starts[face + 1]);
    for (let corner = 1; corner < rest.length; corner++) {
      triangles.push(first, rest[corner - 1] ?? 0, rest[corner] ?? 0);
    }
  }
  const moves = placement.points.map((_, index) =>
    shape ? (shape.displacements[6 * Math.floor(index / 3) + (index % 3)] ?? 0) / shape.peak : 0,
  );
  const geometry = geometryOn(placement, triangles).setAttribute(
    "move",
    new BufferAttribute(moves, 3),
  );
  const material = new ShaderMaterial({
    vertexShader: CLADDING_VERTEX,
    fragmentShader: CLADDING_FRAGMENT,
    uniforms: {
      ...motion,
      colour: { value: channels(palette.cladding) },
      setBack: { value: 0.3 * placement.memberLength },
    },
    side: DoubleSide,
    transparent: true,
    depthWrite: false,
    forceSinglePass: true,
  });
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  return mesh;
}

/** The undeformed members as thin lines. */
export function buildGhost(placement: Placement, palette: Palette): LineSegments {
  const geometry = geometryOn(placement, placement.structure.members.nodes);
  return new LineSegments(geometry, new LineBasicMaterial({ color: palette.ghost }));
}
