// From the spec as written to the rules as meant, which is all that the automata know of it.

import type { SizeLimits } from "./limits.js";
import type { ScanRule } from "./rule-set.js";
import { ANY, charsOf, type CharSet } from "../pattern/char-set.js";
import { groupsOf, type Group } from "../pattern/groups.js";
import { headBeforeLineEnd } from "../pattern/java-line-end.js";
import { checkPlacement } from "../pattern/placement.js";
import { oneOf, type Regex } from "../pattern/regex.js";
import { Resolver } from "../pattern/resolve.js";
import type { Definition } from "../pattern/syntax.js";
import type { Problems } from "../source/problems.js";
import { positionOf, textOf, withoutFolders, type Span } from "../source/source-file.js";
import { clip, figure, quoteSource, visible } from "../source/wording.js";
import type { Dialect, Rule, Spec } from "../spec/spec.js";

export interface GrammarRule extends ScanRule {
  /** Undefined for the rule that `%option default` adds. */
  readonly written: Rule | undefined;
  /** `head`, without what JLex's and JFlex's `$` take out of it. */
  readonly writtenHead: Regex;
  /** One for each name, in order of first appearance. */
  readonly groups: readonly Group[];
}

export interface EndRule {
  readonly written: Rule;
  readonly conditions: readonly number[];
}

export interface Grammar {
  /** In order of priority. */
  readonly rules: readonly GrammarRule[];
  /** The `<<EOF>>` rules. No condition has two. */
  readonly endRules: readonly EndRule[];
  readonly conditionCount: number;
  /** `^` holds after these. */
  readonly lineEnds: CharSet;
  readonly usedDefinitions: ReadonlySet<Definition>;
}

const LINE_ENDS: Record<Dialect, string> = {
  flex: "\n",
  jlex: "\n\r\u2028\u2029",
  jflex: "\n\v\f\r\u0085\u2028\u2029",
};

export function resolveGrammar(spec: Spec, limits: SizeLimits, problems: Problems): Grammar {
  const resolver = new Resolver(spec.definitions, problems);
  const { ignoreCase, echoUnmatched } = spec.options;
  const all = spec.conditions.map((_, index) => index);
  const inclusive = all.filter((index) => !spec.conditions[index].isExclusive);

  const rules: GrammarRule[] = [];
  for (const written of spec.rules) {
    const { pattern, conditions = inclusive } = written;
    if (pattern === "end-of-input") continue;
    const writtenHead = resolver.resolve(pattern.head, ignoreCase);
    const head = pattern.leavesReturn ? headBeforeLineEnd(writtenHead) : writtenHead;
    const tail =
      typeof pattern.tail === "object" ? resolver.resolve(pattern.tail, ignoreCase) : pattern.tail;
    checkPlacement(writtenHead, tail, written.span, problems);
    if (head.size + (typeof tail === "object" ? tail.size : 0) > limits.nfaStates) {
      problems.error(
        "limit",
        written.span,
        `with its repeats and definitions written out, this pattern takes more than ` +
          `${figure(limits.nfaStates)} NFA states; repeat with \`*\` or \`+\` and check the length in the action`,
      );
    }
    const { atLineStart } = pattern;
    const groups = groupsOf(writtenHead);
    rules.push({ written, conditions, atLineStart, head, tail, writtenHead, groups });
  }
  if (echoUnmatched) {
    const head = oneOf(ANY);
    rules.push({
      written: undefined,
      conditions: all,
      atLineStart: false,
      head,
      writtenHead: head,
      groups: [],
    });
  }
  return {
    rules,
    endRules: assignEndRules(spec, problems),
    conditionCount: all.length,
    lineEnds: charsOf(LINE_ENDS[spec.dialect]),
    usedDefinitions: resolver.used,
  };
}

/** A rule that names no condition takes all that have none yet, exclusive ones too. */
function assignEndRules(spec: Spec, problems: Problems): EndRule[] {
  const written = spec.rules.filter((rule) => rule.pattern === "end-of-input");
  // JFlex lets a rule that names its condition win wherever it stands.
  if (spec.dialect !== "flex")
    written.sort((a, b) => Number(!a.conditions) - Number(!b.conditions));
  const owners = new Map<number, Rule>();
  return written.map((rule) => {
    const wanted = rule.conditions ?? spec.conditions.map((_, index) => index);
    const conditions = wanted.filter((condition) => !owners.has(condition));
    const owner = owners.get(wanted[0]);
    if (conditions.length === 0 && owner) {
      const name = quoteSource(spec.conditions[wanted[0]].name);
      problems.warning(
        "unreachable-rule",
        rule.span,
        `this rule can never run: ${name} already has an \`<<EOF>>\` rule. Put the general one last`,
        [{ span: owner.span, message: "this one runs instead" }],
      );
    }
    for (const condition of conditions) owners.set(condition, rule);
    return { written: rule, conditions };
  });
}

/** A rule's pattern, short and on one line. */
export function patternLabel(written: Rule | undefined, width = 60): string {
  return written
    ? visible(clip(textOf(written.span).replace(/\s*\n\s*/g, " "), width))
    : "(default)";
}

/** "line 3", with the file's name where that is an included one. */
export function lineLabel(span: Span, spec: Spec): string {
  const file = span.file === spec.file ? "" : ` of ${withoutFolders(span.file.name)}`;
  return visible(`line ${positionOf(span).line}${file}`);
}

/** How messages, comments and pictures name a rule. */
export function ruleLabel(written: Rule | undefined, spec: Spec): string {
  if (written === undefined) return "the default rule";
  return `${patternLabel(written)} (${lineLabel(written.span, spec)})`;
}
