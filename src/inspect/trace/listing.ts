// The text of `tslex trace`: a block for each match, and in it a line for each step.

import { visible } from "../../source/wording.js";
import { ruleNumbers } from "../labels.js";
import type { Automaton } from "../stages.js";
import { explain, type Explanation } from "./explain.js";
import { charLabel, hasSteps, narrate, situationOf, statesLabel } from "./narrate.js";
import type { Observation } from "./observation.js";

const TOPIC_WIDTH = 9;
const STATE_WIDTH = 11;

export function* listObservation(
  automaton: Automaton,
  observation: Observation,
): Generator<string> {
  const { subject } = automaton;
  const { kind, included, line, column, rejections } = observation;
  const place = `${included === undefined ? "" : `${visible(included)}:`}${line}:${column}`;
  yield `${place} ${situationOf(subject, observation)}${kind === "code" ? ", before any match" : ""}\n`;
  const explanation = hasSteps(observation) ? explain(automaton, observation) : undefined;
  // After REJECT the steps are those of the block before.
  if (explanation && rejections === 0) yield* listSteps(automaton, explanation);
  for (const { topic, text } of narrate(subject, observation, explanation)) yield row(topic, text);
}

function* listSteps(automaton: Automaton, { start, steps }: Explanation): Generator<string> {
  yield row("start", statesLabel(automaton, start));
  for (const { codePoint, states, accepts } of steps) {
    const rules = accepts.map((rule) => automaton.subject.rules[rule]);
    const kept = rules.length === 1 ? "remembered" : `rule ${rules[0]?.number} is remembered`;
    const note = rules.length === 0 ? "" : `accepts ${ruleNumbers(rules)}; ${kept}`;
    yield row(
      charLabel(codePoint),
      `${statesLabel(automaton, states).padEnd(STATE_WIDTH)} ${note}`,
    );
  }
}

function row(topic: string, text: string): string {
  return `  ${topic.padEnd(TOPIC_WIDTH)} ${text.trimEnd()}\n`;
}
