/** The layouts in which networks issue their records. Each reader returns nothing for another's file. */
import { fileError, fileMessage } from "../file-error.ts";
import { parseNumber } from "../number-text.ts";
import {
  type Component,
  numberAt,
  type Recording,
  readValues,
  unitIn,
  wordsOf,
} from "./recording.ts";

type Reader = (lines: string[]) => Recording | undefined;

const NUMBER = String.raw`([\d.]+(?:e[+-]?\d+)?)`;
const HEADING_LINES = 100;

/** The first line of the heading that matches, with the numbers in the pattern's groups. */
function find(lines: string[], pattern: RegExp): { index: number; numbers: number[] } | undefined {
  const index = lines.slice(0, HEADING_LINES).findIndex((line) => pattern.test(line.slice(0, 300)));
  const groups = pattern.exec(lines[index] ?? "")?.slice(1) ?? [];
  const numbers = groups
    .filter((group) => group !== undefined)
    .map((group) => numberAt(group, index));
  return index < 0 ? undefined : { index, numbers };
}

function required(
  lines: string[],
  pattern: RegExp,
  label: string,
): { index: number; numbers: number[] } {
  const found = find(lines, pattern);
  if (!found) {
    throw fileError("missingHeading", { label });
  }
  return found;
}

function requireAcceleration(text: string): void {
  if (/veloc|displ/i.test(text) && !/accel/i.test(text)) {
    throw fileError("notAcceleration");
  }
}

const readPeer: Reader = (lines) => {
  const size = find(
    lines,
    new RegExp(
      String.raw`NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*${NUMBER}|^\s*(\d+)\s+${NUMBER}\s+NPTS`,
      "i",
    ),
  );
  if (!size) {
    return undefined;
  }
  const [count = 0, dt] = size.numbers;
  const heading = lines.slice(0, size.index).join("\n");
  requireAcceleration(heading);
  const values = readValues(lines, size.index + 1, count);
  return {
    format: "peer",
    components: [{ name: "", values, dt, unit: unitIn(heading) }],
    warnings: [],
  };
};

const readKnet: Reader = (lines) => {
  const scale = find(
    lines,
    new RegExp(String.raw`^Scale Factor\s+${NUMBER}\(gal\)/${NUMBER}`, "i"),
  );
  if (!scale) {
    return undefined;
  }
  const numberAfter = (label: string): number =>
    required(lines, new RegExp(String.raw`^${label}[^\d]*${NUMBER}`, "i"), label).numbers[0] ?? 0;
  const rate = numberAfter("Sampling Freq");
  const counts = readValues(
    lines,
    required(lines, /^Memo/i, "Memo.").index + 1,
    Math.round(rate * numberAfter("Duration Time")),
  );
  const mean = counts.reduce((sum, count) => sum + count, 0) / counts.length;
  const [gals = 0, perCounts = 1] = scale.numbers;
  const values = counts.map((count) =>
    Number((((count - mean) * gals) / perCounts).toPrecision(7)),
  );

  // KiK-net numbers its channels: 1 to 3 in the borehole, and 4 to 6 on the surface.
  const direction = lines[required(lines, /^Dir\./i, "Dir.").index]?.slice(4).trim() ?? "";
  const channel = Number(direction);
  const name = channel
    ? `${["NS", "EW", "UD"][(channel - 1) % 3]}${channel > 3 ? 2 : 1}`
    : direction.replace("-", "");
  const found = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const stated = numberAfter("Max. Acc");
  const warnings = [
    ...(channel <= 3 ? [fileMessage("boreholeRecord")] : []),
    ...(Math.abs(found - stated) > 0.002 + 0.005 * stated
      ? [fileMessage("peakDiffers", { stated, found })]
      : []),
  ];
  return { format: "knet", components: [{ name, values, dt: 1 / rate, unit: "gal" }], warnings };
};

