// What the directives that name token types may not say together. They stand in any order, so this
// waits until all are read.

import { addingLine, replacing } from "../source/fixes.js";
import type { Problems } from "../source/problems.js";
import { quoteSource } from "../source/wording.js";
import { indentTokens, type Spec, type TokenDeclaration } from "./spec.js";

export function checkTokenRoles(spec: Spec, problems: Problems): void {
  const layout = indentTokens(spec);
  const brackets = spec.brackets.flat();
  const refuse = (token: TokenDeclaration, others: TokenDeclaration[], why: string): void => {
    const other = others.find(({ name }) => name === token.name);
    if (other === undefined) return;
    problems.error("duplicate-name", token.span, `${quoteSource(token.name)} ${why}`, [
      { span: other.span, message: "its other use is here" },
    ]);
  };

  layout.forEach((token, index) =>
    refuse(
      token,
      layout.slice(0, index),
      "is in `%indent` twice; give each part a name of its own",
    ),
  );
  for (const token of brackets)
    refuse(token, layout, "is in `%indent`, so it cannot be a bracket; remove it here");
  const openers = spec.brackets.map(([open]) => open);
  for (const [, close] of spec.brackets)
    refuse(close, openers, "cannot both open and close; give the two brackets different types");
  // A line end that ends no statement may be trivia.
  const structure = [...layout.slice(0, 3), ...brackets];
  for (const token of spec.trivia)
    refuse(
      token,
      structure,
      "shapes the blocks of `%indent`, so it cannot be trivia; remove it here",
    );

  for (const { name, valueType } of spec.tokens) {
    if (!valueType || !layout.some((token) => token.name === name)) continue;
    const message = `\`%indent\` makes ${quoteSource(name)} tokens, and has no value to give them; remove this type`;
    const withBrackets = { ...valueType, start: valueType.start - 1, end: valueType.end + 1 };
    problems.error("spec-syntax", valueType, replacing(message, withBrackets, ""));
  }
  // After an error, the `%indent` may be there and faulty.
  if (brackets.length > 0 && !spec.indent && problems.errorCount === 0) {
    const line = "%indent NEWLINE INDENT DEDENT";
    const message = `\`%brackets\` only says where \`%indent\` passes over line ends; add \`${line}\`, or remove this`;
    problems.error("spec-syntax", brackets[0].span, addingLine(message, brackets[0].span, line));
  }
}
