import { testCorpus } from "@rmenke/css-tokenizer-tests";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../support/scanner.js";
import { exampleScanner } from "./examples.js";

const VALUELESS = /^(?:\W|BAD_|CD|COMMENT|WHITESPACE)/;
const NAMES = { ":": "colon", ";": "semicolon", ",": "comma", CDO: "CDO", CDC: "CDC" };

/** A token as the corpus writes it. */
function inCorpusForm({ type, text, start, end, value }) {
  const name = NAMES[type] ?? type.toLowerCase().replace("_", "-");
  return {
    type: type === "COMMENT" ? name : `${name}-token`,
    raw: text,
    startIndex: start,
    endIndex: end,
    structured: VALUELESS.test(type) ? null : structured(type, value),
  };
}

function structured(type: string, value) {
  if (typeof value === "string") return { value };
  if (type === "HASH") return { value: value.name, type: value.isId ? "id" : "unrestricted" };
  return {
    value: value.value,
    signCharacter: value.sign,
    type: type === "PERCENTAGE" ? undefined : value.isInteger ? "integer" : "number",
    unit: type === "DIMENSION" ? value.unit : undefined,
  };
}

describe.each(BACKENDS)("the CSS example, %s", async (backend) => {
  const { tokenize } = await exampleScanner("css", backend);

  test("passes all of @rmenke/css-tokenizer-tests", () => {
    expect(Object.keys(testCorpus).length).toBeGreaterThan(280);
    for (const [name, { css, tokens }] of Object.entries(testCorpus)) {
      expect(tokenize(css, { trivia: true }).map(inCorpusForm), name).toEqual(tokens);
    }
  });

  // Where the longest match alone would not give what the standard's algorithm does.
  test.for([
    ["1e3-1", "NUMBER:1e3 NUMBER:-1"],
    ["1e3-", "NUMBER:1e3 DELIM:-"],
    ["1e3e3-", "DIMENSION:e3-"],
    ["1e-x", "DIMENSION:e-x"],
    ["1\\", "DIMENSION:\ufffd"],
    ["1\\%", "DIMENSION:%"],
    ["\\55 r\\4C(a\\", "URL:a\ufffd"],
    ["url( 'a')", "FUNCTION:url WHITESPACE:  STRING:a ):)"],
    ["url(\\41  b) c", "BAD_URL:url(\\41  b) WHITESPACE:  IDENT:c"],
    ["'\ud800\\110000", "STRING:\ufffd\ufffd"],
    ["a/* b", "IDENT:a"],
  ])("reads %j", ([css, expected]) => {
    const gist = ({ type, text, value }) =>
      `${type}:${typeof value === "string" ? value : value?.unit || text}`;
    expect(tokenize(css).map(gist).join(" ")).toBe(expected);
  });
});
