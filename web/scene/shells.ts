import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  LineSegments,
  Mesh,
  ShaderMaterial,
  Vector3,
} from "three";
import type { Shape } from "../../wasm/solution.ts";
import { rowOf } from "../../wasm/structure.ts";
import type { Field } from "../state/fields.ts";
import { rampOf, rampPlaceOf } from "../state/fields.ts";
import { DAMAGE_COLOURS, type Palette } from "../state/palette.ts";
import type { Stroke } from "../state/shell-fields.ts";
import fragmentShader from "./member.frag?raw";
import { channels, type Motion } from "./members.ts";
import { type Placement, pointOf } from "./placement.ts";

const XI = [-1, 1, 1, -1, 0, 1, 0, -1];
const ETA = [-1, -1, 1, 1, -1, 0, 1, 0];
const STROKE_COLOURS = { crack: "#14161c", tension: "#7a0c14", compression: "#0a1f4d" };

// `lift` brings lines towards the eye, so that they show on whichever face is seen.
const vertexShader = `
  attribute vec3 move;
  attribute vec3 tilt;
  attribute float value;
  attribute vec4 tint;
  uniform float amplitude;
  uniform float lift;
  varying float level;
  varying vec4 override;
  varying vec3 viewNormal;
  void main() {
    level = value;
    override = tint;
    viewNormal = normalMatrix * (normal + amplitude * tilt);
    vec4 inView = modelViewMatrix * vec4(position + amplitude * move, 1.0);
    gl_Position = projectionMatrix * (inView + vec4(0.0, 0.0, lift, 0.0));
  }`;

export interface ShellLook {
  placement: Placement;
  field: Field;
  shape: Shape | undefined;
  palette: Palette;
}

/** The serendipity functions. */
function weightsAt(xi: number, eta: number): number[] {
  return XI.map((a, node) => {
    const b = ETA[node] ?? 0;
    if (node < 4) {
      return ((1 + a * xi) * (1 + b * eta) * (a * xi + b * eta - 1)) / 4;
    }
    return (a === 0 ? (1 - xi * xi) * (1 + b * eta) : (1 + a * xi) * (1 - eta * eta)) / 2;
  });
}

/** A place in the parent square, with the weights for a value there and for its two slopes. */
interface Sample {
  corner: number;
  weights: number[];
  slopes: [number[], number[]];
}

function sampleAt(xi: number, eta: number, towards = [xi, eta]): Sample {
  const slope = (dXi: number, dEta: number): number[] => {
    const before = weightsAt(xi - dXi, eta - dEta);
    return weightsAt(xi + dXi, eta + dEta).map(
      (weight, node) => (weight - (before[node] ?? 0)) / 2,
    );
  };
  const [right, up] = towards.map((value) => value > 0);
  return {
    corner: up ? (right ? 2 : 3) : right ? 1 : 0,
    weights: weightsAt(xi, eta),
    slopes: [slope(1, 0), slope(0, 1)],
  };
}

function blend(vectors: Vector3[], weights: number[]): Vector3 {
  return vectors.reduce(
    (sum, vector, node) => sum.addScaledVector(vector, weights[node] ?? 0),
    new Vector3(),
  );
}

/** A colour in place of the field's, if there is one, darkened by a share. */
function tintOf(colour: string | undefined, shade: number): number[] {
  return colour ? [...channels(colour).map((part) => part * (1 - shade)), 1] : [0, 0, 0, shade];
}

/** Gathers the vertices of one draw. */
class Vertices {
  readonly #lists = { position: [], normal: [], move: [], tilt: [], value: [], tint: [] } as Record<
    string,
    number[]
  >;

  add(attributes: Record<string, Iterable<number>>): void {
    for (const name in attributes) {
      this.#lists[name]?.push(...(attributes[name] ?? []));
    }
  }

  toGeometry(): BufferGeometry {
    const geometry = new BufferGeometry();
    for (const [name, list] of Object.entries(this.#lists)) {
      const size = name === "value" ? 1 : name === "tint" ? 4 : 3;
      geometry.setAttribute(name, new BufferAttribute(Float32Array.from(list), size));
    }
    return geometry;
  }
}

/** One shell as it is drawn. */
class Patch {
  readonly #look: ShellLook;
  readonly #index: number;
  readonly #nodes: number[];
  readonly #points: Vector3[];
  readonly #moves: Vector3[];

  constructor(look: ShellLook, index: number) {
    const { placement, shape } = look;
    this.#look = look;
    this.#index = index;
    this.#nodes = rowOf(placement.structure.shells.nodes, index, 8);
    this.#points = this.#nodes.map((node) => pointOf(placement, node));
    this.#moves = this.#nodes.map((node) =>
      shape
        ? new Vector3().fromArray(shape.displacements, 6 * node).divideScalar(shape.peak)
        : new Vector3(),
    );
  }

