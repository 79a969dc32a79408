import type { Id, Model, Units } from "../../../wasm/model.generated.ts";
import { DOF_NAMES, type Triple } from "../../../wasm/structure.ts";
import { CATALOGUE, type CatalogueSection, sectionIn, steelIn } from "../catalogue.ts";
import { tidy } from "../number-text.ts";
import { boundsOf } from "../vectors.ts";
import type { Polygon } from "./drawing.ts";
import { type Mesh, medianLength, pointsAt } from "./mesh.ts";
import { standInLine } from "./proposed-supports.ts";

const UNITS: Units = { length: "m", force: "kN" };
/** A light metal roof, in kN/m². */
const CLADDING = 0.7;

/** A pipe of usual proportions: a slenderness of about 70, and at least 1/320 of the span. */
function firstPipe(mesh: Mesh): CatalogueSection {
  const [x, y] = boundsOf(mesh.points).size;
  const wanted =
    1000 * Math.max(medianLength(mesh.points, mesh.members) / 24, Math.min(x, y) / 320, 0.048);
  const pipes = CATALOGUE.filter(({ section }) => section.shape === "pipe");
  return (
    pipes.find(({ section }) => "D" in section && section.D >= wanted) ??
    (pipes.at(-1) as CatalogueSection)
  );
}

/** The file's ids if they tell all entries apart, and otherwise numbers from 1. */
function idsOf(given: (string | undefined)[]): Id[] {
  const areUsable = !given.includes(undefined) && new Set(given).size === given.length;
  return given.map((id = "", index) =>
    !areUsable ? index + 1 : /^(0|[1-9]\d{0,8})$/.test(id) ? Number(id) : id,
  );
}

/** Geometry with a section, a material, a dead load and analyses, all there to be changed. */
export function starterModel(
  title: string,
  mesh: Mesh,
  faces: Polygon[],
  supports: number[],
): { model: Model; sectionName: string } {
  const ids = idsOf(mesh.ids);
  const idOf = (node: number): Id => ids[node] ?? node;
  const memberIds = idsOf(mesh.members.map(({ id }) => id));
  const pipe = firstPipe(mesh);
  const clamped = standInLine(pointsAt(mesh.points, supports));
  // Each group has a section of its own, so that it can be sized by itself.
  const sectionOf = (group: string): string => group || "tube";
  const sections = mesh.members.map(({ group }) => [sectionOf(group), sectionIn(pipe, UNITS)]);
  const rounded = (point: Triple): Triple => point.map((value) => tidy(value) || 0) as Triple;
  const model: Model = {
    format: 1,
    title,
    units: UNITS,
    materials: { STK400: steelIn("STK400", UNITS) },
    sections: Object.fromEntries(sections),
    nodes: mesh.points.map((point, node) => ({ id: idOf(node), xyz: rounded(point) })),
    members: mesh.members.map(({ ends: [i, j], group }, index) => ({
      id: memberIds[index] ?? index,
      nodes: [idOf(i), idOf(j)],
      section: sectionOf(group),
      material: "STK400",
      ...(group && { group }),
    })),
    faces: faces.map(({ corners, group }, index) => ({
      id: index + 1,
      nodes: corners.map(idOf) as [Id, Id, Id, ...Id[]],
      ...(group && { zones: [group] }),
    })),
    supports: supports.map((node) => ({
      node: idOf(node),
      fix: DOF_NAMES.slice(0, clamped ? 6 : 3),
    })),
    loadCases: {
      dead: { selfWeight: 1, ...(faces.length > 0 && { area: [{ pressure: CLADDING }] }) },
    },
    massFrom: { dead: 1 },
    spectra: { site: { type: "notification", level: "safety", soil: 2 } },
    analyses: {
      static: { type: "static", loadCase: "dead" },
      modes: { type: "modal", modes: 12 },
      buckling: { type: "buckling", loadCase: "dead", modes: 3 },
    },
  };
  return { model, sectionName: pipe.name };
}
