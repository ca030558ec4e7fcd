// Runs a native step on the workload of the Java benchmarks. It is compiled apart from the step.
//
//   harness trace|time FILE GIVEN INPUTS MEMORY...
//
// The file holds a round's states and signals. `trace` prints u and the memory after each step.
// `time` reads a number of rounds at a time, and replies as Rounds.java does.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "step.h"

STEP;

// A controller that holds its own memory defines these.
extern "C" __attribute__((weak)) void restart() {}
extern "C" __attribute__((weak)) void reveal(double*) {}

int main(int count, char** arguments) {
  std::ifstream file(arguments[2]);
  const std::vector<double> x(std::istream_iterator<double>(file), {});
  const size_t given = std::atoi(arguments[3]);
  std::vector<double> u(std::atoi(arguments[4])), start;
  for (int i = 5; i < count; i++) start.push_back(std::atof(arguments[i]));
  std::vector<double> memory = start;

  if (std::string(arguments[1]) == "trace") {
    restart();
    for (size_t at = 0; at < x.size(); at += given) {
      step(&x[at], u.data(), memory.data());
      reveal(memory.data());
      for (double value : u) std::printf("%.17g ", value);
      for (double value : memory) std::printf("%.17g ", value);
      std::printf("\n");
    }
    return 0;
  }

  using Clock = std::chrono::steady_clock;
  for (size_t rounds; std::scanf("%zu", &rounds) == 1;) {
    std::vector<double> times(rounds);
    for (double& time : times) {
      const Clock::time_point begin = Clock::now();
      std::copy(start.begin(), start.end(), memory.begin());
      restart();
      for (size_t at = 0; at < x.size(); at += given) step(&x[at], u.data(), memory.data());
      time = std::chrono::duration<double, std::nano>(Clock::now() - begin).count();
    }
    std::sort(times.begin(), times.end());
    std::printf("%.4f 0\n", times[rounds / 2] / (x.size() / given));
    std::fflush(stdout);
  }
}