  vertexAt(
    { corner, weights, slopes }: Sample,
    shade = 0,
    colour?: string,
  ): Record<string, Iterable<number>> {
    const { field, palette } = this.#look;
    const [u, v] = [blend(this.#points, slopes[0]), blend(this.#points, slopes[1])];
    const tilt = blend(this.#moves, slopes[0])
      .cross(v)
      .add(u.clone().cross(blend(this.#moves, slopes[1])));
    const valueAt = (node: number): number => field.values[this.#nodes[node] ?? 0] ?? 0;
    const value = weights.reduce((sum, weight, node) => sum + weight * valueAt(node), 0);
    const damage =
      field.atCorners && DAMAGE_COLOURS[field.atCorners[4 * this.#index + corner] ?? 0];
    const plain = damage ?? (field.on === "members" ? palette.ghost : undefined);
    return {
      position: blend(this.#points, weights),
      normal: u.cross(v),
      move: blend(this.#moves, weights),
      tilt,
      value: [rampPlaceOf(field, value)],
      tint: tintOf(colour ?? plain, shade),
    };
  }

  /** The ends of a stroke, which stays within its quarter of the shell. */
  endsOf({ row, angle, length }: Stroke): Sample[] {
    const { points } = this.#look.placement.structure.shells;
    const [x, normal] = [3, 6].map((offset) =>
      new Vector3().fromArray(points, 9 * row + offset),
    ) as [Vector3, Vector3];
    const direction = x.applyAxisAngle(normal, angle);
    const [xi, eta] = [(XI[row % 4] ?? 0) / 2, (ETA[row % 4] ?? 0) / 2];
    const [u, v] = sampleAt(xi, eta).slopes.map((slope) => blend(this.#points, slope)) as [
      Vector3,
      Vector3,
    ];
    const area = u.clone().cross(v).dot(normal);
    const [dXi, dEta] = [
      direction.clone().cross(v).dot(normal) / area,
      u.clone().cross(direction).dot(normal) / area,
    ];
    const reach = 0.45 * length * Math.min(u.length(), v.length());
    return [-reach, reach].map((step) => sampleAt(xi + step * dXi, eta + step * dEta));
  }
}

/** Each quarter has its own vertices, so that it can take its own colour. */
function surfaceOf(patches: Patch[], cuts: number): BufferGeometry {
  const line = Array.from({ length: cuts + 1 }, (_, cut) => cut / cuts);
  const samples = [-1, 0].flatMap((y) =>
    [-1, 0].flatMap((x) =>
      line.flatMap((dy) => line.map((dx) => sampleAt(x + dx, y + dy, [x + 0.5, y + 0.5]))),
    ),
  );
  const vertices = new Vertices();
  const triangles: number[] = [];
  const row = line.length;
  for (const [index, patch] of patches.entries()) {
    for (const [place, sample] of samples.entries()) {
      vertices.add(patch.vertexAt(sample));
      const first = index * samples.length + place;
      if (place % row < cuts && place % (row * row) < row * cuts) {
        triangles.push(first, first + 1, first + row + 1, first, first + row + 1, first + row);
      }
    }
  }
  return vertices.toGeometry().setIndex(triangles);
}

function linesOf(patches: Patch[], cuts: number, strokes: Stroke[]): BufferGeometry {
  const steps = Array.from({ length: 4 * cuts }, (_, end) => Math.ceil(end / 2) / cuts - 1);
  const outline = [-1, 1].flatMap((side) => [
    ...steps.map((step) => sampleAt(step, side)),
    ...steps.map((step) => sampleAt(side, step)),
  ]);
  const vertices = new Vertices();
  for (const patch of patches) {
    for (const sample of outline) {
      vertices.add(patch.vertexAt(sample, strokes.length > 0 ? 0.14 : 0.22));
    }
  }
  for (const stroke of strokes) {
    const patch = patches[stroke.row >> 2];
    for (const sample of patch?.endsOf(stroke) ?? []) {
      vertices.add(patch?.vertexAt(sample, 0, STROKE_COLOURS[stroke.kind]) ?? {});
    }
  }
  return vertices.toGeometry();
}

/** The shells as curved surfaces, with their outlines and the field's strokes. */
export function buildShells(look: ShellLook, motion: Motion): Group {
  const { field, placement } = look;
  const patches = placement.structure.shells.ids.map((_, index) => new Patch(look, index));
  const cuts = patches.length > 600 ? 1 : 2;
  const material = (lift: number): ShaderMaterial =>
    new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms: {
        ...motion,
        lift: { value: lift },
        ramp: { value: rampOf(field).flatMap(channels) },
      },
      side: DoubleSide,
    });
  const parts = [
    new Mesh(surfaceOf(patches, cuts), material(0)),
    new LineSegments(
      linesOf(patches, cuts, field.strokes ?? []),
      material(0.08 * placement.memberLength),
    ),
  ];
  for (const part of parts) {
    part.frustumCulled = false;
  }
  return new Group().add(...parts);
}
