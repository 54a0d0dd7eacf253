import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import type { Random } from "../support/random.js";
import { evaluate, generate } from "../support/scanner.js";

/** With these, a short text has many blocks, many pieces and a deep tree. */
const TINY = {
  yyBlockTokens: 2,
  yyUnitsPerToken: 3,
  yyPieceLength: 8,
  yyMostChildren: 3,
  yySlack: 1,
};

export async function documentScanner(spec: string, { isTiny = false, ...options } = {}) {
  let code = await generate(spec, { document: true, ...options });
  for (const [name, value] of isTiny ? Object.entries(TINY) : []) {
    const declaration = new RegExp(`const ${name} = \\(?\\d+\\)?;`);
    expect(code).toMatch(declaration);
    code = code.replace(declaration, `const ${name} = ${value};`);
  }
  return evaluate(code);
}

const described = (error) => ({ ...error, message: error.message });

/** Undefined if the scan throws or does not end, as that of a random spec may. */
export function newScan(scanner, text: string, options = {}) {
  const [tokens, errors] = [[], []];
  const add = (list, item) => {
    if (list.push(item) > 20 * text.length + 100) throw new Error("endless");
  };
  const onError = (error) => add(errors, described(error));
  try {
    for (const token of new scanner.Lexer(text, { ...options, trivia: true, onError }))
      add(tokens, token);
  } catch {
    return undefined;
  }
  return { tokens, errors };
}

/** `expect` is slow on long lists, and is needed only to show a difference. */
function expectSame(actual, expected, about: () => string) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual, about()).toStrictEqual(expected);
}

/** A document beside a plain string. After each edit, all that it says is held to a new scan. */
export function checkedDocument(scanner, text: string, options = {}, label = "") {
  const document = new scanner.TokenDocument(text, options);
  const origin = options.origin?.offset ?? 0;
  let expected = newScan(scanner, text, options);
  let step = () => "at the start";
  const about = () => `${label}\n${step()}`;
  const check = (offset: number) => {
    const { tokens, errors } = expected;
    expectSame([...document.tokens()], tokens, about);
    expectSame(document.errors.map(described), errors, about);
    expectSame(document.length, tokens.length, about);
    const index = tokens.findIndex(({ end }) => end > offset);
    expectSame(document.indexAt(offset), index < 0 ? tokens.length : index, about);
    if (index >= 0) expectSame(document.at(index), tokens[index], about);
    const near = tokens.filter(({ start, end }) =>
      start === end ? start >= offset && start <= offset + 9 : end > offset && start < offset + 9,
    );
    expectSame([...document.tokens(offset, offset + 9)], near, about);
  };
  check(origin);

  const edit = (start: number, end: number, inserted: string) => {
    const [before, old] = [text, expected.tokens];
    const after = text.slice(0, start) + inserted + text.slice(end);
    step = () => `${JSON.stringify([start, end, inserted])} in ${JSON.stringify(before)}`;
    const scanned = newScan(scanner, after, options);
    if (scanned === undefined) return undefined;
    [text, expected] = [after, scanned];
    const run = document.edit(start, end, inserted);
    check(origin + start);
    const { index, removed, added } = run;
    const moved = (tokens, by: number) =>
      tokens.map(({ type, text, value, start, end }) => [type, text, value, start + by, end + by]);
    expectSame(Math.min(index, removed, added, old.length - index - removed) >= 0, true, about);
    expectSame(expected.tokens.slice(0, index), old.slice(0, index), about);
    const growth = after.length - before.length;
    const rest = moved(expected.tokens.slice(index + added), 0);
    expectSame(rest, moved(old.slice(index + removed), growth), about);
    return run;
  };

  /** `material` gives a text to put in. The document's text is read only at times, as that joins it. */
  const editAtRandom = (random: Random, edits: number, material: () => string) => {
    for (let place = 0; edits > 0; edits--) {
      const anywhere = random.below(text.length + 1);
      const inPair = [...text.matchAll(/\r\n|[\ud800-\udbff][\udc00-\udfff]/g)].map(
        (pair) => pair.index + 1,
      );
      const places = [anywhere, anywhere, anywhere, place, place, 0, text.length];
      place = Math.min(text.length, random.pick([...places, random.pick([anywhere, ...inPair])]));
      const most = random.chance(2) ? text.length : random.pick([0, 0, 1, 3, 30]);
      const end = Math.min(text.length, place + random.below(most + 1));
      edit(place, end, random.chance(25) ? "" : material());
      if (random.chance(5)) expectSame(document.text, text, about);
    }
    expectSame(document.text, text, about);
  };
  return { document, edit, editAtRandom };
}
