/** The model and its results as tables, for the page, the clipboard and CSV files alike. */

import type { Solution } from "../../wasm/solution.ts";
import { DOF_NAMES, FORCE_NAMES, MEMBER_TYPES, type Structure } from "../../wasm/structure.ts";
import type { Cell } from "../files/csv.ts";
import { formatNumber, tidy } from "../files/number-text.ts";
import type { TermKey } from "../i18n/index.ts";
import { choiceLabel, type Term, t, term } from "../i18n/index.ts";
import { largestOf } from "./fields.ts";
import { axialForces, finished, governingStresses, peakMoments, responseOf } from "./responses.ts";
import type { PartKind } from "./selection.ts";
import type { Quantity, UnitDisplay } from "./units.ts";

export interface Column extends Term {
  /** Text has none. */
  quantity?: Quantity;
  /** In the document's units. NaN means unknown. */
  cell(row: number): Cell;
  /** Values under this are round-off, and show as zero. */
  noise?: number;
  /** Whole numbers that count. */
  isCount?: boolean;
}

export interface Table {
  columns: Column[];
  rowCount: number;
  /** What its rows are. For parts, the first column holds their ids. */
  rows?: PartKind | { modesOf: string; first?: number };
  /** The result that the values come from, in words. */
  note?: string | undefined;
}

export interface TableSource {
  name: string | undefined;
  structure: Structure;
  solution: Solution | undefined;
  /** Which of an equivalent load's loads. */
  mode?: number | undefined;
  /** A study's table is made from this alone. */
  study?: Table | undefined;
}

function text(name: Term, cell: (row: number) => string | undefined): Column {
  return { ...name, cell: (row) => cell(row) ?? "" };
}

export function numbers(
  name: Term,
  quantity: Quantity,
  values: ArrayLike<number>,
  width = 1,
  offset = 0,
): Column {
  const cell = (row: number): number => values[width * row + offset] ?? Number.NaN;
  return { ...name, quantity, cell, noise: 1e-11 * largestOf(values) };
}

export function counter(name: Term, numberOf = (row: number): number => row + 1): Column {
  return { ...name, quantity: "number", isCount: true, cell: numberOf };
}

export function named(label: string, about: Term): Term {
  return { label, tip: about.tip };
}

export function nodeTable({ structure, solution, mode }: TableSource): Table {
  const { displacements, accelerations, loads } = responseOf(solution, mode) ?? {};
  const { ids, positions, masses } = structure.nodes;
  const columns = [
    text(term("node"), (row) => ids[row]),
    ...["x", "y", "z"].map((axis, index) =>
      numbers(named(axis, term("xyz")), "length", positions, 3, index),
    ),
  ];
  if (loads) {
    columns.push(
      ...["Fx", "Fy", "Fz"].map((name, dof) =>
        numbers(named(name, term("force")), "force", loads, 6, dof),
      ),
    );
  }
  if (displacements) {
    const column = (name: string, dof: number): Column =>
      numbers(
        named(name, term("displacement")),
        dof < 3 ? "displacement" : "rotation",
        displacements,
        6,
        dof,
      );
    columns.push(...DOF_NAMES.map(column));
  }
  if (accelerations) {
    const column = (name: string, dof: number): Column =>
      numbers(named(name, term("acceleration")), "acceleration", accelerations, 6, dof);
    columns.push(...["ax", "ay", "az"].map(column));
  }
  columns.push(numbers(term("nodeMass"), "mass", masses, 6));
  return { columns, rowCount: ids.length, rows: "nodes" };
}

export function memberTable({ structure, solution, mode }: TableSource): Table {
  const response = responseOf(solution, mode);
  const { members, nodes, sections, materials } = structure;
  const columns = [text(term("member"), (row) => members.ids[row])];
  const ends: Column[] = [];
  const check = finished(solution, "check");
  if (check) {
    const ruleOf = (row: number): string | undefined => {
      const rule = check.calculations[row]?.rule;
      return rule && term(`rule.${rule}`).label;
    };
    columns.push(
      numbers(term("utilisation"), "number", check.utilisation),
      text(term("governingRule"), ruleOf),
      text(term("designCombination"), (row) => check.calculations[row]?.combination),
    );
  }
  if (response) {
    const optional = (
      key: TermKey,
      quantity: Quantity,
      values: Float64Array | undefined,
    ): Column[] =>
      values?.some((value) => value !== 0) ? [numbers(term(key), quantity, values)] : [];
    columns.push(
      numbers(term("axialForce"), "force", axialForces(response)),
      ...optional("ductility", "number", response.ductility),
      ...optional("cumulativePlasticStrain", "ratio", response.cumulativePlasticStrain),
      ...optional("damperForce", "force", response.damperForces),
      ...optional(
        "bendingMoment",
        "moment",
        solution?.type === "path" ? undefined : peakMoments(response),
      ),
      ...optional("stress", "stress", governingStresses(response)),
    );
    for (const [end, letter] of ["i", "j"].entries()) {
      const column = (name: string, index: number): Column =>
        numbers(
          named(`${name} ${letter}`, term("sectionForce")),
          index < 3 ? "force" : "moment",
          response.memberForces,
          12,
          6 * end + index,
        );
      ends.push(...FORCE_NAMES.map(column));
    }
  }
  columns.push(
    numbers(term("memberLength"), "length", members.lengths),
    numbers(term("slenderness"), "number", members.slenderness),
    text(term("section"), (row) => sections[members.sections[row] ?? 0]?.name),
    text(term("material"), (row) => materials[members.materials[row] ?? 0]?.name),
    text(term("group"), (row) => members.groupNames[members.groups[row] ?? 0]),
    text(term("memberType"), (row) =>
      choiceLabel("type", MEMBER_TYPES[members.types[row] ?? 0] ?? ""),
    ),
    text(term("nodeI"), (row) => nodes.ids[members.nodes[2 * row] ?? 0]),
    text(term("nodeJ"), (row) => nodes.ids[members.nodes[2 * row + 1] ?? 0]),
    ...ends,
  );
  return { columns, rowCount: members.ids.length, rows: "members" };
}

