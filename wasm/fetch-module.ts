/** Compiles from bytes, not from the stream, so that a host may send any content type. */
export async function fetchModule(url: string | URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${url}: ${response.status}`);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}
