import { readFile } from "node:fs/promises";
import { Engine } from "./engine.ts";

export * from "./api.ts";

/** Loads the solver, by default from the core.wasm beside this file. */
export async function loadEngine(location: string | URL = "core.wasm"): Promise<Engine> {
  const bytes = await readFile(new URL(location, import.meta.url));
  return Engine.create(await WebAssembly.compile(bytes));
}
