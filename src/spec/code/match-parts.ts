// How code takes a match apart: into groups with `yygroups` and `yyspans`, and into tokens with `yyemit`.

import type { Problems } from "../../source/problems.js";
import { replacing } from "../../source/fixes.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import type { Api } from "./api.js";
import type { ParsedCode } from "./parse.js";
import { callOf, isAssigned, keyName, memberOf, outsideCasts } from "./sites.js";
import type { Site } from "./survey.js";

export interface GroupRead {
  readonly name: string;
  readonly span: Span;
}

/** The groups that the `yygroups` or `yyspans` at `site` is asked for, by `.x` or by destructuring. */
export function groupsRead(site: Site, { spanOf }: ParsedCode): GroupRead[] {
  const member = memberOf(site)?.node;
  const holder = outsideCasts(site).parent?.node;
  const target =
    holder?.type === "VariableDeclarator"
      ? holder.id
      : holder?.type === "AssignmentExpression"
        ? holder.left
        : undefined;
  const keys = member
    ? [{ key: member.property, computed: member.computed }]
    : target?.type === "ObjectPattern"
      ? target.properties.filter((property) => property.type === "ObjectProperty")
      : [];
  return keys.flatMap(({ key, computed }) => {
    const name = keyName(key, computed);
    return name === undefined ? [] : { name, span: spanOf(key) };
  });
}

export function checkMatchPart(
  api: Api,
  site: Site,
  span: Span,
  code: ParsedCode,
  problems: Problems,
): void {
  const name = textOf(span);
  const call = callOf(site);
  const member = memberOf(site);
  if (api === "emit") {
    if (call?.arguments.length !== 0) return;
    const message =
      "`yyemit` needs a token type, as in `yyemit(NAME)` or `yyemit(NAME, yyspans.name)`";
    problems.error("api-misuse", span, message);
  } else if (call) {
    const message = `${quoteSource(name)} is no function; write \`${name}.name\` for the group \`(?<name>…)\``;
    const isBare = call.arguments.length === 0;
    problems.error(
      "api-misuse",
      span,
      isBare ? replacing(message, code.spanOf(call), name) : message,
    );
  } else if (member && isAssigned(member)) {
    problems.error(
      "api-misuse",
      span,
      "a group cannot be assigned; keep the new value in a variable",
    );
  }
}

/** For one that stands where there is no match to take apart. */
export function refuseMatchPart(api: Api, span: Span, problems: Problems): void {
  const message =
    api === "emit"
      ? "`yyemit` gives a token from an action; call it there, or in a member that an action calls. For the end of input there is the rule `<<EOF>>`"
      : `${quoteSource(textOf(span))} belongs to one rule's pattern; read it in that rule's action, and pass on what is needed`;
  problems.error("api-misuse", span, message);
}
