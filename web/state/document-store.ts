import type { Model } from "../../wasm/model.generated.ts";
import { type Path, withValueAt } from "../files/model-path.ts";

const UNDO_STEPS = 500;

interface Revision {
  document: symbol;
  model: Model;
  fileName: string;
  /** The model as it was opened or last saved, which tells whether this one holds unsaved work. */
  saved: Model | undefined;
}

export interface Opened {
  model: Model;
  fileName: string;
  /** Whether no file holds it, as after an import. */
  unsaved?: boolean;
}

function revisionOf({ model, fileName, unsaved }: Opened): Revision {
  return { document: Symbol(fileName), model, fileName, saved: unsaved ? undefined : model };
}

/** The model being edited, with its history. A model is never changed in place. */
export class DocumentStore {
  #current: Revision;
  #past: Revision[] = [];
  #future: Revision[] = [];
  #gesture: string | undefined;
  readonly #onChange: () => void;

  constructor(opened: Opened, onChange: () => void) {
    this.#current = revisionOf(opened);
    this.#onChange = onChange;
  }

  get model(): Model {
    return this.#current.model;
  }

  /** Stays the same through edits, and differs for each opening. */
  get document(): symbol {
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
  open(opened: Opened): void {
    this.#advance(revisionOf(opened));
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
