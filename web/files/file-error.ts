import { InputError, type Message, type Slots, wordMessage } from "../../wasm/messages.ts";
import { englishFileMessages } from "../i18n/en-files.ts";

type FileCode = keyof typeof englishFileMessages;

/** Something about a file, worded like the engine's own messages. */
export function fileMessage(code: FileCode, slots: Slots = {}): Message {
  return {
    code,
    arguments: slots,
    message: wordMessage({ code, arguments: slots }, englishFileMessages),
  };
}

export function fileError(code: FileCode, slots: Slots = {}): InputError {
  return new InputError(fileMessage(code, slots));
}

/** Runs a reader, and names the file as the place of any fault that has none. */
export function inFile<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (fault) {
    throw fault instanceof InputError ? new InputError({ path: name, ...fault.detail }) : fault;
  }
}
