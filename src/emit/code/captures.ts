// The lines that open an action which reads `yygroups` or `yyspans`.

import type { GrammarRule } from "../../grammar/grammar.js";
import type { Code } from "../../spec/code/read-code.js";

const OBJECTS = [
  { api: "groups", name: "yygroups", method: "yyGroupText" },
  { api: "spans", name: "yyspans", method: "yyGroupSpan" },
] as const;

/**
 * `names` are the groups that are found for the action, in the order of their slots. `rules` share
 * it; undefined stands for one that has no pattern.
 */
export function captureLines(
  { mentions }: Code,
  names: readonly string[],
  rules: readonly (GrammarRule | undefined)[],
): string[] {
  const isAlways = (name: string): boolean =>
    rules.every((rule) => rule?.groups.some((group) => group.name === name && group.isAlways));
  const lines = OBJECTS.flatMap(({ api, name: object, method }) => {
    const own = mentions.filter((mention) => mention.api === api);
    if (own.length === 0) return [];
    const fields = names.flatMap((name, index) => {
      if (!own.some(({ group }) => group === undefined || group === name)) return [];
      return `${name}: this.${method}(yyMatched, ${2 * index})${isAlways(name) ? "!" : ""}`;
    });
    return `const ${object} = { ${fields.join(", ")} };`;
  });
  return names.length > 0 ? ["const yyMatched = this.yyCapture();", ...lines] : lines;
}
