/**
 * Every open document is kept in the browser's storage under a key of its own, so tabs never
 * overwrite each other and opening one model never replaces another.
 */
import { InputError, wordMessage } from "../../wasm/messages.ts";
import type { Model } from "../../wasm/model.generated.ts";
import { packModel, unpackModel } from "../files/packed-model.ts";
import type { DocumentStore } from "./document-store.ts";

const PREFIX = "lamella.draft.";
const OWN_KEY = "lamella.openDraft";
const DELAY_MS = 300;
/** Drafts with unsaved work are never dropped. Of the others, this many stay. */
const CLEAN_DRAFTS_KEPT = 5;

/** What is stored. Later releases must go on reading it. */
interface StoredDraft {
  format: number;
  fileName: string;
  title: string;
  /** Milliseconds since 1970. */
  time: number;
  unsaved: boolean;
  model: string;
}

export interface Draft extends StoredDraft {
  key: string;
}

/** Storage can be switched off, full, or hold anything. */
function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function draftAt(key: string): Draft | undefined {
  const stored: Partial<StoredDraft> | undefined = attempt(() =>
    JSON.parse(localStorage.getItem(key) ?? ""),
  );
  if (typeof stored?.format !== "number") {
    return undefined;
  }
  // A later release's draft is listed, and never dropped as a spare one.
  const { format, fileName = "", title = "", time, unsaved, model = "" } = stored;
  return {
    key,
    format,
    fileName: String(fileName),
    title: String(title),
    model: String(model),
    time: Number(time) || 0,
    unsaved: unsaved !== false || format > 1,
  };
}

/** Throws an InputError if the draft is damaged, or is a later release's. */
export function modelOf({ format, model }: Draft): Model {
  const unpacked = format > 1 ? { format } : unpackModel(model);
  if (unpacked.format > 1) {
    const fault = { code: "newerFormat", arguments: { format: unpacked.format } };
    throw new InputError({ ...fault, message: wordMessage(fault) });
  }
  return unpacked as Model;
}

/** The newest first. */
export function listDrafts(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const drafts = keys.filter((key) => key.startsWith(PREFIX)).flatMap((key) => draftAt(key) ?? []);
  return drafts.sort((a, b) => b.time - a.time);
}

export function deleteDraft({ key }: Draft): void {
  attempt(() => localStorage.removeItem(key));
}

/** What this tab had open before it was reloaded. */
export function draftOfThisTab(): (Draft & { unpacked: Model }) | undefined {
  const draft = draftAt(attempt(() => sessionStorage.getItem(OWN_KEY)) ?? "");
  return draft && attempt(() => ({ ...draft, unpacked: modelOf(draft) }));
}

function freshKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export class Autosave {
  /** False while the newest change could not be stored. */
  works = true;
  /** An embedded page stores nothing. */
  isOn = true;

  readonly #store: DocumentStore;
  readonly #onFailure: () => void;
  /** For each document of this tab, its key and what was last stored there. */
  readonly #slots = new Map<
    symbol,
    { key: string; text: string | null; model: Model; unsaved: boolean }
  >();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(store: DocumentStore, onFailure: () => void) {
    this.#store = store;
    this.#onFailure = onFailure;
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
    // Another tab has taken over or deleted this tab's draft, so this one stores a copy.
    addEventListener("storage", ({ key }) => {
      if (store.hasUnsavedWork && (key === null || key === this.key)) {
        this.flush();
      }
    });
  }

  get key(): string | undefined {
    return this.#slots.get(this.#store.document)?.key;
  }

  /** Lets the open document go on in the draft that it was restored from. */
  adopt({ key }: Draft): void {
    const { document: id, model, hasUnsavedWork: unsaved } = this.#store;
    this.#slots.set(id, {
      key,
      text: attempt(() => localStorage.getItem(key)) ?? null,
      model,
      unsaved,
    });
    attempt(() => sessionStorage.setItem(OWN_KEY, key));
  }

  schedule(): void {
    this.#timer ??= setTimeout(() => this.flush(), DELAY_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const worked = !this.isOn || (attempt(() => this.#write()) ?? false);
    if (!worked && this.works && this.#store.hasUnsavedWork) {
      this.#onFailure();
    }
    this.works = worked || !this.#store.hasUnsavedWork;
  }

  #write(): true {
    const { document: id, model, fileName, hasUnsavedWork: unsaved } = this.#store;
    const known = this.#slots.get(id);
    const slot =
      known && localStorage.getItem(known.key) === known.text ? known : { key: freshKey() };
    if (!("model" in slot) || slot.model !== model || slot.unsaved !== unsaved) {
      const draft: StoredDraft = {
        format: 1,
        fileName,
        title: model.title ?? "",
        time: Date.now(),
        unsaved,
        model: packModel(model),
      };
      const clean = listDrafts().filter((other) => !other.unsaved && other.key !== slot.key);
      clean
        .filter((other, rank) => rank >= CLEAN_DRAFTS_KEPT || other.model === draft.model)
        .forEach(deleteDraft);
      const text = JSON.stringify(draft);
      localStorage.setItem(slot.key, text);
      this.#slots.set(id, { key: slot.key, text, model, unsaved });
    }
    sessionStorage.setItem(OWN_KEY, slot.key);
    return true;
  }
}
