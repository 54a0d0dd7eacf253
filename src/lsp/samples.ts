// What hovering over a pattern shows: a few of the shortest texts that it takes.

import { rejectTest, type Report } from "../analysis/analyze.js";
import type { Draft } from "../analysis/draft.js";
import type { AnalyzeOptions } from "../analysis/options.js";
import { LimitExceeded, newBudget } from "../automata/budget.js";
import {
  buildAutomata,
  runnableRules,
  startIndex,
  type Automata,
} from "../automata/scanner-automata.js";
import { sizeLimits } from "../grammar/limits.js";
import type { ScanRule } from "../grammar/rule-set.js";
import { oneOf } from "../pattern/regex.js";
import { Resolver } from "../pattern/resolve.js";
import type { Pattern } from "../pattern/syntax.js";
import { Problems } from "../source/problems.js";
import { holds, type Span } from "../source/source-file.js";
import { quoteInput } from "../source/wording.js";
import { codeSpan } from "./markdown.js";
import { shortestTexts, type Sample } from "./shortest-texts.js";

const MOST_SHOWN = 5;
const MOST_RULES_LEFT_OUT = 3;

export class Samples {
  private readonly draft: Draft;
  private readonly options: AnalyzeOptions;
  /** The rules that make the automata too large. */
  private readonly leftOut = new Set<number>();
  private automata: Automata | undefined;

  constructor(draft: Draft, options: AnalyzeOptions) {
    this.draft = draft;
    this.options = options;
  }

  /** Takes over the automata of an analysis, or else what it found out about their size. */
  learnFrom({ analysis, problems }: Report): void {
    this.automata ??= analysis?.automata;
    this.draft.grammar.rules.forEach(({ written }, rule) => {
      if (problems.some(({ code, span }) => code === "limit" && span === written?.span))
        this.leftOut.add(rule);
    });
  }

  at(place: Span): string | undefined {
    const { grammar, spec } = this.draft;
    const rule = grammar.rules.findIndex(({ written }) => written && holds(written.span, place));
    if (rule >= 0) return this.ofRule(rule);
    const body = [...spec.definitions.values()].find(({ text }) => holds(text, place))?.body;
    return body && this.ofDefinition(body);
  }

  private ofRule(index: number): string {
    const { grammar, code } = this.draft;
    const rule = grammar.rules[index];
    const automata = this.buildAll(index);
    if (automata === undefined || [...this.leftOut].some((other) => other <= index))
      return this.ofOneAlone(rule, "this rule matches");
    const runnable = runnableRules(automata.dfa, rejectTest(grammar, code));
    const starts = rule.conditions.map((condition) => startIndex(condition, rule.atLineStart));
    const wins = (state: number): boolean => runnable[state].includes(index);
    const states = starts.map((start) => automata.dfa.starts[start]);
    const won = shortestTexts(automata, states, wins, MOST_SHOWN);
    if (won.length === 0) return "This rule wins no text.";
    return listing(`this rule wins${rule.tail ? ", with what must follow" : ""}`, won);
  }

  private ofDefinition(body: Pattern): string {
    const { definitions, options } = this.draft.spec;
    const head = new Resolver(definitions, new Problems()).resolve(body, options.ignoreCase);
    return this.ofOneAlone({ head }, "this definition matches");
  }

  private ofOneAlone({ head, tail }: Pick<ScanRule, "head" | "tail">, what: string): string {
    const automata = this.build([{ head, tail, conditions: [0], atLineStart: false }]);
    if (automata instanceof LimitExceeded) return "This pattern is too large to find texts for.";
    const { accepts, starts } = automata.dfa;
    const accepted = (state: number): boolean => accepts[state].length > 0;
    const texts = shortestTexts(automata, [starts[0]], accepted, MOST_SHOWN);
    return texts.length > 0 ? listing(what, texts) : "This pattern matches no text.";
  }

  /** A faulty rule matches nothing, and so here does one that explodes. */
  private buildAll(wanted: number): Automata | undefined {
    const { leftOut } = this;
    while (!this.automata && !leftOut.has(wanted) && leftOut.size < MOST_RULES_LEFT_OUT) {
      const rules = this.draft.grammar.rules.map((rule, index) =>
        leftOut.has(index) ? { ...rule, head: oneOf([]), tail: undefined } : rule,
      );
      const built = this.build(rules);
      if (!(built instanceof LimitExceeded)) this.automata = built;
      else if (leftOut.has(built.rule)) break;
      else leftOut.add(built.rule);
    }
    return this.automata;
  }

  private build(rules: readonly ScanRule[]): Automata | LimitExceeded {
    const budget = newBudget(sizeLimits(this.options.maxStates), this.options.onProgress);
    try {
      return buildAutomata({ ...this.draft.grammar, rules }, () => false, budget);
    } catch (error) {
      if (error instanceof LimitExceeded) return error;
      throw error;
    }
  }
}

function listing(what: string, samples: readonly Sample[]): string {
  const items = samples.map(
    ({ text, endsInput }) =>
      `- ${codeSpan(quoteInput(text))}${endsInput ? " at the end of input" : ""}`,
  );
  return `The shortest texts that ${what}:\n\n${items.join("\n")}`;
}
