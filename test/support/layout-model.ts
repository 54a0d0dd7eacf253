// What `%indent` and `%trivia` make of the model's tokens, as a second pass over all of them.

import { positionIn, type ModelSpec } from "./model.js";

function marginOf(input: string, offset: number) {
  const start = offset - positionIn(input, offset).column + 1;
  const blanks = /^[ \t\f]*/.exec(input.slice(start))[0].split("\f").at(-1);
  const width = [...blanks].reduce((sum, blank) => (blank === "\t" ? (sum | 7) + 1 : sum + 1), 0);
  return { width, blanks: blanks.length };
}

export function layOut(spec: ModelSpec, input: string, results, isComplete: boolean) {
  const laidOut = [];
  const mark = (type: string, start: number) =>
    laidOut.push({ type, text: "", value: "", start, end: start, ...positionIn(input, start) });
  const blocks = [{ width: 0, blanks: 0, isSilent: true }];
  let [depth, hasTokens] = [0, false];
  const closeAll = () => {
    if (hasTokens) mark("N", input.length);
    for (const { isSilent } of blocks.splice(1)) if (!isSilent) mark("DEDENT", input.length);
    hasTokens = false;
  };

  for (const { isLast, ...token } of results) {
    if (!spec.indent || "error" in token || (spec.trivia && token.type === "T")) {
      laidOut.push(token);
    } else if (isLast) {
      closeAll();
      laidOut.push(token);
    } else if (token.type === "N") {
      if (hasTokens && depth === 0) laidOut.push(token);
      else if (spec.blank) laidOut.push({ ...token, type: spec.blank });
      hasTokens &&= depth > 0;
    } else {
      if (!hasTokens) {
        const { width, blanks } = marginOf(input, token.start);
        const closed = blocks.splice(blocks.findLastIndex((block) => block.width <= width) + 1);
        const top = blocks.at(-1);
        const isUnknown = closed.length > 0 && width > top.width;
        const dependsOnTabs = Math.sign(width - top.width) !== Math.sign(blanks - top.blanks);
        if (isUnknown || dependsOnTabs) laidOut.push({ error: token.start, end: token.end });
        for (const { isSilent } of closed) if (!isSilent) mark("DEDENT", token.start);
        if (width > top.width) blocks.push({ width, blanks, isSilent: isUnknown });
        if (width > top.width && !isUnknown) mark("INDENT", token.start);
      }
      hasTokens = true;
      depth = Math.max(0, depth + Number(token.type === "L") - Number(token.type === "R"));
      laidOut.push(token);
    }
  }
  if (spec.indent && isComplete) closeAll();
  return laidOut;
}
