import { fileError } from "./file-error.ts";

/** Keys and list indices that lead from the top of a document to one value. */
export type Path = readonly (string | number)[];

function childOf(value: unknown, step: string | number): unknown {
  const has = typeof value === "object" && value !== null && Object.hasOwn(value, step);
  return has ? (value as Record<string, unknown>)[step] : undefined;
}

export function valueAt(document: unknown, path: Path): unknown {
  return path.reduce(childOf, document);
}

/**
 * A copy of the document with one value replaced, or deleted if `value` is undefined. Whatever
 * lies off the path is shared with the original.
 */
export function withValueAt<Document>(document: Document, path: Path, value: unknown): Document {
  const [step, ...rest] = path;
  if (step === undefined) {
    return value as Document;
  }
  const child = withValueAt(childOf(document, step), rest, value);
  if (typeof step === "number") {
    const list: unknown[] = Array.isArray(document) ? [...document] : [];
    list.splice(step, 1, ...(child === undefined ? [] : [child]));
    return list as Document;
  }
  const object: Record<string, unknown> = { ...document, [step]: child };
  if (child === undefined) {
    delete object[step];
  }
  return object as Document;
}

/** The form in which the engine names a place, such as "loadCases.dead.area[0].pressure". */
export function pathText(path: Path): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").replace(/^\./, "");
}

function indexIn(list: unknown[], step: string): number {
  if (step.startsWith("id=")) {
    return list.findIndex((entry) => String(childOf(entry, "id")) === step.slice(3));
  }
  return /^\d+$/.test(step) && Number(step) <= list.length ? Number(step) : -1;
}

/** Reads "a.b[2].c", "a.b.2.c" or "members[id=7].section" against a document. */
export function parsePath(document: unknown, text: string): Path {
  const path: (string | number)[] = [];
  for (const [, bracketed, plain] of text.matchAll(/\[([^\]]*)\]|([^.[\]]+)/g)) {
    const parent = valueAt(document, path);
    const step = bracketed ?? plain ?? "";
    const index = Array.isArray(parent) ? indexIn(parent, step) : undefined;
    const isLeaf = parent !== undefined && typeof parent !== "object";
    if (index === -1 || isLeaf || (bracketed !== undefined && parent === undefined)) {
      throw fileError("badPath", { path: text });
    }
    path.push(index ?? step);
  }
  if (path.length === 0) {
    throw fileError("badPath", { path: text });
  }
  return path;
}
