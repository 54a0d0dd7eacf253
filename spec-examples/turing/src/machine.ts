export type Action = "left" | "right" | { write: string };

export interface Instruction {
  state: string;
  /** Undefined for any symbol that has no instruction of its own in this state. */
  symbol: string | undefined;
  actions: Action[];
  next: string;
}

export interface Machine {
  tape: string;
  instructions: Instruction[];
}

const BLANK = "_";
const MAX_ACTIONS = 1_000_000;

/** Runs the machine until it halts. The tape comes back without the blanks at its ends. */
export function run({ tape, instructions }: Machine): { tape: string; steps: number } {
  const cells = new Map([...tape].entries());
  let state = instructions[0]?.state;
  let head = 0;
  let steps = 0;
  const find = (symbol: string | undefined): Instruction | undefined =>
    instructions.find((each) => each.state === state && each.symbol === symbol);

  for (let done = 0; done <= MAX_ACTIONS; steps++) {
    const instruction = find(cells.get(head) ?? BLANK) ?? find(undefined);
    if (instruction === undefined) return { tape: read(cells), steps };
    for (const action of instruction.actions) {
      if (typeof action === "object") cells.set(head, action.write);
      else head += action === "left" ? -1 : 1;
    }
    done += instruction.actions.length;
    state = instruction.next;
  }
  throw new Error(`the machine has not halted after ${MAX_ACTIONS} actions`);
}

function read(cells: Map<number, string>): string {
  const used = [...cells.keys()].filter((at) => cells.get(at) !== BLANK).sort((a, b) => a - b);
  const [first = 0, last = -1] = [used[0], used.at(-1)];
  return Array.from({ length: last - first + 1 }, (_, at) => cells.get(first + at) ?? BLANK).join(
    "",
  );
}
