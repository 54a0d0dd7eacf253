// A model of a whole scanner, as slow and plain as can be: the input is an array of UTF-16 units
// that actions take from and put back into. It runs the same action text as the generated scanner.

import { matchesOf, spellRule, type OracleRule } from "./oracle.js";

export interface ModelRule extends OracleRule {
  conditions?: string[];
  action: string;
}

export interface ModelSpec {
  inclusive: string[];
  exclusive: string[];
  rules: ModelRule[];
  /** The action of one `<<EOF>>` rule for all conditions. It may not steer. */
  atEnd?: string;
  /** Whether the type T is trivia, and whether N, L and R are line ends and brackets. */
  trivia?: boolean;
  indent?: boolean;
  blank?: string;
}

export function spellSpec(spec: ModelSpec): string {
  const { inclusive, exclusive, rules, atEnd } = spec;
  return [
    ...(spec.trivia ? ['%trivia "T"'] : []),
    ...(spec.indent ? [`%indent N INDENT DEDENT ${spec.blank ?? ""}`, '%brackets "L" "R"'] : []),
    ...inclusive.map((name) => `%s ${name}`),
    ...exclusive.map((name) => `%x ${name}`),
    "%%",
    ...rules.map(
      (rule) =>
        `${rule.conditions ? `<${rule.conditions}>` : ""}${spellRule(rule)}  { ${rule.action} }`,
    ),
    atEnd ? `<<EOF>>  { ${atEnd} }` : "",
  ].join("\n");
}

export function isActive(spec: ModelSpec, rule: ModelRule, condition: string): boolean {
  return rule.conditions?.includes(condition) ?? !spec.exclusive.includes(condition);
}

export function positionIn(input: string, offset: number) {
  const ends = [...input.matchAll(/\r\n|\r|\n/g)].map((end) => end.index + end[0].length);
  const starts = [0, ...ends].filter((start) => start <= offset);
  return { line: starts.length, column: offset - starts.at(-1) + 1 };
}

const TOO_MANY_ACTIONS = Symbol();

/**
 * The tokens as the actions give them, trivia included, and `{ error, end }` for each error, until
 * `mostActions` have run. With `recovers` the errors are set apart, as for `onError`.
 */
