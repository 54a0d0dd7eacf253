// Runs specs through Debian's flex, jlex and jflex, and through tslex. Actions return strings, which
// reads the same in C, Java and TypeScript. A driver takes each input in hexadecimal and gives a line
// of `TYPE=hex` tokens for it, with a final `!` where no rule matches.

import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { execute, workspace } from "../support/command.js";
import { BACKENDS, listTokens, scannerOf } from "../support/scanner.js";

export type Tool = "flex" | "jlex" | "jflex";

export interface Job {
  spec: string;
  inputs: string[];
}

/** Java's scanners give their token for the end for ever; one of the type EOF ends the list. */
const MOST_TOKENS = "5000";
const JARS = "/usr/share/java/JLex.jar:/usr/share/java/jflex.jar:/usr/share/java/cup.jar";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const toHex = (text: string) => Buffer.from(text).toString("hex");

function run(program: string, args: string[], cwd: string, about = ""): string {
  let result;
  try {
    result = execute(program, args, { cwd, timeout: 100_000 });
  } catch (cause) {
    const packages = "flex, jlex, jflex, gcc and default-jdk-headless";
    throw new Error(`cannot run ${program}; this suite needs Debian's ${packages}\n${about}`, {
      cause,
    });
  }
  if (result.status !== 0) throw new Error(`${program} failed\n${about}\n${result.stderr}`);
  return result.stdout;
}

function parseTokens(output: string): string[][] {
  const parse = (token: string) =>
    token.replace(/=(\w*)$/, (_, hex) => JSON.stringify(Buffer.from(hex, "hex").toString()));
  return output
    .split("\n")
    .slice(0, -1)
    .map((line) => (line.match(/\S+/g) ?? []).map(parse));
}

function runFlex(jobs: Job[]): string[][][] {
  const { folder, write, path } = workspace();
  return jobs.map(({ spec, inputs }) => {
    write("spec.l", `${spec}\n`);
    run("flex", ["--noyywrap", "--8bit", "-o", "scanner.c", "spec.l"], folder, spec);
    run("gcc", ["-w", "-I.", "-o", "scanner", beside("driver.c")], folder, spec);
    return parseTokens(run(path("scanner"), [MOST_TOKENS, ...inputs.map(toHex)], folder, spec));
  });
}

function runJava(tool: Tool, jobs: Job[]): string[][][] {
  const { folder, write, read } = workspace();
  jobs.forEach(({ spec, inputs }, index) => {
    const typed = spec.replace(/^%%.*/m, "$&\n%type String");
    write(`job${index}/spec`, `package job${index};\n${typed}\n`);
    write(`job${index}/inputs`, inputs.map((input) => `${toHex(input)}\n`).join(""));
  });
  const options = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Dfile.encoding=UTF-8",
    "-cp",
    JARS,
  ];
  run("java", [...options, beside("Driver.java"), tool, String(jobs.length), MOST_TOKENS], folder);
  return jobs.map((_, index) => parseTokens(read(`job${index}/tokens`)));
}

/** For each job and each of its inputs, the tokens as `TYPE"text"`. */
export function runTool(tool: Tool, jobs: Job[]): string[][][] {
  return tool === "flex" ? runFlex(jobs) : runJava(tool, jobs);
}

export const withoutPlace = (token: string): string =>
  token.replace(/@\d+:\d+$/, "").replace(/^!LexError$/, "!");

/** Checks both back ends against `expected`, which is in the form that `runTool` gives. */
export async function expectTokens(dialect: Tool, jobs: Job[], expected: string[][][]) {
  expect(expected.flat(2).length).toBeGreaterThan(jobs.length);
  for (const [index, { spec, inputs }] of jobs.entries()) {
    for (const backend of BACKENDS) {
      const { Lexer } = await scannerOf(spec, { dialect, backend });
      const actual = inputs.map((input) => listTokens(new Lexer(input)).map(withoutPlace));
      const first = inputs.findIndex((_, at) => `${actual[at]}` !== `${expected[index][at]}`);
      const about = `${backend}, on ${JSON.stringify(inputs[first])}:\n${spec}\n`;
      expect.soft(actual[first], about).toEqual(expected[index][first]);
      if (first >= 0) break;
    }
  }
}

export const expectSameTokens = (tool: Tool, jobs: Job[]) =>
  expectTokens(tool, jobs, runTool(tool, jobs));
