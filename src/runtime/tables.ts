// Undoes the packing of src/emit/backends/packing.ts.

import { has } from "./features.js";
import { yyColumns, yyRunColumns, yyRunStarts, yyStride, yySurrogateColumn } from "./generated.js";

type yyNumbers = Uint8Array | Uint16Array | Int32Array;

/** Reads numbers: digits from "]" up are in base 34, and one from "(" up, in base 52, ends each. */
export function yyUnpack(lines: readonly string[]): number[] {
  const packed = lines.join("");
  const numbers: number[] = [];
  for (let index = 0, high = 0; index < packed.length; index++) {
    const code = packed.charCodeAt(index);
    if (code < 93) numbers.push(high * 52 + code - 40);
    high = code < 93 ? 0 : high * 34 + code - 93;
  }
  return numbers;
}

/** The index of the last of the sorted `values` that is not above `value`, or 0. */
export function yySearch(values: readonly number[], value: number): number {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (values[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function yyFillColumns(columns: yyNumbers): void {
  yyRunStarts.forEach((start, run) =>
    columns.fill(yyRunColumns[run]!, start, yyRunStarts[run + 1]),
  );
  // A high surrogate may be half of a character, so it has a column of its own.
  if (has.table) columns.fill(yySurrogateColumn, 0xd800, 0xdc00);
}

export function yyColumnOf(code: number): number {
  return code > 0xffff ? yyRunColumns[yySearch(yyRunStarts, code)]! : yyColumns[code]!;
}

/**
 * Each row is packed as the earlier row that it copies, and the runs of cells that differ. A run of
 * transitions ends at the surrogate's column, and has the number of the row that it leads to.
 */
export function yyFillTable(table: yyNumbers, numbers: readonly number[]): void {
  for (let row = yyStride, index = 0; index < numbers.length; row += yyStride) {
    const model = row - numbers[index++]! * yyStride;
    table.copyWithin(row, model, model + yyStride);
    for (let runs = numbers[index++]!, cell = row; runs > 0; runs--, index += 3) {
      cell += numbers[index]!;
      const value = numbers[index + 2]! * (cell < row + yySurrogateColumn ? yyStride : 1);
      table.fill(value, cell, (cell += numbers[index + 1]!));
    }
  }
}
