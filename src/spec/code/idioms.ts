// Habits from C, Java, yacc and jison that are valid TypeScript, and mean something else there or nothing.

import type * as Ast from "@babel/types";
import { replacing, type Advice } from "../../source/fixes.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import type { Dialect } from "../spec.js";
import type { NameContext } from "./mentions.js";
import type { ReadPiece } from "./read-piece.js";
import { callOf, isAssigned, keyName, memberOf } from "./sites.js";
import type { Site } from "./survey.js";

type Table = readonly [names: RegExp, instead: string][];

const EVERY_DIALECT: Table = [
  [/^\$\d+$/, "name that part of the pattern, as in `(?<name>…)`, and read `yygroups.name`"],
  [/^\$\$$/, "a token's value goes in `yylval`"],
  [/^yy$/, "what the caller shares with the actions is `yyextra`"],
  [/^(?:yyerror|LexerError)$/, "`this.fail(message)` throws a located error"],
  [/^yy[gs]et_lval$/, "write `yylval`"],
  [/^yy[gs]et_extra$/, "write `yyextra`"],
  [
    /^yy(?:[gs]et_l)?loc$/,
    "every token has its position, and so have `this.line` and `this.column`",
  ],
  [/^yy[gs]et_column$/, "`this.column` is the match's column, from 1"],
  [
    /^yywrap$/,
    "an `<<EOF>>` rule runs at the end, and `pushInput(text, filename)` adds more input",
  ],
  [/^(?:yy[gs]et_in|YY_(?:NEW_FILE|FLUSH_BUFFER|INPUT))$/, "`this.reset(text)` starts anew"],
  [/^(?:yy[gs]et_debug|yy_flex_debug)$/, "`%option debug` logs each match"],
  [/^YY_NULL$/, "write `null`"],
  [/^YY_BREAK$/, "write `break`"],
  [/^YY_USER_ACTION$/, "`%before{` … `%}` runs before every action"],
];

const IN_FLEX: Table = [
  [/^(?:yyget_text|YYText)$/, "write `yytext`"],
  [/^(?:yyget_leng|YYLeng|yylength)$/, "write `yyleng`"],
  [/^(?:yy[gs]et_lineno|yyline)$/, "write `yylineno`, which counts from 1"],
  [/^yycolumn$/, "`this.column` is the match's column, from 1"],
  [/^yychar$/, "`this.start` is the match's offset"],
  [/^yyunput$/, "write `unput(text)`"],
  [/^(?:yyoutput|yy[gs]et_out)$/, "`ECHO` writes to the lexer's `echo` option"],
  [/^yybegin$/, "write `BEGIN(S)`"],
  [/^(?:yystate|yy_start)$/, "write `YY_START`"],
  [/^yypushback$/, "`yyless(yyleng - n)` gives back n units"],
  [/^yycharat$/, "write `yytext[i]`"],
];

const IN_JAVA: Table = [
  [/^yyleng$/, "write `yylength()`"],
  [/^yylineno$/, "write `yyline`, which counts from 0"],
  [/^BEGIN$/, "write `yybegin(S)`"],
  [/^(?:YY_START|YYSTATE)$/, "write `yystate()`"],
  [/^yyless$/, "`yypushback(yylength() - n)` keeps n units"],
  [/^(?:yymore|REJECT|ECHO)$/, "only a flex spec has it"],
];

/** What to write for a name that nothing declares, if it is another tool's. */
export function insteadOfName(name: string, dialect: Dialect): string | undefined {
  const table = [...EVERY_DIALECT, ...(dialect === "flex" ? IN_FLEX : IN_JAVA)];
  return table.find(([names]) => names.test(name))?.[1];
}

