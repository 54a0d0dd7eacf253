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
}

export function spellSpec({ inclusive, exclusive, rules, atEnd }: ModelSpec): string {
  return [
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

function positionIn(input: string, offset: number) {
  const ends = [...input.matchAll(/\r\n|\r|\n/g)].map((end) => end.index + end[0].length);
  const starts = [0, ...ends].filter((start) => start <= offset);
  return { line: starts.length, column: offset - starts.at(-1) + 1 };
}

/** The tokens, with `{ error: offset }` for unmatched input, until `mostActions` have run. */
export function runModel(spec: ModelSpec, input: string, extra: unknown, mostActions: number) {
  const rest = input.split("").map((unit, at) => ({ unit, at, width: 1 }));
  const textOf = (units) => units.map(({ unit }) => unit).join("");
  const offset = () => rest[0]?.at ?? input.length;
  const results = [];
  const stack = [];
  let condition = "INITIAL";
  let taken = [];
  let [length, start, wantsMore] = [0, 0, false];
  let [startedAtLineStart, forcedLineStart] = [true, undefined];
  const atLineStart = () =>
    forcedLineStart ?? (taken.length > 0 ? taken.at(-1).unit === "\n" : startedAtLineStart);
  const keep = (wanted: number) => {
    if (wanted < taken.length) rest.unshift(...taken.splice(wanted));
    taken.push(...rest.splice(0, wanted - taken.length));
    length = wanted;
  };
  const nextCharacter = () => [...textOf(rest.slice(0, 2))][0];

  const act = (action: string) => {
    const api = {
      ...Object.fromEntries(
        ["INITIAL", ...spec.inclusive, ...spec.exclusive].map((name) => [name, name]),
      ),
      yyextra: extra,
      yylval: undefined,
      get yytext() {
        return textOf(taken.slice(0, length));
      },
      get yyleng() {
        return length;
      },
      get YY_START() {
        return condition;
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
    };
    const type = new Function(
      "api",
      `with (api) { ${action.replaceAll("REJECT", 'return "reject"')} }`,
    )(api);
    if (type === undefined || type === "reject") return type;
    const last = taken[length - 1];
    const [text, end] = [api.yytext, last ? last.at + last.width : start];
    results.push({
      type,
      text,
      value: api.yylval ?? text,
      start,
      end,
      ...positionIn(input, start),
    });
  };

  for (let actions = 0; actions < mostActions; actions++) {
    const lineStart = atLineStart();
    if (!wantsMore) [taken, start, startedAtLineStart] = [[], offset(), lineStart];
    [wantsMore, forcedLineStart] = [false, undefined];
    const prefix = taken.length;
    if (rest.length === 0) {
      length = prefix;
      if (spec.atEnd) act(spec.atEnd);
      return { results, isComplete: true };
    }
    const active = spec.rules.map((rule) => (isActive(spec, rule, condition) ? rule : undefined));
    const accepted = matchesOf(active, textOf(rest), lineStart).some(({ rule, text }) => {
      keep(prefix + text.length);
      return act(spec.rules[rule].action) !== "reject";
    });
    if (accepted) continue;
    keep(prefix);
    results.push({ error: offset() });
    keep(prefix + nextCharacter().length);
  }
  return { results, isComplete: false };
}
