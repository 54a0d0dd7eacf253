// A spec as it is being typed, made whole enough for its code to be read and emitted: each piece of
// code that does not parse is replaced by a mended copy, in a file of its own.

import type { RulePattern } from "../../pattern/syntax.js";
import { Problems } from "../../source/problems.js";
import { sourceFile, textOf, type SourceFile, type Span } from "../../source/source-file.js";
import type { CodeKind } from "../../spec/code/parse.js";
import { readCode, surroundingsOf, type SpecCode } from "../../spec/code/read-code.js";
import type { CodeBlocks, Rule, Spec } from "../../spec/spec.js";
import { mender, type Mended } from "./mend-text.js";

const KINDS: Record<keyof CodeBlocks, CodeKind> = {
  top: "module",
  prologue: "module",
  epilogue: "module",
  members: "members",
  before: "statements",
  entry: "statements",
  init: "statements",
  atEnd: "statements",
};

export class MendedSpec {
  readonly spec: Spec;
  readonly code: SpecCode;
  /** The code, as written, that is not as its author means it, or whose rule is not. */
  readonly unfinished: Span[];
  private readonly copies = new Map<SourceFile, Mended & { readonly of: Span }>();

  constructor(written: Spec) {
    const brokenRules = written.brokenRules.map((rule): Rule => ({
      ...rule,
      pattern: matchingNothing(rule.span),
    }));
    const code = { ...written.code };
    for (const { kind, span } of written.unclosedBlocks) code[kind] = [...code[kind], span];
    this.unfinished = [
      ...brokenRules.map(({ action }) => action),
      ...written.unclosedBlocks.map(({ span }) => span),
    ];
    this.spec = { ...written, code, rules: [...written.rules, ...brokenRules] };
    const problems = new Problems();
    this.code = readCode(this.spec, problems);
    if (problems.errorCount === 0) return;
    this.spec = this.mendAll(this.spec);
    this.code = readCode(this.spec, new Problems());
  }

  /** Where a span of this spec is in the one that was written. */
  asWritten(span: Span): Span {
    const copy = this.copies.get(span.file);
    if (copy === undefined) return span;
    const { file, start } = copy.of;
    return { file, start: start + copy.sources[span.start], end: start + copy.sources[span.end] };
  }

  /** The other way round, for a place: it comes before anything that was inserted there. */
  asMended(file: SourceFile, offset: number): { file: SourceFile; offset: number } {
    for (const [copy, { of, sources }] of this.copies) {
      if (of.file === file && of.start <= offset && offset <= of.end)
        return { file: copy, offset: sources.indexOf(offset - of.start) };
    }
    return { file, offset };
  }

  private mendAll(spec: Spec): Spec {
    const mendText = mender(surroundingsOf(spec));
    const mend = (span: Span, kind: CodeKind): Span => {
      const mended = mendText(textOf(span), kind);
      if (mended === undefined) return span;
      const file = sourceFile(span.file.name, mended.text);
      this.copies.set(file, { ...mended, of: span });
      this.unfinished.push(span);
      return { file, start: 0, end: file.text.length };
    };
    const code = { ...spec.code };
    for (const [place, kind] of Object.entries(KINDS) as [keyof CodeBlocks, CodeKind][])
      code[place] = code[place].map((block) => mend(block, kind));
    const written = new Set(spec.rules.map(({ action }) => action));
    const actions = new Map([...written].map((action) => [action, mend(action, "statements")]));
    return {
      ...spec,
      code,
      rules: spec.rules.map((rule) => ({ ...rule, action: actions.get(rule.action)! })),
      tokens: spec.tokens.map((token) => ({
        ...token,
        valueType: token.valueType && mend(token.valueType, "type"),
      })),
      tokenType: typeof spec.tokenType === "object" ? mend(spec.tokenType, "type") : spec.tokenType,
    };
  }
}

function matchingNothing(span: Span): RulePattern {
  return { atLineStart: false, head: { kind: "chars", set: [], span } };
}
