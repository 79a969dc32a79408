import type { Lesson } from "../state/lesson.ts";
import { fetchSiteJson } from "../state/site-file.ts";
import { readLesson } from "./lesson.ts";

/** The files in public/lessons, in the order of a course. */
export const LESSONS = [
  "rise-and-thrust",
  "snap-through",
  "member-or-shell",
  "imperfections",
  "vertical-response",
  "cqc-and-srss",
  "sudden-load",
  "dampers",
  "shape-trade-off",
  "cracking",
] as const;

export async function fetchLesson(name: (typeof LESSONS)[number]): Promise<Lesson> {
  return { ...readLesson(await fetchSiteJson(`lessons/${name}.lesson.json`)), name };
}
