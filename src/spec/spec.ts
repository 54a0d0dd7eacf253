// A spec as it was written. Every dialect's reader ends in this tree.

import type { Definition, RulePattern } from "../pattern/syntax.js";
import type { SourceFile, Span } from "../source/source-file.js";

export const DIALECTS = ["flex", "jlex", "jflex"] as const;
export type Dialect = (typeof DIALECTS)[number];

export const BACKENDS = ["table", "direct", "simd"] as const;
export type Backend = (typeof BACKENDS)[number];

export const ADAPTERS = ["nearley", "jison", "chevrotain", "codemirror", "monaco"] as const;
export type Adapter = (typeof ADAPTERS)[number];

/** These colour a document, so they imply `document` and need `%highlight`. */
export const EDITOR_ADAPTERS: readonly Adapter[] = ["codemirror", "monaco"];

/** The standard semantic token types of the Language Server Protocol, in its order. */
export const HIGHLIGHT_CLASSES = [
  "namespace",
  "type",
  "class",
  "enum",
  "interface",
  "struct",
  "typeParameter",
  "parameter",
  "variable",
  "property",
  "enumMember",
  "event",
  "function",
  "method",
  "macro",
  "keyword",
  "modifier",
  "comment",
  "string",
  "number",
  "regexp",
  "operator",
  "decorator",
  "label",
] as const;
export type HighlightClass = (typeof HIGHLIGHT_CLASSES)[number];

export interface Condition {
  readonly name: string;
  readonly isExclusive: boolean;
  /** Undefined for the initial condition, which nobody declares. */
  readonly span?: Span;
}

export interface Rule {
  /** The pattern's text. */
  readonly span: Span;
  /** Indexes into the spec's conditions, with scopes applied; undefined where none was named. */
  readonly conditions: readonly number[] | undefined;
  readonly pattern: RulePattern | "end-of-input";
  /** Rules that `|` joins have the same object here. An empty span is an empty action. */
  readonly action: Span;
}

/** A rule whose pattern or action could not be read. The spans are a best guess, for an editor. */
export type BrokenRule = Omit<Rule, "pattern">;

export interface TokenDeclaration {
  readonly name: string;
  /** Written without quotes, and so also a constant in the spec's code. */
  readonly isConstant: boolean;
  readonly valueType?: Span;
  readonly span: Span;
}

/** The token types of `%indent`. */
export interface Indentation {
  readonly newline: TokenDeclaration;
  readonly indent: TokenDeclaration;
  readonly dedent: TokenDeclaration;
  /** What a line end becomes where it ends no statement; it is dropped if there is none. */
  readonly blank?: TokenDeclaration;
}

export interface Highlight {
  readonly class: HighlightClass;
  readonly tokens: TokenDeclaration[];
}

/** A start condition's name in a prefix, a scope or an option. It need not be declared. */
export interface ConditionUse {
  readonly name: string;
  readonly span: Span;
}

export interface Options {
  backend?: Backend;
  /** What `%option backend` says, whatever the caller then chose. */
  writtenBackend?: Backend;
  /** Also generate `TokenDocument`. */
  document: boolean;
  /** The index of the condition that a scan starts in. */
  initial: number;
  ignoreCase: boolean;
  /** Echo unmatched input instead of throwing. */
  echoUnmatched: boolean;
  keepBom: boolean;
  pushInput: boolean;
  stream: boolean;
  debug: boolean;
  /** `%option yylineno`: the scanner counts lines even where the spec's code adds to the count. */
  countLines: boolean;
  warn: boolean;
  verbose: boolean;
  adapters: Adapter[];
  /** Codes of the warnings to silence. */
  allow: string[];
  extraType?: Span;
  /** JLex and JFlex: one more name for the class, and one for `lex`. */
  className?: Span;
  functionName?: Span;
}

/** The spec's TypeScript outside its actions, by where it goes. */
export interface CodeBlocks {
  /** Module level: first in the file, before the scanner, and after it. */
  readonly top: Span[];
  readonly prologue: Span[];
  readonly epilogue: Span[];
  /** Fields and methods of the lexer. */
  readonly members: Span[];
  /** Statements, run before each action and on each entry to `lex()`. */
  readonly before: Span[];
  readonly entry: Span[];
  /** Statements, run when the lexer is made or reset, and once when its input ends. */
  readonly init: Span[];
  readonly atEnd: Span[];
}

