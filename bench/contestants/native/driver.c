/* The process of a C contestant; harness/race.js describes what it reads and prints. */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "scan.h"

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file || fseek(file, 0, SEEK_END) != 0) {
    perror("cannot open the input");
    return 1;
  }
  size_t length = ftell(file);
  char *text = calloc(length + 2, 1);
  rewind(file);
  if (!text || fread(text, 1, length, file) != length) {
    perror("cannot read the input");
    return 1;
  }
  setvbuf(stdout, NULL, _IOLBF, 0);
  puts("ready");

  for (double milliseconds; scanf("%lf", &milliseconds) == 1;) {
    double start = now(), seconds;
    long passes = 0;
    struct tally tally;
    do {
      tally = scan(text, length);
      passes++;
      seconds = now() - start;
    } while (1000 * seconds < milliseconds);
    printf("{\"passes\":%ld,\"seconds\":%.9f,\"tokens\":%ld,\"digest\":%d}\n", passes, seconds,
           tally.tokens, (int)tally.digest);
  }
  return 0;
}
