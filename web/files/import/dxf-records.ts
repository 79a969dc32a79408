/**
 * The records of a text DXF file. It is read here because dxf-parser, the usual library, drops the
 * sizes of polygon meshes and never returns from a POLYLINE that lacks its SEQEND.
 */
import type { Triple } from "../../../wasm/structure.ts";
import { fileError } from "../file-error.ts";
import { coordinate } from "./drawing.ts";

export interface Pair {
  code: number;
  value: string;
  line: number;
}

/** An entity, a section or a block: the pairs from one code 0 to the next. */
export class DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly pairs: Pair[] = [];

  constructor({ value, line }: Pair) {
    this.type = value.toUpperCase();
    this.line = line;
  }

  text(code: number): string {
    const value = this.pairs.find((pair) => pair.code === code)?.value ?? "";
    return value.replace(/\\U\+([\da-f]{4})/gi, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }

  number(code: number, fallback = 0): number {
    const pair = this.pairs.find((each) => each.code === code);
    return pair ? coordinate(pair.value, pair.line) : fallback;
  }

  /** x is under `code`, y under the code 10 higher, and z under the code 20 higher. */
  point(code: number, [x, y, z]: Triple = [0, 0, 0]): Triple {
    return [this.number(code, x), this.number(code + 10, y), this.number(code + 20, z)];
  }

  hasFlag(bit: number): boolean {
    return (this.number(70) & bit) !== 0;
  }
}

export function looksLikeDxf(text: string): boolean {
  return /^\s*0\s*\n\s*SECTION\s*$/im.test(text.slice(0, 1e5));
}

export function readRecords(text: string): DxfRecord[] {
  const lines = text.split("\n");
  const records: DxfRecord[] = [];
  for (let index = 0; index < lines.length; index++) {
    const code = lines[index]?.normalize("NFKC").trim() ?? "";
    if (code === "") {
      continue;
    }
    if (!/^-?\d+$/.test(code)) {
      throw fileError("badGroupCode", { line: index + 1, text: code.slice(0, 30) });
    }
    const pair = { code: Number(code), value: lines[++index]?.trim() ?? "", line: index + 1 };
    if (pair.code !== 0) {
      records.at(-1)?.pairs.push(pair);
    } else if (pair.value.toUpperCase() === "EOF") {
      return records;
    } else {
      records.push(new DxfRecord(pair));
    }
  }
  if (records.at(-1)?.type !== "ENDSEC") {
    throw fileError("cutShort");
  }
  return records;
}
