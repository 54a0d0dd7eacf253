// The case files claim that the real tools give their tokens, unless a name says "(not flex)",
// "(not JLex)" or "(not JFlex)". This holds them to it.

import { expect, test } from "vitest";
import { readCases } from "../support/cases.js";
import { expectTokens, runTool, withoutPlace, type Tool } from "./tools.js";

const toolFor = (filename?: string): Tool =>
  filename === undefined ? "flex" : filename.endsWith(".flex") ? "jflex" : "jlex";

test.for(["flex", "jlex", "jflex"] as const)("%s gives the tokens of its cases", async (tool) => {
  const cases = readCases().filter(
    ({ name, filename, runs }) =>
      toolFor(filename) === tool && runs.length > 0 && !/\(not j?f?lex\)/i.test(name),
  );
  const jobs = cases.map(({ spec, runs }) => ({ spec, inputs: runs.map(({ input }) => input) }));
  const real = runTool(tool, jobs);
  cases.forEach(({ name, runs }, index) => {
    expect.soft(real[index], name).toEqual(runs.map(({ tokens }) => tokens.map(withoutPlace)));
  });
  await expectTokens(tool, jobs, real);
});
