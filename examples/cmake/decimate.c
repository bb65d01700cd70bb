/* Decimates 16-bit samples, one a line, from standard input. `tapsmith apply --variant q15` gives the same numbers. */
#include <stdio.h>
#include <string.h>

#include "anti_alias.h"

/* The newest sample is first. */
static int16_t history[ANTI_ALIAS_TAP_COUNT];

static int16_t filtered(void) {
  int64_t sum = 0;
  for (int k = 0; k < ANTI_ALIAS_TAP_COUNT; k++) sum += (int32_t)anti_alias_taps[k] * history[k];
  sum >>= ANTI_ALIAS_FRACTION_BITS;
  return (int16_t)(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
}

int main(void) {
  int sample;
  for (long n = 0; scanf("%d", &sample) == 1; n++) {
    memmove(history + 1, history, sizeof history - sizeof history[0]);
    history[0] = (int16_t)sample;
    if (n % ANTI_ALIAS_DECIMATE == 0) printf("%d\n", filtered());
  }
  return 0;
}