export interface Spec {
  readonly file: SourceFile;
  /** That file, and then the included ones. */
  readonly files: SourceFile[];
  /** Each `%include`, with the path as it is written and as it is read, even where that failed. */
  readonly includes: { readonly span: Span; readonly path: string }[];
  /** Each `%%` that ends a section. */
  readonly sectionMarkers: Span[];
  readonly dialect: Dialect;
  readonly options: Options;
  /** Where `%option` last set each option: its value if it takes one, or else its name. */
  readonly optionSpans: Map<string, Span>;
  /** The first is the one that nobody declares. */
  readonly conditions: Condition[];
  readonly conditionUses: ConditionUse[];
  readonly definitions: Map<string, Definition>;
  /** Definitions that were pasted into a pattern as text, which leaves no reference to them. */
  readonly pastedDefinitions: Set<string>;
  readonly rules: Rule[];
  readonly brokenRules: BrokenRule[];
  /** `%token`. If there are any, they and the names in the next four are all the types there are. */
  readonly tokens: TokenDeclaration[];
  readonly trivia: TokenDeclaration[];
  indent?: Indentation;
  readonly brackets: [open: TokenDeclaration, close: TokenDeclaration][];
  /** One for each class. */
  readonly highlights: Highlight[];
  /** `%type`. A string stands in for a Java type, where actions return more than literals. */
  tokenType?: Span | string;
  readonly code: CodeBlocks;
  /** Blocks that lack their closer, each up to the next `%%`. They are not in `code`. */
  readonly unclosedBlocks: { readonly kind: keyof CodeBlocks; readonly span: Span }[];
  /** The line that opens the rules, for remarks on them as a whole. */
  rulesMarker: Span;
}

export function emptySpec(file: SourceFile, dialect: Dialect): Spec {
  return {
    file,
    files: [file],
    includes: [],
    sectionMarkers: [],
    dialect,
    options: {
      document: false,
      initial: 0,
      ignoreCase: false,
      echoUnmatched: false,
      keepBom: false,
      pushInput: false,
      stream: false,
      debug: false,
      countLines: false,
      warn: true,
      verbose: false,
      adapters: [],
      allow: [],
    },
    optionSpans: new Map(),
    conditions: [{ name: dialect === "flex" ? "INITIAL" : "YYINITIAL", isExclusive: false }],
    conditionUses: [],
    definitions: new Map(),
    pastedDefinitions: new Set(),
    rules: [],
    brokenRules: [],
    tokens: [],
    trivia: [],
    brackets: [],
    highlights: [],
    code: {
      top: [],
      prologue: [],
      epilogue: [],
      members: [],
      before: [],
      entry: [],
      init: [],
      atEnd: [],
    },
    unclosedBlocks: [],
    rulesMarker: { file, start: 0, end: 0 },
  };
}

/** The names of `%indent`, in their order. */
export function indentTokens({ indent }: Spec): TokenDeclaration[] {
  return indent ? [indent.newline, indent.indent, indent.dedent].concat(indent.blank ?? []) : [];
}

/** Every place where a directive names a token type, those of `%token` first. */
export function tokenMentions(spec: Spec): TokenDeclaration[] {
  const { tokens, trivia, brackets, highlights } = spec;
  return [
    ...tokens,
    ...indentTokens(spec),
    ...trivia,
    ...brackets.flat(),
    ...highlights.flatMap((highlight) => highlight.tokens),
  ];
}

/** Each token type that a directive names, once. It is a constant if any of them has it bare. */
export function declaredTokens(spec: Spec): TokenDeclaration[] {
  const byName = new Map<string, TokenDeclaration>();
  for (const token of tokenMentions(spec)) {
    const first = byName.get(token.name);
    if (!first) byName.set(token.name, token);
    else if (token.isConstant) byName.set(token.name, { ...first, isConstant: true });
  }
  return [...byName.values()];
}
