// Every place where a spec names a definition, a start condition or a token type.

import { referencesIn, referencesInText } from "../grammar/references.js";
import { MendedSpec } from "../host/typescript/mended-spec.js";
import { textOf, type Span } from "../source/source-file.js";
import { lexerCode } from "../spec/code/read-code.js";
import { tokenMentions, type Spec } from "../spec/spec.js";

export type NameKind = "definition" | "condition" | "token";

export interface Name {
  readonly kind: NameKind;
  readonly name: string;
}

export interface Occurrence extends Name {
  /** Inside any quotes or braces. */
  readonly span: Span;
  readonly isDeclaration?: boolean;
  readonly isQuoted?: boolean;
  /** As in `{ name }`, in code. */
  readonly isShorthand?: boolean;
}

const indexes = new WeakMap<Spec, Occurrence[]>();

export function occurrencesIn(spec: Spec): readonly Occurrence[] {
  const occurrences = indexes.get(spec) ?? [
    ...definitionsIn(spec),
    ...conditionsIn(spec),
    ...tokensIn(spec),
    ...namesInCode(spec),
  ];
  indexes.set(spec, occurrences);
  return occurrences;
}

export function occurrencesOf(spec: Spec, { kind, name }: Name): Occurrence[] {
  return occurrencesIn(spec).filter((other) => other.kind === kind && other.name === name);
}

function definitionsIn(spec: Spec): Occurrence[] {
  const kind = "definition";
  const declared = [...spec.definitions.values()].map(({ name, nameSpan }): Occurrence => ({
    kind,
    name,
    span: nameSpan,
    isDeclaration: true,
  }));
  const used = [
    ...referencesIn(spec),
    ...spec.brokenRules.flatMap(({ span }) => referencesInText(span, spec.dialect)),
  ].map(({ name, span }): Occurrence => {
    const start = span.start + textOf(span).indexOf(name);
    return { kind, name, span: { file: span.file, start, end: start + name.length } };
  });
  return [...declared, ...used];
}

function conditionsIn({ conditions, conditionUses }: Spec): Occurrence[] {
  const kind = "condition";
  return [
    ...conditions.flatMap(({ name, span }): Occurrence[] =>
      span ? [{ kind, name, span, isDeclaration: true }] : [],
    ),
    ...conditionUses.map(({ name, span }): Occurrence => ({ kind, name, span })),
  ];
}

/** Without a `%token` for it, the first directive that names a type declares it. */
function tokensIn(spec: Spec): Occurrence[] {
  const declared = new Set<string>();
  return tokenMentions(spec).map(({ name, span, isConstant }) => {
    const isDeclaration = !declared.has(name);
    declared.add(name);
    const inside = isConstant ? span : { ...span, start: span.start + 1, end: span.end - 1 };
    return { kind: "token", name, span: inside, isDeclaration, isQuoted: !isConstant };
  });
}

function namesInCode(spec: Spec): Occurrence[] {
  const mended = new MendedSpec(spec);
  const pieces = [mended.code.module, ...lexerCode(mended.code)];
  const known: Record<"token" | "condition", ReadonlySet<unknown>> = {
    condition: new Set(spec.conditions.map(({ name }) => name)),
    token: new Set([
      ...tokenMentions(spec).map(({ name }) => name),
      ...pieces.flatMap(({ returned, emitted }) => [...returned, ...emitted]),
    ]),
  };
  return (
    pieces
      .flatMap(({ nameUses }) => nameUses)
      // Any other string that is compared with a `.type` or a `.state` is another object's.
      .filter(({ kind, name, isQuoted }) => !isQuoted || known[kind].has(name))
      .map((use) => ({ ...use, span: mended.asWritten(use.span) }))
      .filter(({ span }) => span.start < span.end)
  );
}
