// Which of the run-time's features a spec needs. A scanner carries those and no others.

import { classOf } from "../../automata/alphabet.js";
import { hasUnboundedBackUp, step } from "../../automata/dfa.js";
import type { Automata } from "../../automata/scanner-automata.js";
import type { Analysis } from "../../lint/analysis.js";
import type { Features } from "../../runtime/features.js";
import { textOf } from "../../source/source-file.js";
import { RESCANNING_METHODS, type Api } from "../../spec/code/api.js";
import { lexerCode, readsProperty, type SpecCode } from "../../spec/code/read-code.js";
import type { BuiltBackend } from "../backends/backend.js";
import type { Machine } from "../backends/machine.js";
import { maySteer, type ActionView, type NumberedRule } from "../code/actions.js";

export interface Decisions {
  readonly machine: Machine;
  readonly rules: readonly NumberedRule[];
  readonly actions: readonly ActionView[];
  readonly canStall: boolean;
  readonly backend: BuiltBackend["features"];
  readonly isWatched: boolean;
}

/** The lexer's methods that need more of a stream than has come, or what it has let go of. */
const NEEDS_WHOLE_INPUT = [...RESCANNING_METHODS, "peek", "nextToken", "restore", "reset"];

/** Questions about all of a spec's code. */
function usage(code: SpecCode): {
  uses: (...apis: Api[]) => boolean;
  reads: (...properties: string[]) => boolean;
} {
  const pieces = lexerCode(code);
  return {
    uses: (...apis) => pieces.some(({ api }) => apis.some((one) => api.has(one))),
    reads: (...names) => readsProperty(code, ...names),
  };
}

function alwaysMatches({ alphabet, minimal }: Automata, character: string): boolean {
  const symbol = classOf(alphabet, character.charCodeAt(0));
  return minimal.starts.every((start) => minimal.accepts[step(minimal, start, symbol)]?.length > 0);
}

export function findFeatures(analysis: Analysis, decisions: Decisions): Features {
  const { spec, code, grammar, automata, groupFinders } = analysis;
  const { machine, rules, actions, backend } = decisions;
  const { options, dialect } = spec;
  const { stream, debug } = options;
  const { uses, reads } = usage(code);
  const pieces = lexerCode(code);

  const [unput, more, emit] = [uses("unput"), uses("more"), uses("emit")];
  const pushInput = options.pushInput || uses("pushInput") || reads("pushInput");
  const splice = unput || (pushInput && more);
  const [entry, endCode] = [code.entry, code.atEnd].map(({ blocks }) => blocks.length > 0);
  const runsCode = actions.length > 0 || code.before.blocks.length > 0 || entry || endCode;
  const constants = rules.some(({ constant }) => constant !== undefined);
  const groups = groupFinders.wanted.size > 0;
  const [trivia, indent] = [spec.trivia.length > 0, spec.indent !== undefined];
  const filter = trivia || indent;
  // Without `%option yylineno`, flex leaves the counting to a spec that does it by hand.
  const ownLines =
    !options.countLines &&
    pieces.some(({ mentions }) =>
      mentions.some(({ api, isIncremented }) => api === "lineNumber" && isIncremented),
    );
  const countedLines = (uses("lineNumber") || options.countLines) && !ownLines;
  const callsOwn = (
    { thisMembers, api }: (typeof pieces)[number],
    names: readonly string[],
  ): boolean => api.has("javaLex") || names.some((name) => thisMembers.has(name));
  const alias = options.functionName ? [textOf(options.functionName)] : [];

  return {
    ...backend,
    bulk: backend.window && constants && !runsCode && !filter && !pushInput && !debug,
    conditions: spec.conditions.length > 1,
    anchors: grammar.rules.some((rule) => rule.atLineStart),
    cuts: automata.cuts.size > 0,
    endTails: machine.acceptsAtEnd.some((accepted) => accepted.length > 0),
    memo: hasUnboundedBackUp(automata.minimal),
    strayReturn: uses("reject") || !alwaysMatches(automata, "\r"),
    endRules: grammar.endRules.length > 0,
    keepBom: options.keepBom,
    debug,

    constants,
    code: runsCode,
    entry,
    endCode,
    guard: decisions.canStall || unput || uses("less", "javaPushBack") || reads("yypushback"),
    value:
      uses("value") ||
      pieces.some(({ emitsValue }) => emitsValue) ||
      spec.tokens.some((token) => token.valueType),
    declared: spec.tokens.length > 0,
    ownLines,
    extra: uses("extra") || code.extraType !== undefined,
    echo: uses("echo") || options.echoUnmatched,
    setLineStart: uses("setLineStart"),
    more,
    reject: uses("reject"),
    pushInput,
    groups,
    earlyMoves:
      groups && (maySteer(code.before, code) || callsOwn(code.before, RESCANNING_METHODS)),

    splice,
    splicedLines: splice && countedLines,
    held: splice || (stream && (more || uses("input"))),
    stream,
    wholeStream:
      stream && pieces.some((piece) => callsOwn(piece, [...NEEDS_WHOLE_INPUT, ...alias])),
    suspension: actions.some((action) => action.suspends),
    heldReturn:
      stream && (countedLines || unput || entry || emit || reads("endLine", "endColumn", "locate")),
    chunks: options.adapters.includes("nearley"),
    jflex: dialect === "jflex",
    rareLineEnds:
      dialect === "jflex" && (uses("javaLine", "javaColumn") || reads("yyline", "yycolumn")),

    emit,
    trivia,
    indent,
    filter,
    extraTokens: emit || filter,
    document: options.document,
    watch: decisions.isWatched,
  };
}

/** The members named `yy…` that a lexer has for its callers, whether or not its own code uses them. */
export function publicMembers({ spec, code }: Analysis, has: Features): string[] {
  const { reads } = usage(code);
  const ofJava = ["yytext", "yylength", "yybegin", "yystate"];
  const ofJavaIfRead = ["yyline", "yycolumn", "yychar", "yycharat", "yypushback", "yyatEOF"];
  return [
    ...(has.value && reads("yylval") ? ["yylval"] : []),
    ...(spec.options.countLines ? ["yylineno"] : []),
    ...(spec.dialect === "flex" ? [] : [...ofJava, ...ofJavaIfRead.filter((name) => reads(name))]),
  ].map((name) => `.${name}`);
}

/** The lexer's members that a spec may have one of its own in place of, and has. */
export function yieldedMembers({ spec, code }: Analysis): Set<string> {
  const { functionName } = spec.options;
  const isOwn = (name: string): boolean => {
    // JavaScript needs no declaration.
    const assignment = new RegExp(`\\bthis\\.${name}\\s*(?:\\?\\?|\\|\\|)?=(?!=)`);
    return (
      code.members.names.has(name) ||
      (functionName !== undefined && textOf(functionName) === name) ||
      lexerCode(code).some(
        ({ thisMembers, blocks }) =>
          thisMembers.has(name) && blocks.some((block) => assignment.test(textOf(block))),
      )
    );
  };
  return new Set(["stateStack", "valueAs"].filter(isOwn).map((name) => `.${name}`));
}
