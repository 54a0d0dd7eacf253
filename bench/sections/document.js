// A `TokenDocument` of typescript.js, beside scanning all of it again, under each back end.

import { buildModule } from "../harness/build.js";
import { probe } from "../harness/tools.js";
import { count, duration, figure, markdownTable, times } from "../report/format.js";
import { loadWorkload } from "../workloads/index.js";

export const tools = [];

const BACKENDS = ["table", "simd", "direct"];

const FIGURES = [
  ["`scanAll`", ({ whole }) => duration(whole)],
  ["Opening the document", ({ open, whole }) => `${duration(open)} (${times(open / whole)})`],
  ["Kept for each token, beside the text", ({ kept }) => `${figure(kept)} bytes`],
  ["A keystroke, and its token and line read back: median", ({ warm }) => duration(warm)],
  ["How many of those take as long as `scanAll`", ({ warm, whole }) => count(whole / warm)],
  ["The same keystroke, among a process's first 4,000", ({ cold }) => duration(cold)],
  ["The same, in a tenth of the file", ({ tenth }) => duration(tenth)],
  ["The same, 99th percentile", ({ slow }) => duration(slow)],
  ["Opening a comment at the top", ({ comment }) => duration(comment)],
  ["The same, if it takes in the whole file", ({ swallow }) => duration(swallow)],
  ["Deleting that opener again", ({ giveBack }) => duration(giveBack)],
];

export async function measure({ quick }) {
  const { spec, inputPath } = loadWorkload("js");
  const results = [];
  for (const backend of BACKENDS) {
    const { path } = await buildModule(`%option document\n${spec}`, { backend });
    results.push(probe("document", path, inputPath, quick ? "5" : "15"));
  }
  const rows = FIGURES.map(([what, show]) => [what, ...results.map(show)]);
  return { tables: { document: markdownTable([["typescript.js", ...BACKENDS], ...rows]) } };
}
