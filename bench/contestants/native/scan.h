#include <stddef.h>

struct tally {
  long tokens;
  unsigned digest;
};

/* One pass over the text, which two NUL bytes follow. */
struct tally scan(char *text, size_t length);
