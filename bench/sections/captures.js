// A rule that takes its match apart with named groups, beside one that runs a RegExp on `yytext`.

import { contestant } from "../contestants/index.js";
import { race, speedOf, warmPace } from "../harness/race.js";
import { figure, markdownTable } from "../report/format.js";
import { newWorkload } from "../workloads/index.js";

export const tools = [];

/** Each pattern means the same to tslex and to JavaScript. */
const CASES = [
  {
    label: "Numbers with units",
    pattern: String.raw`(?<whole>[0-9]+)(\.(?<part>[0-9]+))?(?<unit>[a-z]+)`,
    sample: (n) => `${n % 977}${n % 3 ? "" : `.${n % 89}`}${["px", "em", "vmin"][(n % 7) % 3]}`,
  },
  {
    label: "Lines of a log",
    pattern: String.raw`(?<date>[0-9-]+)T(?<time>[0-9:]+)\t(?<level>[A-Z]+)\t(?<text>[^\n]*)`,
    sample: (n) =>
      `2024-05-${10 + (n % 19)}T12:${10 + (n % 47)}:07\t${n % 5 ? "INFO" : "WARNING"}\t${"request served ".repeat(1 + (n % 6))}`,
  },
];

/** The action's value is the sum of the groups' lengths, which the digest checks. */
function specsOf(pattern) {
  const names = Array.from(pattern.matchAll(/\?<(\w+)>/g), ([, name]) => name);
  const sum = (group) => names.map((name) => `(${group(name)}?.length ?? 0)`).join(" + ");
  const spec = (rule, action) =>
    `%token NUMBER<number>\n%%\n${rule}  { ${action}; return NUMBER; }\n\\n  ;\n`;
  // Numbered groups are the faster kind in a RegExp.
  const plain = pattern.replaceAll(/\((?!\?)/g, "(?:").replaceAll(/\?<\w+>/g, "");
  const parts = sum((name) => `parts[${names.indexOf(name) + 1}]`);
  return {
    groups: spec(pattern, `yylval = ${sum((name) => `yygroups.${name}`)}`),
    regexp: `${spec(plain, `const parts = PARTS.exec(yytext); yylval = ${parts}`)}%%\nconst PARTS = /^${plain}$/;\n`,
  };
}

export async function measure({ quick }) {
  const rows = [];
  for (const { label, pattern, sample } of CASES) {
    const input = Array.from(
      { length: 100_000 },
      (_, n) => `${sample((n * 7919) % 100_003)}\n`,
    ).join("");
    const workload = newWorkload("captures", { label, input, taken: { lex: "lexValues" } });
    const entrants = Object.entries(specsOf(pattern)).map(([id, spec]) => ({
      ...contestant("lex", { hasValues: true }),
      id,
      spec,
    }));
    const seconds = await race(workload, entrants, warmPace(workload, quick ? 1 : 3));
    rows.push([label, ...entrants.map(({ id }) => figure(speedOf(workload, seconds[id].warm)))]);
  }
  const heading = ["MB/s, warm", "`yygroups`", "A RegExp on `yytext`"];
  return { tables: { captures: markdownTable([heading, ...rows]) } };
}