export function runModel(
  spec: ModelSpec,
  input: string,
  extra: unknown,
  mostActions: number,
  recovers = false,
) {
  const rest = input.split("").map((unit, at) => ({ unit, at, width: 1 }));
  const textOf = (units) => units.map(({ unit }) => unit).join("");
  const offset = () => rest[0]?.at ?? input.length;
  const tokenAt = (type, text, start, end, value = text) => ({
    ...{ type, text, value, start, end },
    ...positionIn(input, start),
  });
  const errors = [];
  const stack = [];
  let condition = "INITIAL";
  let taken = [];
  let [length, start, wantsMore] = [0, 0, false];
  let [startedAtLineStart, forcedLineStart] = [true, undefined];
  let [actions, hasRunEnd, isDone, stray] = [0, false, false, undefined];
  /** What has been scanned and not yet taken. */
  let waiting = [];

  const atLineStart = () =>
    forcedLineStart ?? (taken.length > 0 ? taken.at(-1).unit === "\n" : startedAtLineStart);
  const keep = (wanted: number) => {
    if (wanted < taken.length) rest.unshift(...taken.splice(wanted));
    taken.push(...rest.splice(0, wanted - taken.length));
    length = wanted;
  };
  const nextCharacter = () => [...textOf(rest.slice(0, 2))][0];
  const endOf = (count: number) => (count ? taken[count - 1].at + taken[count - 1].width : start);
  const match = () => tokenAt(null, textOf(taken.slice(0, length)), start, endOf(length));
  const report = (error) => {
    if (!recovers) throw error;
    errors.push(error);
  };
  const isSeenByActions = ({ type }) => !(spec.trivia && type === "T");

  /** The place in `waiting` of the n-th token that an action sees, or -1. */
  const lookAhead = (n: number): number => {
    for (let index = 0, seen = 0; ;) {
      if (index === waiting.length) {
        if (isDone) return -1;
        const earlier = waiting;
        waiting = [];
        try {
          step();
        } finally {
          waiting = [...earlier, ...waiting];
        }
      } else if ("error" in waiting[index]) report(waiting.splice(index, 1)[0]);
      else if (isSeenByActions(waiting[index++]) && ++seen === n) return index - 1;
    }
  };

  const act = (action: string, prefix: number) => {
    const given = [];
    /** Once the action has looked ahead, the scan's own variables are no longer about its match. */
    let frozen;
    const current = () => frozen ?? { ...match(), condition };
    const api = {
      ...Object.fromEntries(
        ["INITIAL", ...spec.inclusive, ...spec.exclusive].map((name) => [name, name]),
      ),
      yyextra: extra,
      yylval: undefined,
      yygroups: { all: textOf(taken.slice(prefix, length)) },
      yyspans: { all: { start: endOf(prefix), end: endOf(length) } },
      get yytext() {
        return current().text;
      },
      get yyleng() {
        return current().text.length;
      },
      get YY_START() {
        return current().condition;
      },
      BEGIN: (name) => (condition = name),
      yy_push_state: (name) => void (stack.push(condition), (condition = name)),
      yy_pop_state: () => (condition = stack.pop()),
      yyless: keep,
      yymore: () => (wantsMore = true),
      unput: (text) =>
        rest.unshift(...text.split("").map((unit) => ({ unit, at: offset(), width: 0 }))),
      input: () => {
        const char = nextCharacter() ?? null;
        taken.push(...rest.splice(0, char?.length ?? 0));
        return char;
      },
      yy_set_bol: (value) => (forcedLineStart = value),
      yyemit: (type, span = { start, end: start }, value) =>
        given.push(tokenAt(type, input.slice(span.start, span.end), span.start, span.end, value)),
    };
    const lexer = {
      get start() {
        return current().start;
      },
      get end() {
        return current().end;
      },
      fail: () => {
        throw { error: lexer.start, end: lexer.end };
      },
      peek: (n = 1) => {
        frozen = current();
        const index = lookAhead(n);
        return waiting[index];
      },
      lex: () => {
        frozen = current();
        let index;
        try {
          index = lookAhead(1);
        } finally {
          const passed = waiting.findIndex((one) => "error" in one || isSeenByActions(one));
          given.push(...waiting.splice(0, passed < 0 ? waiting.length : passed));
        }
        frozen = index < 0 ? match() : waiting.shift();
        api.yylval = frozen.value;
      },
    };
    const body = action.replaceAll("REJECT", 'return "reject"');
    let type;
    try {
      type = new Function("api", `with (api) { ${body} }`).call(lexer, api);
      if (actions > mostActions) throw TOO_MANY_ACTIONS;
      if (type !== undefined && type !== "reject") {
        const { text, start, end } = current();
        given.push({
          ...tokenAt(type, text, start, end, api.yylval),
          isLast: action === spec.atEnd,
        });
      }
    } catch (error) {
      if (error.error === undefined) throw error;
      if (given.length > 0) given.push(error);
      else report(error);
    } finally {
      waiting = [...given, ...waiting];
    }
    return type;
  };

  const step = () => {
    if (++actions > mostActions) throw TOO_MANY_ACTIONS;
    const lineStart = atLineStart();
    if (!wantsMore) [taken, start, startedAtLineStart] = [[], offset(), lineStart];
    [wantsMore, forcedLineStart] = [false, undefined];
    const prefix = taken.length;
    if (rest.length === 0) {
      length = prefix;
      isDone = hasRunEnd || !spec.atEnd;
      hasRunEnd = true;
      if (isDone) [taken, length, start] = [[], 0, offset()];
      else act(spec.atEnd, prefix);
      return;
    }
    const active = spec.rules.map((rule) => (isActive(spec, rule, condition) ? rule : undefined));
    const accepted = matchesOf(active, textOf(rest), lineStart).some(({ rule, text }) => {
      keep(prefix + text.length);
      stray = undefined;
      return act(spec.rules[rule].action, prefix) !== "reject";
    });
    if (accepted) return;
    keep(prefix);
    const error = offset();
    keep(prefix + nextCharacter().length);
    if (stray) stray.end = offset();
    else
      report((stray = recovers ? { error, end: offset() } : undefined) ?? { error, end: offset() });
  };

  const results = [];
  while (!isDone || waiting.length > 0) {
    try {
      if (waiting.length === 0) step();
      else if ("error" in waiting[0]) report(waiting.shift());
      else results.push(waiting.shift());
    } catch (error) {
      if (error === TOO_MANY_ACTIONS) return { results, errors, isComplete: false };
      if (error.error === undefined) throw error;
      results.push(error);
    }
  }
  return { results, errors, isComplete: true };
}
