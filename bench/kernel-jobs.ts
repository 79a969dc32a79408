import { type Comparison, difference, outputOf, seconds } from "./measure.ts";

interface Timing {
  run_name: string;
  run_type: string;
  real_time: number;
  answer?: number;
}

/** The best of three repetitions of each kernel, by name. */
function timings(program: string, args: string[], filter: string): Map<string, Timing> {
  const flags = [
    `--benchmark_filter=${filter}`,
    "--benchmark_repetitions=3",
    "--benchmark_min_time=0.3",
  ];
  const report = outputOf(program, [...args, ...flags, "--benchmark_format=json"]);
  const runs = (JSON.parse(report).benchmarks as Timing[]).filter(
    (run) => run.run_type === "iteration",
  );
  runs.sort((a, b) => b.real_time - a.real_time);
  return new Map(runs.map((run) => [run.run_name.replace("/real_time", ""), run]));
}

export function kernelJobs(): Comparison[] {
  // Emscripten's loader would try to fetch its .wasm by a file path.
  const wasm = timings(
    "node",
    ["--no-experimental-fetch", "build/bench-wasm/bench/kernels.js"],
    ".",
  );
  const native = timings("build/bench/bench/kernels", [], "-eigenLdlt");
  const milliseconds = (run: Timing | undefined): number | undefined =>
    run && Number(run.real_time.toPrecision(3));
  const names = [...new Set([...wasm.keys(), ...native.keys()])].sort();
  const rowOf = (name: string) => ({
    "wasm, ms": milliseconds(wasm.get(name)),
    "native, ms": milliseconds(native.get(name)),
  });
  console.table(Object.fromEntries(names.map((name) => [name, rowOf(name)])));

  const ours = wasm.get("factorise/60");
  const peers = {
    "Eigen SimplicialLDLT in wasm": wasm.get("eigenLdlt/60"),
    "the same, in Lamella's order": wasm.get("eigenLdltInOurOrder/60"),
    "CHOLMOD supernodal": native.get("cholmod/60"),
  };
  return Object.entries(peers).flatMap(([name, peer]) =>
    ours && peer
      ? {
          job: "Factorise 60 rings",
          ours: seconds(ours.real_time / 1000),
          peer: `${name}: ${seconds(peer.real_time / 1000)}`,
          ratio: peer.real_time / ours.real_time,
          difference: difference([ours.answer ?? 0], [peer.answer ?? 0]),
        }
      : [],
  );
}
