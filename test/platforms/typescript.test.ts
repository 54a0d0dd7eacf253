// The unit tests run the same suite on TypeScript 5.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, NAMES } from "../examples/examples.js";
import { typedWorkspace } from "../lsp/editor.js";
import { testWithTypeScript } from "../lsp/typescript-suite.js";
import { ROOT } from "../support/command.js";

const installed = (name: string) => join(ROOT, "test/platforms/node_modules", name);

describe("TypeScript 6", () => testWithTypeScript(installed("typescript-6")));
describe("TypeScript 7", () => testWithTypeScript(installed("typescript")));

test.each(NAMES)("the %s example has no type error, even under strict settings", (name) => {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noImplicitOverride: true,
    exactOptionalPropertyTypes: true,
    isolatedModules: true,
  };
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "a.lex": example(name).spec,
  };
  const { status, stderr } = typedWorkspace(files, installed("typescript")).tslex([
    "lint",
    "a.lex",
    "--types",
  ]);
  expect(status, stderr).toBe(0);
});
