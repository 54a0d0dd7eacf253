import type { Token } from "../generated.js";
import { yyCellsPerToken, yyHasFaults, yyTokenIn, type yyBlock, type yyFault } from "./block.js";
import type { yyDocumentText } from "./text.js";
import { yyFindLeaf, type yyLeaf, type yyTest, type yyTree } from "./tree.js";

/** Whether two stretches overlap. If either is empty, it is enough that they meet. */
function yyTouches(start: number, end: number, from: number, to: number): boolean {
  return start === end || from === to ? start <= to && end >= from : start < to && end > from;
}

/** A text with its tokens. An edit makes a new one, so one that fails leaves all as it was. */
export class yyRevision {
  readonly text: yyDocumentText;
  readonly tree: yyTree<yyBlock>;
  private lastRead: yyLeaf<yyBlock> | undefined;

  constructor(text: yyDocumentText, tree: yyTree<yyBlock>) {
    this.text = text;
    this.tree = tree;
  }

  findBlock(test: yyTest, from = 0): yyLeaf<yyBlock> | undefined {
    return yyFindLeaf(this.tree, this.text.start, test, from);
  }

  blockOfToken(index: number): yyLeaf<yyBlock> {
    const leaf = this.lastRead;
    if (leaf && index >= leaf.before && index < leaf.before + leaf.node.count) return leaf;
    return (this.lastRead = this.findBlock((node, _, before) => before + node.count > index)!);
  }

  tokenAt(index: number): Token {
    const leaf = this.blockOfToken(index);
    return yyTokenIn(leaf, yyCellsPerToken * (index - leaf.before), this.text);
  }

  /** The blocks that have all of `flags`, and may have something between the two offsets. */
  *blocksNear(from: number, to: number, flags = 0): Generator<yyLeaf<yyBlock>, void> {
    const isNear: yyTest = ({ units, back, ahead, flags: own }, start) =>
      (own & flags) === flags && start - back <= to && start + units + ahead >= from;
    for (let leaf = this.findBlock(isNear); leaf; leaf = this.findBlock(isNear, leaf.index + 1)) {
      yield leaf;
    }
  }

  /** Tokens from `yyemit` need not be in order, so this and the next do not stop at the first miss. */
  indexAfter(offset: number): number {
    for (const { item, start, before } of this.blocksNear(offset, Infinity)) {
      for (let cell = 0; cell < item.cells.length; cell += yyCellsPerToken) {
        if (start + item.cells[cell + 2]! > offset) return before + cell / yyCellsPerToken;
      }
    }
    return this.tree.count;
  }

  /** What `make` makes of each token that touches a stretch, given its block and its first cell. */
  *touching<yyMade>(
    from: number,
    to: number,
    make: (leaf: yyLeaf<yyBlock>, cell: number, text: yyDocumentText) => yyMade,
  ): Generator<yyMade, void> {
    for (const leaf of this.blocksNear(from, to)) {
      const { cells } = leaf.item;
      for (let cell = 0; cell < cells.length; cell += yyCellsPerToken) {
        if (yyTouches(leaf.start + cells[cell + 1]!, leaf.start + cells[cell + 2]!, from, to)) {
          yield make(leaf, cell, this.text);
        }
      }
    }
  }

  /** The faults that lie in a stretch or meet it. */
  *faultsIn(from: number, to: number): Generator<yyFault, void, undefined> {
    for (const leaf of this.blocksNear(from, to, yyHasFaults)) {
      yield* yyFaultsOf(leaf).filter(({ start, end }) => start <= to && end >= from);
    }
  }

  /** The faults of the blocks from the number `from` up to `to`. */
  *faultsOfBlocks(from = 0, to = Infinity): Generator<yyFault, void, undefined> {
    const hasFaults: yyTest = ({ flags }) => (flags & yyHasFaults) !== 0;
    let leaf = this.findBlock(hasFaults, from);
    for (; leaf && leaf.index < to; leaf = this.findBlock(hasFaults, leaf.index + 1)) {
      yield* yyFaultsOf(leaf);
    }
  }
}

/** With their offsets in the text. */
function yyFaultsOf({ item, start }: yyLeaf<yyBlock>): yyFault[] {
  return item.faults!.map((fault) => ({
    ...fault,
    start: start + fault.start,
    end: start + fault.end,
  }));
}
