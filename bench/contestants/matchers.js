// The two other ways to match a regular expression: by backtracking, and by sets of NFA states.

import { readFileSync } from "node:fs";
import { analyze } from "../../dist/analysis/analyze.js";
import { classOf } from "../../dist/automata/alphabet.js";
import { simulateNfa } from "../../dist/automata/simulate.js";

export function backtrack({ regex, inputPath }) {
  const sticky = new RegExp(regex, "y");
  const input = readFileSync(inputPath, "utf8");
  return () => {
    let tokens = 0;
    while (sticky.test(input)) tokens++;
    return { tokens };
  };
}

export function simulate({ spec, inputPath }) {
  const { alphabet, nfa } = analyze(spec, {}).analysis.automata;
  const machine = simulateNfa(nfa);
  const input = readFileSync(inputPath, "utf8");

  function endOfLongestMatch(start) {
    let end = start;
    let states = machine.start(0);
    for (let pos = start; pos < input.length && states.length > 0; pos++) {
      states = machine.step(states, classOf(alphabet, input.charCodeAt(pos)));
      if (machine.accepts(states).length > 0) end = pos + 1;
    }
    if (end === start) throw new Error(`no rule matches at ${start}`);
    return end;
  }

  return () => {
    let tokens = 0;
    for (let pos = 0; pos < input.length; pos = endOfLongestMatch(pos)) tokens++;
    return { tokens };
  };
}