export function modeTable({ name = "", solution }: TableSource): Table | undefined {
  if (!solution || !("factors" in solution || "periods" in solution)) {
    return undefined;
  }
  const columns = [
    counter(
      term("mode"),
      solution.type === "equivalentLoad" ? (row) => solution.modes[row] ?? 0 : undefined,
    ),
  ];
  const share = (label: Term, values: number[], width = 1, offset = 0): Column => ({
    ...numbers(label, "ratio", values, width, offset),
    noise: 1e-7,
  });
  const byAxis = (about: Term, rows: number[][]): Column[] =>
    ["X", "Y", "Z"].map((axis, index) =>
      share(named(`${about.label} ${axis}`, about), rows.flat(), 3, index),
    );
  if (solution.type === "buckling") {
    columns.push(numbers(term("bucklingFactor"), "number", solution.factors));
  } else if (solution.type === "modal") {
    columns.push(
      numbers(term("period"), "time", solution.periods),
      numbers(term("frequency"), "frequency", solution.frequencies),
      ...byAxis(term("massRatio"), solution.massRatios),
      ...byAxis(term("cumulativeMass"), solution.cumulativeMassRatios),
      ...byAxis(term("strainEnergy"), solution.strainEnergyRatios),
      share(term("axialEnergy"), solution.axialEnergyRatios),
    );
  } else {
    columns.push(
      numbers(term("period"), "time", solution.periods),
      ...(solution.type === "grsa" ? [share(term("dampingRatio"), solution.dampingRatios)] : []),
      solution.type === "equivalentLoad"
        ? numbers(term("modeWeight"), "number", solution.weights)
        : numbers(named("Sa", term("accelerations")), "acceleration", solution.modalAccelerations),
      share(term("massRatio"), solution.modalMassRatios),
      ...(solution.type === "grsa"
        ? []
        : [share(term("strainEnergy"), solution.modalStrainEnergyRatios)]),
    );
  }
  const rowCount = (solution.type === "buckling" ? solution.factors : solution.periods).length;
  const rows = { modesOf: name, first: solution.type === "grsa" ? 1 : 0 };
  return { columns, rowCount, ...(solution.type !== "equivalentLoad" && { rows }) };
}
export function reactionTable({ structure, solution }: TableSource): Table | undefined {
  if (!solution || !("reactions" in solution)) {
    return undefined;
  }
  const nodeOf = (row: number): number => structure.supports[row]?.node ?? 0;
  const columns = ["Fx", "Fy", "Fz", "Mx", "My", "Mz"].map((name, dof): Column => {
    const all = numbers(
      named(name, term("reaction")),
      dof < 3 ? "force" : "moment",
      solution.reactions,
      6,
      dof,
    );
    return { ...all, cell: (row) => all.cell(nodeOf(row)) };
  });
  const ids = text(term("node"), (row) => structure.nodes.ids[nodeOf(row)]);
  return { columns: [ids, ...columns], rowCount: structure.supports.length, rows: "nodes" };
}

export function columnTitle(column: Column, units: UnitDisplay): string {
  return units.titled(column.label, column.quantity ?? "number");
}

/** In the units on show. */
function cellValue(column: Column, row: number, units: UnitDisplay): Cell {
  const value = column.cell(row);
  if (typeof value === "string") {
    return value;
  }
  return Math.abs(value) < (column.noise ?? 0)
    ? 0
    : value * units.of(column.quantity ?? "number").factor;
}

export function cellText(column: Column, row: number, units: UnitDisplay): string {
  const value = cellValue(column, row, units);
  if (typeof value === "string" || column.isCount) {
    return String(value);
  }
  if (Number.isNaN(value)) {
    return t("unknown");
  }
  return column.quantity === "ratio" ? value.toFixed(2) : formatNumber(value);
}

/** With the header first. */
export function tableCells(table: Table, order: number[], units: UnitDisplay): Cell[][] {
  const precise = (value: Cell): Cell => (typeof value === "number" ? tidy(value) : value);
  return [
    table.columns.map((column) => columnTitle(column, units)),
    ...order.map((row) => table.columns.map((column) => precise(cellValue(column, row, units)))),
  ];
}
