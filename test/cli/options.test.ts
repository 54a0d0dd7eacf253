// The options of `compile`, and the flags that mean the same.

import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { workspace } from "../support/command.js";

const SPEC = '%%\n[a-z]+  return "WORD";\n';

test.for([
  ["steam", "stream"],
  ["adaptors", "adapters"],
  ["sourcemap", "sourceMap"],
  ["max-states", "maxStates"],
  ["caseInsensitive", "ignoreCase"],
])("the option %s gets a warning that names %s, and the call works", async ([given, meant]) => {
  const { code, diagnostics } = await compile(SPEC, { format: false, [given]: true });
  expect(code).toBe((await compile(SPEC, { format: false })).code);
  expect(diagnostics).toMatchObject([
    {
      severity: "warning",
      code: "unknown-option",
      message: `the option \`${given}\` is unknown, and has no effect; did you mean \`${meant}\`?`,
    },
  ]);
});

test("a misspelt value is refused with the nearest", async () => {
  await expect(compile(SPEC, { module: "comonjs" })).rejects.toThrow("did you mean `commonjs`");
  await expect(compile(SPEC, { adapters: ["nearly"] })).rejects.toThrow("did you mean `nearley`");
});

test.for([
  ["", { backend: "table" }, ""],
  ["", { backend: "simd" }, " --backend simd"],
  ["%option backend=direct\n", {}, ""],
  ["%option backend=direct\n", { backend: "table" }, " --backend table"],
  ["", { document: true }, " --document"],
  ["%highlight keyword WORD\n", { adapters: ["codemirror"] }, " --adapter codemirror"],
  ["%highlight keyword WORD\n", { adapters: ["monaco"] }, " --adapter monaco"],
])("the header's command writes the module again: %j %j", async ([head, options, flags]) => {
  const { code } = await compile(head + SPEC, { filename: "a.lex", format: false, ...options });
  expect(code).toContain(`tslex a.lex -o <this file>${flags} --no-format\n`);
  const words = `a.lex${flags} --no-format`.split(" ");
  expect(workspace({ "a.lex": head + SPEC }).tslex(words).stdout).toBe(code);
});

test("the back end is the caller's, or else the spec's, or else tables", async () => {
  const body = async (head, backend) => {
    const { code } = await compile(`${head}\n${SPEC}`, { format: false, backend });
    return code.slice(code.indexOf("\n\n"));
  };
  const [table, direct] = [await body("", "table"), await body("", "direct")];
  expect(direct).not.toBe(table);
  expect(await body("", undefined)).toBe(table);
  expect(await body("%option backend=direct", undefined)).toBe(direct);
  expect(await body("%option backend=direct", "table")).toBe(table);
});
