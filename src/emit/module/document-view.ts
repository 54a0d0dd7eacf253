// For templates/document.hbs: what a `TokenDocument` has to know of the spec's code, and the classes
// of `%highlight`.

import type { Analysis } from "../../lint/analysis.js";
import { textOf } from "../../source/source-file.js";
import { readsProperty, reparser, type Code } from "../../spec/code/read-code.js";
import { surveyCode } from "../../spec/code/survey.js";
import type { NumberedRule } from "../code/actions.js";
import { dependsOnPlace } from "../code/offset-uses.js";
import { literal } from "../code/types.js";
import { readsLeftValue } from "../code/value-uses.js";

export function documentView(
  analysis: Analysis,
  rules: readonly NumberedRule[],
): object | undefined {
  const { spec, code } = analysis;
  if (!spec.options.document) return undefined;
  const absolute = absoluteRules(analysis, rules);
  return {
    absoluteRules: absolute ? `[${absolute.join(", ")}]` : "undefined",
    readsValue: String(readsLeftValue(analysis)),
    readsType: String(readsProperty(code, "token", "valueAs")),
    classes: spec.highlights.map((highlight) => literal(highlight.class)).join(", "),
    highlights: spec.highlights.map(({ tokens }) => tokens.map(({ name }) => literal(name))),
  };
}

/** Undefined if code that is no one rule's depends on its place. */
function absoluteRules(
  { spec, code }: Analysis,
  rules: readonly NumberedRule[],
): number[] | undefined {
  const parse = reparser(spec, code);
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
