/** The module that Emscripten makes from binding.cpp. */
export interface Core {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  _handle(address: number, requestBytes: number, modelBytes: number): void;
  onAttachment(buffer: ArrayBuffer): void;
  onEvent(utf8: Uint8Array): void;
}

export default function createCore(options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    ready: (instance: WebAssembly.Instance) => void,
  ): object;
}): Promise<Core>;
