/** Which result each table is made from. */

import type { FoundForm } from "../../wasm/design-solution.ts";
import { shellWidthOf } from "../../wasm/shell-values.ts";
import { formatNumber } from "../files/number-text.ts";
import { cornerIdOf } from "../files/shell-values.ts";
import { type TermKey, t, term } from "../i18n/index.ts";
import { envelopeOf, finished, responseOf } from "./responses.ts";
import { SHELL_COMPONENTS } from "./shell-fields.ts";
import {
  counter,
  memberTable,
  modeTable,
  named,
  nodeTable,
  numbers,
  reactionTable,
  type Table,
  type TableSource,
} from "./tables.ts";
import type { Quantity } from "./units.ts";
import type { TableName } from "./view.ts";
import type { Viewing } from "./viewing.ts";

/** The values by storey, under the keys of a result. */
export const STOREY_VALUES = [
  ["storeyDrifts", "displacement"],
  ["storeyShears", "force"],
  ["floorDisplacements", "displacement"],
  ["floorVelocities", "velocity"],
  ["floorAccelerations", "acceleration"],
] as const;

export function storeyValues(
  envelope: object | undefined,
  key: (typeof STOREY_VALUES)[number][0],
): number[][] {
  return (Reflect.get(envelope ?? {}, key) ?? []) as number[][];
}

function storeyTable({ solution }: TableSource): Table | undefined {
  const envelope = envelopeOf(solution);
  const columns = STOREY_VALUES.flatMap(([key, quantity]) => {
    const pairs = storeyValues(envelope, key).flat();
    return pairs.length === 0
      ? []
      : ["X", "Y"].map((axis, index) =>
          numbers(named(`${term(key).label} ${axis}`, term(key)), quantity, pairs, 2, index),
        );
  });
  const rowCount = envelope?.storeyDrifts.length ?? 0;
  return rowCount > 0 ? { columns: [counter(term("storey")), ...columns], rowCount } : undefined;
}

/** The figures of a found shape. */
export const FORM_VALUES: [keyof FoundForm & TermKey, Quantity][] = [
  ["rise", "length"],
  ["deadEnergy", "energy"],
  ["earthquakeEnergy", "energy"],
  ["U0", "number"],
  ["deflection", "displacement"],
  ["deadStress", "stress"],
  ["stress", "stress"],
  ["bucklingFactor", "number"],
  ["periodRatio", "number"],
  ["horizontalAmplification", "number"],
  ["verticalAmplification", "number"],
];

export function formTerm(key: (typeof FORM_VALUES)[0][0]): ReturnType<typeof term> {
  return term(key === "stress" ? "combinedStress" : key);
}

function shellTable({ structure, solution, mode }: TableSource): Table | undefined {
  const values = responseOf(solution, mode)?.shells;
  if (!values) {
    return undefined;
  }
  const { shells } = structure;
  const width = shellWidthOf(structure, values);
  const columns = [
    { ...term("shell"), cell: (row: number) => shells.ids[row >> 2] ?? "" },
    {
      ...term("node"),
      cell: (row: number) => cornerIdOf(structure, row),
    },
    ...SHELL_COMPONENTS.map(([name, quantity], column) => {
      const about = term(`shell.${name}`);
      return numbers(column < 8 ? named(name, about) : about, quantity, values, width, column);
    }),
  ];
  return { columns, rowCount: values.length / width };
}

function frontTable({ name = "", solution }: TableSource): Table | undefined {
  const forms = finished(solution, "formFinding")?.pareto ?? [];
  const columns = FORM_VALUES.filter(([key]) => forms.some((form) => form[key] !== null)).map(
    ([key, quantity]) =>
      numbers(
        formTerm(key),
        quantity,
        forms.map((form) => Number(form[key] ?? Number.NaN)),
      ),
  );
  return forms.length > 0
    ? {
        columns: [counter(term("foundShape")), ...columns],
        rowCount: forms.length,
        rows: { modesOf: name },
      }
    : undefined;
}

export function tableSource(viewing: Viewing, table: TableName): TableSource | undefined {
  switch (table) {
    case "modes":
      return viewing.latestOf("modal", "buckling", "spectrum", "grsa", "equivalentLoad");
    case "reactions":
      return viewing.latestOf("static", "path");
    case "storeys":
      return viewing.latestOf("history", "grsa", "spectrum");
    case "study": {
      const { study, runner } = viewing;
      const { structure } = runner.resolved ?? {};
      return (
        study &&
        structure && { name: undefined, structure, solution: undefined, study: study.table }
      );
    }
    case "front":
      return viewing.latestOf("formFinding");
    default: {
      const { shown, view } = viewing;
      const mode = shown?.solution?.type === "equivalentLoad" ? shown.mode : undefined;
      return (
        shown && { name: view.analysis, structure: shown.structure, solution: shown.solution, mode }
      );
    }
  }
}

const BUILDERS: Record<TableName, (source: TableSource) => Table | undefined> = {
  nodes: nodeTable,
  members: memberTable,
  shells: shellTable,
  modes: modeTable,
  reactions: reactionTable,
  storeys: storeyTable,
  front: frontTable,
  study: ({ study }) => study,
};

export function buildTable(name: TableName, source: TableSource): Table | undefined {
  const table = BUILDERS[name](source);
  const { solution } = source;
  const response = name === "modes" ? undefined : responseOf(solution, source.mode);
  const last = finished(solution, "path")?.curve.factor.at(-1);
  const isMean = name === "storeys" && finished(solution, "history")?.mean;
  const notes = [
    source.name,
    ...(response?.isEnvelope ? [t(isMean ? "meanOfRuns" : "unsigned")] : []),
    ...(last === undefined ? [] : [t("atPathEnd", { factor: formatNumber(last) })]),
  ];
  return table && { ...table, note: response || name === "modes" ? notes.join(" · ") : undefined };
}
