import { describe, expect, test } from "vitest";
import { BACKENDS } from "../support/scanner.js";
import { exampleScanner, NAMES } from "./examples.js";

const FAULTS = {
  adder: [["11\n 0", "2:2: this bit has no partner"]],
  c11: [
    ["a /* b\n c", "1:3: comment is never closed"],
    ["a /*/", "1:3: comment is never closed"],
    ['a;\n u8"b\nc"', "2:2: string is never closed"],
    ['"a\\q"', "1:1: string has an invalid escape"],
    ["x = 'a;\n", "1:5: character constant is never closed"],
    ["'\\x'", "1:1: character constant has an invalid escape"],
    ["L''", "1:1: character constant is empty"],
    ["#include <a.h\n>", "1:10: header name is never closed"],
    ["09", "1:1: 09 is not a valid number"],
    ["0xe+1", "1:1: 0xe+1 is not a valid number"],
    ["1lL", "1:1: 1lL is not a valid number"],
    ["0x1.8", "1:1: 0x1.8 is not a valid number"],
  ],
  calculator: [["1 +\n 2 % 3", '2:4: no rule matches "%"']],
  graphql: [
    ['a\n "b\n"', "2:2: string is never closed"],
    ['"a\\q"', "1:1: string has an invalid escape"],
    ['a """b\n""', "1:3: block string is never closed"],
    ["[1, 2x]", "1:5: a letter, a dot or a digit cannot follow this number"],
  ],
  interpolation: [
    ["a /* /* */\n b", "1:3: /* is never closed"],
    ['a\n "b ${c} d\n', '2:2: " is never closed'],
    ['"a ${ {b}\n', "1:4: ${ is never closed"],
    ["{ {}", "1:1: { is never closed"],
    ['"${}" }', "1:7: } closes nothing"],
    ['"a\\', '1:3: a backslash must be followed by n, ", \\ or $'],
  ],
  json: [
    ['[\n "a', "2:2: string is never closed"],
    ['"a\nb"', "1:1: string is never closed"],
    ['"\\u12"', "1:1: string has an invalid escape"],
    ['"a\tb"', "1:1: string has a control character that is not escaped"],
    ["[-01]", "1:2: number has a leading zero"],
  ],
  python: [
    ["a\n    b\n  c\n", "3:3: this line's margin matches no open block"],
    ["if a:\n\tb\n        c\n", "3:9: this line's margin depends on how wide a tab is"],
    ["x = r'a\n'", "1:5: string is never closed"],
    ['x = """a\n""', "1:5: string is never closed"],
  ],
  sql: [
    ["a\n $x$ b\n$X$ $$", "2:2: $x$ is never closed"],
    ["$$", "1:1: $$ is never closed"],
    ["a 'b''\n", "1:3: string is never closed"],
    ['a "b""', "1:3: quoted name is never closed"],
    ["a /* b", "1:3: comment is never closed"],
  ],
  turing: [
    ['tape "11\n"', "1:6: the tape is never closed"],
    ["a 'bc'", "1:3: a symbol is one character between quotes"],
  ],
};

// Any text is CSS.
const WITH_FAULTS = NAMES.filter((name) => name !== "css");

describe.each(BACKENDS)("%s", (backend) => {
  test.each(WITH_FAULTS)("%s says what is wrong, and where", async (name) => {
    const { tokenize } = await exampleScanner(name, backend);
    for (const [input, message] of FAULTS[name]) {
      expect(() => tokenize(input), input).toThrow(`<input>:${message}`);
      expect(() => tokenize(input.replaceAll("\n", "\r\n")), input).toThrow(`<input>:${message}`);
    }
  });
});
