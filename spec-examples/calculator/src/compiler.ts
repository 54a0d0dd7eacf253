import { OPERATIONS, type Expression, type Operator } from "./tree.js";

/** For a stack machine. A number pushes itself; the others replace their operands by the result. */
export type Instruction = number | "negate" | Operator;

export function compile(tree: Expression): Instruction[] {
  if (typeof tree === "number") return [tree];
  if (tree.kind === "negate") return [...compile(tree.operand), "negate"];
  return [...compile(tree.left), ...compile(tree.right), tree.operator];
}

export function execute(code: Instruction[]): number {
  const stack: number[] = [];
  const pop = (): number => stack.pop()!;
  for (const instruction of code) {
    if (typeof instruction === "number") stack.push(instruction);
    else if (instruction === "negate") stack.push(-pop());
    else {
      const right = pop();
      stack.push(OPERATIONS[instruction](pop(), right));
    }
  }
  return pop();
}
