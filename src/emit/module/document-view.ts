// For templates/document.hbs: what a `TokenDocument` has to know of the spec's code, and the classes
// of `%highlight`.

import type * as Ast from "@babel/types";
import type { Analysis } from "../../lint/analysis.js";
import { Problems } from "../../source/problems.js";
import { textOf } from "../../source/source-file.js";
import { parseCode, type ParsedCode } from "../../spec/code/parse.js";
import { lexerCode, surroundingsOf, type Code } from "../../spec/code/read-code.js";
import { outsideCasts } from "../../spec/code/sites.js";
import { surveyCode, type Site } from "../../spec/code/survey.js";
import type { NumberedRule } from "../code/actions.js";
import { dependsOnPlace } from "../code/offset-uses.js";
import { literal } from "../code/types.js";

type Parse = (piece: Code) => ParsedCode;

export function documentView(
  analysis: Analysis,
  rules: readonly NumberedRule[],
): object | undefined {
  const { spec, code } = analysis;
  if (!spec.options.document) return undefined;
  const surroundings = surroundingsOf(spec);
  // The language server has a module written for code that does not parse, too.
  const parse: Parse = (piece) => {
    const kind = piece === code.members ? "members" : "statements";
    return (
      new Problems().attempt(() => parseCode(piece.blocks, kind, surroundings)) ??
      parseCode([], kind)
    );
  };
  const absolute = absoluteRules(analysis, rules, parse);
  const reads = (name: string): boolean =>
    [code.module, ...lexerCode(code)].some(({ properties }) => properties.has(name));
  return {
    absoluteRules: absolute ? `[${absolute.join(", ")}]` : "undefined",
    readsValue: String(
      reads("yylval") || lexerCode(code).some((piece) => readsEarlierValue(piece, parse)),
    ),
    readsType: String(reads("token") || reads("valueAs")),
    classes: spec.highlights.map((highlight) => literal(highlight.class)).join(", "),
    highlights: spec.highlights.map(({ tokens }) => tokens.map(({ name }) => literal(name))),
  };
}

/** Undefined if code that is no one rule's depends on its place. */
function absoluteRules(
  { code }: Analysis,
  rules: readonly NumberedRule[],
  parse: Parse,
): number[] | undefined {
  const absoluteMembers = new Set<string>();
  const isAbsolute = (piece: Code, parsed = parse(piece)): boolean => {
    const { freeNames } = surveyCode(parsed);
    const isAroundActions = piece === code.entry || piece === code.before;
    const apis = new Map(piece.mentions.map(({ span, api }) => [span.start, api]));
    return dependsOnPlace(parsed.nodes, {
      apiOf(node) {
        const api = /^yy(?:emit|spans)$/.test(node.name) && apis.get(parsed.spanOf(node).start);
        return api || undefined;
      },
      absoluteMembers,
      isShared: (name) =>
        (isAroundActions && piece.declares.has(name)) ||
        freeNames.some((free) => free.name === name),
    });
  };

  const { nodes, spanOf } = parse(code.members);
  for (let known = -1; known < absoluteMembers.size;) {
    known = absoluteMembers.size;
    for (const node of nodes) {
      if (!isAbsolute(code.members, { nodes: [node], spanOf })) continue;
      if (!("key" in node) || ("computed" in node && node.computed)) return undefined;
      absoluteMembers.add(
        node.key.type === "StringLiteral" ? node.key.value : textOf(spanOf(node.key)),
      );
    }
  }
  if ([code.entry, code.before, code.init, code.atEnd].some((piece) => isAbsolute(piece))) {
    return undefined;
  }
  return rules.flatMap(({ number, code: action }) =>
    action && action.shortcut === undefined && isAbsolute(action) ? number : [],
  );
}

/** Whether the code may read `yylval` before it has set it. */
function readsEarlierValue(piece: Code, parse: Parse): boolean {
  if (!piece.api.has("value")) return false;
  const parsed = parse(piece);
  const sites = surveyCode(parsed).freeNames.flatMap(({ name, site }) =>
    name === "yylval" ? outsideCasts(site) : [],
  );
  const isSet = ({ key, parent }: Site): boolean =>
    key === "left" && parent?.node.type === "AssignmentExpression" && parent.node.operator === "=";
  const settings = sites.filter(isSet).flatMap(({ parent }) => parent?.parent ?? []);
  const follows = (site: Site | undefined, setting: Site): boolean => {
    while (site && site.parent !== setting.parent) site = site.parent;
    const holder: Ast.Node | undefined = setting.parent?.node;
    const isInOrder = holder === undefined || holder.type === "BlockStatement";
    return isInOrder && (site?.node.start ?? -1) > (setting.node.start ?? 0);
  };
  const statements = settings.filter(({ node }) => node.type === "ExpressionStatement");
  return sites.some((site) => !isSet(site) && !statements.some((one) => follows(site, one)));
}
