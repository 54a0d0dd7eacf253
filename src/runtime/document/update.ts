// Which blocks an edit makes stale, and where their scans can stop. The method is that of Wagner and
// Graham, "General Incremental Lexical Analysis" (1997), with blocks in the place of single tokens.

import { has } from "../features.js";
import type { LexerOptions } from "../options.js";
import { yyAreAlike, yyCellsPerToken, type yyBlock, type yyFault } from "./block.js";
import { yyReadsColumn, yyReadsLine, yyReadsOffset } from "./reader.js";
import { yyRescan, type yyCourse, type yyGoal } from "./rescan.js";
import { yyRevision } from "./revision.js";
import type { yyDocumentText } from "./text.js";
import { yyReplaceLeaves, yyTreeOf, type yyLeaf, type yyTest, type yyTree } from "./tree.js";

/** Old blocks, from `first` up to `next`, and those that take their place. */
interface yyPatch {
  readonly first: yyLeaf<yyBlock>;
  readonly next: yyLeaf<yyBlock> | undefined;
  readonly built: readonly yyTree<yyBlock>[];
}

export function yyScanWhole(text: yyDocumentText, options: LexerOptions | undefined): yyRevision {
  const course = { goalAfter: () => undefined, caret: text.start };
  const rescan = new yyRescan(text, options, course, text.start, undefined);
  rescan.runFrom(text.start, undefined, 0);
  return new yyRevision(text, yyTreeOf(rescan.built));
}

/** The revision after an edit. The offsets of the edit, and those of all leaves, are the old text's. */
export class yyUpdate implements yyCourse {
  readonly caret: number;
  readonly fresh: yyRevision;
  private readonly old: yyRevision;
  private readonly start: number;
  private readonly end: number;
  private readonly growth: number;
  private isStale: yyTest;
  private patches: yyPatch[] = [];

  constructor(
    old: yyRevision,
    options: LexerOptions | undefined,
    start: number,
    end: number,
    inserted: string,
  ) {
    const text = old.text.edited(start, end, inserted);
    this.old = old;
    this.start = start;
    this.end = end;
    this.caret = start + inserted.length;
    this.growth = this.caret - end;
    this.isStale = yyStaleTest(old.text, text, start, end);
    if (!this.scanStale(text, options)) {
      this.isStale = () => true;
      this.scanStale(text, options);
    }
    const tree = this.patches.reduceRight(
      (patched, { first, next, built }) =>
        yyTreeOf(yyReplaceLeaves(patched, first.index, next?.index ?? old.tree.leaves, built)),
      old.tree,
    );
    this.fresh = new yyRevision(text, tree);
  }

  /** Makes the patches. It fails if an action asks for a place that the checkpoints have left out. */
  private scanStale(text: yyDocumentText, options: LexerOptions | undefined): boolean {
    this.patches = [];
    for (let first = this.old.findBlock(this.isStale); first !== undefined;) {
      const { checkpoint } = first.item;
      const offset = checkpoint === undefined ? first.start : this.moved(first.start);
      const rescan = new yyRescan(text, options, this, offset, checkpoint);
      try {
        rescan.runFrom(offset, checkpoint, first.node.flags);
      } catch (error) {
        if (!rescan.reader.kept.lacksPlace) throw error;
      }
      if (rescan.reader.kept.lacksPlace) return false;
      const next = rescan.goal?.leaf;
      this.patches.push({ first, next, built: rescan.built });
      first = next && this.old.findBlock(this.isStale, next.index);
    }
    return true;
  }

  /** Where an offset outside the edit has gone. */
  moved(offset: number): number {
    return offset < this.end ? offset : offset + this.growth;
  }

  goalAfter(offset: number): yyGoal | undefined {
    const blockFrom = (least: number): yyLeaf<yyBlock> | undefined =>
      this.old.findBlock((node, start) => start + (node.children ? node.units : 0) >= least, 1);
    let leaf = offset < this.start ? blockFrom(offset + 1) : undefined;
    if (leaf === undefined || leaf.start >= this.start) {
      leaf = blockFrom(Math.max(this.end, offset + 1 - this.growth));
    }
    if (leaf === undefined) return undefined;
    return {
      leaf,
      offset: this.moved(leaf.start),
      isStale: this.isStale(leaf.node, leaf.start, 0),
    };
  }

