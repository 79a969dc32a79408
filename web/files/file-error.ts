import { InputError, type Slots, wordMessage } from "../../wasm/messages.ts";
import { englishFileMessages } from "../i18n/en-files.ts";

/** A fault in a file, worded like the engine's own. */
export function fileError(code: keyof typeof englishFileMessages, slots: Slots = {}): InputError {
  const message = wordMessage({ code, arguments: slots }, englishFileMessages);
  return new InputError({ code, arguments: slots, message });
}
