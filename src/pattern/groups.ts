// The names that a pattern's groups have, and which of them every match gives a value.

import { recurse, type Recursion } from "./recurse.js";
import { partsOf, type Regex } from "./regex.js";
import type { GroupName } from "./syntax.js";

/** All the groups of one name. The span is the first one's. */
export interface Group extends GroupName {
  /** Whether every way through the pattern passes one of them. */
  readonly isAlways: boolean;
}

/** In order of first appearance. */
export function groupsOf(root: Regex): Group[] {
  if (!root.hasGroups) return [];
  const firsts = new Map<string, GroupName>();
  const known = new Map<Regex, ReadonlySet<string>>();

  /** The names that every way through `regex` passes. */
  function* passed(regex: Regex): Recursion<ReadonlySet<string>> {
    let names = regex.hasGroups ? known.get(regex) : NONE;
    if (names) return names;
    if (regex.kind === "group" && !firsts.has(regex.group.name)) {
      firsts.set(regex.group.name, regex.group);
    }
    const parts: ReadonlySet<string>[] = [];
    for (const part of partsOf(regex)) parts.push(yield passed(part));
    if (regex.kind === "grammar") {
      const candidates = [...firsts.keys()];
      names = new Set(candidates.filter((name) => !canAvoid(regex.items, name, known)));
    } else {
      names = combine(regex, parts);
    }
    known.set(regex, names);
    return names;
  }

  const always = recurse(passed(root));
  return [...firsts.values()].map((group) => ({ ...group, isAlways: always.has(group.name) }));
}

const NONE: ReadonlySet<string> = new Set();

function combine(regex: Regex, parts: readonly ReadonlySet<string>[]): ReadonlySet<string> {
  if (regex.kind === "repeat") return regex.min > 0 ? parts[0] : NONE;
  if (regex.kind === "choice") {
    return new Set([...parts[0]].filter((name) => parts.every((names) => names.has(name))));
  }
  const own = regex.kind === "group" ? [regex.group.name] : [];
  return new Set([...own, ...parts.flatMap((names) => [...names])]);
}

/** Whether a way through a grammar reaches its end without passing `name`. Jumps stand last. */
function canAvoid(
  productions: readonly Regex[],
  name: string,
  passed: ReadonlyMap<Regex, ReadonlySet<string>>,
): boolean {
  const reached = new Set([productions[0]]);
  for (const node of reached) {
    if (passed.get(node)?.has(name)) continue;
    if (node.kind === "jump") reached.add(productions[node.production]);
    else if (node.kind === "choice") node.items.forEach((item) => reached.add(item));
    else if (node.kind === "sequence" && node.items.length > 0) reached.add(node.items.at(-1)!);
    else if (node.kind === "repeat" && node.min > 0) reached.add(node.body);
    else return true;
  }
  return false;
}
