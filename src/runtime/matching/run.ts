import {
  yyColumns,
  yyFirstLive,
  yyRuleColumn,
  yyRunColumns,
  yyRunStarts,
  yySurrogateColumn,
  yyTable,
} from "../generated.js";
import { yySearch } from "../tables.js";

/** What `yyRun` found: its last accept, and how far it got. */
export const yyRan = { rule: 0, end: 0, stop: 0 };

/**
 * Runs the automaton from `state` over the characters that start before `limit`, and returns the
 * state that it is then in, or 0 if it died.
 * @if table
 */
export function yyRun(text: string, pos: number, limit: number, state: number): number {
  while (pos < limit) {
    let next = pos + 1;
    let column = yyColumns[text.charCodeAt(pos)]!;
    if (column === yySurrogateColumn) {
      const code = text.codePointAt(pos)!;
      if (code > 0xffff) next++;
      column = yyRunColumns[yySearch(yyRunStarts, code)]!;
    }
    state = yyTable[state + column]!;
    if (state < yyFirstLive) {
      state = 0;
      break;
    }
    pos = next;
    const rule = yyTable[state + yyRuleColumn]!;
    if (rule !== 0) {
      yyRan.rule = rule;
      yyRan.end = pos;
    }
  }
  yyRan.stop = pos;
  return state;
}
