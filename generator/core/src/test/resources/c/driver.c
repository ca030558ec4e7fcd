/* Serves the controller NAME to CompiledC. A line of input is a letter, a count and that many
   numbers; each gets a line of numbers in reply. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "NAME.h"

static void put(NAME_real value) {
  if (isfinite(value)) {
    printf("%a ", (double)value);
  } else {
    printf("%s ", isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity");
  }
}

static void put_all(const NAME_real *values, int count) {
  for (int i = 0; i < count; i++) put(values[i]);
}

static void serve(NAME *controller, char verb, const NAME_real *given, int count) {
  const NAME_real *signals = NAME_SIGNALS > 0 ? given + NAME_STATES : NULL;
  NAME_real u[NAME_INPUTS];
  if (verb == 'r') { /* rates: state, signals, learned */
    const NAME_real *learned = given + NAME_STATES + NAME_SIGNALS;
    NAME_real rate[NAME_LEARNED + 1];
    printf("%d ", NAME_rates(given, signals, learned, u, rate));
    put(NAME_lyapunov_at(given, signals, learned));
    put_all(u, NAME_INPUTS);
    put_all(rate, NAME_LEARNED);
  } else if (verb == 'w') { /* write a snapshot */
    unsigned char bytes[NAME_SNAPSHOT_BYTES];
    if (NAME_snapshot(controller, bytes, sizeof bytes - 1) != 0) abort();
    const size_t size = NAME_snapshot(controller, bytes, sizeof bytes);
    for (size_t i = 0; i < size; i++) printf("%d ", bytes[i]);
  } else if (verb == 'l') { /* load one, from a block that ends where it does */
    unsigned char *bytes = malloc((size_t)count);
    for (int i = 0; i < count; i++) bytes[i] = (unsigned char)given[i];
    printf("%d", NAME_restore(controller, bytes, (size_t)count));
    free(bytes);
  } else if (verb == 'z') {
    NAME_reset(controller);
  } else { /* step, control or adapt: state, signals, applied, dt */
    const NAME_real dt = given[count - 1];
    for (int i = 0; i < NAME_INPUTS; i++) u[i] = given[NAME_STATES + NAME_SIGNALS + i];
    const clf_status status = verb == 's'   ? NAME_step_by(controller, given, signals, u, dt)
                              : verb == 'c' ? NAME_control(controller, given, signals, u)
                                            : NAME_adapt_by(controller, given, signals, u, dt);
    printf("%d %d ", status, NAME_last_fault(controller));
    put_all(u, NAME_INPUTS);
    put(NAME_rho(controller));
    put(NAME_gain_factor(controller));
    for (int i = 0; i < NAME_UNKNOWNS; i++) put(NAME_estimate(controller, i));
    for (int i = 0; i < NAME_UNKNOWNS; i++) put(NAME_uncertainty(controller, i));
#ifdef NAME_OUTPUTS
    for (int i = 0; i < NAME_OUTPUTS; i++) put(NAME_target(controller, i));
#endif
  }
  printf("\n");
}

int main(void) {
  static NAME controller;
  static NAME_real given[1 << 16];
  if (NAME_init(&controller, 0) || !NAME_init(&controller, 1)) return 1;
  char verb = 0;
  int count = 0;
  while (scanf(" %c %d", &verb, &count) == 2) {
    for (int i = 0; i < count; i++) {
      double value = 0;
      if (scanf("%lf", &value) != 1) return 1;
      given[i] = (NAME_real)value;
    }
    serve(&controller, verb, given, count);
  }
  return 0;
}
