import type { Model } from "../../wasm/model.generated.ts";

/** The files in public/examples, in the order shown. The page opens on the first. */
export const EXAMPLES = [
  "kiewitt-50",
  "gym-vault-27",
  "geodesic-20",
  "hypar-24",
  "star-24",
  "lamella-190",
  "two-way-120",
  "gridshell-48",
  "gridshell-48-brb",
  "k-truss-20",
  "rc-dome",
] as const;
export type ExampleName = (typeof EXAMPLES)[number];

export async function fetchExample(name: ExampleName): Promise<Model> {
  const response = await fetch(`examples/${name}.lamella.json`);
  if (!response.ok) {
    throw new Error(`${response.url}: ${response.status}`);
  }
  return (await response.json()) as Model;
}
