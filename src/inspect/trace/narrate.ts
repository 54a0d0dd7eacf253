// An observation and its explanation in words, for the trace and the page alike.

import { END_OF_INPUT } from "../../pattern/char-set.js";
import { clip, count, figure, quoteInput, visible } from "../../source/wording.js";
import type { GroupSpan } from "../groups.js";
import { numberRuns, ruleNumbers, ruleTitle } from "../labels.js";
import type { Automaton } from "../stages.js";
import type { Subject } from "../subject.js";
import type { Explanation, Rival, RuleMatch } from "./explain.js";
import {
  finalTypeOf,
  isDelivered,
  STACK_SHOWN,
  type Effect,
  type Observation,
  type Result,
} from "./observation.js";

export interface Remark {
  readonly topic:
    | "back up"
    | "no match"
    | "match"
    | "beats"
    | "cut"
    | "group"
    | "action"
    | "token"
    | "left out"
    | "error"
    | "end";
  readonly text: string;
}

const MOST_RIVALS = 8;
const MOST_EFFECTS = 12;
const MOST_RESULTS = 100;
const MOST_RUNS = 24;

export function charLabel(codePoint: number): string {
  return codePoint === END_OF_INPUT ? "<<EOF>>" : quoteInput(String.fromCodePoint(codePoint));
}

export function statesLabel({ stage }: Automaton, states: readonly number[]): string {
  if (states.length === 0) return "stuck";
  return stage === "nfa" ? `{${numberRuns(states, MOST_RUNS)}}` : `state ${states[0]}`;
}

export function backUpLabel(text: string): string {
  return `${count([...text].length, "character")}, ${quoteInput(text)}`;
}

/** A token's text, and its value where that is something else. */
export function tokenLabel({ text, value }: { text: string; value: string | undefined }): string {
  return quoteInput(text) + (value === undefined ? "" : ` = ${visible(clip(value))}`);
}

/** Where the match is tried: its condition, and what else decides which rules take part. */
export function situationOf(subject: Subject, { attempt, rejections }: Observation): string {
  return [
    `in ${subject.conditions[attempt.condition]}`,
    ...(attempt.atLineStart ? ["at the start of a line"] : []),
    ...(rejections > 0 ? ["again after REJECT"] : []),
  ].join(", ");
}

export function hasSteps({ kind }: Observation): boolean {
  return kind === "match" || kind === "unmatched";
}

/** All that there is to say once the automaton has stopped. */
export function narrate(
  subject: Subject,
  observation: Observation,
  explanation: Explanation | undefined,
): Remark[] {
  const { kind, rule, effects, outcome, results } = observation;
  const remarks = explanation ? remarksOnMatch(subject, explanation, observation) : [];
  if (kind === "end") {
    const ran = rule === undefined ? "" : `, so ${ruleTitle(subject.rules[rule])} runs`;
    remarks.push({ topic: "end", text: `no input is left${ran}` });
  }
  const texts = effects.map((effect) => describeEffect(subject, effect));
  remarks.push(...remarksUpTo(MOST_EFFECTS, "action", texts));
  const hasCodeRun = rule !== undefined || kind === "code";
  // Where nothing matched, the remarks above have said so.
  const told = results.filter((result) => hasCodeRun || result !== outcome);
  const untold = told.splice(MOST_RESULTS, told.length - MOST_RESULTS - 1).length;
  const onResults = told.map(remarkOnResult);
  if (untold > 0) onResults.splice(-1, 0, { topic: "token", text: `and ${figure(untold)} more` });
  const hasEmitted = results.some((result) => result.kind === "token" && result.maker === "yyemit");
  const ending =
    hasCodeRun && !(hasEmitted && outcome.kind === "skip") ? ENDINGS[outcome.kind] : undefined;
  return [
    ...remarks,
    ...(ending ? [{ topic: "action", text: ending } as const] : []),
    ...onResults,
  ];
}

function remarksUpTo(most: number, topic: Remark["topic"], texts: readonly string[]): Remark[] {
  const rest = texts.length > most ? [`and ${figure(texts.length - most)} more`] : [];
  return [...texts.slice(0, most), ...rest].map((text) => ({ topic, text }));
}

