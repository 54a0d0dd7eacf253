// A sequence as a B-tree whose nodes hold sums. Leaves know their lengths and not their places, so
// an edit moves all that follows it for nothing. Trees are never changed, and share their nodes.

export interface yyTree<yyItem> {
  /** A leaf has an item, and a branch has children. */
  readonly item: yyItem | undefined;
  readonly children: readonly yyTree<yyItem>[] | undefined;
  readonly leaves: number;
  /** How much text it covers, and how many line ends or tokens are in that. */
  readonly units: number;
  readonly count: number;
  /** How far it depends on the text before its start and after its end. */
  readonly back: number;
  readonly ahead: number;
  /** The union of its leaves' bits. */
  readonly flags: number;
}

/** A leaf with its place: its number, its offset, and the sum of the counts before it. */
export interface yyLeaf<yyItem> {
  readonly item: yyItem;
  readonly node: yyTree<yyItem>;
  readonly index: number;
  readonly start: number;
  readonly before: number;
}

export type yyTest = (node: yyTree<unknown>, start: number, before: number) => boolean;

const yyMostChildren = 16;

export function yyNewLeaf<yyItem>(
  item: yyItem,
  units: number,
  count: number,
  back = 0,
  ahead = 0,
  flags = 0,
): yyTree<yyItem> {
  return { item, children: undefined, leaves: 1, units, count, back, ahead, flags };
}

function yyNewBranch<yyItem>(children: readonly yyTree<yyItem>[]): yyTree<yyItem> {
  let [leaves, units, count, back, ahead, flags] = [0, 0, 0, 0, 0, 0];
  for (const child of children) {
    back = Math.max(back, child.back - units);
    ahead = Math.max(ahead - child.units, child.ahead);
    leaves += child.leaves;
    units += child.units;
    count += child.count;
    flags |= child.flags;
  }
  return { item: undefined, children, leaves, units, count, back, ahead, flags };
}

/** As few branches as can hold `nodes`, equally full. */
function yyBranchesOver<yyItem>(nodes: readonly yyTree<yyItem>[]): yyTree<yyItem>[] {
  const branches: yyTree<yyItem>[] = [];
  for (let left = Math.ceil(nodes.length / yyMostChildren), done = 0; left > 0; left--) {
    const size = Math.ceil((nodes.length - done) / left);
    branches.push(yyNewBranch(nodes.slice(done, (done += size))));
  }
  return branches;
}

/** One tree over `nodes`, of which there is at least one. */
export function yyTreeOf<yyItem>(nodes: readonly yyTree<yyItem>[]): yyTree<yyItem> {
  while (nodes.length > 1) nodes = yyBranchesOver(nodes);
  let root = nodes[0]!;
  while (root.children?.length === 1) root = root.children[0]!;
  return root;
}

/**
 * The nodes that take the place of `node` if `leaves` replace those from `from` up to `to`. Branches
 * that get thin are left so: the height is still logarithmic in all that was ever added.
 */
export function yyReplaceLeaves<yyItem>(
  node: yyTree<yyItem>,
  from: number,
  to: number,
  leaves: readonly yyTree<yyItem>[],
): readonly yyTree<yyItem>[] {
  if (node.children === undefined || (from < 0 && to >= node.leaves)) return leaves;
  const children: yyTree<yyItem>[] = [];
  for (const child of node.children) {
    if (to <= 0 || from >= child.leaves) children.push(child);
    else {
      const replaced = yyReplaceLeaves(child, from, to, from < 0 ? [] : leaves);
      for (const other of replaced) children.push(other);
    }
    from -= child.leaves;
    to -= child.leaves;
  }
  return yyBranchesOver(children);
}

/**
 * The first leaf, from the number `from` on, that passes `test`. The tree starts at the offset
 * `start`. A branch has to pass if any of its leaves does.
 */
export function yyFindLeaf<yyItem>(
  node: yyTree<yyItem>,
  start: number,
  test: yyTest,
  from = 0,
  index = 0,
  before = 0,
): yyLeaf<yyItem> | undefined {
  if (index + node.leaves <= from || !test(node, start, before)) return undefined;
  if (node.children === undefined) return { item: node.item!, node, index, start, before };
  for (const child of node.children) {
    const found = yyFindLeaf(child, start, test, from, index, before);
    if (found !== undefined) return found;
    index += child.leaves;
    start += child.units;
    before += child.count;
  }
  return undefined;
}
