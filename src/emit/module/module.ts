// Automata and code in, the module's TypeScript out. Every decision is made here or in the files
// beside this one; the templates only lay out what was decided.

import type { Analysis } from "../../lint/analysis.js";
import { textOf, withoutFolders, type Span } from "../../source/source-file.js";
import { visible } from "../../source/wording.js";
import { lexerCode, type Code } from "../../spec/code/read-code.js";
import {
  actionViews,
  numberRules,
  ruleNameViews,
  sequelsOf,
  stallingRules,
  type ActionView,
  type NumberedRule,
} from "../code/actions.js";
import { columnsView, cutsView, stateFactsView } from "../backends/automaton-views.js";
import type { Numbering } from "../backends/numbering.js";
import type { Backend } from "../../spec/spec.js";
import { buildDirect, type DirectView } from "../backends/direct.js";
import { Embedding, type Origin } from "../code/embedding.js";
import { findFeatures, type Features } from "./features.js";
import { fieldViews, LEAST_REACH } from "./fields.js";
import { buildMachine, type Machine } from "../backends/machine.js";
import { exportsView, yieldNames } from "./names.js";
import { publicNames } from "../../spec/public-names.js";
import { arrayTypeFor } from "../backends/packing.js";
import { rewriter } from "../code/rewrite.js";
import { buildTable, type TableView } from "../backends/table.js";
import { renderTemplate } from "./templates.js";
import { knownTokenTypes, literal, typesView } from "../code/types.js";

export interface EmitOptions {
  readonly backend: Backend;
  /** The command that writes this module, for its header. */
  readonly command: string;
}

/** How far one scan ahead may go, and the least input for which it is worth setting up. */
const GREATEST_REACH = 2048;
const LEAST_INPUT = 64;

export function emitModule(
  analysis: Analysis,
  options: EmitOptions,
): { code: string; origins: Origin[] } {
  const { spec, code, grammar, automata } = analysis;
  const embedding = new Embedding();
  const rules = numberRules(analysis);
  const actions = actionViews(rules, spec, embedding);
  const stalling = stallingRules(rules, analysis);
  const anchors = grammar.rules.some((rule) => rule.atLineStart);
  const machine = buildMachine(automata, anchors ? grammar.lineEnds : []);
  const entrySize = spec.conditions.length > 1 ? 4 : 3;
  const backend = buildBackend(options.backend, machine, rules, entrySize, analysis);
  const { numbering, scansAhead } = backend;
  const has = findFeatures(analysis, {
    machine,
    rules,
    actions,
    scansAhead,
    canStall: stalling.length > 0,
  });
  const usesColumns = backend.direct?.usesColumns ?? true;
  const stateFacts = stateFactsView(machine, numbering, has);
  const known = knownTokenTypes(analysis);
  const kindArrayType = known ? arrayTypeFor(rules.length + known.length + 1) : "Int32Array";
  const taken = new Set([...code.module.declares, ...code.entry.declares, ...code.before.declares]);

  const skeleton = renderTemplate("module", {
    specName: visible(withoutFolders(spec.file.name)),
    command: visible(options.command),
    has: {
      ...has,
      directColumns: backend.direct?.usesColumns,
      packedTables:
        usesColumns || stateFacts.accepts || stateFacts.acceptsAtEnd || stateFacts.isLast,
    },
    exports: exportsView(publicNames(spec), taken, code.exported),
    types: typesView(analysis, has.value, embedding),
    knownTypes: known?.map((type) => literal(String(type))).join(", "),
    typedTokens: spec.tokens.flatMap(({ name, valueType }) => (valueType ? literal(name) : [])),
    kindArrayType,
    // Keeps `scanAll` at 15 bytes a token or fewer.
    spareRoom: kindArrayType === "Int32Array" ? 1.25 : 1.5,
    conditionNames: spec.conditions.map(({ name }) => literal(name)).join(", "),
    ...fieldViews(has),
    ...codeViews(analysis, embedding),
    ...ruleViews(rules, actions, analysis, has),
    ruleNames: ruleNameViews(has.debug ? rules : stalling, spec),
    ...expressions(analysis, numbering, has),
    table: backend.table,
    direct: backend.direct,
    columns: usesColumns && columnsView(machine),
    starts: numbering.starts.filter((_, index) => anchors || index % 2 === 0).join(", "),
    stateFacts,
    cuts: cutsView(automata.cuts, rules, machine, numbering, has),
    window: {
      entrySize,
      endFromLast: entrySize - 2,
      leastInput: LEAST_INPUT,
      leastReach: LEAST_REACH,
      greatestReach: GREATEST_REACH,
      foundSize: 2 * GREATEST_REACH + 2,
    },
  });
  return embedding.expand(yieldNames(skeleton, taken));
}

