// What a spec may not do once it is to become this particular module.

import type { Problems } from "../source/problems.js";
import { textOf } from "../source/source-file.js";
import { quoteSource } from "../source/wording.js";
import type { SpecCode } from "../spec/code/read-code.js";
import type { Spec } from "../spec/spec.js";
import { publicNames } from "../spec/public-names.js";

export function checkEmittable(
  spec: Spec,
  code: SpecCode,
  problems: Problems,
  language?: "ts" | "js",
): void {
  for (const span of language === "js" ? code.namespaces : []) {
    const message =
      "JavaScript output cannot have a `namespace`; use an object or a module, or write a .ts file";
    problems.error("unsupported", span, message);
  }
  const { values } = publicNames(spec);
  const { className } = spec.options;
  if (className && values.get(textOf(className)) !== "Lexer") {
    const message = `the scanner exports a ${quoteSource(textOf(className))} of its own, so the class is only \`Lexer\``;
    problems.warning("ignored-directive", className, message);
  }
  for (const name of values.keys()) {
    const span = code.exported.get(name);
    if (!span) continue;
    const message = `the scanner exports a ${quoteSource(name)} of its own; export this under another name`;
    problems.error("reserved-name", span, message);
  }
  if (!spec.options.stream) return;

  const unsuspendable = [
    ...[code.members, code.entry, code.before, code.init, code.atEnd].flatMap(
      ({ mentions }) => mentions,
    ),
    ...[...code.actions.values()]
      .flatMap(({ mentions }) => mentions)
      .filter(({ inFunction, isCalled }) => inFunction || !isCalled),
  ];
  for (const { api, span } of unsuspendable) {
    if (api !== "input") continue;
    problems.error(
      "api-misuse",
      span,
      "in a stream, `input()` may have to wait for the next chunk, and only an action's own code " +
        "can be suspended; call it there, outside any function, or match the text with a start condition",
    );
  }
}
