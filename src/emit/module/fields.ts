// The scanner's fields. Listing them once keeps `reset`, `save` and `pushInput` from missing one.

import type { Features } from "./features.js";

/**
 * How long a field's value holds. `input`: for one input, so an included one has its own. `scan`:
 * until a reset. Snapshots keep both of these. `step`: within one call of `lex`. `lexer`: for good,
 * or set by other means.
 */
type Lifetime = "input" | "scan" | "step" | "lexer";

export interface Field {
  readonly name: string;
  readonly declaration: string;
  readonly initial: string;
  readonly lifetime: Lifetime;
  readonly comment?: string;
}

export const LEAST_REACH = 32;
const FIRST_REACH = 256;

/** `yyRead` sets these. */
const POSITION_FIELDS = ["yySource", "yyInput", "yyPos", "yyStart", "yyEnd"];

/** Those that say what the current token is. */
const TOKEN_FIELDS = /^yy(?:Start|End|Rule|Returned|Value|ValueSet|Inserted)$/;

function field(lifetime: Lifetime, declaration: string, comment?: string): Field {
  const [, name, initial = "undefined"] = /^(\w+)(?:.* = (.*)|.*)$/.exec(declaration) ?? [];
  return { name, declaration, initial, lifetime, comment };
}

function listFields(has: Features): Field[] {
  const groups: [isNeeded: boolean, ...fields: Field[]][] = [
    [
      true,
      field("input", "yySource!: yySourceText"),
      field("input", 'yyInput = ""'),
      field("input", "yyPos = 0", "Where the next match starts, and where the current token lies."),
      field("input", "yyStart = 0"),
      field("input", "yyEnd = 0"),
      field("scan", "yyRule = 0"),
      field("scan", "yyCondition = 0"),
      field("scan", "yyStack: yyConditionList | undefined"),
      field("scan", "yyIsDone = false"),
      field("scan", "yyPeeked: { token: Token | undefined; fields: object } | undefined"),
      field("lexer", "yyAcceptRule = 0", "What `yyRun` found."),
      field("lexer", "yyAcceptEnd = 0"),
      field("lexer", "yyStop = 0"),
    ],
    [has.code, field("scan", "yyReturned: TokenType | null = null")],
    [
      has.window,
      field(
        "lexer",
        "yyWindow: Int32Array = yyNoWindow",
        `Matches scanned ahead: the rule, start${has.conditions ? ", end and condition" : " and end"} of each.`,
      ),
      field("lexer", "yyNext = 0"),
      field("lexer", "yyCount = 0"),
      field("lexer", `yyReach = ${FIRST_REACH}`),
      field("lexer", "yyWindowFrom = 0"),
    ],
    [
      has.value,
      field("scan", "yyValue: unknown"),
      field(
        "scan",
        "yyValueSet = 0",
        "3 if this action set `yylval`; 1 if one did since the last token.",
      ),
    ],
    [has.echo, field("lexer", 'yyEchoTo: LexerOptions["echo"]')],
    [has.countedLines || has.javaLine, field("input", "yyLineShift = 0")],
    [has.ownLines, field("scan", "yylineno = 1")],
    [has.javaOffset, field("scan", "yyOffsetShift = 0")],
    [has.javaColumn, field("input", "yyColumnSetAt = -1"), field("input", "yyColumnSetTo = 0")],
    [has.reachedEnd, field("scan", "yyReachedEnd = false")],
    [
      has.endRules,
      field("scan", "yyEndCondition = -1", "How things stood when an `<<EOF>>` rule last ran."),
      field("scan", "yyEndStack: yyConditionList | undefined"),
    ],
    [
      has.guard,
      field("input", "yyFurthest = -1"),
      field("input", "yyLastPlace = 0"),
      field("input", "yyStalls = 0"),
    ],
    [has.more, field("input", "yyWantsMore = false")],
    [
      has.unput,
      field(
        "input",
        "yyPushed: yyUnitList | undefined",
        "Units from `unput`: to come, taken, and in the text.",
      ),
      field("input", "yyTaken: yyUnitList | undefined"),
      field("input", "yyInserted: yyUnitList | undefined"),
    ],
    [has.fixedLineStart, field("input", "yyFixedAt = -1"), field("input", "yyFixedValue = false")],
    [has.fixedLineStart && has.unput, field("input", "yyFixedTaken = 0")],
    [
      has.reject,
      field("step", "yyIsRejected = false"),
      field("step", "yyMatchState = 0"),
      field("step", "yyMatchPrefix = 0"),
      field("step", "yyMatchLength = 0"),
      field(
        "step",
        "yyRunnersUp: { input: string; matches: { rule: number; end: number; tookEnd: boolean }[] } | undefined",
      ),
    ],
    [has.reject && has.endTails, field("step", "yyMatchTookEnd = false")],
    [
      has.pushInput,
      field("scan", "yyIncluded: yyInputList | undefined"),
      field("scan", "yyOuter: yyOuterList | undefined"),
    ],
    [
      has.stream,
      field("lexer", "yyChunks: string[] = []", "Written to a stream, and not yet in the input."),
      field("lexer", "yyChunksRun = 0"),
      field("lexer", "yyHasAllChunks = false"),
      field("lexer", "yyIsStarved = false"),
      field(
        "lexer",
        "yyWaitingIn = 0",
        "The state of a match that ran out of input, and its length.",
      ),
      field("lexer", "yyAttempted = 0"),
      field("lexer", "yyMaxLength = 0x10000000"),
    ],
    [
      has.heldText,
      field("lexer", 'yyHeld = ""', "The part of the current token that lies before the input."),
    ],
    [has.suspension, field("lexer", "yySuspended: Generator<void, yyResult> | undefined")],
    [has.nearley, field("lexer", "yyIsChunk = false")],
  ];
  return groups.flatMap(([isNeeded, ...fields]) => (isNeeded ? fields : []));
}

export function fieldViews(has: Features): Record<string, Field[]> {
  const fields = listFields(has);
  const lasting = (...lifetimes: Lifetime[]): Field[] =>
    fields.filter(({ lifetime }) => lifetimes.includes(lifetime));
  const isNotPosition = ({ name }: Field): boolean => !POSITION_FIELDS.includes(name);
  const freshInputFields = lasting("input").filter(isNotPosition);
  return {
    fields,
    tokenFields: fields.filter(({ name }) => TOKEN_FIELDS.test(name)),
    savedFields: lasting("input", "scan"),
    resetFields: lasting("input", "scan", "step").filter(isNotPosition),
    inputFields: lasting("input"),
    freshInputFields,
    // A chunk goes on with the lines of the one before.
    freshChunkFields: freshInputFields.filter(({ name }) => name !== "yyLineShift"),
  };
}
