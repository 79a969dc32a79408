/** From other programs' geometry files to a model that is ready to analyse. */
import type { Message, Slots } from "../../../wasm/messages.ts";
import type { Model, Units } from "../../../wasm/model.generated.ts";
import type { Triple } from "../../../wasm/structure.ts";
import { fileError, fileMessage, inFile } from "../file-error.ts";
import { decodeText } from "../text.ts";
import { METRES } from "../unit-sizes.ts";
import { areaVector, boundsOf, centreOf, dot, lengthOf, minus, scaled } from "../vectors.ts";
import { readCsvFiles, type TextFile } from "./csv.ts";
import { Drawing, type Polygon } from "./drawing.ts";
import { readDxf } from "./dxf.ts";
import { looksLikeDxf } from "./dxf-records.ts";
import { type Mesh, neighboursOf, partsOf, pointsAt, usualTolerance, weld } from "./mesh.ts";
import { looksLikeObj, readObj } from "./obj.ts";
import {
  type SupportRule,
  standInLine,
  supportsBy,
  usualSupportRule,
} from "./proposed-supports.ts";
import { findRoofFaces } from "./roof-faces.ts";
import { starterModel } from "./starter-model.ts";

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

export interface ImportOptions {
  unit: Units["length"];
  up: "z" | "y";
  /** Points closer than this are one node. It is in the file's unit. */
  tolerance: number;
  /** Undefined leaves the choice to the geometry. */
  supports: SupportRule | undefined;
}

export interface Imported {
  model: Model;
  supports: SupportRule;
  /** In metres, with Z up. */
  size: Triple;
  /** What was made, and then what the user should know about it. */
  summary: Message[];
  warnings: Message[];
}

/** Recognises each file by its content. */
export function readDrawing(files: SourceFile[]): Drawing {
  const drawing = new Drawing();
  const tables: TextFile[] = [];
  for (const { name, bytes } of files) {
    inFile(name, () => {
      const opening = new TextDecoder().decode(bytes.subarray(0, 18));
      if (/^(AutoCAD Binary DXF|AC10\d\d|PK\p{Cc})/u.test(opening)) {
        throw fileError("binaryFile");
      }
      const text = decodeText(bytes);
      if (looksLikeDxf(text)) {
        readDxf(text, drawing);
      } else if (looksLikeObj(text)) {
        readObj(text, drawing);
      } else {
        tables.push({ name, text });
      }
    });
  }
  if (tables.length > 0) {
    readCsvFiles(tables, drawing);
  }
  return drawing;
}

/** No roof is a kilometre across, so a drawing that large is taken to be in millimetres. */
export function usualOptions(drawing: Drawing): ImportOptions {
  const isLarge = Math.max(...boundsOf(drawing.points).size) > 1000;
  const unit = drawing.unit ?? (isLarge ? "mm" : "m");
  return { unit, up: "z", tolerance: usualTolerance(drawing), supports: undefined };
}

/** The file's own faces, turned to look up or, where they are walls, outwards. */
function facingOut({ points, polygons }: Mesh): Polygon[] {
  const middle = centreOf(points);
  return polygons.map((polygon) => {
    const corners = pointsAt(points, polygon.corners);
    const area = areaVector(corners);
    const isWall = Math.abs(area[2]) < 0.5 * lengthOf(area);
    const facing = isWall ? dot(area, minus(centreOf(corners), middle)) : area[2];
    return facing < 0 ? { ...polygon, corners: polygon.corners.toReversed() } : polygon;
  });
}

function warningsOf(drawing: Drawing, mesh: Mesh, faces: Polygon[], supports: number[]): Message[] {
  const neighbours = neighboursOf(mesh);
  const parts = partsOf(neighbours);
  const held = new Set(supports);
  const { counts } = mesh;
  const skipped = [...drawing.skipped].slice(0, 12).map(([kind, count]) => `${count} ${kind}`);
  const freeEnds = neighbours.filter(
    (around, node) => around.length === 1 && !held.has(node),
  ).length;
  const unheld = parts.filter((part) => !part.some((node) => held.has(node))).length;
  const note = (
    code: Parameters<typeof fileMessage>[0],
    count: number,
    slots: Slots = {},
  ): Message[] => (count > 0 ? [fileMessage(code, { count, ...slots })] : []);
  return [
    ...note("pointsMerged", counts.moved),
    ...note("zeroLengthDropped", counts.zeroLength),
    ...note("repeatsDropped", counts.repeated),
    ...note("unusedDropped", counts.unused),
    ...note("entitiesSkipped", skipped.length, { list: skipped.join(", ") }),
    ...note("arcsStraightened", drawing.straightened),
    ...note("separateParts", parts.length > 1 ? parts.length : 0),
    ...note("unsupportedParts", unheld),
    ...note("supportsClamped", Number(standInLine(pointsAt(mesh.points, supports)))),
    ...note("freeEnds", freeEnds),
    ...note("allLevel", Number(boundsOf(mesh.points).size[2] === 0)),
    ...(faces.length === 0 ? [fileMessage("noFacesFound")] : []),
  ];
}

/** A roof that is read with the wrong axis up has its rise along Y. A plane frame has nothing. */
function sideWarning([x, y, z]: Triple): Message[] {
  const least = Math.min(x, z);
  return y > 0.02 * least && y < 0.6 * least ? [fileMessage("mayLieOnSide", {})] : [];
}

export function importDrawing(drawing: Drawing, options: ImportOptions, title: string): Imported {
  const welded = weld(drawing, options.tolerance);
  if (welded.members.length === 0) {
    throw fileError("noLines", { list: [...drawing.skipped.keys()].slice(0, 8).join(", ") || "–" });
  }
  const upright = ([x, y, z]: Triple): Triple => (options.up === "y" ? [x, -z, y] : [x, y, z]);
  const mesh = {
    ...welded,
    points: welded.points.map((point) => scaled(upright(point), METRES[options.unit])),
  };
  const faces =
    mesh.polygons.length > 0
      ? facingOut(mesh)
      : findRoofFaces(mesh.points, neighboursOf(mesh)).map((corners) => ({ corners, group: "" }));
  const outlines = faces.map(({ corners }) => corners);
  const rule = options.supports ?? usualSupportRule(mesh, outlines);
  const supports = supportsBy(rule, mesh, outlines);

  const { size } = boundsOf(mesh.points);
  const { model, sectionName } = starterModel(title, mesh, faces, supports);
  const area = outlines.reduce(
    (total, corners) => total + lengthOf(areaVector(pointsAt(mesh.points, corners))),
    0,
  );
  const summary = [
    fileMessage("importSize", { x: size[0], y: size[1], z: size[2] }),
    fileMessage("importCounts", {
      nodes: mesh.points.length,
      members: mesh.members.length,
      supports: supports.length,
    }),
    ...(faces.length > 0 ? [fileMessage("importFaces", { count: faces.length, area })] : []),
    fileMessage("importAssumes", { section: sectionName }),
  ];
  return {
    model,
    supports: rule,
    size,
    summary,
    warnings: [...sideWarning(size), ...warningsOf(drawing, mesh, faces, supports)],
  };
}
