// The generated C as a contender. NAME stands for the system, and its whole step is timed.
#include "NAME.c"

static NAME controller;

extern "C" void restart() { NAME_init(&controller, 0.001); }

extern "C" void reveal(double* memory) {
  for (int i = 0; i < NAME_LEARNED; i++) memory[i] = controller.learned[i];
}

STEP {
  (void)memory;
  NAME_step(&controller, x, x + NAME_STATES, u);
}
