import type { Model } from "../../wasm/model.generated.ts";
import { type Path, withValueAt } from "../files/model-path.ts";

const UNDO_STEPS = 500;

interface Revision {
  document: string;
  model: Model;
  fileName: string;
  /** The model as it was opened or last saved, which tells whether this one holds unsaved work. */
  saved: Model | undefined;
}

function newDocumentId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** The model being edited, with its history. A model is never changed in place. */
export class DocumentStore {
  #current: Revision;
  #past: Revision[] = [];
  #future: Revision[] = [];
  #gesture: string | undefined;
  readonly #onChange: () => void;

  constructor(model: Model, fileName: string, onChange: () => void) {
    this.#current = { document: newDocumentId(), model, fileName, saved: model };
    this.#onChange = onChange;
  }

  get model(): Model {
    return this.#current.model;
  }

  /** Stays the same through edits, and differs for each opening in any tab. */
  get document(): string {
    return this.#current.document;
  }

  /** Without its extension. */
  get fileName(): string {
    return this.#current.fileName;
  }

  get hasUnsavedWork(): boolean {
    return this.#current.model !== this.#current.saved;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Changes with the same `gesture`, such as one drag of a slider, undo as one step. */
  change(model: Model, gesture?: string): void {
    if (model !== this.model) {
      this.#advance({ ...this.#current, model }, gesture);
    }
  }

  set(path: Path, value: unknown, gesture?: string): void {
    this.change(withValueAt(this.model, path, value), gesture);
  }

  /** Adds to the last change, so that both undo together. */
  amend(model: Model): void {
    this.#current = { ...this.#current, model };
    this.#onChange();
  }

  endGesture(): void {
    this.#gesture = undefined;
  }

  /** Opening is a step like any other, so undo brings back what it replaced. */
  open(model: Model, fileName: string, { unsaved = false } = {}): void {
    const saved = unsaved ? undefined : model;
    this.#advance({ document: newDocumentId(), model, fileName, saved });
  }

  markSaved(): void {
    this.#current = { ...this.#current, saved: this.model };
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #advance(revision: Revision, gesture?: string): void {
    if (gesture === undefined || gesture !== this.#gesture) {
      this.#past = [...this.#past.slice(1 - UNDO_STEPS), this.#current];
    }
    this.#gesture = gesture;
    this.#future = [];
    this.#current = revision;
    this.#onChange();
  }

  #travel(from: Revision[], to: Revision[]): void {
    const revision = from.pop();
    if (revision) {
      to.push(this.#current);
      this.#current = revision;
      this.#gesture = undefined;
      this.#onChange();
    }
  }
}
