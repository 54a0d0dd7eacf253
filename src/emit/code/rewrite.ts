// The spec's code as it goes into the module: the action API becomes members of the lexer, and the
// names of tokens and conditions become strings. Nothing else in it changes.

import { textOf, type Span } from "../../source/source-file.js";
import type { Api } from "../../spec/code/api.js";
import type { ApiMention, ConstantMention } from "../../spec/code/mentions.js";
import type { Code } from "../../spec/code/read-code.js";
import type { TextReturn } from "../../spec/code/returns.js";
import type { Piece } from "./embedding.js";

export interface RewriteOptions {
  /** Whether the code is the body of a function that returns what an action does. */
  readonly isAction?: boolean;
  /** Whether `input()` suspends it. */
  readonly suspends?: boolean;
  /** The one type that `yylval` may have here. */
  readonly valueType?: Span | undefined;
  /** What each `return yytext` can return, to be its type. */
  readonly texts?: ReadonlyMap<TextReturn, readonly string[] | undefined> | undefined;
  /** Whether `yytext.length` is to be read without the text. */
  readonly avoidsText?: boolean;
}

type Edit = Piece & { readonly span: Span };

/** These are constants that the action starts by declaring. */
type Local = "groups" | "spans";

/** A `command` is called even where the spec leaves out the brackets, as C's macros allow. */
const MEMBERS: Record<
  Exclude<Api, Local>,
  [member: string, kind: "property" | "method" | "command"]
> = {
  text: ["text", "property"],
  length: ["yyleng", "property"],
  value: ["yylval", "property"],
  lineNumber: ["yylineno", "property"],
  extra: ["yyextra", "property"],
  condition: ["yyState", "command"],
  begin: ["begin", "method"],
  push: ["pushState", "method"],
  pop: ["popState", "method"],
  top: ["yyTopState", "method"],
  less: ["yyless", "method"],
  more: ["yymore", "method"],
  unput: ["yyunput", "method"],
  input: ["yyinput", "method"],
  reject: ["yyReject", "command"],
  echo: ["yyEcho", "command"],
  setLineStart: ["yyFixLineStart", "method"],
  atLineStart: ["yyAtLineStart", "command"],
  terminate: ["yyterminate", "command"],
  pushInput: ["pushInput", "method"],
  emit: ["yyEmit", "method"],
  javaText: ["yytext", "method"],
  javaLength: ["yylength", "method"],
  javaCondition: ["yystate", "method"],
  javaLine: ["yyline", "property"],
  javaColumn: ["yycolumn", "property"],
  javaOffset: ["yychar", "property"],
  javaPushBack: ["yypushback", "method"],
  javaCharAt: ["yycharat", "method"],
  javaAtEnd: ["yyatEOF", "method"],
  javaClose: ["yyterminate", "method"],
  javaLex: ["yylex", "method"],
  javaEnd: ["yyterminate", "command"],
};

/** Whether the mention leaves its action on the spot. */
export function leavesAction({ api, isStatement, inFunction }: ApiMention): boolean {
  return (api === "reject" || api === "terminate") && isStatement && !inFunction;
}

/** Returns a function that gives the rewritten text of any part of `code`. */
export function rewriter(code: Code, options: RewriteOptions = {}): (part: Span) => Piece[] {
  const aliasPlaces = new Map(
    code.mentions.flatMap(({ api, aliasAt }) =>
      aliasAt && api in MEMBERS ? [[aliasAt.start, aliasAt] as const] : [],
    ),
  );
  const edits: Edit[] = [
    ...[...aliasPlaces.values()].map((span) => ({ span, text: "const yyThis = () => this; " })),
    ...code.mentions.flatMap((mention) => mentionEdits(mention, options)),
    ...code.constants.flatMap(constantEdits),
    ...code.textReturns.flatMap((one) => typingEdits(one, options.texts?.get(one))),
    ...code.jumps.map((span) => ({ span, text: "return;" })),
  ].sort((a, b) => a.span.start - b.span.start || Number(isInsertion(b)) - Number(isInsertion(a)));

  return ({ file, start, end }) => {
    const pieces: Piece[] = [];
    let done = start;
    const copyUpTo = (offset: number): void => {
      const span = { file, start: done, end: offset };
      if (offset > done) pieces.push({ text: textOf(span), span });
    };
    for (const edit of edits) {
      // An edit within an earlier one, such as of the S in `BEGIN(S)`, is dropped.
      if (edit.span.file !== file || edit.span.start < done || edit.span.end > end) continue;
      copyUpTo(edit.span.start);
      pieces.push(edit);
      done = edit.span.end;
    }
    copyUpTo(end);
    return pieces;
  };
}

function isInsertion({ span }: Edit): boolean {
  return span.start === span.end;
}

function typingEdits({ span }: TextReturn, texts: readonly string[] | undefined): Edit[] {
  if (texts === undefined || texts.length === 0) return [];
  const type = texts.map((text) => JSON.stringify(text)).join(" | ");
  return [{ span: { ...span, start: span.end }, text: ` as ${type}` }];
}

const WIDE_TYPES = { token: "yyAnyToken", condition: "yyAnyState" };

function constantEdits({ name, span, shape, widensTo }: ConstantMention): Edit[] {
  if (shape === "type-query" || shape === "export") return [];
  const key = shape === "shorthand" ? `${name}: ` : "";
  const cast = widensTo ? ` as ${WIDE_TYPES[widensTo]}` : "";
  return [{ span, text: key + JSON.stringify(name) + cast }];
}

function mentionEdits(mention: ApiMention, options: RewriteOptions): Edit[] {
  const { api, span, whole, isCalled, bareArgument, condition } = mention;
  if (api === "groups" || api === "spans") return [];
  const lexer = mention.aliasAt ? "yyThis()" : "this";
  const [member, kind] = MEMBERS[api];
  if (options.isAction && leavesAction(mention)) {
    return [{ span: whole, text: api === "reject" ? "return this.yyReject()" : "return null" }];
  }
  if (options.isAction && condition !== undefined) {
    const method = api === "begin" ? "yyBegin" : "yyPush";
    const name = textOf(whole)
      .slice(span.end - span.start)
      .replace(/\/\*[^]*?\*\/|[^\p{L}\p{N}_]/gu, "");
    const remark = name === String(condition) ? "" : ` /* ${name} */`;
    return [{ span: whole, text: `${lexer}.${method}(${condition}${remark})` }];
  }
  if (bareArgument) {
    return [
      { span: { ...span, end: bareArgument.start }, text: `${lexer}.begin(` },
      { span: { ...whole, start: whole.end }, text: ")" },
    ];
  }
  if (options.suspends && api === "input") {
    const call = "yield* this.yyInputWhenWritten()";
    return [{ span: whole, text: mention.isStatement ? call : `(${call})` }];
  }
  if (options.avoidsText && api === "text") {
    const read = { ...span, end: span.end + ".length".length };
    const isLength = /^\.length(?![\p{ID_Continue}$])/u.test(
      span.file.text.slice(span.end, read.end + 2),
    );
    if (isLength) return [{ span: read, text: `${lexer}.yyleng` }];
  }
  const key = mention.isShorthand ? `${textOf(span)}: ` : "";
  const narrowed = api === "value" && options.valueType;
  const holder = narrowed ? `yyValued<${textOf(narrowed)}>(${lexer})` : lexer;
  const ending =
    isCalled || kind === "property" ? "" : kind === "command" ? "()" : `.bind(${lexer})`;
  return [{ span, text: `${key}${holder}.${member}${ending}` }];
}
