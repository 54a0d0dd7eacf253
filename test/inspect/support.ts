import { readFileSync } from "node:fs";
import { analyze } from "../../src/analysis/analyze.js";

export const RANGES = readFileSync(new URL("ranges.lex", import.meta.url), "utf8");

export function analysisOf(spec: string) {
  const { analysis, problems } = analyze(spec, { filename: "test.lex" });
  if (analysis === undefined) throw new Error(`${spec}\n${problems.map(({ message }) => message)}`);
  return analysis;
}

/** Distinct keywords of five to eight letters, the same on every run. */
export function keywords(count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const digits = ((index + 1) * 2654435761).toString(26).slice(-(5 + (index % 4)));
    const letters = [...digits].map((digit) => String.fromCharCode(97 + parseInt(digit, 26)));
    return letters.join("");
  });
}

export function keywordSpec(count: number): string {
  const rules = keywords(count).map((word) => `${word} return "${word.toUpperCase()}";`);
  return `%x TEXT
%%
${rules.join("\n")}
[a-z_][a-z0-9_]* return "NAME";
[0-9]+ return "NUMBER";
[ \\n]+ ;
\\" BEGIN(TEXT);
<TEXT>[^"]+ return "TEXT";
<TEXT>\\" BEGIN(INITIAL);
`;
}
