import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LESSONS } from "../../web/lessons/built-in.ts";
import { readLesson } from "../../web/lessons/lesson.ts";
import { figureAt, withValues } from "../../web/state/study.ts";
import { engine, expectClose } from "../support.ts";

const fileOf = (name) => JSON.parse(readFileSync(`public/lessons/${name}.lesson.json`, "utf8"));

/** What the lesson's chart shows with the slider here, or else the numbers at `keys`. */
function figuresAt(name, value, keys) {
  const { model, slider, study } = readLesson(fileOf(name));
  const { analyses } = engine.run(withValues(model, slider.paths, value));
  return keys
    ? keys.map((key) => figureAt(analyses, key))
    : study.results.map(({ analysis, key }) => figureAt(analyses[analysis], key));
}

it("lists every lesson, each with all its texts in both languages", () => {
  expect(readdirSync("public/lessons").sort()).toEqual(
    LESSONS.map((name) => `${name}.lesson.json`).sort(),
  );
  for (const { title, question, answer, slider, steps } of LESSONS.map(fileOf)) {
    for (const { en, ja } of [
      title,
      question,
      answer,
      slider.label,
      ...steps.map(({ text }) => text),
    ]) {
      expect([/[a-z]/.test(en), /[ぁ-鿿]/.test(ja)]).toEqual([true, true]);
    }
  }
});

describe("the solver bears out what the lesson says on", () => {
  const ratio = (name, a, b, keys) => figuresAt(name, a, keys)[0] / figuresAt(name, b, keys)[0];
  const between = (name, value) => figuresAt(name, value).reduce((a, b) => a / b);

  it("thrust", () => expectClose(ratio("rise-and-thrust", 3, 6), 2, 0.03));
  it("snap-through", () =>
    expectClose(ratio("snap-through", 0.09, 0.18, ["path.limitFactor"]), 1 / 8, 0.01));
  it("member buckling", () => {
    expectClose(ratio("member-or-shell", 0.08, 0.06), (77 / 57) ** 3, 0.03);
    expect(ratio("member-or-shell", 0.12, 0.09)).toBeLessThan(1.35);
  });
  it("imperfections", () => {
    expectClose(ratio("imperfections", 0.03, 0), 0.8, 0.03);
    expect(between("imperfections", 0.03)).toBeLessThan(0.75);
  });
  it("vertical response", () => expectClose(between("vertical-response", 7), 1, 0.05));
  it("CQC", () =>
    expectClose(
      [0.005, 0.05].map((h) => between("cqc-and-srss", h)),
      [1, 1 / 0.9],
      0.02,
    ));
  it("sudden loads", () => {
    expectClose(between("sudden-load", 80), 2, 0.03);
    const snaps = (load) => figuresAt("sudden-load", load).map((moved) => moved > 0.6);
    expect([170, 200, 230].map(snaps)).toEqual([
      [false, false],
      [true, false],
      [true, true],
    ]);
  });
  it("dampers", () => expectClose(between("dampers", 160e3), 1 / 3, 0.1));
  it("the shape", () => {
    const [low, best, high] = [1, 3, 5].map((rise) => figuresAt("shape-trade-off", rise));
    expect([best[0] < low[0], best[0] < high[0], low[1] < best[1]]).toEqual([true, true, true]);
  });
  it("cracking", () => {
    const [cracks, fails] = figuresAt("cracking", 20, [
      "path.firstCrackFactor",
      "path.limitFactor",
    ]);
    expectClose(20 * cracks, 11, 0.06);
    expect(fails).toBeNull();
  });
});

it.each([
  [{ lesson: 2 }, "newer than this Lamella"],
  [{ steps: [] }, '"steps"'],
  [{ titel: "x" }, '"titel" is unknown'],
  [{ steps: [{ text: "a", analysis: "none" }] }, '"steps[0].analysis": static'],
  [{ slider: { path: "generator.rise", from: 3, to: 1, label: "x" } }, '"slider.to"'],
])("a lesson with %o is refused, with the place", (changes, words) => {
  expect(() => readLesson({ ...fileOf("rise-and-thrust"), ...changes })).toThrow(words);
});
