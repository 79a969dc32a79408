/** Runs the trials of a search on every core. Each thread is this command again, as a servant. */
import { availableParallelism } from "node:os";
import { type MessagePort, Worker } from "node:worker_threads";
import { loadEngine, type Model, type Solution, type SolveOptions } from "../wasm/node.ts";
import { type PartRunner, type SharingOptions, shareTrials } from "../wasm/shared-trials.ts";

type Reply = { fraction: number } | { result: Solution };

export async function serveTrials(port: MessagePort): Promise<void> {
  const engine = await loadEngine();
  port.on("message", ({ model, options }: { model: Model; options: SolveOptions }) =>
    engine.solve(model, options, (event) => {
      if (event.event === "progress" || event.event === "result") {
        port.postMessage(event);
      }
    }),
  );
}

function runnerOn(thread: Worker, model: Model, options: SolveOptions): PartRunner {
  return (part, onProgress) =>
    new Promise((resolve, reject) => {
      thread.removeAllListeners("message").removeAllListeners("error");
      thread.on("error", reject);
      thread.on("message", (reply: Reply) =>
        "result" in reply ? resolve(reply.result) : onProgress(reply.fraction),
      );
      thread.postMessage({ model, options: { ...options, ...part } });
    });
}

export const USUAL_THREADS = Math.min(availableParallelism(), 16);

/** `options` name one analysis. */
export async function trialsOnThreads(
  model: Model,
  options: SolveOptions,
  count: number,
  sharing: SharingOptions,
): ReturnType<typeof shareTrials> {
  const threads = Array.from({ length: count }, () => new Worker(new URL(import.meta.url)));
  try {
    return await shareTrials(
      threads.map((thread) => runnerOn(thread, model, options)),
      sharing,
    );
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
