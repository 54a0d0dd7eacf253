// From the pattern as written to the pattern as meant: definitions are looked up, flags applied
// and class operations worked out.

import { suggesting } from "../source/fixes.js";
import { FIXED_LIMITS } from "../source/limits.js";
import type { Problems } from "../source/problems.js";
import { quoteSource } from "../source/wording.js";
import { foldCase } from "./case-folding.js";
import * as sets from "./char-set.js";
import { recurse, type Recursion } from "./recurse.js";
import { checkCircle, findCircles } from "./recursion.js";
import * as regex from "./regex.js";
import type { Regex } from "./regex.js";
import type { Definition, Pattern, SetOperator } from "./syntax.js";

interface Context {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  /** The grammar being built, while inside recursive definitions. */
  readonly grammar?: OpenGrammar;
}

interface OpenGrammar {
  readonly circle: ReadonlySet<Definition>;
  readonly numbers: Map<string, number>;
  readonly productions: { definition: Definition; context: Context }[];
}

const NOTHING = regex.oneOf([]);

const SET_OPERATIONS: Record<SetOperator, (a: sets.CharSet, b: sets.CharSet) => sets.CharSet> = {
  union: (a, b) => sets.union([a, b]),
  intersection: sets.intersection,
  difference: sets.difference,
  "symmetric-difference": (a, b) => sets.union([sets.difference(a, b), sets.difference(b, a)]),
};

const DOT = regex.oneOf(sets.complement(sets.charsOf("\n")));

export class Resolver {
  /** The definitions that the patterns resolved so far lead to. */
  readonly used = new Set<Definition>();
  private readonly definitions: ReadonlyMap<string, Definition>;
  private readonly problems: Problems;
  private readonly circles: ReadonlyMap<Definition, ReadonlySet<Definition>>;
  private readonly isRegular = new Map<ReadonlySet<Definition>, boolean>();
  private readonly resolved = new Map<string, Regex>();
  private readonly setNodes = new Map<sets.CharSet, Regex>();

  constructor(definitions: ReadonlyMap<string, Definition>, problems: Problems) {
    this.definitions = definitions;
    this.problems = problems;
    this.circles = findCircles(definitions);
  }

  /** A faulty part is reported and matches nothing, so that the rest is still checked. */
  resolve(pattern: Pattern, ignoreCase: boolean): Regex {
    return recurse(this.visit(pattern, { ignoreCase, dotAll: false }));
  }

  private *visit(pattern: Pattern, context: Context): Recursion<Regex> {
    switch (pattern.kind) {
      case "chars":
        return this.oneOf(pattern.set, context);
      case "dot":
        return context.dotAll ? regex.oneOf(sets.ANY) : DOT;
      case "end-of-input":
        return regex.endOfInput(pattern.span);
      case "complement":
        return regex.oneOf(sets.complement(yield* this.visitClass(pattern.body, context)));
      case "set-operation": {
        let set = yield* this.visitClass(pattern.first, context);
        for (const { operator, operand } of pattern.steps) {
          set = SET_OPERATIONS[operator](set, yield* this.visitClass(operand, context));
        }
        return regex.oneOf(set);
      }
      case "sequence":
      case "choice": {
        const items: Regex[] = [];
        for (const item of pattern.items) {
          // Most items are letters, for which a generator would cost more than the work.
          items.push(
            item.kind === "chars" ? this.oneOf(item.set, context) : yield this.visit(item, context),
          );
        }
        return regex[pattern.kind](items);
      }
      case "repeat":
        return regex.repeat(yield this.visit(pattern.body, context), pattern.min, pattern.max);
      case "flags":
        return yield this.visit(pattern.body, { ...context, ...pattern.flags });
      case "not":
      case "until":
        return regex.wholeString(pattern.kind, yield this.visit(pattern.body, context));
      case "group":
        return regex.named(pattern.group, yield this.visit(pattern.body, context));
      case "reference":
        return yield this.visitReference(pattern, context);
    }
  }

  private oneOf(written: sets.CharSet, { ignoreCase }: Context): Regex {
    const set = ignoreCase ? foldCase(written) : written;
    const node = this.setNodes.get(set) ?? regex.oneOf(set);
    this.setNodes.set(set, node);
    return node;
  }

  private *visitClass(
    pattern: Pattern,
    context: Context,
  ): Generator<Recursion<Regex>, sets.CharSet, Regex> {
    const operand = yield this.visit(pattern, context);
    const set = regex.asCharSet(operand);
    if (set) return set;
    const hint = operand.hasGroups ? "; put the named group around the whole operation" : "";
    this.problems.error(
      "pattern-syntax",
      pattern.span,
      `a class operation needs a character class here, or a definition that is one${hint}`,
    );
    return [];
  }

  private *visitReference(
    { name, span }: Pattern & { kind: "reference" },
    context: Context,
  ): Recursion<Regex> {
    const definition = this.definitions.get(name);
    if (definition === undefined) {
      const message = `${quoteSource(name)} is not defined`;
      const advice =
        (this.problems.errorCount < FIXED_LIMITS.errors &&
          suggesting(message, span, this.definitions.keys(), name)) ||
        `${message}; define it in the first column of a line before the first \`%%\`, or quote the braces to match them`;
      this.problems.error("undefined-name", span, advice);
      return NOTHING;
    }
    if (!this.used.has(definition)) {
      this.used.add(definition);
      for (const problem of definition.problems) this.problems.add(problem);
    }
    if (context.grammar?.circle.has(definition)) {
      return regex.jump(productionNumber(context.grammar, definition, context));
    }
    const key = keyOf(definition, context);
    const result = this.resolved.get(key) ?? (yield this.visitDefinition(definition, context));
    this.resolved.set(key, result);
    return result;
  }

  private *visitDefinition(definition: Definition, context: Context): Recursion<Regex> {
    const circle = this.circles.get(definition);
    if (circle === undefined) {
      return definition.body ? yield this.visit(definition.body, context) : NOTHING;
    }
    if (!this.isRegular.has(circle)) this.isRegular.set(circle, checkCircle(circle, this.problems));
    if (!this.isRegular.get(circle)) return NOTHING;

    const grammar: OpenGrammar = { circle, numbers: new Map(), productions: [] };
    productionNumber(grammar, definition, context);
    const items: Regex[] = [];
    for (const production of grammar.productions) {
      const { body } = production.definition;
      items.push(body ? yield this.visit(body, { ...production.context, grammar }) : NOTHING);
    }
    return regex.grammar(items);
  }
}

/** A definition means something else under other flags. */
function keyOf({ name }: Definition, { ignoreCase, dotAll }: Context): string {
  return `${name} ${ignoreCase} ${dotAll}`;
}

function productionNumber(grammar: OpenGrammar, definition: Definition, context: Context): number {
  const key = keyOf(definition, context);
  const number = grammar.numbers.get(key) ?? grammar.productions.push({ definition, context }) - 1;
  grammar.numbers.set(key, number);
  return number;
}
