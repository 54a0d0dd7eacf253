// What `yygroups` and `yyspans` are made of, at the start of an action that reads them.

import { has } from "../features.js";
import { yyFindGroups, yyGroupSlots, yyLastRule } from "../generated.js";
import type { yyCursor } from "../input/cursor.js";
import { yySlice } from "../input/token.js";
import { yyOffsetIn } from "../input/view.js";
import type { yySpan } from "../options.js";
import { yyActionNames } from "./actions.js";

export abstract class yyCapturing extends yyActionNames {
  protected yyNoteMatch(): void {
    this.yyCore.unmoved = this.yyCore.at.copy();
  }

  /** Finds the groups of the current match, and returns the cursor that they are indexes for. */
  protected yyCapture(): yyCursor {
    const at = has.earlyMoves ? this.yyCore.unmoved! : this.yyCore.at;
    const { text } = at.view;
    const start = has.more ? at.start + at.prefix : at.start;
    const tookEnd = has.endTails && at.tookEnd && at.end === text.length;
    if (has.endRules && at.rule > yyLastRule) yyGroupSlots.fill(-1);
    else yyFindGroups(at.rule, text, start, at.end, tookEnd);
    return at;
  }

  protected yyGroupText(at: yyCursor, slot: number): string | undefined {
    const start = yyGroupSlots[slot]!;
    return start < 0 ? undefined : yySlice(at, start, yyGroupSlots[slot + 1]!);
  }

  protected yyGroupSpan(at: yyCursor, slot: number): yySpan | undefined {
    const start = yyGroupSlots[slot]!;
    if (start < 0) return undefined;
    const end = yyGroupSlots[slot + 1]!;
    const span = { start: yyOffsetIn(at.view, start), end: yyOffsetIn(at.view, end) };
    if (has.splice && has.emit && span.end - span.start < end - start) {
      // Text from `unput` has no width, so the span alone would not give `yyemit` that text.
      const token = Object.assign(at.copy(), { start, end, pos: end, began: undefined });
      (this.yyCore.spanTokens ??= new WeakMap()).set(span, token);
    }
    return span;
  }
}