function buildBackend(
  backend: Backend,
  machine: Machine,
  rules: readonly NumberedRule[],
  entrySize: number,
  analysis: Analysis,
): { numbering: Numbering; scansAhead: boolean; table?: TableView; direct?: DirectView } {
  if (backend === "direct") {
    const { view, numbering } = buildDirect(machine);
    return { numbering, scansAhead: false, direct: view };
  }
  const { view, numbering, scansAhead } = buildTable(machine, {
    sequels: sequelsOf(rules, analysis),
    entrySize,
    returnAwaitsLineFeed: analysis.spec.dialect === "jflex",
  });
  return { numbering, scansAhead, table: view };
}

/** The spec's code outside its actions. */
function codeViews({ spec, code }: Analysis, embedding: Embedding): Record<string, unknown> {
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
    entry: statements(code.entry, true),
    before: statements(code.before, true),
    init: statements(code.init, false),
    atEndCode: statements(code.atEnd, false),
    lexAliases: [...new Set(["yylex", functionName ? textOf(functionName) : "lex"])].filter(
      (name) => name !== "lex",
    ),
  };
}

function trimmed(span: Span): Span {
  const text = textOf(span);
  const start = span.end - text.trimStart().length;
  return { ...span, start, end: start + text.trim().length };
}

function ruleViews(
  rules: readonly NumberedRule[],
  actions: readonly ActionView[],
  { spec, grammar }: Analysis,
  has: Features,
): Record<string, unknown> {
  const lastPatternRule = grammar.rules.length;
  const casesWhere = (isWanted: (rule: number) => boolean): ActionView[] =>
    actions
      .map((action) => ({ ...action, rules: action.rules.filter(isWanted) }))
      .filter((action) => action.rules.length > 0);
  const endRuleIn = (condition: number): number =>
    grammar.endRules.findIndex(({ conditions }) => conditions.includes(condition));
  return {
    lastPatternRule,
    constants: rules.map(({ comment, constant }) => ({
      comment,
      literal: constant === undefined ? "undefined" : literal(constant),
    })),
    actions,
    cases: casesWhere((rule) => !has.endRulesApart || rule <= lastPatternRule),
    endCases: casesWhere((rule) => rule > lastPatternRule),
    endRules: {
      byCondition: spec.conditions
        .map((_, condition) => endRuleIn(condition))
        .map((index) => (index < 0 ? 0 : lastPatternRule + index + 1))
        .join(", "),
      repeating: rules.flatMap(({ isEndRule, code, number }) =>
        isEndRule && code?.canEndScan ? number : [],
      ),
    },
  };
}

/** Small expressions that many templates share, in the shortest form that the features allow. */
function expressions(
  { grammar }: Analysis,
  { stride }: Numbering,
  has: Features,
): Record<string, string> {
  const base = has.stream ? "this.yySource.base + " : "";
  const when = (isNeeded: boolean, text: string): string[] => (isNeeded ? [text] : []);
  const lineEnds = grammar.lineEnds.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index),
  );
  const types = [
    ...when(has.constants, "yyConstants[this.yyRule]"),
    ...when(has.code, "this.yyReturned"),
  ];
  return {
    base,
    lessBase: has.stream ? " - this.yySource.base" : "",
    offset: `${base}this.yyPos`,
    atEnd: [
      "this.yyPos >= this.yyInput.length",
      ...when(has.unput, "this.yyPushed === undefined"),
    ].join(" && "),
    consumed: `this.yyPos - this.yyStart${has.unput ? " + (this.yyTaken?.length ?? 0)" : ""}`,
    isRoutine: [
      ...when(has.memo, "this.yyPos >= this.yySource.failedUntil"),
      ...when(has.unput, "this.yyPushed === undefined"),
      ...when(has.more, "!this.yyWantsMore"),
    ].join(" && "),
    perState: stride === 1 ? "" : ` / ${stride}`,
    startIndex: has.anchors
      ? "2 * this.yyCondition + (this.yyAtLineStart() ? 1 : 0)"
      : "this.yyCondition",
    isLineEnd: lineEnds
      .filter((code) => !has.jflex || code !== 13)
      .map((code) => `before === ${code}`)
      .join(" || "),
    currentType: types.join(" ?? ") || "undefined",
    typeOfKind: has.code ? "this.types[kind]" : has.constants ? "yyConstants[kind]" : "kind",
    isForeignText: [
      ...when(has.unput, 'lexer["yyInserted"] !== undefined'),
      ...when(has.pushInput, 'lexer["yySource"] !== this.source'),
    ].join(" || "),
  };
}
