export const OPERATIONS = {
  "+": (left: number, right: number): number => left + right,
  "-": (left: number, right: number): number => left - right,
  "*": (left: number, right: number): number => left * right,
  "/": (left: number, right: number): number => left / right,
  "^": (left: number, right: number): number => left ** right,
};

export type Operator = keyof typeof OPERATIONS;

export type Expression =
  | number
  | { kind: "negate"; operand: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression };

export const negate = (operand: Expression): Expression =>
  typeof operand === "number" ? -operand : { kind: "negate", operand };

/** With brackets around every binary operation. */
export function show(tree: Expression): string {
  if (typeof tree === "number") return String(tree);
  if (tree.kind === "negate") return `-${show(tree.operand)}`;
  const left = show(tree.left);
  // -2 ^ 2 would read as -(2 ^ 2).
  const base = tree.operator === "^" && left.startsWith("-") ? `(${left})` : left;
  return `(${base} ${tree.operator} ${show(tree.right)})`;
}
