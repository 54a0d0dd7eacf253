// Reads all of a spec's code, and keeps what later passes need to know of it as plain data.

import { Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { declaredTokens, type Spec } from "../spec.js";
import { STEERING_METHODS, type Api } from "./api.js";
import { plainReturnsIn } from "./foreign.js";
import { keptTextDestinations, type ApiUse, type Destination } from "./kept-text.js";
import { withLayoutHint } from "./layout-hints.js";
import { listMembers, type Members } from "./members.js";
import {
  findMentions,
  type ApiMention,
  type CodePlace,
  type ConstantMention,
  type NameContext,
} from "./mentions.js";
import { ModuleState } from "./module-state.js";
import { findNameUses, type NameUse } from "./name-uses.js";
import { parseCode, type ParsedCode, type Surroundings } from "./parse.js";
import {
  asTextReturn,
  emitsValue,
  findEmits,
  onlyReturnsText,
  findReturns,
  findShortcut,
  findTextValue,
  type TextReturn,
  type TokenLiteral,
} from "./returns.js";
import { isAssigned } from "./sites.js";
import { isUndeclaredToken, namesGiven, reportSlips } from "./slips.js";
import { surveyCode, type Survey } from "./survey.js";

export interface Code {
  readonly blocks: readonly Span[];
  readonly constants: readonly ConstantMention[];
  readonly mentions: readonly ApiMention[];
  /** The API it uses, by name or through `this`. */
  readonly api: ReadonlySet<Api>;
  readonly pushesInputAt: readonly Span[];
  /** Where it can leave the scanner with text that `yymore` has kept. */
  readonly keepsTextIn: ReadonlySet<Destination>;
  /** The `break`s and `continue`s that leave it. */
  readonly jumps: readonly Span[];
  readonly returned: readonly TokenLiteral[];
  /** The literal types that it gives to `yyemit`. */
  readonly emitted: readonly TokenLiteral[];
  /** Whether some `yyemit` is given a type that is no literal. */
  readonly emitsOthers: boolean;
  /** Whether some `yyemit` has a third argument, or may be given one. */
  readonly emitsValue: boolean;
  /** The names that it returns or emits, and that nothing declares; a guess where it does not parse. */
  readonly undeclaredTokens: readonly Span[];
  /** Whether it returns or emits a type that is no literal. That takes in `textReturns`. */
  readonly returnsOthers: boolean;
  /** The same, but for `textReturns`. */
  readonly computesTypes: boolean;
  /** Each returned `yytext` or `yytext[0]`, and whether the code is nothing but such a return. */
  readonly textReturns: readonly TextReturn[];
  readonly isTextReturn: boolean;
  readonly canEndScan: boolean;
  readonly shortcut?: "skip" | { readonly returns: TokenLiteral };
  /** The type, where it is nothing but `yylval = yytext; return TYPE;`. */
  readonly returnsTextAs?: TokenLiteral;
  /** Whether it is one `{ … }` and nothing more. */
  readonly isBlock: boolean;
  /** The values and types that it declares at its top level. */
  readonly declares: ReadonlySet<string>;
  /** Every `.name`, and those of them that are `this.name`. */
  readonly properties: ReadonlySet<string>;
  readonly thisMembers: ReadonlySet<string>;
  readonly strings: readonly string[];
  readonly nameUses: readonly NameUse[];
}

export interface SpecCode {
  readonly module: Code;
  readonly members: Code & Members;
  readonly entry: Code;
  readonly before: Code;
  readonly init: Code;
  readonly atEnd: Code;
  readonly actions: ReadonlyMap<Span, Code>;
  /** What the spec's module-level code exports. */
  readonly exported: ReadonlyMap<string, Span>;
  /** Its `namespace`s. */
  readonly namespaces: readonly Span[];
  /** `%option extra-type`, where that is TypeScript. */
  readonly extraType?: Span;
}

const NO_CODE: ParsedCode = {
  nodes: [],
  spanOf: () => {
    throw new Error("code without nodes has no places");
  },
};

/** Stands for code that does not parse. */
const UNREAD: ParsedCode = { ...NO_CODE };

export function readCode(spec: Spec, problems: Problems): SpecCode {
  const surroundings = surroundingsOf(spec);
  const outerNames = new Set<string>();
  const memberNames = new Set<string>();
  let assignedNames: ReadonlySet<string> | undefined;
  const context: NameContext = {
    spec,
    ...surroundings,
    tokenNames: new Set(declaredTokens(spec).map(({ name }) => name)),
    outerNames,
    memberNames,
    assignedNames: () => (assignedNames ??= namesAssignedIn(spec)),
    hasUnreadCode: false,
    problems,
  };
  const parse = (blocks: readonly Span[], place: CodePlace): ParsedCode =>
    parseOrReport(blocks, place, surroundings, context);
  const moduleBlocks = [...spec.code.top, ...spec.code.prologue, ...spec.code.epilogue];
  const parsedModule = parse(moduleBlocks, "module");
  const moduleState = spec.options.document ? new ModuleState(parsedModule) : undefined;
  const read = (
    blocks: readonly Span[],
    place: CodePlace,
    { parsed = parse(blocks, place), declaresOuterNames = false } = {},
  ): Code => {
    const survey = surveyCode(parsed);
    const code = describe(blocks, parsed, survey, place, context);
    if (declaresOuterNames || place === "members") context.hasUnreadCode ||= parsed === UNREAD;
    if (place !== "module") moduleState?.warnOfChanges(parsed, survey, problems);
    for (const name of declaresOuterNames ? survey.declaredValues : []) {
      outerNames.add(name);
      if (place !== "module") moduleState?.hide(name);
    }
    return code;
  };

  const module = read(moduleBlocks, "module", { parsed: parsedModule, declaresOuterNames: true });
  const parsedMembers = parse(spec.code.members, "members");
  const { functionName } = spec.options;
  const listed = listMembers(parsedMembers, functionName && textOf(functionName), problems);
  for (const name of listed.names) memberNames.add(name);
  const members = { ...read(spec.code.members, "members", { parsed: parsedMembers }), ...listed };
  const init = read(spec.code.init, "statements");
  const atEnd = read(spec.code.atEnd, "statements");
  const entry = read(spec.code.entry, "statements", { declaresOuterNames: true });
  const before = read(spec.code.before, "statements", { declaresOuterNames: true });
  const actions = new Map<Span, Code>();
  for (const { action } of spec.rules) {
    if (!actions.has(action)) actions.set(action, read([action], "statements"));
  }
  const extraType = checkTypes(spec, problems);
  const exported = exportsOf(parsedModule);
  const namespaces = parsedModule.nodes
    .map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node)
    .filter((node) => node.type === "TSModuleDeclaration" && !node.declare)
    .map(parsedModule.spanOf);
  return { module, members, entry, before, init, atEnd, actions, exported, namespaces, extraType };
}