function remarksOnMatch(
  { rules }: Subject,
  { winner, rivals, backUp, cut, steps, groups }: Explanation,
  observation: Observation,
): Remark[] {
  const { rejections } = observation;
  const hoped = backUp && ruleNumbers(backUp.rules.map((rule) => rules[rule]));
  if (winner === undefined) {
    const stuckOn = charLabel(steps[steps.length - 1].codePoint);
    const text =
      rejections > 0
        ? "every match here has been rejected"
        : backUp
          ? `${hoped} got as far as ${quoteInput(backUp.text)}, and could not go on with ${stuckOn}`
          : `no rule starts with ${stuckOn}`;
    return [{ topic: "no match", text }];
  }

  const remarks: Remark[] = [];
  if (backUp && rejections === 0) {
    const text = `${backUpLabel(backUp.text)}, to the last accept: ${hoped} needed more`;
    remarks.push({ topic: "back up", text });
  }
  const title = ruleTitle(rules[winner.rule]);
  remarks.push({ topic: "match", text: `${title} wins with ${matchLabel(winner)}` });
  const losses = rivals.map((rival) => `${ruleTitle(rules[rival.rule])}, ${whyItLost(rival)}`);
  remarks.push(...remarksUpTo(MOST_RIVALS, "beats", losses));
  if (cut) {
    const tail =
      cut.tail === ""
        ? "the tail is the end of input"
        : `the tail ${quoteInput(cut.tail)} counted for length and is given back`;
    remarks.push({ topic: "cut", text: `the head ${quoteInput(cut.head)} is kept; ${tail}` });
  }
  for (const group of groups)
    remarks.push({ topic: "group", text: describeGroup(group, winner.text, observation) });
  return remarks;
}

function describeGroup(
  { name, start, end }: GroupSpan,
  match: string,
  observation: Observation,
): string {
  if (start < 0) return `${clip(name)} takes no part`;
  const offsetAt = (index: number): number =>
    observation.offsets?.[index] ?? observation.start + index;
  return `${clip(name)} is ${quoteInput(match.slice(start, end))}, from offset ${offsetAt(start)} to ${offsetAt(end)}`;
}

function matchLabel({ text, takesEnd }: Pick<RuleMatch, "text" | "takesEnd">): string {
  return `${quoteInput(text)}${takesEnd ? " and the end of input" : ""}`;
}

function whyItLost(rival: Rival): string {
  switch (rival.reason) {
    case "rejected":
      return `whose action rejected ${matchLabel(rival)}`;
    case "later":
      return "whose match is as long, but which stands later in the spec";
    case "shorter":
      return `whose match ${matchLabel(rival)} is shorter`;
  }
}

function describeEffect({ conditions }: Subject, effect: Effect): string {
  switch (effect.kind) {
    case "less":
      return `keeps ${quoteInput(effect.text)} and gives back the rest (yyless)`;
    case "more":
      return "keeps its text for the next match to add to (yymore)";
    case "unput":
      return `puts ${quoteInput(effect.text)} before the rest of the input (unput)`;
    case "input":
      return `takes ${quoteInput(effect.text)} from the input (input)`;
    case "echo":
      return `writes ${quoteInput(effect.text)} (ECHO)`;
    case "include":
      return `includes ${quoteInput(effect.text)} (pushInput)`;
    case "condition": {
      const change = `goes to ${conditions[effect.to]}`;
      if (effect.stack === undefined) return change;
      if (effect.stack.length === 0) return `${change}, and the stack is empty`;
      const names = effect.stack.map((index, depth) =>
        depth < STACK_SHOWN ? conditions[index] : "…",
      );
      return `${change}, and the stack is ${names.reverse().join(" ")}`;
    }
  }
}

const ENDINGS: Readonly<Partial<Record<Observation["outcome"]["kind"], string>>> = {
  skip: "returns no token",
  reject: "rejects the match (REJECT)",
  stop: "ends the scan",
};

function remarkOnResult(result: Result): Remark {
  if (result.kind === "error") {
    const text = visible(clip(result.message.split("\n")[0], 200));
    return result.isInMargin
      ? { topic: "error", text }
      : { topic: "action", text: `fails: ${text}` };
  }
  const { type, maker, blank, isTrivia, line, column } = result;
  const notes = [
    maker === "yyemit" && `at ${line}:${column}, from yyemit`,
    maker === "%indent" && "from %indent",
    blank &&
      `${blank.type === undefined ? "it" : `for ${visible(clip(type))}, which`} ends no statement`,
    isTrivia && "trivia",
  ].filter(Boolean);
  const token = `${visible(clip(finalTypeOf(result)))} ${tokenLabel(result)}`;
  return {
    topic: isDelivered(result) ? "token" : "left out",
    text: notes.length > 0 ? `${token} (${notes.join("; ")})` : token,
  };
}
