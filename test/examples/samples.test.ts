import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { BIN, execute } from "../support/command.js";
import { BACKENDS, diagnosticsOf } from "../support/scanner.js";
import { example, exampleScanner, NAMES } from "./examples.js";

const places = (tokens) => tokens.map(({ type, line, column }) => `${type}@${line}:${column}`);

describe.each(NAMES)("%s", (name) => {
  const { folder, specPath, samplePath, spec, sample } = example(name);

  test("compiles with no warning", async () => {
    expect(await diagnosticsOf(spec, { filename: specPath })).toEqual([]);
  });

  describe.each(BACKENDS)("%s", (backend) => {
    let tokenize;
    beforeAll(async () => {
      ({ tokenize } = await exampleScanner(name, backend));
    });

    test("gives the golden tokens", async () => {
      const args = [BIN, "run", specPath, samplePath, "--backend", backend];
      const { status, stdout, stderr } = execute(process.execPath, args);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      await expect(stdout).toMatchFileSnapshot(join(folder, "tokens.txt"));
    });

    test("reads CRLF as it reads LF", () => {
      expect(places(tokenize(sample.replaceAll("\n", "\r\n")))).toEqual(places(tokenize(sample)));
    });

    test("needs no final newline", () => {
      expect(sample.at(-1)).toBe("\n");
      const cut = sample.slice(0, -1);
      const gist = (input: string) =>
        tokenize(input)
          .filter(
            ({ type, start }) => !["NEWLINE", "WHITESPACE"].includes(type) || start < cut.length,
          )
          .map(({ type, value }) => [type, value]);
      expect(gist(cut)).toEqual(gist(sample));
    });
  });
});