const readJma: Reader = (lines) => {
  const rate = find(lines, new RegExp(String.raw`SAMPLING RATE\s*=\s*${NUMBER}\s*Hz`, "i"));
  const columns = rate && find(lines, /^[\s"]*NS\W+EW\W+UD/i);
  if (!columns) {
    return undefined;
  }
  const unit = unitIn(lines.slice(1, columns.index).join("\n"));
  const dt = 1 / (rate.numbers[0] ?? 0);
  const components = ["NS", "EW", "UD"].map((name): Component => ({ name, values: [], dt, unit }));
  for (let index = columns.index + 1; index < lines.length; index++) {
    const words = wordsOf((lines[index] ?? "").replaceAll('"', ""));
    if (words.length > 0 && words.length !== 3) {
      throw fileError("raggedRow", { line: index + 1, count: 3, found: words.length });
    }
    for (const [column, word] of words.entries()) {
      components[column]?.values.push(numberAt(word, index));
    }
  }
  return { format: "jma", components, warnings: [] };
};

const readCsmip: Reader = (lines) => {
  const opening = new RegExp(
    String.raw`^\s*(\d+) points of accel data equally spaced at\s+${NUMBER}\s*sec`,
    "i",
  );
  const components: Component[] = [];
  let name = "";
  for (const [index, line] of lines.entries()) {
    const [, channel, direction] = /^Chan\s*(\d+):\s*(\d+ *Deg|\w+)/i.exec(line) ?? [];
    name = channel ? `chan${channel} ${direction}` : name;
    const [, count, dt] = opening.exec(line) ?? [];
    if (count && dt) {
      const width = Number(/\(\d+f(\d+)\./i.exec(line)?.[1] ?? 10);
      const values = readValues(lines, index + 1, Number(count), width);
      components.push({ name, values, dt: numberAt(dt, index), unit: unitIn(line) });
    }
  }
  // Each channel closes with such a line.
  if (components.length > 0 && lines.findLast((line) => line.trim())?.startsWith("/&") === false) {
    return { format: "csmip", components, warnings: [fileMessage("channelsMissing")] };
  }
  return components.length > 0 ? { format: "csmip", components, warnings: [] } : undefined;
};

/** Real header 62 is the time step in milliseconds. */
const COSMOS_STEP = 61;

const readCosmos: Reader = (lines) => {
  const widthIn = (line: string): number => Number(/Format\s*=\s*\(\d*[a-z](\d+)/i.exec(line)?.[1]);
  const components: Component[] = [];
  let dt: number | undefined;
  let hasHeader = false;
  for (const [index, line] of lines.entries()) {
    const [, reals] = /^\s*(\d+) Real-header values/i.exec(line) ?? [];
    const [, count] = /^\s*(\d+) acceleration pts/i.exec(line) ?? [];
    if (reals) {
      const milliseconds =
        readValues(lines, index + 1, Number(reals), widthIn(line))[COSMOS_STEP] ?? 0;
      dt = milliseconds > 0 ? milliseconds / 1000 : undefined;
      hasHeader = true;
    } else if (count) {
      const values = readValues(lines, index + 1, Number(count), widthIn(line));
      components.push({ name: "", values, dt, unit: unitIn(line) });
    }
  }
  if (hasHeader && components.length === 0) {
    throw fileError("notAcceleration");
  }
  return hasHeader ? { format: "cosmos", components, warnings: [] } : undefined;
};

const readEsm: Reader = (lines) => {
  const heading = lines.slice(0, HEADING_LINES);
  const valueAfter = (key: string): string =>
    heading
      .find((line) => line.startsWith(`${key}:`))
      ?.slice(key.length + 1)
      .trim() ?? "";
  if (!heading.some((line) => line.startsWith("SAMPLING_INTERVAL_S:"))) {
    return undefined;
  }
  if (!/^acceleration$/i.test(valueAfter("DATA_TYPE"))) {
    throw fileError("notAcceleration");
  }
  const [count = 0] = required(lines, /^NDATA:\s*(\d+)/, "NDATA").numbers;
  const values = readValues(lines, heading.findLastIndex((line) => line.includes(":")) + 1, count);
  const dt = parseNumber(valueAfter("SAMPLING_INTERVAL_S"));
  return {
    format: "esm",
    components: [{ name: valueAfter("STREAM"), values, dt, unit: unitIn(valueAfter("UNITS")) }],
    warnings: [],
  };
};

export function readAgencyFormat(lines: string[]): Recording | undefined {
  for (const read of [readKnet, readJma, readEsm, readCosmos, readCsmip, readPeer]) {
    const recording = read(lines);
    if (recording) {
      return recording;
    }
  }
  return undefined;
}
