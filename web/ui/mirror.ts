/** Hidden elements that stand for the widgets, so that screen readers and tests can find them. */
import { placeElement, type Rect } from "../state/geometry.ts";

export interface Mirrored {
  role: string;
  name: string;
  /** The text inside, if it differs from the name. */
  value?: string;
  states?: Record<string, string | number | boolean | undefined>;
}

const root = document.createElement("main");
root.id = "mirror";
let entries: (Mirrored & { rect: Rect })[] = [];
let elements = new Map<string, HTMLElement>();
const written = new WeakMap<Element, string>();

export function mirror(widget: Mirrored, rect: Rect): void {
  entries.push({ ...widget, rect });
}

export function mirrorRoot(): HTMLElement {
  return root;
}

/** Forgets what was mirrored so far in this frame, as when a dialog covers it. */
export function clearMirror(): void {
  entries = [];
}

function write(
  element: HTMLElement,
  { role, name, value, states, rect }: (typeof entries)[0],
): void {
  for (const attribute of element.getAttributeNames()) {
    element.removeAttribute(attribute);
  }
  element.setAttribute("role", role);
  if (role !== "paragraph") {
    element.setAttribute("aria-label", name);
  }
  for (const [state, setting] of Object.entries(states ?? {})) {
    if (setting !== undefined) {
      element.setAttribute(`aria-${state}`, String(setting));
    }
  }
  element.textContent = value ?? name;
  placeElement(element, rect);
}

/** Call after each frame. A widget keeps its element, and with it a screen reader's cursor. */
export function flushMirror(): void {
  const kept = new Map<string, HTMLElement>();
  const counts = new Map<string, number>();
  for (const entry of entries) {
    const kind = `${entry.role} ${entry.name}`;
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    const key = `${count} ${kind}`;
    const element = elements.get(key) ?? document.createElement("div");
    elements.delete(key);
    kept.set(key, element);
    const signature = JSON.stringify(entry);
    if (written.get(element) !== signature) {
      written.set(element, signature);
      write(element, entry);
    }
  }
  for (const gone of elements.values()) {
    gone.remove();
  }
  let next = root.firstElementChild;
  for (const element of kept.values()) {
    if (element === next) {
      next = next.nextElementSibling;
    } else {
      root.insertBefore(element, next);
    }
  }
  elements = kept;
  entries = [];
}
