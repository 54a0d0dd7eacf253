// Which parts of the runtime a spec needs. A scanner carries those and no others.

import type { Analysis } from "../../lint/analysis.js";
import { hasUnboundedBackUp } from "../../automata/dfa.js";
import { textOf } from "../../source/source-file.js";
import type { Api } from "../../spec/code/api.js";
import { lexerCode } from "../../spec/code/read-code.js";
import type { ActionView, NumberedRule } from "../code/actions.js";
import type { Machine } from "../backends/machine.js";
import { leavesAction } from "../code/rewrite.js";

export type Features = ReturnType<typeof findFeatures>;

export interface Decisions {
  readonly machine: Machine;
  readonly rules: readonly NumberedRule[];
  readonly actions: readonly ActionView[];
  readonly canStall: boolean;
  readonly scansAhead: boolean;
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Features` is this list
export function findFeatures({ spec, code, grammar, automata }: Analysis, decisions: Decisions) {
  const { machine, rules, actions, scansAhead } = decisions;
  const { options, dialect } = spec;
  const pieces = lexerCode(code);
  const used = new Set(pieces.flatMap((piece) => [...piece.api]));
  const uses = (...apis: Api[]): boolean => apis.some((api) => used.has(api));
  const reads = (...names: string[]): boolean =>
    [code.module, ...pieces].some(({ properties }) => names.some((name) => properties.has(name)));
  const inActions = [code.entry, code.before, ...code.actions.values()].flatMap(
    ({ mentions }) => mentions,
  );
  const elsewhere = [code.members, code.init, code.atEnd].flatMap(({ mentions }) => mentions);
  const goesToKnown = (api: Api): boolean =>
    inActions.some((mention) => mention.api === api && mention.condition !== undefined);
  const widens = (kind: string): boolean =>
    [code.module, ...pieces].some(({ constants }) =>
      constants.some(({ widensTo }) => widensTo === kind),
    );

  const { stream } = options;
  const java = dialect !== "flex";
  const javaUses = (api: Api, member: string): boolean => java && (uses(api) || reads(member));
  const [javaLine, javaColumn] = [
    javaUses("javaLine", "yyline"),
    javaUses("javaColumn", "yycolumn"),
  ];
  const javaPushBack = javaUses("javaPushBack", "yypushback");
  const javaAtEnd = javaUses("javaAtEnd", "yyatEOF");
  const [unput, input, more, reject] = [uses("unput"), uses("input"), uses("more"), uses("reject")];
  const less = uses("less") || javaPushBack;
  const pushInput = options.pushInput || uses("pushInput") || reads("pushInput");
  const anchors = grammar.rules.some((rule) => rule.atLineStart);
  const atLineStart = anchors || uses("atLineStart", "setLineStart");
  const endTails = machine.acceptsAtEnd.some((accepted) => accepted.length > 0);
  const endRules = grammar.endRules.length > 0;
  const entry = code.entry.blocks.length > 0;
  const before = code.before.blocks.length > 0;
  const atEnd = code.atEnd.blocks.length > 0;
  const hasActions = actions.length > 0 || before;
  const constants = rules.some(({ constant }) => constant !== undefined);
  const entryScope = hasActions && code.entry.declares.size > 0;
  const nearley = options.adapters.includes("nearley");
  const lineNumber = uses("lineNumber") || options.countLines;
  // Without `%option yylineno`, flex leaves the counting to a spec that does it by hand.
  const countsOwnLines =
    !options.countLines &&
    [...inActions, ...elsewhere].some(
      ({ api, isIncremented }) => api === "lineNumber" && isIncremented,
    );
  const countedLines = lineNumber && !countsOwnLines;

  return {
    // The scan
    window: scansAhead,
    plainWindow: scansAhead && constants && !hasActions && !entry && !pushInput && !options.debug,
    retries: scansAhead || stream,
    conditions: spec.conditions.length > 1,
    anchors,
    atLineStart,
    fixedLineStart: uses("setLineStart") || (unput && atLineStart),
    cuts: automata.cuts.size > 0,
    endTails,
    lastState: endTails || stream,
    memo: hasUnboundedBackUp(automata.minimal),
    endRules,
    endWork: endRules || stream || nearley || atEnd || javaAtEnd,
    guard: decisions.canStall || less || unput,
    ruleNames: decisions.canStall || less || unput || options.debug,
    keepBom: options.keepBom,
    debug: options.debug,
    // The spec's code
    constants,
    actions: hasActions,
    code: hasActions || entry,
    entry,
    entryScope,
    inlineActions: entryScope || code.before.declares.size > 0,
    endRulesApart: before && endRules,
    dispatchOnRule: actions.length > 0 || (before && endRules),
    prelude: entry || stream,
    atEnd,
    reachedEnd: atEnd || javaAtEnd,
    resetMembers: code.members.fields.length > 0 || code.init.blocks.length > 0,
    savedMembers: code.members.methods.has("saveMembers"),
    wideTokens: widens("token"),
    wideStates: widens("condition"),
    earlyLexError: [...spec.code.top, ...spec.code.prologue].some((block) =>
      /\bextends\s+LexError\b/.test(textOf(block)),
    ),
    // The action API
    value: uses("value") || spec.tokens.some((token) => token.valueType),
    narrowedValues: actions.some((action) => action.narrowsValue),
    length: uses("length"),
    countedLines,
    ownLines: lineNumber && countsOwnLines,
    extra: uses("extra") || code.extraType !== undefined,
    condition: uses("condition"),
    knownBegin: goesToKnown("begin"),
    knownPush: goesToKnown("push"),
    top: uses("top"),
    terminate:
      uses("javaClose", "javaEnd") ||
      [...inActions.filter((mention) => !leavesAction(mention)), ...elsewhere].some(
        ({ api }) => api === "terminate",
      ),
    echo: uses("echo") || options.echoUnmatched,
    setLineStart: uses("setLineStart"),
    more,
    less,
    unput,
    input,
    reject,
    plainKeep: (less || reject) && !unput,
    pushInput,
    foreignText: unput || pushInput,
    // Streams and parsers
    stream,
    suspension: actions.some((action) => action.suspends),
    lateCopy: stream && more,
    heldText: stream && (more || input),
    // Code that asks for the line after a CR has to know whether an LF follows.
    heldReturn:
      stream && (countedLines || unput || entry || reads("endLine", "endColumn", "locate")),
    laterLines: stream || nearley,
    nearley,
    jison: options.adapters.includes("jison"),
    chevrotain: options.adapters.includes("chevrotain"),
    // JLex and JFlex
    java,
    jflex: dialect === "jflex",
    rareLineEnds: dialect === "jflex" && (javaLine || javaColumn),
    javaLine,
    javaColumn,
    javaOffset: javaUses("javaOffset", "yychar"),
    javaCharAt: javaUses("javaCharAt", "yycharat"),
    javaPushBack,
    javaAtEnd,
  };
}
