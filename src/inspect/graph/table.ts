// The transition table: a row for each state, and a column for each set of characters that its
// states tell apart.

import { classesLabel, numberRuns } from "../labels.js";
import { acceptLines, type Diagram, type DiagramState } from "./diagram.js";

export interface Column {
  readonly label: string;
  /** Undefined for the column of epsilon edges. */
  readonly classes: readonly number[] | undefined;
  /** By state; one that has no move here is left out. */
  readonly targets: ReadonlyMap<number, readonly number[]>;
}

/** A longer cell pushes the rest of its own row aside, and leaves the other rows narrow. */
const WIDEST_PADDING = 48;

function columnsOf({ alphabet, states }: Diagram): Column[] {
  const epsilon = alphabet.size;
  const byClass = Array.from({ length: epsilon + 1 }, () => new Map<number, number[]>());
  for (const { id, moves } of states) {
    for (const { target, classes = [epsilon] } of moves.toSorted((a, b) => a.target - b.target)) {
      for (const charClass of classes) {
        if (!byClass[charClass].get(id)?.push(target)) byClass[charClass].set(id, [target]);
      }
    }
  }
  const alike = new Map<string, number[]>();
  byClass.forEach((targets, charClass) => {
    if (targets.size === 0) return;
    const key = charClass === epsilon ? "" : [...targets].join(";");
    if (!alike.get(key)?.push(charClass)) alike.set(key, [charClass]);
  });
  return Array.from(alike.values(), (members) => {
    const classes = members[0] === epsilon ? undefined : members;
    return { label: classesLabel(alphabet, classes), classes, targets: byClass[members[0]] };
  });
}

export interface Table {
  /** The first is the state's, then come those of `columns`, then what else is known of a state. */
  readonly headings: readonly string[];
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
}

export function tableOf(diagram: Diagram, mostRuns = Infinity): Table {
  const columns = columnsOf(diagram);
  const hasSets = diagram.states.some(({ nfaStates }) => nfaStates);
  const rowOf = ({ id, startOf, accepts, nfaStates }: DiagramState): string[] => [
    String(id),
    ...columns.map(({ targets }) => numberRuns(targets.get(id) ?? [], mostRuns) || "·"),
    startOf.join(", "),
    acceptLines(accepts).join(", "),
    ...(nfaStates ? [`{${numberRuns(nfaStates, mostRuns)}}`] : []),
  ];
  const facts = ["starts", "accepts", ...(hasSets ? ["NFA states"] : [])];
  return {
    headings: ["state", ...columns.map(({ label }) => label), ...facts],
    columns,
    rows: diagram.states.map(rowOf),
  };
}

export function toTable(diagram: Diagram): string {
  const { headings, rows } = tableOf(diagram);
  const widths = headings.map((heading, column) =>
    rows.reduce(
      (widest, { [column]: { length } }) =>
        length > WIDEST_PADDING ? widest : Math.max(widest, length),
      heading.length,
    ),
  );
  const lines = [headings, ...rows].map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  return `${diagram.title}\n\n${lines.join("\n")}\n`;
}