function namesAssignedIn({ code, rules }: Spec): ReadonlySet<string> {
  const blocks = new Set([
    ...Object.values<Span[]>({ ...code }).flat(),
    ...rules.map(({ action }) => action),
  ]);
  const assigned = /(?<![\w$.])[\w$]+(?=[ \t]*(?:[-+|]?=(?![=>])|\+\+|--))/g;
  return new Set([...blocks].flatMap((block) => textOf(block).match(assigned) ?? []));
}

export function surroundingsOf(spec: Spec): Surroundings {
  const conditionNames = new Set(spec.conditions.map(({ name }) => name));
  const privateNames = new Set(
    spec.code.members.flatMap((block) => textOf(block).match(/(?<=#)[\p{ID_Continue}$]+/gu) ?? []),
  );
  const constants = declaredTokens(spec).filter(({ isConstant }) => isConstant);
  return {
    conditionNames,
    tokenConstants: new Set(constants.map(({ name }) => name)),
    privateNames,
  };
}

function parseOrReport(
  blocks: readonly Span[],
  place: CodePlace,
  surroundings: Surroundings,
  { spec, problems }: NameContext,
): ParsedCode {
  if (blocks.every(({ start, end }) => start === end)) return NO_CODE;
  const together = new Problems();
  const parsed = together.attempt(() => parseCode(blocks, place, surroundings));
  if (parsed) return parsed;
  // Reading stops at one fault, but each block that is still C or Java should be named.
  const apart = new Problems();
  for (const block of blocks) apart.attempt(() => parseCode([block], place, surroundings));
  const [fault] = together.list;
  const foreign = apart.list.filter(({ code }) => code === "foreign-code");
  for (const problem of foreign) problems.add(problem);
  if (foreign.length === 0 || fault.code !== "foreign-code")
    problems.add(withLayoutHint(fault, place, spec));
  return UNREAD;
}

/** Every piece that runs with the lexer as `this`. */
export function lexerCode(code: SpecCode): Code[] {
  return [code.members, code.entry, code.before, code.init, code.atEnd, ...code.actions.values()];
}

/** Whether any of the spec's code has `.name` for one of `names`. */
export function readsProperty(code: SpecCode, ...names: string[]): boolean {
  return [code.module, ...lexerCode(code)].some(({ properties }) =>
    names.some((name) => properties.has(name)),
  );
}

export type Reparse = (piece: Code) => ParsedCode;

/** For `lexerCode`. The language server has a module written for code that does not parse, too. */
export function reparser(spec: Spec, { members }: SpecCode): Reparse {
  const surroundings = surroundingsOf(spec);
  return (piece) => {
    const place = piece === members ? "members" : "statements";
    return new Problems().attempt(() => parseCode(piece.blocks, place, surroundings)) ?? NO_CODE;
  };
}

function describe(
  blocks: readonly Span[],
  parsed: ParsedCode,
  survey: Survey,
  place: CodePlace,
  context: NameContext,
): Code {
  const mentions = findMentions(parsed, survey, place, context);
  const returns = findReturns(parsed, survey, mentions);
  const { literals, others, hasNull } = returns;
  const uses: ApiUse[] = [...mentions.api];
  const onThis = survey.properties.filter(
    ({ site }) => place !== "module" && site.node.object.type === "ThisExpression",
  );
  for (const { name, site } of onThis) {
    const meaning = name === "value" && isAssigned(site) ? "value" : STEERING_METHODS.get(name);
    if (meaning) uses.push({ api: meaning, span: parsed.spanOf(site.node) });
  }
  const api = new Set(uses.map((use) => use.api));
  const emits = findEmits(parsed, mentions);
  const textReturns = others.flatMap((node) => asTextReturn(node, parsed, mentions) ?? []);
  const otherCount = others.length + emits.others.length;

  const piece = { parsed, survey, mentions, returns, emits };
  reportSlips(piece, place, context);
  const givenNames =
    parsed === UNREAD && place === "statements"
      ? blocks.flatMap(plainReturnsIn)
      : namesGiven(piece).map(({ site }) => parsed.spanOf(site.node));

  return {
    blocks,
    constants: mentions.constants,
    mentions: mentions.api,
    api,
    pushesInputAt: uses.filter((use) => use.api === "pushInput").map(({ span }) => span),
    keepsTextIn: keptTextDestinations(parsed, uses),
    jumps: survey.jumps.map(parsed.spanOf),
    returned: literals.map(({ value }) => value),
    emitted: emits.literals.map(({ value }) => value),
    emitsOthers: emits.others.length > 0,
    emitsValue: emitsValue(mentions),
    undeclaredTokens: givenNames.filter((span) => {
      const written = textOf(span);
      return !context.tokenConstants.has(written) && isUndeclaredToken(written, context);
    }),
    returnsOthers: otherCount > 0,
    computesTypes: otherCount > textReturns.length,
    textReturns,
    isTextReturn: onlyReturnsText(parsed, mentions),
    canEndScan: hasNull || api.has("terminate"),
    shortcut: parsed === UNREAD ? undefined : findShortcut(parsed, mentions),
    returnsTextAs: findTextValue(parsed, mentions),
    isBlock:
      parsed.nodes[0]?.type === "BlockStatement" &&
      textOf(parsed.spanOf(parsed.nodes[0])) === textOf(blocks[0]),
    declares: survey.declaredNames,
    properties: new Set(survey.properties.map(({ name }) => name)),
    thisMembers: new Set(onThis.map(({ name }) => name)),
    strings: survey.strings.map(({ node }) => node.value),
    nameUses: findNameUses(piece, context),
  };
}

/** Returns the type of `yyextra`, if the spec gives a usable one. */
function checkTypes(spec: Spec, problems: Problems): Span | undefined {
  const { tokenType, tokens, options } = spec;
  for (const type of [tokenType, ...tokens.map((token) => token.valueType)]) {
    if (typeof type === "object") problems.attempt(() => parseCode([type], "type"));
  }
  if (tokenType !== undefined && tokens.length > 0) {
    const message = "`%token` and `%type` both say what actions return; keep one of them";
    problems.error("spec-syntax", tokens[0].span, message);
  }
  const { extraType } = options;
  if (!extraType || new Problems().attempt(() => parseCode([extraType], "type"))) return extraType;
  const message = "this is no TypeScript type, so `yyextra` is left `unknown`";
  problems.warning("ignored-directive", extraType, message);
  return undefined;
}

function exportsOf({ nodes, spanOf }: ParsedCode): Map<string, Span> {
  const exported = new Map<string, Span>();
  for (const node of nodes) {
    if (node.type !== "ExportNamedDeclaration") continue;
    for (const { exported: name } of node.specifiers) {
      exported.set(name.type === "Identifier" ? name.name : name.value, spanOf(name));
    }
    if (!node.declaration) continue;
    for (const name of surveyCode({ nodes: [node.declaration], spanOf }).declaredNames) {
      exported.set(name, spanOf(node));
    }
  }
  return exported;
}
