// The real emitter on stand-ins for the automata. Types come from the rules and the code, so they are
// those of the real module, even where the real automata would take seconds, or explode.

import { rejectTest } from "../../analysis/analyze.js";
import { unlimitedBudget } from "../../automata/budget.js";
import { buildGroupFinders } from "../../automata/groups/finders.js";
import { buildAutomata } from "../../automata/scanner-automata.js";
import { emitModule } from "../../emit/module/module.js";
import { resolveGrammar } from "../../grammar/grammar.js";
import { sizeLimits } from "../../grammar/limits.js";
import { wantedGroups } from "../../analysis/wanted-groups.js";
import { ANY } from "../../pattern/char-set.js";
import { oneOf } from "../../pattern/regex.js";
import { Problems } from "../../source/problems.js";
import type { Code } from "../../spec/code/read-code.js";
import type { MendedSpec } from "./mended-spec.js";

export function emitForTypes(
  { spec, code: written }: MendedSpec,
  keepShortcuts: boolean,
): ReturnType<typeof emitModule> {
  const actions = new Map(
    Array.from(written.actions, ([span, action]) => [span, unoptimised(action, keepShortcuts)]),
  );
  const code = { ...written, actions };
  const grammar = resolveGrammar(spec, sizeLimits(), new Problems());
  const resolved = { spec, code, grammar };

  const head = oneOf(ANY);
  const rules = grammar.rules.map((rule) => ({
    ...rule,
    head,
    writtenHead: head,
    tail: undefined,
  }));
  const canReject = rejectTest(grammar, code);
  const automata = buildAutomata({ ...grammar, rules }, canReject, unlimitedBudget());
  const groupFinders = buildGroupFinders(rules, wantedGroups(resolved), unlimitedBudget());
  const analysis = { ...resolved, canReject, automata, groupFinders };
  return emitModule(analysis, { backend: "table", command: "" });
}

/**
 * The emitter makes some actions entries in a table, turns `BEGIN(S)` into a number, and finds only
 * the groups that are read. Each would leave nothing to hover over, complete or find a fault at.
 */
function unoptimised(action: Code, keepShortcut: boolean): Code {
  return {
    ...action,
    shortcut: keepShortcut || action.shortcut === "skip" ? action.shortcut : undefined,
    isTextReturn: false,
    returnsTextAs: undefined,
    mentions: action.mentions.map((one) => ({ ...one, condition: undefined, group: undefined })),
  };
}
