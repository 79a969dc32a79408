import { choiceLabel, fieldTerm, messageText, t } from "../i18n/index.ts";
import { withoutLostOverrides } from "../state/edits.ts";
import { selectionOf } from "../state/selection.ts";
import type { Session } from "../state/session.ts";
import { partNamedIn } from "../state/viewing.ts";
import { row, scoped } from "../ui/layout.ts";
import { button, callout, paragraph } from "../ui/widgets.ts";

type Entry = Session["messages"][0];

/** An analysis goes by its type, until another of that type calls for their names. */
export function titleOf({ model }: Session, name: string): string {
  const analyses = model.analyses ?? {};
  const type = analyses[name]?.type ?? "";
  const isAlone = Object.values(analyses).filter((each) => each.type === type).length === 1;
  return isAlone ? choiceLabel("type", type) : name;
}

/** A field of a form goes by its label, after the name of its entry. Other places keep their path. */
function placeLabel(path: string): string {
  const [, entry, key = ""] = /^(?:generator|\w+\.([^.[]+))\.(\w+)$/.exec(path) ?? [];
  const { label } = fieldTerm("", key);
  if (label === key) {
    return path;
  }
  return entry ? `${entry}, ${label}` : label;
}

/** A click on a message about a node or a member selects it. */
export function messageCard(
  session: Session,
  { source, message, isError }: Entry,
  withSource: boolean,
): void {
  const analysis = withSource && source !== undefined ? titleOf(session, source) : undefined;
  const place = message.path ? placeLabel(message.path) : analysis;
  const part = partNamedIn(message);
  const text = (place ? `${place}: ` : "") + messageText(message);
  if (callout(text, isError ? "error" : "warning", part !== undefined) && part) {
    session.select(selectionOf([part]));
  }
}

export function analysisMessages(session: Session, name: string): void {
  for (const entry of session.messages.filter(({ source }) => source === name)) {
    messageCard(session, entry, false);
  }
}

export function messageList(session: Session): void {
  const { messages } = session;
  if (messages.length === 0) {
    paragraph(t("noMessages"), { colour: "muted" });
  }
  // A fault of the structure fails every analysis alike, and is told once.
  const texts = messages
    .slice(0, 100)
    .map(({ message }) => `${message.path} ${messageText(message)}`);
  for (const [index, entry] of messages.slice(0, 100).entries()) {
    const text = texts[index] ?? "";
    const isShared = entry.isError && texts.indexOf(text) !== texts.lastIndexOf(text);
    if (!isShared || texts.indexOf(text) === index) {
      scoped(String(index), () => messageCard(session, entry, !isShared));
    }
  }
}

/** An override whose target is gone has no form, so this is the way to be rid of it. */
export function lostOverridesButton({ runner, model, store }: Session): void {
  const structure = runner.resolved?.model === model ? runner.resolved.structure : undefined;
  if (
    structure?.warnings.some(({ code }) => code === "lostOverride") &&
    row((rect) => button(t("dropLost"), rect))
  ) {
    store.change(withoutLostOverrides(model, structure));
  }
}
