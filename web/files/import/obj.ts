import { fileError } from "../file-error.ts";
import { coordinate, type Drawing } from "./drawing.ts";

/** Records that say nothing about the structure. */
const IGNORED = /^(vn|vt|vp|s|mtllib|usemtl|cstype|deg|parm|end)$/;

export function looksLikeObj(text: string): boolean {
  return /^\s*v\s+[-+.\d]/im.test(text.slice(0, 1e5).normalize("NFKC"));
}

/** The words of each record, with the line on which it starts. A backslash continues a line. */
function* records(text: string): Generator<[line: number, words: string[], rest: string]> {
  let [pending, first] = ["", 0];
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.replace(/(^|\s)#.*/, "").trim();
    first = pending === "" ? index + 1 : first;
    pending += ` ${line.replace(/\\$/, "")}`;
    if (!line.endsWith("\\")) {
      const whole = pending.trim();
      yield [first, whole.normalize("NFKC").split(/\s+/), whole.replace(/^\S+\s*/, "")];
      pending = "";
    }
  }
}

/** Reads vertices, faces, lines and Rhino's curves of degree one. Groups and objects become groups. */
export function readObj(text: string, drawing: Drawing): void {
  const first = drawing.points.length;
  // Lamella's own export names its unit in a comment.
  drawing.unit ??= /^# Lamella, unit (mm|cm|m|in|ft),/.exec(text)?.[1] as Drawing["unit"];
  const references: { line: number; point: number }[] = [];
  let [group, degree] = ["", 1];
  for (const [line, [word = "", ...values], rest] of records(text)) {
    const pointsOf = (words: string[]): number[] =>
      words.map((reference) => {
        const number = Number(reference.split("/")[0]);
        if (!Number.isInteger(number) || number === 0) {
          throw fileError("badNumber", { line, text: reference.slice(0, 30) });
        }
        const point = number < 0 ? drawing.points.length + number : first + number - 1;
        references.push({ line, point });
        return point;
      });
    const keyword = word.toLowerCase();
    degree = keyword === "deg" ? Number(values[0]) : degree;
    if (keyword === "v") {
      drawing.addPoint([
        coordinate(values[0], line),
        coordinate(values[1], line),
        coordinate(values[2], line),
      ]);
    } else if (keyword === "f") {
      drawing.addPolygon(pointsOf(values), group);
    } else if (keyword === "l" || (keyword === "curv" && degree === 1)) {
      drawing.addPath(pointsOf(values.slice(keyword === "l" ? 0 : 2)), group);
    } else if (keyword === "g" || keyword === "o") {
      group = rest === "default" ? "" : rest;
    } else if (keyword !== "" && !IGNORED.test(keyword)) {
      drawing.skip(word.slice(0, 20));
    }
  }
  const missing = references.find(({ point }) => point < first || point >= drawing.points.length);
  if (missing) {
    throw fileError("missingPoint", { line: missing.line, id: missing.point - first + 1 });
  }
}
