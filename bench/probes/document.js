// What a `TokenDocument` costs on a text: to open, to keep, and for each keystroke.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { median } from "../harness/statistics.js";
import { heldMemory } from "./memory.js";

const [modulePath, inputPath, rounds] = process.argv.slice(2);
const { scanAll, TokenDocument } = await import(pathToFileURL(modulePath).href);
const input = readFileSync(inputPath, "utf8");
const OPENER = "/* ";

function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

const medianSeconds = (work) =>
  median(Array.from({ length: Number(rounds) }, () => secondsOf(work)));

/** Types a letter at places all over the text and deletes it again, reading the token there each time. */
function keystrokes(text) {
  const document = new TokenDocument(text);
  const stroke = (start, end, typed) =>
    secondsOf(() => {
      document.edit(start, end, typed);
      const { line } = document.at(Math.min(document.indexAt(start), document.length - 1));
      if (!(line > 0)) throw new Error(`there is no line at ${start}`);
    });
  const seconds = [];
  for (let turn = 0; turn < 2000; turn++) {
    const place = Math.floor(((turn * 0.618033988749895) % 1) * text.length);
    seconds.push(stroke(place, place, "x"), stroke(place, place + 1, ""));
  }
  if (document.length !== scanAll(text, { onError() {} }).length)
    throw new Error("the tokens differ");
  return seconds.sort((one, other) => one - other);
}

/** Opens a comment at the top of `text`, and deletes it again. */
function opening(text) {
  const document = new TokenDocument(text);
  const seconds = Array.from({ length: Number(rounds) }, () => [
    secondsOf(() => document.edit(0, 0, OPENER)),
    secondsOf(() => document.edit(0, OPENER.length, "")),
  ]);
  return [0, 1].map((step) => median(seconds.map((pair) => pair[step])));
}

function bytesForEachToken() {
  const before = heldMemory();
  const document = new TokenDocument(input);
  return (heldMemory().total - before.total) / document.length;
}

const kept = bytesForEachToken();
const whole = medianSeconds(() => scanAll(input));
const open = medianSeconds(() => new TokenDocument(input));
const cold = keystrokes(input);
const warm = keystrokes(input);
const tenth = keystrokes(input.slice(0, input.lastIndexOf("\n", input.length / 10)));
// With its one closer at the very end, a comment at the top takes in the whole text.
const [swallow, giveBack] = opening(`${input.replaceAll("*/", "* ")}*/`.replaceAll("/*", "/ "));
console.log(
  JSON.stringify({
    ...{ kept, whole, open, swallow, giveBack },
    cold: median(cold),
    warm: median(warm),
    slow: warm[Math.floor(0.99 * warm.length)],
    tenth: median(tenth),
    comment: opening(input)[0],
  }),
);
