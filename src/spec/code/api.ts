// The names that are in scope in actions, and what each of them stands for.

import type { Dialect } from "../spec.js";

export type Api =
  | "text"
  | "length"
  | "value"
  | "lineNumber"
  | "extra"
  | "condition"
  | "begin"
  | "push"
  | "pop"
  | "top"
  | "less"
  | "more"
  | "unput"
  | "input"
  | "reject"
  | "echo"
  | "setLineStart"
  | "atLineStart"
  | "terminate"
  | "pushInput"
  | "emit"
  | "groups"
  | "spans"
  // JLex and JFlex
  | "javaText"
  | "javaLength"
  | "javaCondition"
  | "javaLine"
  | "javaColumn"
  | "javaOffset"
  | "javaPushBack"
  | "javaCharAt"
  | "javaAtEnd"
  | "javaClose"
  | "javaLex"
  | "javaEnd";

const EVERY_DIALECT: readonly [string, Api][] = [
  ["yylval", "value"],
  ["yyextra", "extra"],
  ["yy_push_state", "push"],
  ["yy_pop_state", "pop"],
  ["yy_top_state", "top"],
  ["yyterminate", "terminate"],
  ["pushInput", "pushInput"],
  ["yyemit", "emit"],
  ["yygroups", "groups"],
  ["yyspans", "spans"],
];

const FLEX: ReadonlyMap<string, Api> = new Map([
  ...EVERY_DIALECT,
  ["yytext", "text"],
  ["yyleng", "length"],
  ["yylineno", "lineNumber"],
  ["YY_START", "condition"],
  ["YYSTATE", "condition"],
  ["BEGIN", "begin"],
  ["yyless", "less"],
  ["yymore", "more"],
  ["unput", "unput"],
  ["input", "input"],
  ["yyinput", "input"],
  ["REJECT", "reject"],
  ["ECHO", "echo"],
  ["yy_set_bol", "setLineStart"],
  ["YY_AT_BOL", "atLineStart"],
]);

const JAVA: ReadonlyMap<string, Api> = new Map([
  ...EVERY_DIALECT,
  ["yytext", "javaText"],
  ["yylength", "javaLength"],
  ["yybegin", "begin"],
  ["yystate", "javaCondition"],
  ["yyline", "javaLine"],
  ["yycolumn", "javaColumn"],
  ["yychar", "javaOffset"],
  ["yypushback", "javaPushBack"],
  ["yycharat", "javaCharAt"],
  ["yyatEOF", "javaAtEnd"],
  ["yyclose", "javaClose"],
  ["yylex", "javaLex"],
  ["YYEOF", "javaEnd"],
]);

export function apiNames(dialect: Dialect): ReadonlyMap<string, Api> {
  return dialect === "flex" ? FLEX : JAVA;
}

/** These take a match apart, into groups or into several tokens. */
export const MATCH_PARTS: ReadonlySet<Api> = new Set(["emit", "groups", "spans"]);

export const ASSIGNABLE: ReadonlySet<Api> = new Set([
  "value",
  "lineNumber",
  "extra",
  "javaLine",
  "javaColumn",
  "javaOffset",
]);

export const INSTEAD_OF_ASSIGNING: Readonly<Partial<Record<Api, string>>> = {
  text: "set `yylval`, or shorten the match with `yyless`",
  length: "`yyless(n)` shortens the match to n units, and gives back the rest",
  condition: "`BEGIN(S)` changes the condition",
  atLineStart: "`yy_set_bol(flag)` sets it",
  javaText: "set `yylval`, or shorten the match with `yypushback`",
  javaLength: "`yypushback(n)` gives back the last n units of the match",
  javaCondition: "`yybegin(S)` changes the state",
};

/** After one of these, the next match may start in another place or condition. */
export const STEERING: ReadonlySet<Api> = new Set([
  "begin",
  "push",
  "pop",
  "less",
  "more",
  "unput",
  "input",
  "reject",
  "setLineStart",
  "pushInput",
  "javaPushBack",
]);

/** The same things by way of the lexer's own methods: `this.begin(…)`. */
export const STEERING_METHODS: ReadonlyMap<string, Api> = new Map([
  ["begin", "begin"],
  ["yybegin", "begin"],
  ["pushState", "push"],
  ["popState", "pop"],
  ["pushInput", "pushInput"],
]);

/** The lexer's methods after which its text is another than the match. */
export const RESCANNING_METHODS: readonly string[] = [
  "lex",
  "yylex",
  "nextToken",
  "restore",
  "reset",
  "yypushback",
];

/** The lexer's methods that need input which a stream may not have yet, or no longer has. */
export const SEEKING_METHODS: readonly string[] = [
  "lex",
  "yylex",
  "peek",
  "nextToken",
  "restore",
  "reset",
  "locate",
];

/** What the lexer has, and `%members` therefore may not declare. */
export const LEXER_MEMBERS: ReadonlySet<string> = new Set(
  `constructor lex text value start end line column endLine endColumn state token nextToken peek
  locate reset begin pushState popState save restore fail pushInput`.split(/\s+/),
);
