/** A model as deflated JSON in URL-safe Base64, which share links and autosaves both hold. */
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import type { Model } from "../../wasm/model.generated.ts";
import { fileError } from "./file-error.ts";

/** Longer links are cut by mail and chat programs. */
export const LONGEST_LINK = 30_000;
const LARGEST_UNPACKED = 100e6;
const CHUNK = 8192;
const LINK_KEY = "model";

export function packModel(model: Model): string {
  const bytes = deflateSync(strToU8(JSON.stringify(model)));
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function unpackModel(packed: string): Model {
  try {
    const bytes = strToU8(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), true);
    const decoder = new TextDecoder();
    let text = "";
    const inflate = new Inflate((chunk, last) => {
      text += decoder.decode(chunk, { stream: !last });
    });
    // In pieces, so that a small link cannot unpack into gigabytes.
    for (let first = 0; first < bytes.length && text.length < LARGEST_UNPACKED; first += CHUNK) {
      inflate.push(bytes.subarray(first, first + CHUNK), first + CHUNK >= bytes.length);
    }
    return JSON.parse(text) as Model;
  } catch {
    throw fileError("damagedLink");
  }
}

/** The fragment never reaches a server. */
export function linkTo(model: Model, page: string): string {
  return `${page.split("#")[0]}#${LINK_KEY}=${packModel(model)}`;
}

export function packedIn(fragment: string): string | undefined {
  return new URLSearchParams(fragment.replace(/^#/, "")).get(LINK_KEY) ?? undefined;
}
