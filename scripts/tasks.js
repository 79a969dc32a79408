/** What each script in package.json does. */

import { join } from "node:path";
import { configureBench, runBenchmarks } from "./bench.js";
import { buildSolver, bundle, compile, configure, generateModelTypes } from "./build.js";
import { fuzzReader } from "./fuzz.js";
import { checkStyleAndTypes, format, runClangTidy } from "./lint.js";
import { setUp } from "./setup.js";
import { run, runWhenIdle, StepFailed, step } from "./shell.js";
import { requireCurrentVerification, runRecordedTests, writeVerification } from "./verification.js";

const [task = "", ...args] = process.argv.slice(2);

async function prepareSources() {
  await step("Compiling the solver to WebAssembly", buildSolver);
  await generateModelTypes();
}

async function build() {
  await prepareSources();
  await step("Bundling the site, the command and the library", bundle);
}

async function testQuickly() {
  await build();
  await step("Formatters, linters and types", checkStyleAndTypes);
  await step("Verification, command and unit tests", () => {
    runRecordedTests();
    requireCurrentVerification();
  });
}

const configureTests = () => configure("tests", { options: ["-DLAMELLA_TESTS=ON"] });

async function testNatively() {
  const native = configureTests();
  // The linter is one long job, so it starts first.
  const linting = step("clang-tidy", () =>
    runClangTidy([
      { folder: native, units: /unity_/ },
      { folder: configureBench(), units: /bench\/\w+\.cpp$/ },
    ]),
  );
  const testing = step("Core tests under sanitizers", () => {
    compile(native, "core_tests");
    run(join(native, "tests/core/core_tests"), []);
    fuzzReader(native, ["-seed=1", "-runs=1500"]);
  });
  await Promise.all([testing, linting]);
}
/** The other steps often leave a core idle, which the native compilers fill. */
async function testFully() {
  const finishNative = runWhenIdle(process.execPath, ["scripts/tasks.js", "test:native"]);
  try {
    await testQuickly();
    await step("Browser tests", () => run("playwright", ["test", "--grep-invert", "@long"]));
  } finally {
    await step("Waiting for the native checks", finishNative);
  }
}

/** @type {Record<string, [needs: Parameters<typeof setUp>[0], work: () => Promise<void>]>} */
const TASKS = {
  build: ["build", build],
  start: ["build", () => build().then(() => run("node", ["dist/lamella.js", "serve", ...args]))],
  dev: ["build", () => prepareSources().then(() => run("vite", args))],
  // npm runs this before it packs, and when it installs from a git address.
  prepare: ["build", build],
  format: ["format", format],
  verification: ["build", () => build().then(writeVerification)],
  fuzz: [
    "test",
    async () => fuzzReader(configureTests(), args.length > 0 ? args : ["-max_total_time=600"]),
  ],
  "test:install": [
    "build",
    () => build().then(() => run("vitest", ["run", "install"], { LAMELLA_FROM_GIT: "1" })),
  ],
  "test:firefox": [
    "firefox",
    () => build().then(() => run("xvfb-run", ["-a", "node", "tests/firefox/main-flow.js"])),
  ],
  "test:long": ["test", () => build().then(() => run("playwright", ["test", "--grep", "@long"]))],
  "test:quick": ["test", testQuickly],
  "test:native": ["test", testNatively],
  test: ["test", testFully],
  bench: ["bench", () => build().then(() => runBenchmarks(args))],
};

try {
  const [needs, work] = TASKS[task] ?? [];
  if (!needs || !work) {
    throw new StepFailed(`Choose a task from: ${Object.keys(TASKS).join(", ")}.`);
  }
  // Older versions of npm run "prepare" even when they are told to ignore scripts.
  if (task !== "prepare" || process.env.npm_config_ignore_scripts !== "true") {
    setUp(needs);
    await work();
  }
} catch (error) {
  console.error(error instanceof StepFailed ? `\n${error.message}` : error);
  process.exitCode = 1;
}
