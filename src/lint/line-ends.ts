// Rules that take line ends away from `%indent`, which then sees neither them nor the margins.

import { classOf } from "../automata/alphabet.js";
import { step } from "../automata/dfa.js";
import type { Problems } from "../source/problems.js";
import { quoteInput, quoteSource } from "../source/wording.js";
import type { Rule } from "../spec/spec.js";
import type { Analysis } from "./analysis.js";

const LINE_ENDS_AMONG_BLANKS = ["\n ", " \n", "\n\t", "\n\n"];

export function lintLineEnds(
  { spec, code, grammar, automata }: Analysis,
  problems: Problems,
): void {
  const newline = spec.indent?.newline.name;
  if (newline === undefined) return;
  const { alphabet, dfa } = automata;
  const winnerOf = (start: number, text: string): Rule | undefined => {
    const symbols = Array.from(text, (unit) => classOf(alphabet, unit.charCodeAt(0)));
    const state = symbols.reduce((from, symbol) => step(dfa, from, symbol), start);
    const rule = dfa.accepts[state]?.at(0);
    return rule === undefined || grammar.rules[rule].tail ? undefined : grammar.rules[rule].written;
  };

  const reported = new Set<Rule>();
  for (const start of dfa.starts) {
    const giver = winnerOf(start, "\n");
    if (!giver || !code.actions.get(giver.action)?.returned.includes(newline)) continue;
    for (const text of LINE_ENDS_AMONG_BLANKS) {
      const taker = winnerOf(start, text);
      const shortcut = taker && code.actions.get(taker.action)?.shortcut;
      if (!taker || !shortcut || reported.has(taker)) continue;
      if (shortcut !== "skip" && shortcut.returns === newline) continue;
      reported.add(taker);
      problems.warning(
        "lost-line-end",
        taker.span,
        `this rule takes ${quoteInput(text)} whole, so \`%indent\` gets no ${quoteSource(newline)} ` +
          "there; leave line ends out of it, as `[ \\t]+` does",
        [{ span: giver.span, message: "this rule's match is shorter" }],
      );
    }
  }
}
