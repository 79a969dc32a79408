/** The structure as a vector drawing, coloured by a field and deformed by a mode. */
import { BEND_STATIONS } from "../../wasm/solution.ts";
import { rowOf, type Triple } from "../../wasm/structure.ts";
import { legendTicks, legendTitle } from "../figures/legend-text.ts";
import { projectionOf } from "../figures/projection.ts";
import { facesOf } from "../files/geometry-exports.ts";
import * as vectors from "../files/vectors.ts";
import { groupLabel, t } from "../i18n/index.ts";
import { categoryColourOf, type Field, largestOf, rampOf, rampPlaceOf } from "../state/fields.ts";
import { clamp } from "../state/geometry.ts";
import { ALARM_COLOUR, PALETTES } from "../state/palette.ts";
import type { UnitDisplay } from "../state/units.ts";
import type { Shown } from "../state/viewing.ts";
import { TEXT_WIDTH } from "./blocks.ts";
import { type Content, html } from "./html.ts";

const HEIGHT = 290;
/** A mode's peak, over the size of the structure. */
const MODE_SIZE = 0.035;

function colourOf(field: Field, value: number): string {
  if (Number.isNaN(value)) {
    return PALETTES.light.ghost;
  }
  if (field.categories) {
    return categoryColourOf(field, Math.round(value));
  }
  if (field.alarms && value > field.limit) {
    return ALARM_COLOUR;
  }
  const ramp = rampOf(field);
  const place = clamp(rampPlaceOf(field, value), 0, 0.9999) * (ramp.length - 1);
  const channel = (first: number): number => {
    const [low = 0, high = 0] = [0, 1].map((next) =>
      Number.parseInt(ramp[Math.floor(place) + next]?.slice(first, first + 2) ?? "", 16),
    );
    return Math.round(low + (place % 1) * (high - low));
  };
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}

function legend(field: Field, units: UnitDisplay): Content {
  const swatch = (colour: string, name: string): Content =>
    html`<span><i style="background: ${colour}"></i>${name}</span>`;
  if (field.categories) {
    const names = field.categories.slice(0, 16).map(groupLabel);
    return html`<div class="legend">${names.map((name, index) => swatch(colourOf(field, index), name))}</div>`;
  }
  const ticks = legendTicks(field, units).map((tick) => html`<span>${tick}</span>`);
  return html`<div class="legend"><b>${legendTitle(field, units)}</b>
    <div class="ramp" style="--ramp: linear-gradient(90deg, ${rampOf(field).join()})">${ticks}</div>
    ${field.alarms && swatch(ALARM_COLOUR, t("overTheLimit"))}</div>`;
}

/** Where the nodes and the members' lines lie once the shape on show has moved them. */
function deformed({ structure, shape, drawing }: Shown): { points: Triple[]; lines: Triple[][] } {
  const { nodes, members } = structure;
  const resting = nodes.ids.map((_, node) => vectors.tripleAt(nodes.positions, node));
  const size = vectors.lengthOf(vectors.boundsOf(resting).size);
  const isMode = drawing === "swinging" || drawing === "turning";
  const scale = isMode && shape ? (MODE_SIZE * size) / shape.peak : Number(drawing === "true");
  const points = resting.map((point, node) =>
    shape ? vectors.plus(point, vectors.tripleAt(shape.displacements, node, 6), scale) : point,
  );
  const lines = members.ids.map((_, member) => {
    const [start = vectors.ORIGIN, end = start] = rowOf(members.nodes, member, 2).map(
      (node) => points[node],
    );
    const chord = vectors.minus(end, start);
    const z = vectors.tripleAt(members.zAxes, member);
    const y = vectors.normalised(vectors.cross(z, chord));
    const stations = isMode && shape?.bends.length ? BEND_STATIONS : 0;
    const between = Array.from({ length: stations }, (_, station) => {
      const [alongY = 0, alongZ = 0] = rowOf(
        shape?.bends ?? [],
        BEND_STATIONS * member + station,
        2,
      );
      const onChord = vectors.plus(start, chord, (station + 1) / (BEND_STATIONS + 1));
      return vectors.plus(vectors.plus(onChord, y, scale * alongY), z, scale * alongZ);
    });
    return [start, ...between, end];
  });
  return { points, lines };
}

/** How far a member bends from its chord, over the shape's peak. */
function bowOf({ shape }: Shown, member: number): number {
  const offsets = shape?.bends.subarray(
    2 * BEND_STATIONS * member,
    2 * BEND_STATIONS * (member + 1),
  );
  return largestOf(offsets ?? []) / (shape?.peak || 1);
}

export function structureFigure(shown: Shown, caption: string, units: UnitDisplay): Content {
  const { structure, field } = shown;
  const { members, shells, supports } = structure;
  const { points, lines } = deformed(shown);
  const { project, scale } = projectionOf(points, TEXT_WIDTH, HEIGHT);
  const typical = members.lengths.toSorted()[lines.length >> 1] ?? 0;
  const meanAt = (nodes: number[]): number =>
    nodes.reduce((sum, node) => sum + (field.values[node] ?? 0), 0) / nodes.length;
  const mark = (corners: Triple[], behind: number, draw: (places: string) => Content) => {
    const seen = corners.map(project);
    const places = seen.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
    return { depth: vectors.centreOf(seen)[2] - behind, drawn: draw(places) };
  };

  const faces = facesOf(structure).map((nodes) => {
    const isColoured = shells.ids.length > 0 && field.on !== "members";
    const fill = isColoured ? colourOf(field, meanAt(nodes)) : "#f1f4f9d0";
    const corners = nodes.map((node) => points[node] ?? vectors.ORIGIN);
    const edge = isColoured ? "#0003" : "none";
    return mark(
      corners,
      0.6 * typical,
      (places) =>
        html`<polygon points="${places}" fill="${fill}" stroke="${edge}" stroke-width="0.5"/>`,
    );
  });
  const bars = lines.map((line, member) => {
    const own =
      field.on === "members" ? field.values[member] : meanAt(rowOf(members.nodes, member, 2));
    const value = field.name === "modeShape" ? Math.max(own ?? 0, bowOf(shown, member)) : own;
    const colour = colourOf(field, field.on === "shells" ? Number.NaN : (value ?? 0));
    return mark(line, 0, (places) => html`<polyline points="${places}" stroke="${colour}"/>`);
  });
  const feet = supports
    .filter(({ fixed }) => fixed[2])
    .map(({ node }) => project(points[node] ?? vectors.ORIGIN))
    .map(([x, y]) => html`<path d="M${x.toFixed(1)} ${y.toFixed(1)}l3 5h-6z" fill="#4a5468"/>`);
  const marks = [...faces, ...bars].sort((a, b) => a.depth - b.depth).map(({ drawn }) => drawn);
  const thickness = clamp((scale * typical) / 16, 0.3, 2.4).toFixed(1);
  return html`<figure><svg viewBox="0 0 ${TEXT_WIDTH} ${HEIGHT}" role="img" aria-label="${caption}"
    fill="none" stroke-width="${thickness}" stroke-linecap="round">${feet}${marks}</svg>
    ${legend(field, units)}<figcaption>${caption}</figcaption></figure>\n`;
}
