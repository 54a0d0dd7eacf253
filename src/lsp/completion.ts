// Completion of all that tslex itself knows. It goes by the text before the cursor, since that line
// seldom reads yet, and takes its lists from the tables of the readers.

import { CompletionItemKind as Kind, type CompletionItem } from "vscode-languageserver";
import { POSIX_CLASSES } from "../pattern/named-sets.js";
import { propertyCandidates, unicodePropertyNames } from "../pattern/unicode.js";
import { textOf } from "../source/source-file.js";
import { clip } from "../source/wording.js";
import { apiNames } from "../spec/code/api.js";
import { codeTokens } from "../spec/code/extent.js";
import { FLEX_DIRECTIVES } from "../spec/flex/declarations.js";
import { OPTIONS } from "../spec/flex/options.js";
import { JAVA_DIRECTIVES } from "../spec/java/directives.js";
import { declaredTokens, HIGHLIGHT_CLASSES, type Spec } from "../spec/spec.js";
import { TOKEN_DIRECTIVES } from "../spec/token-directives.js";
import { occurrencesIn } from "./names.js";
import { codeAround, isAmongRules } from "./surroundings.js";
import type { Caret } from "./workspace.js";

export interface Offer {
  readonly items: readonly CompletionItem[];
  /** What an item replaces, up to the cursor. */
  readonly typed: string;
  /** Whether TypeScript has more to offer. */
  readonly isCode?: boolean;
  /** What has to follow the cursor for it to be read as code. */
  readonly ending?: string;
}

const NOTHING: Offer = { items: [], typed: "" };
const LONGEST_LOOK_BACK = 1000;

