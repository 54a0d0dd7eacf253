// For templates/lexer.hbs: the spec's code, and where in the class each piece of it goes.

import type { Analysis } from "../../lint/analysis.js";
import type { Features } from "../../runtime/features.js";
import { textOf, type Span } from "../../source/source-file.js";
import { lexerCode, type Code } from "../../spec/code/read-code.js";
import type { ActionView } from "../code/actions.js";
import type { Embedding } from "../code/embedding.js";
import { rewriter } from "../code/rewrite.js";
import { literal } from "../code/types.js";

export function lexerView(
  analysis: Analysis,
  actions: readonly ActionView[],
  has: Features,
  embedding: Embedding,
): Record<string, unknown> {
  return { ...codeView(analysis, embedding), ...dispatchView(analysis, actions, has) };
}

/** The spec's code outside its actions. */
function codeView({ spec, code }: Analysis, embedding: Embedding): Record<string, unknown> {
  const embedder = (piece: Code, isAction = false): ((blocks: readonly Span[]) => string[]) => {
    const rewrite = rewriter(piece, { isAction });
    return (blocks) =>
      blocks
        .map(trimmed)
        .flatMap((block) => (block.start < block.end ? embedding.add(rewrite(block)) : []));
  };
  const statements = (piece: Code, isAction: boolean): string =>
    embedder(piece, isAction)(piece.blocks).join("\n");
  const inModule = embedder(code.module);
  const inMembers = embedder(code.members);
  const needConstants = [code.module, ...lexerCode(code)]
    .flatMap(({ constants }) => constants)
    .filter(({ shape }) => shape === "type-query" || shape === "export");
  const { functionName } = spec.options;
  const aliases = spec.dialect === "flex" ? [] : ["yylex", functionName && textOf(functionName)];
  return {
    leadingCode: inModule([...spec.code.top, ...spec.code.prologue]),
    trailingCode: inModule(spec.code.epilogue),
    declaredConstants: [...new Set(needConstants.map(({ name }) => name))].map((name) => ({
      name: embedding.add([{ text: name }]),
      literal: literal(name),
    })),
    members: inMembers(code.members.blocks),
    memberFields: code.members.fields.map(({ accessor, initialiser, isReadonly }) => ({
      accessor: embedding.add([{ text: accessor }]),
      initialiser: initialiser ? inMembers([initialiser])[0] : "undefined as never",
      isReadonly,
    })),
    resetsMembers: code.members.fields.length > 0 || code.init.blocks.length > 0,
    savesMembers: code.members.methods.has("saveMembers"),
    entry: statements(code.entry, true),
    before: statements(code.before, true),
    init: statements(code.init, false),
    atEndCode: statements(code.atEnd, false),
    lexAliases: [...new Set(aliases)].filter((name) => name && name !== "lex"),
  };
}

function trimmed(span: Span): Span {
  const text = textOf(span);
  const start = span.end - text.trimStart().length;
  return { ...span, start, end: start + text.trim().length };
}

function dispatchView(
  { code, grammar }: Analysis,
  actions: readonly ActionView[],
  has: Features,
): Record<string, unknown> {
  const hasBefore = code.before.blocks.length > 0;
  const hasEntryScope = (actions.length > 0 || hasBefore) && code.entry.declares.size > 0;
  const inlinesActions = hasEntryScope || code.before.declares.size > 0;
  // `%before` does not run at the end of input.
  const endsApart = hasBefore && has.endRules;
  const isApart = (rule: number): boolean => endsApart && rule > grammar.rules.length;
  const casesWhere = (isWanted: (rule: number) => boolean): ActionView[] =>
    actions
      .map((action) => ({ ...action, rules: action.rules.filter(isWanted) }))
      .filter((action) => action.rules.length > 0);
  const dispatchesOnRule = actions.length > 0 || endsApart;
  return {
    ...{ hasEntryScope, inlinesActions, endsApart, dispatchesOnRule },
    actsOnRule: dispatchesOnRule || has.entry || has.endCode,
    actionMethods: inlinesActions ? [] : actions,
    cases: casesWhere((rule) => !isApart(rule)),
    endCases: casesWhere(isApart),
  };
}
