#include <stdio.h>
#  include "local/table.h"
#define JOIN(a, b) \
  a ## b

/* Constants of every kind,
   and a comment with ** stars. */
static const unsigned long long masks<:3:> = <% 0x1Fu, 0755, 42ULL %>;
_Alignas(16) double ratios[] = { 1., .5f, 6.02e23, 0x1.8p-2L };
_Static_assert(sizeof(char) == 1, u8"one \"byte\"\n");

int caf\u00e9(struct node *list, ...) {
  int sum = L'\x41' + '\'';  // characters
  for (; list != NULL && sum <= 99; list = list->next) sum <<= list->width--;
  return sum+++1 ? ~sum : !sum;
}
