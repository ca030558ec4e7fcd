// The generated C as a contender. NAME stands for the system, and its whole step is timed.
#include "NAME.c"

static NAME controller;

extern "C" void restart() { NAME_init(&controller, 0.001); }

extern "C" void reveal(double* memory) {
  for (int i = 0; i < NAME_UNKNOWNS; i++) memory[i] = NAME_estimate(&controller, i);
  memory[NAME_UNKNOWNS] = NAME_rho(&controller);
}

STEP {
  (void)memory;
  NAME_step(&controller, x, NULL, u);
}
