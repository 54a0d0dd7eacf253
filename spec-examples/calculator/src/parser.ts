// Recursive descent, one function a line of this grammar:
//
//   sum     = product { ("+" | "-") product }
//   product = factor { ("*" | "/") factor }
//   factor  = "-" factor | atom [ "^" factor ]
//   atom    = NUMBER | "(" sum ")"

import type { Lexer, TokenType } from "./lexer.js";
import { negate, type Expression, type Operator } from "./tree.js";

/** The passes recurse over the tree, so its size is kept well within the call stack's. */
const MAX_FACTORS = 500;

/** Yields the expression on each line that has one. */
export function* parse(lexer: Lexer): Generator<Expression> {
  let factors = 0;

  /** Takes the next token if it has one of these types. */
  function accept<Type extends TokenType>(...types: Type[]): Type | undefined {
    const found = types.find((type) => type === lexer.peek()?.type);
    if (found) lexer.nextToken();
    return found;
  }

  function chain(operand: () => Expression, ...operators: Operator[]): Expression {
    let left = operand();
    for (let operator; (operator = accept(...operators));) {
      left = { kind: "binary", operator, left, right: operand() };
    }
    return left;
  }

  const sum = (): Expression => chain(product, "+", "-");
  const product = (): Expression => chain(factor, "*", "/");

  function factor(): Expression {
    if (++factors > MAX_FACTORS) lexer.fail("the expression is too long");
    if (accept("-")) return negate(factor());
    const left = atom();
    return accept("^") ? { kind: "binary", operator: "^", left, right: factor() } : left;
  }

  function atom(): Expression {
    const token = lexer.nextToken();
    if (token?.type === "NUMBER") return token.value;
    if (token?.type !== "(") lexer.fail('expected a number or "("');
    const inner = sum();
    if (accept(")")) return inner;
    if (isAtLineEnd()) lexer.fail('"(" is never closed', token);
    lexer.fail('expected an operator or ")"', lexer.peek());
  }

  const isAtLineEnd = (): boolean => (lexer.peek()?.type ?? "NEWLINE") === "NEWLINE";

  while (lexer.peek()) {
    if (accept("NEWLINE")) continue;
    factors = 0;
    const tree = sum();
    if (!isAtLineEnd()) lexer.fail("expected an operator", lexer.peek());
    yield tree;
  }
}
