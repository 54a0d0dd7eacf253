import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example } from "../examples/examples.js";
import { execute } from "../support/command.js";

// test/examples holds the example's program to output.txt; this holds output.txt to Python.
test("the Python example prints what python3 -m tokenize prints", () => {
  const { folder, samplePath } = example("python");
  const { status, stdout, stderr } = execute("python3", ["-m", "tokenize", samplePath], {
    env: { PYTHONIOENCODING: "utf-8" },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(readFileSync(join(folder, "output.txt"), "utf8")).toBe(stdout.replace(/ +$/gm, ""));
});
