// Where `yyemit`, `yygroups` and `yyspans` may stand, and which groups an action may read.

import { suggesting } from "../source/fixes.js";
import type { Problems } from "../source/problems.js";
import { textOf } from "../source/source-file.js";
import { clip, listOf, quoteSource } from "../source/wording.js";
import { MATCH_PARTS } from "../spec/code/api.js";
import { refuseMatchPart } from "../spec/code/match-parts.js";
import type { ApiMention } from "../spec/code/mentions.js";
import { rulesByAction, type ResolvedSpec } from "./analysis.js";

const readsGroups = ({ api }: ApiMention): boolean => api === "groups" || api === "spans";

export function checkMatchParts({ grammar, code }: ResolvedSpec, problems: Problems): void {
  const misplaced = [
    ...[code.init, code.atEnd].flatMap(({ mentions }) =>
      mentions.filter(({ api }) => MATCH_PARTS.has(api)),
    ),
    ...[code.members, code.entry, code.before].flatMap(({ mentions }) =>
      mentions.filter(readsGroups),
    ),
  ];
  for (const { api, span } of misplaced) refuseMatchPart(api, span, problems);

  const sharing = rulesByAction(grammar);
  for (const [action, { mentions }] of code.actions) {
    const rules = sharing.get(action) ?? [];
    const names = new Set(rules.flatMap(({ groups }) => groups.map(({ name }) => name)));
    for (const mention of mentions.filter(readsGroups)) {
      if (rules.length > 0) checkGroups(mention, names, rules.length > 1, problems);
      else refuseMatchPart(mention.api, mention.span, problems);
    }
  }
}

function checkGroups(
  { span, groupsRead }: ApiMention,
  names: ReadonlySet<string>,
  isShared: boolean,
  problems: Problems,
): void {
  const lacks = isShared ? "none of the rules with this action has a" : "this rule has no";
  if (names.size === 0 && groupsRead.length === 0) {
    const message = `${lacks} group for ${quoteSource(textOf(span))} to give; write \`(?<name>…)\` around a part of the pattern`;
    problems.error("undefined-name", span, message);
  }
  for (const { name, span: at } of groupsRead) {
    if (names.has(name)) continue;
    const message = `${lacks} group ${quoteSource(name)}`;
    const others = names.size > 0 ? `, only ${clip(listOf([...names].map(quoteSource)), 200)}` : "";
    const advice =
      suggesting(message, at, names, name) ??
      `${message}${others}; write ${quoteSource(`(?<${name}>…)`)} around that part of the pattern`;
    problems.error("undefined-name", at, advice);
  }
}
