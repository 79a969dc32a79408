import { startupText } from "./i18n/startup.ts";

/** A function that returns i8x16.splat(0), which only an engine with SIMD accepts. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";

function hasSimd(): boolean {
  const bytes = Uint8Array.from(atob(SIMD_PROBE), (letter) => letter.charCodeAt(0));
  return typeof WebAssembly === "object" && WebAssembly.validate(bytes);
}

function hasWebGl2(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

function showNotice(lines: string[]): void {
  const notice = document.getElementById("notice");
  if (notice) {
    document.body.replaceChildren(notice);
  }
  for (const line of lines) {
    const paragraph = document.createElement("p");
    paragraph.textContent = line;
    notice?.append(paragraph);
  }
}

async function start(): Promise<void> {
  const text = startupText();
  const missing = [...(hasWebGl2() ? [] : [text.noWebGl]), ...(hasSimd() ? [] : [text.noSimd])];
  if (missing.length > 0) {
    showNotice([...missing, text.browsers]);
    return;
  }
  try {
    const { startPage } = await import("./page.ts");
    await startPage();
    document.getElementById("notice")?.remove();
  } catch (error) {
    console.error(error);
    showNotice([text.failed, String(error)]);
  }
}

void start();
