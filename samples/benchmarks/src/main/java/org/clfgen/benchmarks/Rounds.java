package org.clfgen.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Times a contender whenever the driver gives it a turn, as harness.cc does for native code. A line
 * of input is a number of rounds. The reply is the median round's nanoseconds per step, and the
 * bytes allocated per step.
 */
public final class Rounds {
  private static final long WINDOW_NANOS = 150_000_000;
  private static final int LEAST_ROUNDS = 200;

  private Rounds() {}

  /** Takes the kind of contender and the name of the system. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Contenders.workload(arguments[1]);
    Contender contender = Contenders.create(arguments[0], arguments[1]);
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    warmUp(() -> workload.run(contender), threads);
    BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
    for (String line = turns.readLine(); line != null; line = turns.readLine()) {
      long[] times = new long[Integer.parseInt(line)];
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < times.length; i++) {
        long start = System.nanoTime();
        workload.run(contender);
        times[i] = System.nanoTime() - start;
      }
      double allocated = (double) (threads.getCurrentThreadAllocatedBytes() - before);
      Arrays.sort(times);
      double median = (double) times[times.length / 2];
      System.out.println(median / Workload.STEPS + " " + allocated / times.length / Workload.STEPS);
    }
  }

  /** Runs rounds until the compiler's threads have fallen idle, however busy the machine is. */
  private static void warmUp(Runnable round, ThreadMXBean threads) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long others = WINDOW_NANOS;
    for (int rounds = 0; rounds < LEAST_ROUNDS || others > WINDOW_NANOS / 8; ) {
      long start = threads.getCurrentThreadCpuTime();
      long before = system.getProcessCpuTime() - start;
      for (; threads.getCurrentThreadCpuTime() - start < WINDOW_NANOS; rounds++) {
        round.run();
      }
      others = system.getProcessCpuTime() - threads.getCurrentThreadCpuTime() - before;
    }
  }
}
