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

/** Call after each frame. */
export function flushMirror(): void {
  entries.forEach((entry, index) => {
    const element = root.children[index] ?? root.appendChild(document.createElement("div"));
    const signature = JSON.stringify(entry);
    if (written.get(element) !== signature) {
      written.set(element, signature);
      write(element as HTMLElement, entry);
    }
  });
  while (root.children.length > entries.length) {
    root.lastElementChild?.remove();
  }
  entries = [];
}
