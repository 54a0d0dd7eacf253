/* Runs one flex scanner on each of a job's inputs; tools.ts has the format. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* In an <<EOF>> action, flex's yyleng is 1 though there is no text. */
static int has_match;
#define YY_USER_ACTION has_match = 1;
#define YY_BREAK has_match = 0; break;

#define YY_DECL const char *yylex(void)
#define ECHO return "!"
#include "scanner.c"

static void scan(const char *hex, int most_tokens) {
  yyin = tmpfile();
  for (unsigned byte; sscanf(hex, "%2x", &byte) == 1; hex += 2) fputc(byte, yyin);
  rewind(yyin);
  for (const char *type; most_tokens-- > 0 && (type = yylex());) {
    printf("%s", type);
    if (*type == '!') break;
    putchar('=');
    for (int at = 0; at < yyleng && has_match; at++) printf("%02x", (unsigned char)yytext[at]);
    putchar(' ');
    has_match = 0;
  }
  putchar('\n');
}

/* A process for each input, as flex keeps its state in globals. */
int main(int count, char **arguments) {
  for (int input = 2; input < count; input++) {
    if (fork() == 0) {
      scan(arguments[input], atoi(arguments[1]));
      exit(0);
    }
    int status;
    wait(&status);
    if (status != 0) return 1;
  }
  return 0;
}