  /** The run of tokens that has changed, without those at its ends that came out as they were. */
  changedRun(): { index: number; removed: number; added: number } {
    const { old, fresh, patches } = this;
    const [oldCount, freshCount] = [old.tree.count, fresh.tree.count];
    const least = Math.min(oldCount, freshCount);
    // Blocks that were kept need no look, as long as all on their one side has been the same.
    let index = 0;
    for (const { first, next, built } of patches) {
      index = first.before;
      const oldEnd = next?.before ?? oldCount;
      const freshEnd = index + yyCountOf(built);
      while (index < Math.min(oldEnd, freshEnd) && this.isKept(index, index, false)) index++;
      if (index < Math.max(oldEnd, freshEnd) || (next?.start ?? Infinity) >= this.end) break;
    }
    let tail = 0;
    for (const { first, next, built } of [...patches].reverse()) {
      tail = Math.min(oldCount - (next?.before ?? oldCount), least - index);
      const [oldEnd, freshEnd] = [oldCount - first.before, tail + yyCountOf(built)];
      const most = Math.min(oldEnd, freshEnd, least - index);
      while (tail < most && this.isKept(oldCount - 1 - tail, freshCount - 1 - tail, true)) tail++;
      if (tail < Math.max(oldEnd, freshEnd) || first.start < this.end) break;
    }
    return { index, removed: oldCount - index - tail, added: freshCount - index - tail };
  }

  /** Whether a token lies wholly before the edit, or after it, and has come out as it was. */
  private isKept(oldIndex: number, freshIndex: number, isAfter: boolean): boolean {
    const was = this.old.blockOfToken(oldIndex);
    const now = this.fresh.blockOfToken(freshIndex);
    const wasCell = yyCellsPerToken * (oldIndex - was.before);
    const nowCell = yyCellsPerToken * (freshIndex - now.before);
    const start = was.start + was.item.cells[wasCell + 1]!;
    const end = was.start + was.item.cells[wasCell + 2]!;
    if (isAfter ? start < this.end : start >= this.start || end > this.start) return false;
    const base = isAfter ? now.start - this.growth : now.start;
    return (
      base + now.item.cells[nowCell + 1]! === start &&
      base + now.item.cells[nowCell + 2]! === end &&
      yyAreAlike(was.item, wasCell, now.item, nowCell)
    );
  }

  /** Calls `found` with each fault that the old revision did not have. */
  forNewFaults(found: (fault: yyFault) => void): void {
    let gained = 0;
    for (const { first, next, built } of this.patches) {
      const known = new Set<string>();
      const to = next?.index ?? this.old.tree.leaves;
      for (const { start, reason } of this.old.faultsOfBlocks(first.index, to)) {
        known.add(`${this.moved(start)} ${reason}`);
      }
      const from = first.index + gained;
      for (const fault of this.fresh.faultsOfBlocks(from, from + built.length)) {
        if (!known.has(`${fault.start} ${fault.reason}`)) found(fault);
      }
      gained += built.length - (to - first.index);
    }
  }
}

function yyCountOf(blocks: readonly yyTree<yyBlock>[]): number {
  return blocks.reduce((sum, { count }) => sum + count, 0);
}

/** A block is stale if it looked at what was edited, or asked for a place that has changed. */
function yyStaleTest(old: yyDocumentText, fresh: yyDocumentText, from: number, to: number): yyTest {
  const hasMoreLines =
    fresh.pieces.count !== old.pieces.count ||
    (has.rareLineEnds && fresh.rareStarts.length !== old.rareStarts.length);
  const changed = (fresh.end === old.end ? 0 : yyReadsOffset) | (hasMoreLines ? yyReadsLine : 0);
  old.seek(to);
  const { lineEnd } = old;
  return ({ units, back, ahead, flags }, start) => {
    if (start + units + ahead <= from) return false;
    const first = start - back;
    return first < to || (flags & (first < lineEnd ? changed | yyReadsColumn : changed)) !== 0;
  };
}
