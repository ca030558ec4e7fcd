// The one function that each peer's source defines. x holds the state and then the signals,
// and the memory is laid out as the generated code's learned state.
// Flattening inlines the peer's code into it, so that a step costs one call, as in Java.
#define STEP                                     \
  extern "C" __attribute__((flatten)) void step( \
      const double* __restrict x, double* __restrict u, double* __restrict memory)
