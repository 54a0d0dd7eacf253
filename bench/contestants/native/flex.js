// flex's scanners return a token's type as a C string, so `return "name";` needs no rewriting.

const HEAD = `%option noyywrap nounput noinput 8bit
%top{
#include "scan.h"
#define YY_DECL const char *yylex(void)
}
`;

const TAIL = `%%
struct tally scan(char *text, size_t length) {
  struct tally tally = {0, 0};
  YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
  BEGIN(INITIAL);
  for (const char *type; (type = yylex()); tally.tokens++) {
#ifdef DIGEST_OF_VALUE
    tally.digest += DIGEST_OF_VALUE(type);
#endif
  }
  yy_delete_buffer(buffer);
  return tally;
}
`;

/** The input is scanned where it lies, with no copying or refilling. */
export const flexSource = (workload) => HEAD + (workload.flexSpec ?? workload.spec) + TAIL;
