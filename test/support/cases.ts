import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../cases/", import.meta.url);

/** Every case in test/cases; cases.test.ts describes the format. */
export function readCases() {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(".cases"))
    .flatMap((file) =>
      readFileSync(new URL(file, FOLDER), "utf8")
        .split(/^### /m)
        .slice(1)
        .map((text) => ({ file, ...parseCase(text) })),
    );
}

function parseCase(text: string) {
  const [head, ...expectations] = text.split(/^>>> /m);
  const name = head.slice(0, head.indexOf("\n"));
  const runs = [];
  const diagnostics = [];
  for (const expectation of expectations) {
    const [first, second = ""] = expectation.split("\n");
    const [, severity, line] = /^(error|warning) (\d+)$/.exec(first) ?? [];
    if (severity) diagnostics.push({ severity, line: Number(line) });
    else runs.push({ input: JSON.parse(first), tokens: parseTokens(second) });
  }
  const filename = /\.f?lex$/.test(name) ? name : undefined;
  return { name, filename, spec: head.slice(name.length + 1), runs, diagnostics };
}

function parseTokens(line: string): string[] {
  return Array.from(
    line.matchAll(/([^\s"@]+)("(?:[^"\\]|\\.)*")?(@\d+:\d+)?/g),
    ([, type, text, at = ""]) => (text ? type + JSON.stringify(JSON.parse(text)) + at : type + at),
  );
}
