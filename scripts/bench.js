/** Builds the benchmarks and fetches their peers. Nothing else in the project needs these. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, configure } from "./build.js";
import { ROOT, run } from "./shell.js";

const PEERS = join(ROOT, "build/peers");

/**
 * Debian ships Google Benchmark compiled for the machine only, so WebAssembly needs its source
 * package. A private list of sources leaves the system's own untouched.
 */
function fetchBenchmarkSource() {
  const folder = join(PEERS, "benchmark");
  if (existsSync(join(folder, "src"))) {
    return folder;
  }
  const apt = join(PEERS, "apt");
  mkdirSync(join(apt, "lists/partial"), { recursive: true });
  mkdirSync(folder, { recursive: true });
  const query = [
    "indextargets",
    "--format",
    "deb-src $(REPO_URI) $(RELEASE) main",
    "Origin: Debian",
  ];
  const sources = new Set(execFileSync("apt-get", query, { encoding: "utf8" }).split("\n"));
  writeFileSync(join(apt, "sources.list"), [...sources].join("\n"));
  const options = [
    `-oDir::Etc::SourceList=${apt}/sources.list`,
    `-oDir::Etc::SourceParts=${apt}/lists/partial`,
    `-oDir::State::Lists=${apt}/lists`,
    `-oDir::Cache=${apt}`,
    "-qq",
  ];
  run("apt-get", [...options, "update"]);
  execFileSync("apt-get", [...options, "source", "--download-only", "benchmark"], { cwd: apt });
  const archive = readdirSync(apt).find((file) => file.includes(".orig.tar")) ?? "";
  run("tar", ["-xf", join(apt, archive), "-C", folder, "--strip-components=1"]);
  return folder;
}

function installPythonPeers() {
  const environment = join(PEERS, "python");
  if (!existsSync(join(environment, "ready"))) {
    run("python3", ["-m", "venv", environment]);
    run(join(environment, "bin/pip"), ["install", "-q", "-r", "bench/requirements.txt"]);
    writeFileSync(join(environment, "ready"), "");
  }
}

export const configureBench = () => configure("bench", { options: ["-DLAMELLA_BENCH=ON"] });

/** @param {string[]} args */
export function runBenchmarks(args) {
  installPythonPeers();
  compile(configureBench(), "kernels");
  const options = ["-DLAMELLA_BENCH=ON", `-DBENCHMARK_SOURCE=${fetchBenchmarkSource()}`];
  compile(configure("bench-wasm", { wasm: true, options }), "kernels");
  run("vite", ["build", "--logLevel", "warn", "--ssr", "bench/main.ts", "--outDir", "build/jobs"]);
  run("node", ["build/jobs/main.js", ...args]);
}
