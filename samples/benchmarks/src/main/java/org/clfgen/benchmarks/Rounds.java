package org.clfgen.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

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
  private Rounds() {}

  /** Takes the kind of contender and the name of the system. */
  public static void main(String[] arguments) throws IOException {
    Workload workload = Contenders.workload(arguments[1]);
    Contender contender = Contenders.create(arguments[0], arguments[1]);
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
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
}
