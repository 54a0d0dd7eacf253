import { rulesByAction, type ResolvedSpec } from "../lint/analysis.js";

/**
 * By rule, the groups that its action reads, in order of first appearance. Rules that share an
 * action have the same list, and an action that uses `yygroups` or `yyspans` whole reads them all.
 */
export function wantedGroups({ grammar, code }: ResolvedSpec): Map<number, readonly string[]> {
  const sharing = rulesByAction(grammar);
  const byAction = new Map(
    Array.from(code.actions, ([action, { mentions }]) => {
      const read = new Set(
        mentions.flatMap(({ api, group }) => (api === "groups" || api === "spans" ? [group] : [])),
      );
      const names = (sharing.get(action) ?? []).flatMap(({ groups }) =>
        groups.map(({ name }) => name),
      );
      return [action, [...new Set(names)].filter((name) => read.has(name) || read.has(undefined))];
    }),
  );
  return new Map(
    grammar.rules.flatMap(({ written }, rule) => {
      const names = (written && byAction.get(written.action)) ?? [];
      return names.length > 0 ? [[rule, names] as const] : [];
    }),
  );
}
