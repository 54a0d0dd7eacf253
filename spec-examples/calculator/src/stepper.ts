import { negate, OPERATIONS, type Expression } from "./tree.js";

/** Yields the tree after each reduction, down to a number. */
export function* steps(tree: Expression): Generator<Expression> {
  while (typeof tree !== "number") yield (tree = reduce(tree));
}

/** Works out the leftmost operation whose operands are both numbers. */
function reduce(tree: Exclude<Expression, number>): Expression {
  if (tree.kind === "negate") {
    return negate(typeof tree.operand === "number" ? tree.operand : reduce(tree.operand));
  }
  if (typeof tree.left !== "number") return { ...tree, left: reduce(tree.left) };
  if (typeof tree.right !== "number") return { ...tree, right: reduce(tree.right) };
  return OPERATIONS[tree.operator](tree.left, tree.right);
}
