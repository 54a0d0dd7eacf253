// Most actions of a large spec are just `return NAME;`. Starting a tokenizer and a parser for each of
// them would take longer than building the automaton, so this one form is read here.

import type * as Ast from "@babel/types";

/** A name that starts with a capital is no keyword. */
const PLAIN_RETURN =
  /(\{[ \t]*)?(return[ \t]+)([A-Z]\w*|"[ !#-[\]-~]*"|'[ -&(-[\]-~]*');([ \t]*\})?/y;

function match(text: string, from: number): RegExpExecArray | undefined {
  PLAIN_RETURN.lastIndex = from;
  const found = PLAIN_RETURN.exec(text);
  return found && Boolean(found[1]) === Boolean(found[4]) ? found : undefined;
}

/** Where the plain return at `from` ends, with its braces if it has them. */
export function endOfPlainReturn(text: string, from: number): number | undefined {
  const found = match(text, from);
  return found && from + found[0].length;
}

/** The parser's tree for `text`, if that is a plain return and nothing more. */
export function parsePlainReturn(text: string): Ast.Statement | undefined {
  const found = match(text, 0);
  if (found?.[0].length !== text.length) return undefined;
  const [, opener = "", keyword, written] = found;
  const start = opener.length + keyword.length;
  const end = start + written.length;
  const argument: Ast.Expression = /^["']/.test(written)
    ? { type: "StringLiteral", start, end, value: written.slice(1, -1) }
    : { type: "Identifier", start, end, name: written };
  const statement: Ast.Statement = {
    type: "ReturnStatement",
    start: opener.length,
    end: end + 1,
    argument,
  };
  if (opener === "") return statement;
  return { type: "BlockStatement", start: 0, end: text.length, body: [statement], directives: [] };
}
