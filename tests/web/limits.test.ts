import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { loadEngine } from "../../dist/node.js";
import { readLink } from "../../web/files/link.ts";
import { parseModel } from "../../web/files/model-file.ts";
import { unpackModel } from "../../web/files/packed-model.ts";
import { readLesson } from "../../web/lessons/lesson.ts";
import { modelOf } from "../../web/state/autosave.ts";
import { attempt, engine, example, expectClose, range, refusal } from "../support.ts";

const fixture = (name) => readFileSync(`tests/fixtures/format-1/${name}`, "utf8");

describe("what was stored in format 1", () => {
  const model = parseModel(fixture("model.lamella.json"));

  it("opens whole from a file, a link, an autosave and a report", () => {
    const link = readLink(fixture("link.txt").trim());
    expect(link).toMatchObject({ analysis: "buckling", mode: 2, camera: expect.any(Array) });
    expect(unpackModel(link.model)).toEqual(model);
    expect(modelOf(JSON.parse(fixture("autosave.json")))).toEqual(model);
    expect(parseModel(fixture("report.html"))).toEqual(model);
    expect(readLesson(parseModel(fixture("own.lesson.json"))).steps).toHaveLength(3);
  });

  it("makes the same structure, and runs without a warning about the model", () => {
    const { nodes, members, warnings } = engine.resolve(model);
    // Three rings of six sectors, less the member that is removed.
    expect([nodes.ids.length, members.ids.length, warnings]).toEqual([37, 89, []]);
    expectClose([...nodes.positions.subarray(0, 3)], [0, 0, 4.1]);
    const statuses = Object.values(engine.run(model).analyses).map(({ status }) => status);
    expect(statuses).toEqual(Array(5).fill("ok"));
  });

  it("is told apart from a newer format", () => {
    expect(refusal({ ...model, format: 2, novelty: 1 }).message).toContain("Update Lamella");
    expect(() => modelOf({ ...JSON.parse(fixture("autosave.json")), format: 2 })).toThrow(
      "Update Lamella",
    );
  });
});

describe("beyond its limits, Lamella refuses", () => {
  const dome = example("kiewitt-50");

  it("an endless file", () => {
    const { status, stderr } = spawnSync(
      process.execPath,
      ["dist/lamella.js", "run", "/dev/zero"],
      { encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("more than 200 MB")]);
  });

  it("a link that unpacks to too much", () => {
    const packed = deflateSync(Buffer.alloc(110e6, " ")).subarray(2, -4).toString("base64url");
    expect(() => unpackModel(packed)).toThrow("more than 100 MB");
  });

  it("deep nesting, and too many names", () => {
    expect(() => parseModel("[".repeat(1e6))).toThrow("nested too deeply");
    const materials = Object.fromEntries(range(20001).map((k) => [`m${k}`, { E: 1 }]));
    expect(refusal({ ...dome, materials }).code).toBe("tooManyNames");
  });

  it("too many nodes, modes or steps, and too much memory", () => {
    expect(
      refusal({ ...dome, generator: { ...dome.generator, rings: 200, sectors: 360 } }).code,
    ).toBe("tooManyNodes");
    expect(() => attempt(dome, { type: "modal", modes: 5001 })).toThrow("at most 5000");
    expect(
      attempt(dome, { type: "history", loadCase: "dead", dt: 1e-7, duration: 1 }).error.code,
    ).toBe("tooManyTimeSteps");
    expect(attempt(dome, { type: "modal" }, { memoryLimit: 0.1 }).error.code).toBe("tooLarge");
  });
});

it.each([0, 45, 70, 100])(
  "memory that ends at %i MB is told, and the solver goes on",
  async (most) => {
    const own = await loadEngine();
    const { grow } = WebAssembly.Memory.prototype;
    const refusing = vi
      .spyOn(WebAssembly.Memory.prototype, "grow")
      .mockImplementation(function (pages) {
        if (this.buffer.byteLength + pages * 65536 > most * 1e6) {
          throw new RangeError("Out of memory");
        }
        return grow.call(this, pages);
      });
    onTestFinished(() => refusing.mockRestore());
    const dome = example("kiewitt-50");
    const outcomeOf = (rings) => {
      try {
        const model = { ...dome, generator: { ...dome.generator, rings } };
        const { modes } = own.run(model, { only: ["modes"] }).analyses;
        return modes.error?.code ?? modes.status;
      } catch (fault) {
        return fault.detail?.code;
      }
    };
    expect([outcomeOf(60), outcomeOf(3)]).toEqual(["outOfMemory", "ok"]);
  },
);

it("the solver's memory is the same after 500 edits and runs as after 50", () => {
  const dome = example("kiewitt-50");
  const peaks = range(500).map((edit) => {
    const generator = {
      ...dome.generator,
      rings: 2 + (edit % 2),
      rise: edit % 25 === 7 ? 99 : 5 + edit / 100,
    };
    try {
      engine.solve({ ...dome, generator }, { shapes: true }, () => undefined);
    } catch (fault) {
      expect(fault.detail.code).toBe("riseTooHigh");
    }
    return engine.peakMemory;
  });
  expect(peaks.at(-1)).toBe(peaks[49]);
});
