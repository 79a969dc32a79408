/** A record as plain columns: time and accelerations, or values alone. */
import { fileError } from "../file-error.ts";
import { parseNumber } from "../number-text.ts";
import { type NumberTable, readNumberTable } from "./number-table.ts";
import { type Component, type ReadingOptions, type Recording, unitIn } from "./recording.ts";

/** A longer step is a counter's, or in a unit that the file does not name. */
const LONGEST_STEP = 0.5;
/** More columns than this, without names, are the lines of one series. */
const MOST_COMPONENTS = 3;

/** The step of the first column, if it rises evenly. One that rises unevenly is an error. */
function stepOf({ rows, lines }: NumberTable): number | undefined {
  const times = rows.map(([time = 0]) => time);
  const steps = times.slice(1).map((time, row) => time - (times[row] ?? 0));
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 0;
  if (
    (rows[0]?.length ?? 0) < 2 ||
    steps.filter((step) => step > 0).length < 0.9 * steps.length ||
    usual <= 0
  ) {
    return undefined;
  }
  const mean = ((times.at(-1) ?? 0) - (times[0] ?? 0)) / steps.length;
  const jump = steps.findIndex((step) => Math.abs(step - usual) > 0.35 * usual) + 1;
  const uneven =
    jump ||
    times.findIndex((time, row) => Math.abs(time - (times[0] ?? 0) - row * mean) > 0.5 * mean);
  if (uneven > 0) {
    throw fileError("unevenTime", { line: lines[uneven] ?? 0, step: usual });
  }
  return Number(mean.toPrecision(6));
}

function statedStep(heading: string): number | undefined {
  const [, step, unit] =
    /(?:\bdt|Δt|time step|時間刻み)\s*(?:\(s(?:ec)?\))?\s*[=:]\s*([\d.]+(?:e-?\d+)?)\s*(ms)?/i.exec(
      heading,
    ) ?? [];
  const value = parseNumber(step ?? "");
  return value && (unit ? value / 1000 : value);
}

export function readColumns(lines: string[], options: ReadingOptions): Recording {
  const table = readNumberTable(lines, options);
  const { rows, names } = table;
  const heading = table.heading.join("\n").normalize("NFKC");
  const columns = rows[0]?.length ?? 0;
  const lastLength = rows.at(-1)?.length ?? 0;
  const step = stepOf(table);
  const timed = step && /\bms(ec)?\b/i.test(names[0] ?? "") ? step / 1000 : step;
  const dt = timed !== undefined && timed <= LONGEST_STEP ? timed : statedStep(heading);

  const hasChoice = step === undefined && columns > 1;
  const isNamed =
    names.length > 0 && names.every((name) => /\b(NS|EW|UD|[XYZ])\b|acc|加速度/i.test(name));
  const isWrapped = lastLength < columns || columns > MOST_COMPONENTS;
  const layout = hasChoice
    ? (options.layout ?? (isNamed ? "components" : isWrapped ? "rows" : undefined))
    : undefined;
  const known = { format: "columns" as const, skipped: table.heading.length, warnings: [] };
  if (layout === "rows") {
    return {
      ...known,
      layout,
      components: [{ name: "", values: rows.flat(), dt, unit: unitIn(heading) }],
    };
  }
  if (lastLength < columns) {
    throw fileError("raggedRow", {
      line: table.lines.at(-1) ?? 0,
      count: columns,
      found: lastLength,
    });
  }

  // Tables that programs export often hold the velocity and the displacement too.
  const wanted = [...Array(columns).keys()].filter(
    (column) =>
      (column > 0 || step === undefined) && !/vel|disp|(?<!加)速度|変位/i.test(names[column] ?? ""),
  );
  if (wanted.length === 0) {
    throw fileError("notAcceleration");
  }
  const components = wanted.map((column): Component => {
    const title = names[column] ?? "";
    const name = title.replace(/\s*[([].*/, "") || `col${column + 1}`;
    const unit = unitIn(title) ?? unitIn(heading);
    return {
      name: wanted.length > 1 ? name : "",
      values: rows.map((row) => row[column] ?? 0),
      dt,
      unit,
    };
  });
  return { ...known, layout, ambiguous: hasChoice && layout === undefined, components };
}
