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
    else runs.push({ input: JSON.parse(first), ...parseTokens(second) });
  }
  const filename = /\.f?lex$/.test(name) ? name : undefined;
  return { name, filename, spec: head.slice(name.length + 1), runs, diagnostics };
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const TOKEN = new RegExp(String.raw`([^\s"@]+)(${STRING})?(?:=(${STRING}))?(@\d+:\d+)?`, "g");

/** The tokens as `listTokens` spells them, and apart from that the values of those that state one. */
function parseTokens(line: string) {
  const found = [...line.matchAll(TOKEN)];
  return {
    tokens: found.map(
      ([, type, text, , at = ""]) => type + (text ? JSON.stringify(JSON.parse(text)) : "") + at,
    ),
    values: found.flatMap(([, , , value], index) =>
      value ? { index, value: JSON.parse(value) } : [],
    ),
  };
}
