import {
  DoubleSide,
  Group,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  LineSegments,
  Mesh,
  ShaderMaterial,
} from "three";
import type { Model } from "../../wasm/model.generated.ts";
import { BEND_STATIONS, type Shape } from "../../wasm/solution.ts";
import { type Field, rampOf, rampPlaceOf } from "../state/fields.ts";
import { ALARM_COLOUR, CATEGORY_COLOURS, type Palette } from "../state/palette.ts";
import fragmentShader from "./member.frag?raw";
import vertexShader from "./member.vert?raw";
import type { Placement } from "./placement.ts";
import { extrude, profileOf } from "./profiles.ts";

/** The instance attributes of member.vert, with their sizes, in order. */
const LAYOUT = {
  start: 3,
  end: 3,
  zAxis: 3,
  startMove: 3,
  endMove: 3,
  bends12: 4,
  bends34: 4,
  bends5Field: 4,
  tint: 4,
};
const STRIDE = Object.values(LAYOUT).reduce((a, b) => a + b);

/** What changes from frame to frame, shared by all that deforms. */
export interface Motion {
  /** The size on show of the shape's peak. */
  amplitude: { value: number };
  /** Thinner sections are widened to this, so that their colour shows. */
  leastSize: { value: number };
}

export interface MemberLook {
  placement: Placement;
  model: Model;
  field: Field;
  shape: Shape | undefined;
  selected: ReadonlySet<string>;
  palette: Palette;
}

export function channels(colour: string): number[] {
  return [1, 3, 5].map((first) => Number.parseInt(colour.slice(first, first + 2), 16) / 255);
}

/** Fewer triangles for each member as the members grow many. No segments means lines. */
function detailFor(count: number, bent: boolean): { sides: number; segments: number } {
  if (count > 20_000) {
    return { sides: 3, segments: 0 };
  }
  const segments = count > 6000 ? 2 : count > 1500 ? 4 : 10;
  return { sides: count > 6000 ? 4 : count > 300 ? 8 : 16, segments: bent ? segments : 1 };
}

function instanceData(look: MemberLook, members: number[]): Float32Array {
  const { placement, field, shape, selected, palette } = look;
  const { ids, nodes, zAxes } = placement.structure.members;
  const tints = {
    none: [0, 0, 0, 0],
    unknown: [...channels(palette.ghost), 1],
    alarm: [...channels(ALARM_COLOUR), 1],
    selected: [...channels(palette.selected), 2],
    categories: CATEGORY_COLOURS.map((colour) => [...channels(colour), 1]),
  };
  const data = new Float32Array(STRIDE * members.length);
  let next = 0;
  const put = (
    source: ArrayLike<number> | undefined,
    first: number,
    count: number,
    scale = 1,
  ): void => {
    for (let offset = 0; offset < count; offset++) {
      data[next++] = (source?.[first + offset] ?? 0) * scale;
    }
  };
  const perPeak = 1 / (shape?.peak || 1);
  for (const member of members) {
    const ends = [nodes[2 * member] ?? 0, nodes[2 * member + 1] ?? 0];
    for (const node of ends) {
      put(placement.points, 3 * node, 3);
    }
    put(zAxes, 3 * member, 3);
    for (const node of ends) {
      put(shape?.displacements, 6 * node, 3, perPeak);
    }
    put(shape?.bends, 2 * BEND_STATIONS * member, 2 * BEND_STATIONS, perPeak);
    const values = ends.map((node) => field.values[field.on === "members" ? member : node] ?? 0);
    for (const value of values) {
      data[next++] = rampPlaceOf(field, value);
    }
    const category =
      field.categories && tints.categories[(values[0] ?? 0) % tints.categories.length];
    const plain =
      field.on === "shells"
        ? tints.unknown
        : (category ?? (values.some(Number.isNaN) ? tints.unknown : tints.none));
    const own = field.alarms && (values[0] ?? 0) > field.limit ? tints.alarm : plain;
    put(selected.has(ids[member] ?? "") ? tints.selected : own, 0, 4);
  }
  return data;
}

/** The members as solids of their real sections, one instanced mesh for each section. */
export function buildMembers(look: MemberLook, motion: Motion): Group {
  const { placement, model, field, shape } = look;
  const { structure, radius } = placement;
  const { sides, segments } = detailFor(structure.members.ids.length, shape !== undefined);
  const bySection = structure.sections.map((): number[] => []);
  structure.members.sections.forEach((section, member) => {
    bySection[section]?.push(member);
  });

  const group = new Group();
  for (const [index, members] of bySection.entries()) {
    const section = model.sections?.[structure.sections[index]?.name ?? ""];
    if (!section || members.length === 0) {
      continue;
    }
    const profile = profileOf(section, sides);
    const corners = profile.corners.map(([y, z]): [number, number] => [y / radius, z / radius]);
    const geometry = extrude({ ...profile, corners }, segments);
    const buffer = new InstancedInterleavedBuffer(instanceData(look, members), STRIDE);
    let offset = 0;
    for (const [name, size] of Object.entries(LAYOUT)) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, size, offset));
      offset += size;
    }
    geometry.instanceCount = members.length;
    const uniforms = {
      ...motion,
      sectionSize: { value: profile.size / radius },
      colourByShape: { value: field.on === "shape" },
      ramp: { value: rampOf(field).flatMap(channels) },
    };
    const material = new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms,
      side: DoubleSide,
    });
    const mesh = segments > 0 ? new Mesh(geometry, material) : new LineSegments(geometry, material);
    mesh.frustumCulled = false;
    group.add(mesh);
  }
  return group;
}
