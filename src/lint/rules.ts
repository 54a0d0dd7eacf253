// What the DFA proves about each rule: that it is hidden, matches the empty string, or nothing.

import type { Analysis } from "./analysis.js";
import { runnableRules } from "../automata/scanner-automata.js";
import { lineLabel, patternLabel } from "../grammar/grammar.js";
import type { Problems } from "../source/problems.js";
import { count, listOf, quoteInput } from "../source/wording.js";
import type { Dialect, Rule } from "../spec/spec.js";
import type { Arrival, Examples } from "./examples.js";

const MOST_NAMED = 4;

/** JLex has no trailing context. */
const FALLBACK_HINTS: Record<Dialect, string> = {
  flex: '. A last rule `""/(?s:.)` runs without taking input',
  jflex: '. A last rule `""/[^]` runs without taking input',
  jlex: "",
};

export function lintRules(analysis: Analysis, examples: Examples, problems: Problems): void {
  const { grammar, automata, canReject } = analysis;
  const { dfa } = automata;
  const runnable = runnableRules(dfa, canReject);
  const canRun = new Set<number>();
  /** For each rule, those that take its matches, each with a shortest one. */
  const hiders = grammar.rules.map(() => new Map<number, Arrival>());
  const seen = new Set<readonly number[]>();
  for (const arrival of examples.arrivals(dfa, dfa.starts)) {
    const accepted = dfa.accepts[arrival.state];
    if (seen.has(accepted)) continue;
    seen.add(accepted);
    const running = runnable[arrival.state];
    for (const rule of running) canRun.add(rule);
    const winner = running[running.length - 1];
    for (const rule of accepted.slice(running.length)) {
      if (!hiders[rule].has(winner)) hiders[rule].set(winner, arrival);
    }
  }

  const matchesEmpty = new Set(dfa.starts.flatMap((state) => dfa.accepts[state]));
  grammar.rules.forEach(({ written }, rule) => {
    if (written === undefined) return;
    // Skipping nothing would do nothing, so a rule that only skips loses nothing.
    const onlySkips = analysis.code.actions.get(written.action)?.shortcut === "skip";
    const matchesMore = canRun.has(rule) || hiders[rule].size > 0;
    if (matchesEmpty.has(rule) && !(onlySkips && matchesMore)) {
      const message =
        "this pattern also matches the empty string, but a match is never empty; make it take " +
        `at least one character, as with \`+\` in place of \`*\`${FALLBACK_HINTS[analysis.spec.dialect]}`;
      problems.warning("empty-match", written.span, message);
    }
    if (canRun.has(rule)) return;
    if (hiders[rule].size > 0) {
      reportHidden(written, hiders[rule], analysis, examples, problems);
    } else if (!matchesEmpty.has(rule)) {
      const message =
        "no input matches this pattern; look for an empty class, a `(?not:…)` that leaves " +
        "nothing, or a recursive definition with no way out";
      problems.warning("matches-nothing", written.span, message);
    }
  });
}

function reportHidden(
  hidden: Rule,
  hiders: ReadonlyMap<number, Arrival>,
  { spec, grammar }: Analysis,
  examples: Examples,
  problems: Problems,
): void {
  const named = [...hiders].slice(0, MOST_NAMED).map(([rule, arrival]) => {
    const written = grammar.rules[rule].written ?? hidden;
    const example = quoteInput(examples.textOf(arrival));
    return {
      written,
      example: examples.endsInput(arrival) ? `${example} at the end of input` : example,
    };
  });
  const losses = named.map(
    ({ written, example }) =>
      `${example} goes to \`${patternLabel(written, 40)}\` (${lineLabel(written.span, spec)})`,
  );
  if (hiders.size > named.length)
    losses.push(`the rest to ${count(hiders.size - named.length, "more rule")}`);
  const who = hiders.size === 1 ? "an earlier rule matches" : "earlier rules match";
  const inclusive = hidden.conditions
    ?.map((condition) => spec.conditions[condition])
    .find(({ isExclusive, span }) => span && !isExclusive);
  const mend =
    inclusive && named.every(({ written }) => written.conditions === undefined)
      ? `Move it up, or make \`${inclusive.name}\` exclusive`
      : "Move it up, or remove it";
  problems.warning(
    "unreachable-rule",
    hidden.span,
    `this rule can never match, as ${who} all that it does: ${listOf(losses)}. ${mend}`,
    named.map(({ written, example }) => ({
      span: written.span,
      message: `this rule takes ${example}`,
    })),
  );
}
