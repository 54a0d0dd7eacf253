// Definitions may refer to each other in circles as long as each such reference is the last thing
// its definition matches: they are then the productions of a right-linear, so regular, grammar.

import type { Problems } from "../source/problems.js";
import { quoteSource } from "../source/wording.js";
import { recurse, type Recursion } from "./recurse.js";
import { childrenOf, type Definition, type Pattern } from "./syntax.js";

export interface Use {
  readonly reference: Pattern & { kind: "reference" };
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly isInGroup: boolean;
}

/** The references in `root`, each with whether anything can be matched before or after it. */
export function usesIn(root: Pattern | undefined): Use[] {
  const uses: Use[] = [];
  const places = root ? [{ pattern: root, isFirst: true, isLast: true, isInGroup: false }] : [];
  for (const { pattern, isFirst, isLast, isInGroup } of places) {
    if (pattern.kind === "reference") uses.push({ reference: pattern, isFirst, isLast, isInGroup });
    const children = childrenOf(pattern);
    const isTransparent =
      pattern.kind === "choice" ||
      pattern.kind === "flags" ||
      pattern.kind === "group" ||
      (pattern.kind === "repeat" && pattern.max <= 1);
    const isSequence = pattern.kind === "sequence";
    children.forEach((child, index) => {
      places.push({
        pattern: child,
        isFirst: isFirst && (isTransparent || (isSequence && index === 0)),
        isLast: isLast && (isTransparent || (isSequence && index === children.length - 1)),
        isInGroup: isInGroup || pattern.kind === "group",
      });
    });
  }
  return uses;
}

/** Maps each recursive definition to all those in its circle (Tarjan's algorithm). */
export function findCircles(
  definitions: ReadonlyMap<string, Definition>,
): Map<Definition, ReadonlySet<Definition>> {
  const circles = new Map<Definition, ReadonlySet<Definition>>();
  const order = new Map<Definition, number>();
  const open: Definition[] = [];

  function* visit(definition: Definition): Recursion<number> {
    const own = order.size;
    order.set(definition, own);
    const depth = open.push(definition) - 1;
    let earliest = Infinity;
    for (const { reference } of usesIn(definition.body)) {
      const used = definitions.get(reference.name);
      if (used) earliest = Math.min(earliest, order.get(used) ?? (yield visit(used)));
    }
    if (earliest < own) return earliest;
    const members = new Set(open.splice(depth));
    for (const member of members) {
      order.set(member, Infinity);
      if (earliest === own) circles.set(member, members);
    }
    return Infinity;
  }

  for (const definition of definitions.values()) {
    if (!order.has(definition)) recurse(visit(definition));
  }
  return circles;
}

/** Reports each reference that keeps `circle` from being a right-linear grammar. */
export function checkCircle(circle: ReadonlySet<Definition>, problems: Problems): boolean {
  const names = new Set([...circle].map((member) => member.name));
  const before = problems.errorCount;
  for (const member of circle) {
    for (const use of usesIn(member.body)) {
      const { reference } = use;
      const why = names.has(reference.name) && faultOf(use);
      if (!why) continue;
      const through =
        reference.name === member.name ? "" : ` through ${quoteSource(reference.name)}`;
      problems.error(
        "not-regular",
        reference.span,
        `${quoteSource(member.name)} refers to itself${through} ${why}`,
      );
    }
  }
  return problems.errorCount === before;
}

function faultOf({ isFirst, isLast, isInGroup }: Use): string | undefined {
  if (isLast) {
    return isInGroup
      ? "inside a named group, which would then hold itself. " +
          "Close the group first, or put it around the definition where a rule uses it"
      : undefined;
  }
  return isFirst
    ? "at its start. Only recursion at the very end is read as a regular grammar: " +
        "move the reference there, or use `*`"
    : "with more to match afterwards. That is not regular: a finite automaton cannot count " +
        "how deep it is. Track the nesting with yy_push_state, or a counter in %members";
}
