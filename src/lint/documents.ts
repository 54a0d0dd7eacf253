// What a spec needs, and may not do, if its scanner is to keep the tokens of an edited document.

import type { Problems } from "../source/problems.js";
import { textOf } from "../source/source-file.js";
import { quoteSource } from "../source/wording.js";
import { lexerCode } from "../spec/code/read-code.js";
import { EDITOR_ADAPTERS } from "../spec/spec.js";
import type { ResolvedSpec } from "./analysis.js";

export function checkDocument(resolved: ResolvedSpec, problems: Problems): void {
  if (!resolved.spec.options.document) return;
  requireHighlights(resolved, problems);
  requireSavedMembers(resolved, problems);
  refusePushedInput(resolved, problems);
}

function requireHighlights({ spec }: ResolvedSpec, problems: Problems): void {
  const adapter = spec.options.adapters.find((name) => EDITOR_ADAPTERS.includes(name));
  if (adapter === undefined || spec.highlights.length > 0) return;
  const written = spec.optionSpans.get("adapter");
  problems.error(
    "spec-syntax",
    written && textOf(written).includes(adapter) ? written : spec.rulesMarker,
    `the adapter \`${adapter}\` colours tokens by their class, and none has one; ` +
      "add lines such as `%highlight keyword IF ELSE` above the rules",
  );
}

function requireSavedMembers({ code: { members } }: ResolvedSpec, problems: Problems): void {
  const fields = members.fields.filter(({ holdsFunction }) => !holdsFunction);
  // One without the other has an error of its own.
  const isSaved = members.methods.has("saveMembers") || members.methods.has("restoreMembers");
  if (fields.length === 0 || isSaved) return;
  const [{ span }] = fields;
  const message =
    `a document scans parts of its text again, and has to put ${quoteSource(textOf(span))} back for that; ` +
    "add `saveMembers()`, which returns a copy of the fields as plain data, and `restoreMembers(saved)`";
  problems.error("api-misuse", span, message);
}

function refusePushedInput({ spec, code }: ResolvedSpec, problems: Problems): void {
  const option = spec.options.pushInput ? spec.optionSpans.get("push-input") : undefined;
  const calls = lexerCode(code).flatMap(({ pushesInputAt }) => pushesInputAt);
  for (const span of calls.concat(option ?? [])) {
    const message =
      "a document holds the tokens of one text, so it cannot be had with `pushInput`; " +
      "give the include a token of its own, and open that file as another document";
    problems.error("api-misuse", span, message);
  }
}
