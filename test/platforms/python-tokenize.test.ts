import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, exampleScanner } from "../examples/examples.js";
import { execute, ROOT } from "../support/command.js";
import { BACKENDS } from "../support/scanner.js";

// test/examples holds the example's program to output.txt; this holds output.txt to Python.
test("the Python example prints what python3 -m tokenize prints", () => {
  const { folder, samplePath } = example("python");
  const { status, stdout, stderr } = execute("python3", ["-m", "tokenize", samplePath], {
    env: { PYTHONIOENCODING: "utf-8" },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(readFileSync(join(folder, "output.txt"), "utf8")).toBe(stdout.replace(/ +$/gm, ""));
});

/** As python-tokens.py makes it. */
function digestOf(tokens) {
  const last = tokens.findLastIndex(({ text }) => text !== "");
  const listing = tokens.map(({ type, text, line, column }, at) =>
    at <= last ? `${type} ${text} ${line}:${column}\n` : `${type}\n`,
  );
  return createHash("sha256").update(listing.join("")).digest("hex");
}

test("it gives the tokens of tokenize on the standard library", { timeout: 600_000 }, async () => {
  const { status, stdout, stderr } = execute("python3", [
    join(ROOT, "test/platforms/python-tokens.py"),
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const files = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(files.length).toBeGreaterThan(400);
  for (const backend of BACKENDS) {
    const { tokenize } = await exampleScanner("python", backend);
    const differing = files.filter(
      ({ name, text, digest }) =>
        digestOf(tokenize(text, { trivia: true, filename: name })) !== digest,
    );
    expect(
      differing.map(({ name }) => name),
      backend,
    ).toEqual([]);
  }
});
