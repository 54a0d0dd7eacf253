import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { FOLDER, NAMES } from "./examples.js";

const README = readFileSync(join(FOLDER, "README.md"), "utf8");
const [LIST, BUILD_AND_RUN] = Array.from(README.matchAll(/^```sh\n([^`]*)/gm), ([, body]) => body);
const PROGRAMS = NAMES.filter((name) => existsSync(join(FOLDER, name, "package.json")));

/** For each program: other input, the exit status, and part of what it prints. */
const RUNS = {
  adder: [
    ["11 11 11", 0, "1110 = 14\n"],
    ["", 0, "0 = 0\n"],
    ["01 1", 1, "input:1:4: this bit has no partner"],
  ],
  calculator: [
    [
      "\r\n8 - 4 - 2\r\n",
      0,
      "((8 - 4) - 2)\n  -> (4 - 2)\n  -> 2\n  code: 8 4 - 2 -\n  result: 2\n",
    ],
    ["(1 - 3) ^ 2", 0, "-> ((-2) ^ 2)\n  -> 4\n"],
    ["2 * (1 + 2\n", 1, 'input:1:5: "(" is never closed'],
    ["(1 2)", 1, 'input:1:4: expected an operator or ")"'],
    ["1 2", 1, "input:1:3: expected an operator"],
    ["1 +", 1, 'input:1:4: expected a number or "("'],
    ["(".repeat(100_000), 1, "input:1:500: the expression is too long"],
  ],
  python: [
    ["x = 'a\n", 1, "input:1:5: string is never closed"],
    ["if x:\n    a\n  b\n", 1, "input:3:3: "],
  ],
  sql: [["a;;\nselect $x$;$$;$x$;", 0, 'line 1: a\nline 2: SELECT ";$$;"\n']],
  turing: [
    [
      `tape "" a '_': write 'p' left left -> a.1   a.1 any: write 'q' -> end`,
      0,
      '# as written: "q_p" after 2 steps\n# flattened: "q_p" after 4 steps\n',
    ],
    ['tape "" a any: left -> a', 1, "the machine has not halted"],
    ['tape ""\na any: -> a', 1, "input:2:8: expected LEFT or RIGHT or WRITE"],
    ['tape ""\na any: left -> b\na any: left -> c', 1, "input:3:3: a already has an instruction"],
  ],
};

function checkout() {
  const space = project();
  space.addExamples();
  return space;
}

test("the README has a row for every example", () => {
  const rows = Array.from(README.matchAll(/^\| \[(\w+)\]\(\1\)/gm), ([, name]) => name);
  expect(rows.sort()).toEqual(NAMES.toSorted());
});

test("the README's command lists an example's tokens", () => {
  const stdout = readFileSync(join(FOLDER, "json/tokens.txt"), "utf8");
  expect(checkout().shell(LIST.replaceAll("NAME", "json"))).toEqual({
    status: 0,
    stdout,
    stderr: "",
  });
});

test.each(PROGRAMS)("%s builds and runs as the README says", async (name) => {
  const space = checkout();
  const { status, stdout, stderr } = space.shell(BUILD_AND_RUN.replaceAll("NAME", name));
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  await expect(stdout).toMatchFileSnapshot(join(FOLDER, name, "output.txt"));

  for (const [input, status, printed] of RUNS[name]) {
    space.write(`spec-examples/${name}/input`, input);
    expect(space.shell(`cd spec-examples/${name} && npm start --silent input`)).toMatchObject({
      status,
      [status === 0 ? "stdout" : "stderr"]: expect.stringContaining(printed),
    });
  }
});

test("the specs with no program pass the programs' type check too", () => {
  const space = checkout();
  space.write("tsconfig.json", '{ "extends": "./spec-examples/tsconfig.base.json" }');
  const commands = NAMES.filter((name) => !PROGRAMS.includes(name)).map(
    (name) => `npx tslex spec-examples/${name}/${name}.lex -o src/${name}.ts`,
  );
  const result = space.shell([...commands, "npx tsc --noEmit"].join(" && "));
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
});
