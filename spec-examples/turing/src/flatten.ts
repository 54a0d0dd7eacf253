import type { Instruction, Machine } from "./machine.js";

/** Gives each action an instruction of its own, chained by new states that take any symbol. */
export function flatten({ tape, instructions }: Machine): Machine {
  const names = new Set(instructions.flatMap(({ state, next }) => [state, next]));
  function newState(stem: string): string {
    let count = 1;
    while (names.has(`${stem}.${count}`)) count++;
    names.add(`${stem}.${count}`);
    return `${stem}.${count}`;
  }

  const flat: Instruction[] = [];
  for (const whole of instructions) {
    let { state, symbol } = whole;
    for (const [index, action] of whole.actions.entries()) {
      const next = index === whole.actions.length - 1 ? whole.next : newState(whole.state);
      flat.push({ state, symbol, actions: [action], next });
      state = next;
      symbol = undefined;
    }
  }
  return { tape, instructions: flat };
}
