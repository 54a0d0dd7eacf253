/** How a back end numbers the machine's states in the generated code, where 0 is the dead one. */
export interface Numbering {
  /** The machine's state behind each row; DEAD for rows that have none. */
  readonly rows: readonly number[];
  /** A state's number is its row times this. */
  readonly stride: number;
  /** The numbers of the machine's starts, in their order. */
  readonly starts: readonly number[];
  /** The number of a state of the automata that find cuts. */
  readonly cutState: (state: number) => number;
}

/** Generated code numbers the rules from 1, so that 0 can mean none. */
export function ruleNumber(rule: number | undefined): number {
  return rule === undefined ? 0 : rule + 1;
}
