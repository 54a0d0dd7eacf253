//   machine     = "tape" SYMBOLS { instruction }
//   instruction = STATE (SYMBOL | "any") ":" action { action } "->" STATE
//   action      = "left" | "right" | "write" SYMBOL

import type { Lexer, Token, TokenType } from "./lexer.js";
import type { Action, Instruction, Machine } from "./machine.js";

export function parse(lexer: Lexer): Machine {
  function expect(...types: TokenType[]): Token {
    const token = lexer.nextToken();
    if (token && types.includes(token.type)) return token;
    lexer.fail(`expected ${types.join(" or ")}`);
  }

  function action(): Action {
    const { type } = expect("LEFT", "RIGHT", "WRITE");
    if (type === "WRITE") return { write: expect("SYMBOL").value };
    return type === "LEFT" ? "left" : "right";
  }

  expect("TAPE");
  const tape = expect("SYMBOLS").value;
  const instructions: Instruction[] = [];
  while (lexer.peek()) {
    const state = expect("STATE").text;
    const read = expect("SYMBOL", "ANY");
    const symbol = read.type === "ANY" ? undefined : read.value;
    if (instructions.some((other) => other.state === state && other.symbol === symbol)) {
      lexer.fail(`${state} already has an instruction for ${read.text}`);
    }
    expect(":");
    const actions = [action()];
    while (lexer.peek()?.type !== "->") actions.push(action());
    expect("->");
    instructions.push({ state, symbol, actions, next: expect("STATE").text });
  }
  return { tape, instructions };
}

/** The text that `parse` reads back. */
export function print({ tape, instructions }: Machine): string {
  const lines = instructions.map(({ state, symbol, actions, next }) => {
    const read = symbol === undefined ? "any" : `'${symbol}'`;
    const words = actions.map((each) =>
      typeof each === "object" ? `write '${each.write}'` : each,
    );
    return `${state} ${read}: ${words.join(" ")} -> ${next}`;
  });
  return [`tape "${tape}"`, ...lines].join("\n");
}
