import { languageOf } from "../languages.js";

/** The end of input is found by a sentinel, which is the fastest of re2c's ways. */
export function re2cSource(workload) {
  const { keywords, punctuators, patterns } = languageOf(workload.language);
  const rules = [
    ...[...keywords, ...punctuators].map((text) => `"${text}" { return "${text}"; }`),
    ...patterns.map(
      ({ type, re2c, isSkipped }) => `${re2c} { ${isSkipped ? "continue" : `return "${type}"`}; }`,
    ),
  ];
  return String.raw`#include "scan.h"

const unsigned char *token_start, *token_end;

/* A call for each token, as with the other contestants. */
__attribute__((noinline)) const char *next_token(void) {
  const unsigned char *YYCURSOR = token_end, *YYMARKER;
  for (;;) {
    token_start = YYCURSOR;
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:yyfill:enable = 0;
      ${rules.join("\n      ").replaceAll("{ return", "{ token_end = YYCURSOR; return")}
      * { return NULL; }
    */
  }
}

struct tally scan(char *text, size_t length) {
  struct tally tally = {0, 0};
  token_end = (unsigned char *)text;
  while (next_token()) tally.tokens++;
  return tally;
}
`;
}
