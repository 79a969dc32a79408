import { execFile } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT, run, StepFailed } from "./shell.js";

const SOURCE_FOLDERS = ["core", "wasm", "web", "tests", "bench"];
const RUFF_SETTINGS = {
  "line-length": 100,
  "target-version": "py310",
  lint: { select: ["E", "F", "W", "I", "B", "UP", "SIM", "ANN", "RUF"], ignore: ["ANN401"] },
};

/** @param {RegExp} pattern */
function sourceFiles(pattern) {
  return SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => pattern.test(file))
      .map((file) => join(folder, file)),
  );
}

/**
 * Ruff comes from npm, as WebAssembly, so that the checks need no Python.
 * @param {boolean} rewrite
 */
async function runRuff(rewrite) {
  const { Workspace, PositionEncoding } = await import("@astral-sh/ruff-wasm-nodejs");
  const ruff = new Workspace(RUFF_SETTINGS, PositionEncoding.Utf16);
  /** @type {string[]} */
  const faults = [];
  for (const file of sourceFiles(/\.py$/)) {
    const text = readFileSync(join(ROOT, file), "utf8");
    const formatted = ruff.format(text);
    if (rewrite) {
      writeFileSync(join(ROOT, file), formatted);
    } else if (formatted !== text) {
      faults.push(`${file}: not formatted`);
    }
    for (const { code, message, start_location: start } of ruff.check(formatted)) {
      faults.push(`${file}:${start.row}: ${code} ${message}`);
    }
  }
  if (faults.length > 0) {
    throw new StepFailed(faults.join("\n"));
  }
}

export async function format() {
  run("clang-format", ["-i", ...sourceFiles(/\.(cpp|hpp|h)$/)]);
  await runRuff(true);
  run("biome", ["check", "--write"]);
}

export async function checkStyleAndTypes() {
  run("clang-format", ["--dry-run", "--Werror", ...sourceFiles(/\.(cpp|hpp|h)$/)]);
  run("biome", ["check", "--error-on-warnings"]);
  await runRuff(false);
  run("tsc", []);
  run("pyright", ["--warnings"]);
}

/**
 * Lints the units that these CMake builds compile, with the headers and sources they include. Most
 * of the time goes on Eigen's templates, so a build's units are read as one.
 * @param {{ folder: string, units: RegExp }[]} builds
 */
export async function runClangTidy(builds) {
  const jobs = builds.map(({ folder, units }) => {
    /** @type {{ file: string }[]} */
    const commands = JSON.parse(readFileSync(join(ROOT, folder, "compile_commands.json"), "utf8"));
    const files = commands.map(({ file }) => file).filter((file) => units.test(file));
    // One folder's private names may shadow another's.
    const extras = ["-Wno-shadow", ...files.slice(0, -1).flatMap((file) => ["-include", file])];
    return ["-p", folder, ...extras.map((extra) => `--extra-arg=${extra}`), ...files.slice(-1)];
  });
  /** @type {string[]} */
  const faults = [];
  const work = async () => {
    for (let job = jobs.pop(); job; job = jobs.pop()) {
      const args = ["--quiet", `--config-file=${join(ROOT, ".clang-tidy")}`, ...job];
      await promisify(execFile)("clang-tidy", args, { cwd: ROOT, maxBuffer: 1e8 }).catch((error) =>
        faults.push(error.stdout || error.message),
      );
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (faults.length > 0) {
    throw new StepFailed(faults.join("\n"));
  }
}
