// Where groups and `<<EOF>>` may stand. That depends on each use of a definition, so it is checked
// on a rule's resolved pattern.

import type { Problems, Related } from "../source/problems.js";
import type { Span } from "../source/source-file.js";
import { partsOf, type Regex } from "./regex.js";

/** Each message says why the thing may not stand there. */
interface Place {
  readonly noGroup?: string;
  readonly noEnd?: string;
  /** A tail may go on after `<<EOF>>`, in vain. */
  readonly isTail?: boolean;
  /** Whether the match has read nothing so far. */
  readonly isFirst?: boolean;
}

const GROUP_IN_TAIL =
  "a named group cannot stand in trailing context, which is no part of the match; " +
  "move it before the `/`, or write `(…)`";
const GROUP_IN_WHOLE_STRING =
  "a named group cannot stand inside `(?not:…)` or `(?until:…)` (in JFlex, `!` or `~`), which " +
  "judge their text as a whole; put it around that, or write `(…)`";
const END_BEFORE_MORE =
  'nothing can follow `<<EOF>>`, but here something does; move it to the end, as in `"/*"(?until:"*/"|<<EOF>>)`';
const END_IN_REPEAT =
  "nothing can follow `<<EOF>>`, but here another round of the repeat does; move it after the repeat";
const END_BEFORE_TAIL =
  "nothing can follow `<<EOF>>`, but here trailing context does; move it into that, as in `a/(b|<<EOF>>)`";
const END_IN_NOT =
  "`<<EOF>>` cannot stand inside `(?not:…)` (in JFlex, `!` or `~`), which is about text alone; " +
  "move it after that";
const END_ALONE =
  "this `<<EOF>>` never matches, as nothing comes before it and a match is never empty; " +
  "give the end of input a rule of its own, `<<EOF>>  action`";

export function checkPlacement(
  head: Regex,
  tail: Regex | "line-end" | undefined,
  rule: Span,
  problems: Problems,
): void {
  if (!head.hasGroups && !head.hasEnd && typeof tail !== "object") return;
  const queue: [Regex, Place][] = [[head, { isFirst: true, noEnd: tail && END_BEFORE_TAIL }]];
  if (typeof tail === "object") queue.push([tail, { isTail: true, noGroup: GROUP_IN_TAIL }]);
  const seen = new Map<Regex, Set<string>>();
  const usedBy = (span: Span): Related[] =>
    span.file === rule.file && span.start >= rule.start && span.end <= rule.end
      ? []
      : [{ span: rule, message: "this rule puts it there" }];

  for (const [node, place] of queue) {
    if (!node.hasGroups && !node.hasEnd) continue;
    const key = [place.noGroup, place.noEnd, place.isTail, place.isFirst].join();
    const places = seen.get(node) ?? new Set();
    if (places.has(key)) continue;
    seen.set(node, places.add(key));

    if (node.kind === "group" && place.noGroup) {
      problems.error("pattern-syntax", node.group.span, place.noGroup, usedBy(node.group.span));
    } else if (node.kind === "set" && node.span) {
      const { span } = node;
      if (place.noEnd) problems.error("pattern-syntax", span, place.noEnd, usedBy(span));
      else if (place.isFirst) problems.warning("matches-nothing", span, END_ALONE, usedBy(span));
    } else {
      partsOf(node).forEach((part, index) => queue.push([part, placeOfPart(node, index, place)]));
    }
  }
}

function placeOfPart(parent: Regex, index: number, place: Place): Place {
  const followed = (why: string): Place => (place.isTail ? place : { ...place, noEnd: why });
  switch (parent.kind) {
    case "sequence": {
      const inner = index < parent.items.length - 1 ? followed(END_BEFORE_MORE) : place;
      return { ...inner, isFirst: place.isFirst && index === 0 };
    }
    case "repeat":
      return parent.max > 1 ? followed(END_IN_REPEAT) : place;
    case "not":
      return { noGroup: GROUP_IN_WHOLE_STRING, noEnd: END_IN_NOT };
    case "until":
      return { ...place, noGroup: GROUP_IN_WHOLE_STRING, isFirst: false };
    case "grammar":
      return { ...place, isFirst: false };
    default:
      return place;
  }
}