/** `trigger` is the character that brought the request about, if the user did not ask. */
export function offerAt({ spec, at }: Caret, trigger: string | undefined): Offer {
  const { text } = at.file;
  const lineStart = text.slice(0, at.start).lastIndexOf("\n") + 1;
  const line = text.slice(Math.max(lineStart, at.start - LONGEST_LOOK_BACK), at.start);
  const isInRules = isAmongRules(spec, at);
  const reference = /(?<!\\[pPu]?)\{([\p{L}_$][\p{L}\p{N}_$-]*|)$/u.exec(line);
  // A brace with at most a name after it may be read as a reference or an action, whichever is meant.
  const [, beforeBrace, braced] = /^(.*)(\{\s*[\p{L}\p{N}_$=-]*)$/u.exec(line) ?? [];
  let code = codeAround(spec, at);
  const isOuterBrace = braced && (!code || code.span.start === at.start - braced.length);
  const opensAction = isOuterBrace && isInRules && isActionsBrace(beforeBrace, braced);
  if (isOuterBrace && !opensAction && code?.pattern) code = undefined;
  if (code || opensAction) {
    if (trigger !== undefined && trigger !== ".") return NOTHING;
    const offer = inCode(spec, line, code?.hasLexer ?? true);
    // JFlex's patterns have blanks in them.
    const mayBePattern = opensAction && reference && spec.dialect !== "flex";
    const items = [...(mayBePattern ? definitions(spec) : []), ...offer.items];
    return { ...offer, items, ending: opensAction ? ";" : "" };
  }

  if (/^\s*\/[/*]/.test(line)) return NOTHING;
  const directive = /^\s*(%[\w-]*)$/.exec(line)?.[1];
  if (directive !== undefined) {
    const all = spec.dialect === "flex" ? FLEX_DIRECTIVES : JAVA_DIRECTIVES;
    const names = isInRules ? all.filter((name) => name === "%include") : all;
    return { items: itemsOf(names, Kind.Keyword), typed: directive };
  }
  const [, name, rest] = /^\s*%([\w-]+)(\s.*)$/.exec(line) ?? [];
  if (name && !isInRules) return afterDirective(spec, name.toLowerCase(), rest);
  const prefix = /^\s*<(?:[\s,]*[\p{L}\p{N}_$-]+\s*,)*\s*([\p{L}\p{N}_$-]*)$/u.exec(line);
  if (prefix && isInRules) return { items: conditions(spec), typed: prefix[1] };
  // Enter is the next key after a scope's brace, and would take the first item.
  if (trigger === "{" && /^\s*<[^>]*>\s*\{$/.test(line)) return NOTHING;
  return reference ? { items: definitions(spec), typed: reference[1] } : inClass(spec, line);
}

/** It follows a pattern and a blank, or in JFlex has a line to itself. */
function isActionsBrace(before: string, braced: string): boolean {
  const pattern = before.replace(/^\s*<(?!<)[^>]*>/, "");
  return /\S[ \t]+$|<<EOF>>$/.test(pattern) || (before.trim() === "" && /^\{\s/.test(braced));
}

function inCode(spec: Spec, line: string, hasLexer: boolean): Offer {
  const typed = /[\p{ID_Continue}$]*$/u.exec(line)?.[0] ?? "";
  const before = line.slice(0, line.length - typed.length);
  if (/(?:\bBEGIN[ \t]+|\b(?:BEGIN|yybegin|yy_push_state)\s*\(\s*)$/.test(before))
    return { items: conditions(spec), typed };
  const isMember = /(?<!\.\.)\.\s*#?$/.test(before);
  const last = [...codeTokens(`${before}_`)].at(-1)?.type;
  if (isMember || last !== "IdentifierName") return { items: [], typed, isCode: true };
  const api = hasLexer ? [...apiNames(spec.dialect).keys()] : [];
  const constants = declaredTokens(spec).filter(({ isConstant }) => isConstant);
  const items = [
    ...itemsOf(
      constants.map(({ name }) => name),
      Kind.EnumMember,
      "token type",
    ),
    ...conditions(spec),
    ...itemsOf(api, Kind.Variable, "tslex"),
  ];
  return { items, typed, isCode: true };
}

function afterDirective(spec: Spec, name: string, rest: string): Offer {
  if (name === "option" || name === "options") return inOptions(spec, rest);
  if (!TOKEN_DIRECTIVES.has(name)) return NOTHING;
  const typed = /[^\s,]*$/.exec(rest)?.[0] ?? "";
  if (name === "highlight" && rest.trimStart() === typed)
    return { items: itemsOf(HIGHLIGHT_CLASSES, Kind.Value), typed };
  const declared = new Set(name === "token" ? spec.tokens.map((token) => token.name) : []);
  const names = occurrencesIn(spec)
    .filter((one) => one.kind === "token" && one.name !== typed && !declared.has(one.name))
    .map((one) =>
      /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(one.name) ? one.name : JSON.stringify(one.name),
    );
  return { items: itemsOf(new Set(names), Kind.EnumMember, "token type"), typed };
}

function inOptions(spec: Spec, rest: string): Offer {
  const [, name, typed] = /([\w-]+)\s*=\s*"?(?:[\w-]+,\s*)*([\p{L}\p{N}_-]*)$/u.exec(rest) ?? [];
  if (name === "initial") return { items: conditions(spec), typed };
  if (name) {
    const values = OPTIONS.find((option) => option.name === name)?.values ?? [];
    return { items: itemsOf(values, Kind.Value), typed };
  }
  const word = /[\w+-]*$/.exec(rest)?.[0] ?? "";
  const switches = OPTIONS.filter(({ takesValue }) => !takesValue);
  const negated = word.startsWith("no") ? switches.map((option) => `no${option.name}`) : [];
  const names = [...OPTIONS.map((option) => option.name), ...negated];
  return { items: itemsOf(names, Kind.Property), typed: word };
}

function inClass({ dialect }: Spec, line: string): Offer {
  const posix = /\[:\^?(\w*)$/.exec(line);
  if (posix && dialect === "flex")
    return { items: itemsOf(POSIX_CLASSES.keys(), Kind.Value), typed: posix[1] };
  const [, family, typed] = /\\[pP]\{\^?([\w -]+[=:]|)([\w-]*)$/.exec(line) ?? [];
  if (typed === undefined) return NOTHING;
  const names = family
    ? propertyCandidates(family).map((name) => name.slice(family.length))
    : unicodePropertyNames();
  return { items: itemsOf(new Set(names), Kind.Value), typed };
}

function definitions(spec: Spec): CompletionItem[] {
  return [...spec.definitions.values()].map(({ name, text }) => ({
    label: name,
    kind: Kind.Constant,
    detail: clip(textOf(text)),
  }));
}

function conditions(spec: Spec): CompletionItem[] {
  return itemsOf(
    spec.conditions.map(({ name }) => name),
    Kind.Enum,
    "start condition",
  );
}

function itemsOf(labels: Iterable<string>, kind: Kind, detail?: string): CompletionItem[] {
  return Array.from(labels, (label) => ({ label, kind, detail }));
}
