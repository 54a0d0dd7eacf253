// Facts that are no fault, but that an author may not know: what input the rules do not cover.

import type { Analysis } from "./analysis.js";
import { classSets } from "../automata/alphabet.js";
import { DEAD, step } from "../automata/dfa.js";
import { startIndex } from "../automata/scanner-automata.js";
import { union } from "../pattern/char-set.js";
import { describeSet } from "../pattern/describe.js";
import type { Problems } from "../source/problems.js";
import { listOf, quoteInput, quoteSource } from "../source/wording.js";
import type { Members } from "../spec/code/members.js";
import { lexerCode, type Code } from "../spec/code/read-code.js";
import type { Examples } from "./examples.js";

const MOST_EXAMPLES = 4;

export function noteUncoveredInput(
  analysis: Analysis,
  examples: Examples,
  problems: Problems,
): void {
  const { spec, automata } = analysis;
  const { minimal, alphabet } = automata;
  const sets = classSets(alphabet);
  const rejects = (state: number): boolean => state === DEAD || minimal.accepts[state].length === 0;
  const deadClasses = (state: number): number[] =>
    sets.flatMap((_, at) =>
      at !== alphabet.endOfInput && step(minimal, state, at) === DEAD ? at : [],
    );

  spec.conditions.forEach(({ name, span = spec.rulesMarker }, condition) => {
    if (isNeverEntered(analysis, condition)) return;
    // A `^` only adds rules, so whatever is uncovered at a line's start is so within a line too.
    const start = minimal.starts[startIndex(condition, false)];
    const unstarted = deadClasses(start);
    const inputs = unstarted.slice(0, 1).map((charClass) => examples.characterOf(charClass));
    for (const arrival of examples.arrivals(minimal, [start], rejects)) {
      if (inputs.length >= MOST_EXAMPLES) break;
      if (!rejects(arrival.state) || examples.endsInput(arrival)) continue;
      const text = examples.textOf(arrival);
      if (inputs.some((shorter) => text.startsWith(shorter))) continue;
      const [ending] = deadClasses(arrival.state);
      if (rejects(step(minimal, arrival.state, alphabet.endOfInput))) inputs.push(text);
      else if (ending !== undefined) inputs.push(text + examples.characterOf(ending));
    }
    if (inputs.length === 0) return;
    const characters = describeSet(union(unstarted.map((charClass) => sets[charClass])), 12);
    const more = unstarted.length > 0 ? `; no match starts with ${characters}` : "";
    const message = `in ${quoteSource(name)}, no rule matches ${listOf(inputs.map(quoteInput), "or")}${more}`;
    problems.note("uncovered-input", span, message);
  });
}

/** A string or a comment that the input leaves open would vanish without a word. */
export function noteUnclosedConditions(analysis: Analysis, problems: Problems): void {
  const { spec, grammar, code } = analysis;
  const ended = new Set(grammar.endRules.flatMap(({ conditions }) => conditions));
  spec.conditions.forEach(({ name, isExclusive, span }, condition) => {
    if (!isExclusive || !span || ended.has(condition) || condition === spec.options.initial) return;
    const isLeft = grammar.rules.some(({ written, conditions }) => {
      const action = written && conditions.includes(condition) && code.actions.get(written.action);
      return action && leaves(action, condition, code.members);
    });
    if (!isLeft) return;
    const message =
      `input that ends in ${quoteSource(name)} just ends the scan, so what was left open goes unreported; ` +
      `if that is a fault, add a rule such as \`<${name}><<EOF>> { this.fail("never closed"); }\``;
    problems.note("unclosed-condition", span, message);
  });
}

function leaves(action: Code, condition: number, members: Code & Members): boolean {
  const callsMember = [...members.methods].some((name) => action.thisMembers.has(name));
  return (callsMember ? [action, members] : [action]).some(({ api, mentions }) => {
    const begins = mentions.filter((mention) => mention.api === "begin");
    const staysPut = begins.length > 0 && begins.every((begin) => begin.condition === condition);
    return api.has("pop") || (api.has("begin") && !staysPut);
  });
}

/** The first condition is the only one that need not be wanted: `%option initial` may stand in for it. */
function isNeverEntered({ spec, code }: Analysis, condition: number): boolean {
  if (condition !== 0 || spec.options.initial === 0) return false;
  const { name } = spec.conditions[0];
  return [code.module, ...lexerCode(code)].every(
    ({ constants, strings }) =>
      !strings.includes(name) && constants.every((constant) => constant.name !== name),
  );
}