export function warnOfIdioms(piece: ReadPiece, { problems }: NameContext): void {
  const warn = (node: Ast.Node, advice: string | Advice): void =>
    problems.warning("foreign-idiom", piece.parsed.spanOf(node), advice);
  for (const { api, site } of piece.mentions.apiSites.values()) {
    if (api === "text") checkText(site, piece, warn);
    if (api !== "javaText" && api !== "javaLength") continue;
    if (callOf(site) && site.parent && api === "javaText") checkText(site.parent, piece, warn);
    else if (!callOf(site) && !isAssigned(site)) {
      const span = piece.parsed.spanOf(site.node);
      const call = `${textOf(span)}()`;
      warn(
        site.node,
        replacing(`in JLex and JFlex this is a method; write ${quoteSource(call)}`, span, call),
      );
    }
  }
  for (const { node } of piece.survey.strings) checkEscapes(piece.parsed.spanOf(node), problems);
}

const JAVA_METHODS: ReadonlyMap<string, string> = new Map([
  ["length", "write `.length`, with no brackets"],
  ["equals", "compare with `===`"],
  ["equalsIgnoreCase", "compare with `===` after `.toLowerCase()`"],
  ["isEmpty", 'write `=== ""`'],
  ["contains", "write `.includes(…)`"],
  ["intern", "leave it out"],
  ["toCharArray", "index the string itself"],
]);

/** `text` is `yytext` or `yytext()`. */
function checkText(
  text: Site,
  { parsed }: ReadPiece,
  warn: (node: Ast.Node, advice: string | Advice) => void,
): void {
  const written = textOf(parsed.spanOf(text.node));
  const member = memberOf(text);
  const sum = offsetSum(text);
  if (sum) {
    const span = parsed.spanOf(sum);
    const offset = textOf(span).replace(/^[^+]*\+\s*/, "");
    const slice = `${written}.slice(${offset})`;
    const message = `\`+\` appends to a string, and moves no pointer; write ${quoteSource(slice)}`;
    warn(sum, replacing(message, span, slice));
  } else if (member?.node.computed && isAssigned(member)) {
    warn(
      member.node,
      `a string cannot be changed, so this throws; take a part of it, as in \`${written}.slice(0, -1)\``,
    );
  } else if (member?.node.computed && isCodeArithmetic(member.parent?.node)) {
    warn(
      member.node,
      `this is a string, not a character's code; write \`${written}.charCodeAt(i)\`, and \`"a".charCodeAt(0)\``,
    );
  } else if (member && callOf(member)) {
    const name = keyName(member.node.property, member.node.computed) ?? "";
    const instead = JAVA_METHODS.get(name);
    if (instead)
      warn(member.node.property, `a string has no method ${quoteSource(name)} here; ${instead}`);
  }
}

/** The `yytext + 1` or `yytext + n - 1` that `text` starts. */
function offsetSum({ key, parent }: Site): Ast.Node | undefined {
  const sum = parent?.node;
  if (key !== "left" || sum?.type !== "BinaryExpression" || sum.operator !== "+") return undefined;
  const outer =
    parent?.key === "left" && !sum.extra?.parenthesized ? parent.parent?.node : undefined;
  if (outer?.type === "BinaryExpression" && outer.operator === "-") return outer;
  return sum.right.type === "NumericLiteral" ? sum : undefined;
}

/** `… - 'a'`; `… - '0'` happens to work. */
function isCodeArithmetic(node: Ast.Node | undefined): boolean {
  if (node?.type !== "BinaryExpression" || node.operator !== "-") return false;
  return node.right.type === "StringLiteral" && /^\D$/.test(node.right.value);
}

function checkEscapes(literal: Span, problems: NameContext["problems"]): void {
  for (const { 0: escape, index } of textOf(literal).matchAll(/\\(?:U[\da-fA-F]{8}|[^])/g)) {
    const meant =
      escape.length > 2 ? `\\u{${escape.slice(2).replace(/^0+(?=.)/, "")}}` : C_ESCAPES.get(escape);
    if (meant === undefined) continue;
    const span = {
      ...literal,
      start: literal.start + index,
      end: literal.start + index + escape.length,
    };
    const message = `in TypeScript, ${quoteSource(escape.slice(0, 2))} is just the letter; write ${quoteSource(meant)}`;
    problems.warning("foreign-idiom", span, replacing(message, span, meant));
  }
}

const C_ESCAPES: ReadonlyMap<string, string> = new Map([
  ["\\a", "\\x07"],
  ["\\e", "\\x1b"],
]);
