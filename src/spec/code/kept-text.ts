// In which start conditions an action can leave the scanner with text that `yymore` has kept. A string
// is often built so in a condition of its own, and the rules of the others then never see such text.

import type * as Ast from "@babel/types";
import type { Span } from "../../source/source-file.js";
import type { Api } from "./api.js";
import type { ParsedCode } from "./parse.js";

/** A condition's index, the one that the match was made in, or one that the text does not show. */
export type Destination = number | "same" | "any";

export interface ApiUse {
  readonly api: Api;
  readonly span: Span;
  readonly condition?: number;
  readonly isStatement?: boolean;
  readonly inFunction?: boolean;
}

/** What may hold at some point of the code: where it has gone, and the same where it keeps text. */
interface Paths {
  readonly all: ReadonlySet<Destination>;
  readonly keeping: ReadonlySet<Destination>;
}

const NO_PATH: Paths = { all: new Set(), keeping: new Set() };
const MATTERS: readonly Api[] = ["more", "begin", "push", "pop"];

export function keptTextDestinations(
  code: ParsedCode,
  allUses: readonly ApiUse[],
): Set<Destination> {
  const uses = allUses.filter(({ api }) => MATTERS.includes(api));
  if (!uses.some(({ api }) => api === "more")) return new Set();
  if (uses.some(({ inFunction }) => inFunction)) return new Set(["any"]);
  const found = new Set<Destination>();

  /** Takes any of the uses in `node` to run, in any order. */
  const roughly = (node: Ast.Node, paths: Paths): Paths => {
    const { start, end } = code.spanOf(node);
    const inside = uses.filter(({ span }) => start <= span.start && span.start < end);
    if (paths.all.size === 0) return paths;
    const targets = inside.filter(({ api }) => api !== "more").map(destinationOf);
    const isSure =
      node.type === "ExpressionStatement" &&
      targets.length === 1 &&
      inside[0].span.start === start &&
      inside[0].isStatement;
    const moved = (from: ReadonlySet<Destination>): Set<Destination> =>
      new Set(from.size === 0 ? [] : isSure ? targets : [...from, ...targets]);
    const all = moved(paths.all);
    return { all, keeping: inside.length > targets.length ? all : moved(paths.keeping) };
  };

  const follow = (node: Ast.Node, paths: Paths): Paths => {
    if (node.type === "BlockStatement")
      return node.body.reduce((now, next) => follow(next, now), paths);
    if (node.type === "IfStatement") {
      const tested = roughly(node.test, paths);
      return unite(
        follow(node.consequent, tested),
        node.alternate ? follow(node.alternate, tested) : tested,
      );
    }
    const after = roughly(node, paths);
    const leaves = /^(?:Return|Throw|Break|Continue)Statement$/.test(node.type);
    // A loop or a `switch` may hold a `return`. After a token, the parser may go anywhere.
    const mayLeave = !/^(?:ExpressionStatement|VariableDeclaration|EmptyStatement)$/.test(
      node.type,
    );
    if (mayLeave) for (const destination of after.keeping) found.add(destination);
    if (node.type === "ReturnStatement" && node.argument && after.keeping.size > 0)
      found.add("any");
    return leaves ? NO_PATH : after;
  };

  const start: Paths = { all: new Set(["same"]), keeping: new Set() };
  const { keeping } = code.nodes.reduce((now, next) => follow(next, now), start);
  return new Set([...found, ...keeping]);
}

function destinationOf({ condition }: ApiUse): Destination {
  return condition ?? "any";
}

function unite(one: Paths, other: Paths): Paths {
  return {
    all: new Set([...one.all, ...other.all]),
    keeping: new Set([...one.keeping, ...other.keeping]),
  };
}
