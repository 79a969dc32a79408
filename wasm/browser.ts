import { Engine } from "./engine.ts";
import { fetchModule } from "./fetch-module.ts";

export * from "./api.ts";

/** Loads the solver, by default from the core.wasm beside this file. */
export async function loadEngine(location: string | URL = "core.wasm"): Promise<Engine> {
  return Engine.create(await fetchModule(new URL(location, import.meta.url)));
}
