// Under the picture: the match's characters as a tape, and in words how things stand.

import { END_OF_INPUT } from "../../pattern/char-set.js";
import { quoteInput, visible } from "../../source/wording.js";
import type { Automaton } from "../stages.js";
import { textRead, type Explanation } from "../trace/explain.js";
import type { Moment } from "../trace/moment.js";
import { backUpLabel, charLabel, statesLabel } from "../trace/narrate.js";
import type { Observation } from "../trace/observation.js";
import { byId, classNames, element, reveal } from "./dom.js";

const TAPE_REACH = 24;
const TEXT_SHOWN = 32;

export function showTape({ steps, winner, cut }: Explanation, moment: Moment): void {
  const { phase, taken, lastAccept } = moment;
  const first = Math.max(0, taken - TAPE_REACH);
  const isSettled = phase === "settled";
  const cells = steps.slice(first, taken + TAPE_REACH).map((step, offset) => {
    const at = first + offset;
    const isEnd = step.codePoint === END_OF_INPUT;
    const char = isEnd ? "EOF" : visible(String.fromCodePoint(step.codePoint)).replace(" ", "␣");
    const isTail = cut !== undefined && (isEnd || step.length > cut.head.length);
    const looks = classNames({
      read: at < taken,
      accepted: at < (lastAccept?.taken ?? 0),
      stuck: phase === "stuck" && at === taken,
      undone: isSettled && winner !== undefined && at >= taken && step.states.length > 0,
      tail: isSettled && isTail && at < taken,
      next: at === taken,
    });
    return element("span", looks, char);
  });
  const tape = byId("tape");
  tape.replaceChildren(...cells);
  reveal(tape, cells[taken - first] ?? cells.at(-1));
}

export function showFacts(
  automaton: Automaton,
  { attempt }: Observation,
  { steps, backUp }: Explanation,
  { phase, taken, states, rule, lastAccept }: Moment,
): void {
  const textUpTo = (count: number): string => {
    const text = textRead(attempt, steps, count);
    return quoteInput(text.length > TEXT_SHOWN ? `…${text.slice(-TEXT_SHOWN)}` : text);
  };
  const ruleName = (index: number): string => `rule ${automaton.subject.rules[index].number}`;
  const where = statesLabel(automaton, states);
  const stuckOn = phase === "stuck" ? `, stuck on ${charLabel(steps[taken].codePoint)}` : "";
  byId("fact-state").textContent = where + stuckOn;
  byId("fact-text").replaceChildren(
    `${textUpTo(taken)} `,
    rule === undefined
      ? element("span", "no", "is not accepted")
      : element("span", "yes", `is accepted by ${ruleName(rule)}`),
  );
  byId("fact-accept").textContent = lastAccept
    ? `${textUpTo(lastAccept.taken)}, ${ruleName(lastAccept.rule)}`
    : "none";
  const backedUp = backUp ? backUpLabel(backUp.text) : "none";
  byId("fact-back-up").textContent = phase === "reading" ? "–" : backedUp;
}
