import { describe, expect, test } from "vitest";
import { range, seeded } from "../support/random.js";
import { BACKENDS } from "../support/scanner.js";
import { exampleScanner } from "./examples.js";

describe.each(BACKENDS)("%s", (backend) => {
  test("the adder adds every pair of five-bit numbers", async () => {
    const { tokenize } = await exampleScanner("adder", backend);
    for (const left of range(32)) {
      for (const right of range(32)) {
        const pairs = range(5).map((bit) => `${(left >> bit) & 1}${(right >> bit) & 1}`);
        const bits = tokenize(pairs.join("")).map(({ type }) => type);
        expect(parseInt(bits.reverse().join(""), 2)).toBe(left + right);
      }
    }
  });

  test("a dollar-quoted string ends at the first copy of its delimiter", async () => {
    const { Lexer } = await exampleScanner("sql", backend);
    const random = seeded(7);
    for (let round = 0; round < 3000; round++) {
      const delimiter = random.pick(["$$", "$a$", "$ab$"]);
      const pieces = range(random.below(9)).map(() => random.pick([..."$$$aAb1'\n"]));
      const rest = pieces.join("") + delimiter;
      const value = rest.slice(0, rest.indexOf(delimiter));
      const text = delimiter + value + delimiter;
      const token = new Lexer(` ${delimiter}${rest}`).nextToken();
      expect(token).toMatchObject({ type: "STRING", text, value, line: 1, column: 2 });
    }
  });

  test("a comment ends Python's last line as a newline would", async () => {
    const { tokenize } = await exampleScanner("python", backend);
    const typesOf = (text: string) => tokenize(text, { trivia: true }).map(({ type }) => type);
    for (const text of ["a\n# b", "a\n b # c"]) expect(typesOf(text)).toEqual(typesOf(`${text}\n`));
  });

  test("Python's blocks close at the end of input, with or without a newline", async () => {
    const { tokenize } = await exampleScanner("python", backend);
    for (const ending of ["", "\n", "\r\n"]) {
      const types = tokenize(`a\n b\n  c${ending}`).map(({ type }) => type);
      expect(types.join(" ")).toBe(
        "NAME NEWLINE INDENT NAME NEWLINE INDENT NAME NEWLINE DEDENT DEDENT ENDMARKER",
      );
    }
  });
});
