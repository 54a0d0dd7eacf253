// The directives that name token types, which every dialect has.

import type { Cursor } from "../source/cursor.js";
import { replacing, suggesting } from "../source/fixes.js";
import { Fault } from "../source/problems.js";
import { textOf, type Span } from "../source/source-file.js";
import { count, listOf, quoteSource } from "../source/wording.js";
import { codeTokens } from "./code/extent.js";
import { stringValue } from "./code/parse.js";
import type { Reading } from "./sections.js";
import { HIGHLIGHT_CLASSES, type HighlightClass, type TokenDeclaration } from "./spec.js";

/** Reads what follows the directive's name, which stands at `directive`. */
type Reader = (reading: Reading, cursor: Cursor, directive: Span) => void;

export const TOKEN_DIRECTIVES: ReadonlyMap<string, Reader> = new Map([
  ["token", readTokens],
  ["trivia", readTrivia],
  ["indent", readIndent],
  ["brackets", readBrackets],
  ["highlight", readHighlight],
]);

const EXAMPLES = {
  token: '`%token NUMBER<number> "+"`',
  trivia: "`%trivia COMMENT SPACE`",
  indent: "`%indent NEWLINE INDENT DEDENT`",
  brackets: '`%brackets "(" ")" "[" "]"`',
  highlight: "`%highlight keyword IF ELSE`",
};

/** A token type without quotes. */
export const TOKEN_NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
/** Text that is pasted from a page often has no-break spaces. */
const GAP = /[\p{Zs}\t,]+/uy;

function readTokens({ spec, problems }: Reading, cursor: Cursor): void {
  refuseLeadingType(cursor);
  for (const token of tokensOnLine(cursor, "token")) {
    const first = spec.tokens.find(({ name }) => name === token.name);
    if (first) {
      const message = `the token ${quoteSource(token.name)} is declared twice`;
      problems.error("duplicate-name", token.span, message, [
        { span: first.span, message: "first declared here" },
      ]);
    } else {
      spec.tokens.push(token);
    }
  }
}

