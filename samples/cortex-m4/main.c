/* Runs the self-test, then lifts a simulated elevator whose load triples on the way. */
#include <math.h>

#include "Elevator.h"
#include "board.h"

#define PERIOD 0.005f
#define STEPS_PER_GOAL 600
#define RAM_BUDGET 512u

int Elevator_self_test(void);

static Elevator controller;
static float x[Elevator_STATES], w[Elevator_SIGNALS], u[Elevator_INPUTS];
static clf_status status;

/* What a timer's interrupt would do, between reading the sensors and writing the voltage. */
static void control(void) {
  status = Elevator_step(&controller, x, w, u);
}

static void move_elevator(float mass) {
  const int substeps = 20;
  const float h = PERIOD / (float)substeps;
  for (int i = 0; i < substeps; i++) {
    const float speed = x[Elevator_State_speed];
    const float force = 171.0f * (u[Elevator_Input_voltage] - 7.83f * speed) - 20.0f * speed;
    x[Elevator_State_height] += h * speed;
    x[Elevator_State_speed] += h * (force / mass - 9.81f);
  }
}

static void report(const char *what, uint32_t number, const char *unit) {
  board_print(what);
  board_print_number(number);
  board_print(unit);
}

int main(void) {
  static const float goals[] = {1.0f, 0.2f, 1.3f, 0.5f};
  const int failed = Elevator_self_test();
  if (failed != 0) {
    report("self-test: vector ", (uint32_t)failed, " failed\n");
    return 1;
  }
  board_print("self-test: passed\n");

  bool sound = Elevator_init(&controller, PERIOD);
  uint32_t stack = 0;
  for (int move = 0; move < 4; move++) {
    const float mass = move < 2 ? 6.0f : 18.0f;
    w[Elevator_Signal_goal] = goals[move];
    for (int i = 0; i < STEPS_PER_GOAL; i++) {
      const uint32_t used = board_stack_of(control);
      stack = used > stack ? used : stack;
      sound = sound && status != CLF_FAULT;
      move_elevator(mass);
    }
    const float miss = fabsf(x[Elevator_State_height] - goals[move]);
    sound = sound && miss < 0.001f;
    report("goal ", (uint32_t)lroundf(1e3f * goals[move]), " mm");
    report(": off by ", (uint32_t)lroundf(1e6f * miss), " um");
    report(", mass ", (uint32_t)lroundf(1e3f * mass), " g");
    const float estimate = Elevator_estimate(&controller, Elevator_Unknown_mass);
    report(", estimated ", (uint32_t)lroundf(1e3f * estimate), " g\n");
  }
  report("RAM: ", sizeof controller, " bytes for the controller");
  report(", and ", stack, " of stack in a step\n");
  return sound && sizeof controller + stack <= RAM_BUDGET ? 0 : 1;
}
