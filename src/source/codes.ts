/** Users silence warnings by these names, so a code never changes its meaning. */
export const WARNING_CODES = [
  "unreachable-rule",
  "empty-match",
  "matches-nothing",
  "lost-line-end",
  "unused-definition",
  "empty-condition",
  "unused-token",
  "undeclared-token",
  "lazy-quantifier",
  "word-boundary",
  "any-character-class",
  "back-reference",
  "definition-in-class",
  "long-unicode-escape",
  "byte-escape",
  "plain-escape",
  "single-quotes",
  "bare-posix-class",
  "misread-line",
  "no-effect",
  "ignored-value",
  "unknown-name",
  "numbered-condition",
  "foreign-idiom",
  "not-streamable",
  "module-state",
  "api-out-of-scope",
  "ignored-directive",
] as const;

/** Facts about a correct spec, which only `tslex lint` and `-v` report. */
export const NOTE_CODES = ["uncovered-input", "unclosed-condition", "backing-up"] as const;

export const ERROR_CODES = [
  "encoding",
  "spec-syntax",
  "pattern-syntax",
  "lookaround",
  "unknown-property",
  "undefined-name",
  "undefined-condition",
  "duplicate-name",
  "reserved-name",
  "not-regular",
  "unknown-option",
  "unsupported",
  "include",
  "code-syntax",
  "foreign-code",
  "api-misuse",
  "type",
  "limit",
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];
export type NoteCode = (typeof NOTE_CODES)[number];
export type ErrorCode = (typeof ERROR_CODES)[number];

export const SILENCEABLE_CODES: readonly string[] = [...WARNING_CODES, ...NOTE_CODES];