/** Bison writes `%token <string> NAME`. */
function refuseLeadingType(cursor: Cursor): void {
  cursor.eat(GAP);
  const span = cursor.take(/<[\w.]+>(?=[ \t]*[\w"'])/y);
  if (span === undefined) return;
  cursor.eat(GAP);
  const name = cursor.take(TOKEN_NAME);
  const example = quoteSource(`%token ${name ? textOf(name) : "NAME"}${textOf(span)}`);
  throw new Fault("spec-syntax", span, `a value's type comes after each name, as in ${example}`);
}

function readTrivia(reading: Reading, cursor: Cursor): void {
  const { trivia } = reading.spec;
  for (const token of tokensOnLine(cursor, "trivia")) {
    if (trivia.some(({ name }) => name === token.name)) warnOfRepeat(reading, token, "is trivia");
    else trivia.push(token);
  }
}

function readIndent({ spec, problems }: Reading, cursor: Cursor, directive: Span): void {
  const tokens = [...tokensOnLine(cursor, "indent")];
  if (tokens.length < 3 || tokens.length > 4) {
    throw new Fault(
      "spec-syntax",
      tokens.at(4)?.span ?? directive,
      `\`%indent\` has ${count(tokens.length, "name")}, and takes three, as in ${EXAMPLES.indent}, ` +
        "or a fourth too for the line ends that end no statement",
    );
  }
  if (spec.indent) {
    return problems.error(
      "duplicate-name",
      directive,
      "a spec has only one `%indent`; remove one",
      [{ span: spec.indent.newline.span, message: "the first is here" }],
    );
  }
  const [newline, indent, dedent] = tokens;
  spec.indent = { newline, indent, dedent, blank: tokens.at(3) };
}

function readBrackets({ spec }: Reading, cursor: Cursor): void {
  let open: TokenDeclaration | undefined;
  for (const token of tokensOnLine(cursor, "brackets")) {
    if (open) spec.brackets.push([open, token]);
    open = open ? undefined : token;
  }
  if (open === undefined) return;
  throw new Fault(
    "spec-syntax",
    open.span,
    `${quoteSource(textOf(open.span))} has no partner; write each opening bracket and then its ` +
      `closing one, as in ${EXAMPLES.brackets}`,
  );
}

function readHighlight(reading: Reading, cursor: Cursor): void {
  const { spec, problems } = reading;
  const name = readHighlightClass(cursor);
  for (const token of tokensOnLine(cursor, "highlight")) {
    const isSame = (other: TokenDeclaration): boolean => other.name === token.name;
    const earlier = spec.highlights.find(({ tokens }) => tokens.some(isSame));
    const first = earlier?.tokens.find(isSame);
    if (earlier?.class === name) {
      warnOfRepeat(reading, token, "has this class");
    } else if (earlier && first) {
      const message = `${quoteSource(token.name)} has the class \`${earlier.class}\` already, and a token has only one; remove it from one of them`;
      problems.error("duplicate-name", token.span, replacing(message, token.span, ""), [
        { span: first.span, message: "first given a class here" },
      ]);
    } else {
      const highlight = spec.highlights.find((other) => other.class === name);
      if (highlight) highlight.tokens.push(token);
      else spec.highlights.push({ class: name, tokens: [token] });
    }
  }
}

function readHighlightClass(cursor: Cursor): HighlightClass {
  cursor.eat(GAP);
  const span = cursor.take(/[\p{L}\p{N}_.-]+/uy);
  if (span === undefined) {
    const message = `\`%highlight\` takes a class and then token types, as in ${EXAMPLES.highlight}`;
    throw new Fault("spec-syntax", cursor.here(), message);
  }
  const name = HIGHLIGHT_CLASSES.find((known) => known === textOf(span));
  if (name) return name;
  const message = `${quoteSource(textOf(span))} is no class for highlighting`;
  throw new Fault(
    "undefined-name",
    span,
    suggesting(message, span, HIGHLIGHT_CLASSES) ??
      `${message}; start with one of ${listOf(HIGHLIGHT_CLASSES, "or")}`,
  );
}

function warnOfRepeat({ problems }: Reading, { name, span }: TokenDeclaration, what: string): void {
  const message = `${quoteSource(name)} ${what} already; remove it here`;
  problems.warning("ignored-directive", span, replacing(message, span, ""));
}

/** One or more of `A`, `B<Type>` and `"+"`, up to the end of the line or a comment. */
function* tokensOnLine(
  cursor: Cursor,
  directive: keyof typeof EXAMPLES,
): Generator<TokenDeclaration> {
  cursor.eat(GAP);
  do {
    const bare = cursor.take(TOKEN_NAME);
    const span = bare ?? cursor.take(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y);
    if (span === undefined) {
      const message = `\`%${directive}\` takes names and strings, as in ${EXAMPLES[directive]}`;
      const signs = cursor.take(/[^\s\w"';]+(?=\s|$)/y);
      const advice = signs ? replacing(message, signs, JSON.stringify(textOf(signs))) : message;
      throw new Fault("spec-syntax", signs ?? cursor.here(), advice);
    }
    const name = bare ? textOf(span) : stringValue(span);
    const valueType = cursor.sees("<") ? readValueType(cursor) : undefined;
    if (valueType && directive !== "token") {
      const declaration = quoteSource(`%token ${textOf(cursor.spanFrom(span.start))}`);
      const message = `only \`%token\` gives a value its type; write ${declaration}, and just the name here`;
      throw new Fault("spec-syntax", valueType, message);
    }
    yield { name, isConstant: bare !== undefined, valueType, span };
    cursor.eat(GAP);
  } while (!cursor.atLineEnd && !cursor.sees(/\/[/*]/y));
}

function readValueType(cursor: Cursor): Span {
  const opener = cursor.here();
  let depth = 0;
  for (const { type, value, start } of codeTokens(cursor.text, opener.start)) {
    if (value === "\n") break;
    if (type !== "Punctuator" || value === "=>") continue;
    depth += value.split("<").length - value.split(">").length;
    if (depth > 0) continue;
    cursor.offset = start + value.length;
    return cursor.span(opener.end, cursor.offset - 1);
  }
  throw new Fault("spec-syntax", opener, "this `<` is never closed");
}
