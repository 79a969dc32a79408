import { type FontStyle, textWidth } from "./fonts.ts";

/** A word with its spaces, or one Japanese character with any mark that may not start a line. */
const UNBREAKABLE =
  /[（「]?[\u2e80-\uffef][、。）」ー・]*\s*|[^\s\u2e80-\uffef]+[、。）」]*\s*|\s+/gu;

/** Ends the text with an ellipsis if it is wider than `width`. */
export function shorten(text: string, width: number, style: FontStyle = "regular"): string {
  const letters = [...text.slice(0, 400).replaceAll("\n", " ")];
  if (textWidth(letters.join(""), style) <= width) {
    return letters.join("");
  }
  let kept = "";
  for (const letter of letters) {
    if (textWidth(`${kept}${letter}…`, style) > width) {
      break;
    }
    kept += letter;
  }
  return `${kept}…`;
}

/** Breaks text into lines. ImGui's own wrapping does not know where Japanese may break. */
export function wrap(text: string, width: number, style: FontStyle = "regular"): string[] {
  const lines: string[] = [];
  for (const paragraph of text.slice(0, 4000).split("\n")) {
    let line = "";
    for (const word of paragraph.match(UNBREAKABLE) ?? []) {
      for (const piece of textWidth(word.trimEnd(), style) > width ? word : [word]) {
        if (line !== "" && textWidth((line + piece).trimEnd(), style) > width) {
          lines.push(line.trimEnd());
          line = "";
        }
        line += piece;
      }
    }
    lines.push(line.trimEnd());
  }
  return lines;
}
