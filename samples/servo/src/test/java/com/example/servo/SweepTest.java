package com.example.servo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.clfgen.runtime.FixedRateLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private final Servo controller = new Servo(ServoDemo.PERIOD);

  @Test
  void tracksAgainAfterTheLoadChanges() {
    List<Reading> readings = sweep(controller, 10);
    Reading beforeChange = readings.get(9);
    Reading afterChange = readings.get(10);
    Reading last = readings.get(19);

    assertThat(beforeChange.error).isLessThan(0.005);
    assertThat(afterChange.error).isGreaterThan(2 * beforeChange.error);
    assertThat(last.error).isLessThan(0.005);
  }

  @Test
  void aRestoredControllerTracksFromTheStart(@TempDir Path folder) throws IOException {
    SnapshotFile file = new SnapshotFile(folder.resolve("servo.snapshot"));
    Servo restarted = new Servo(ServoDemo.PERIOD);
    assertThat(file.restore(controller)).isFalse();

    double cold = sweep(controller, 10).get(0).error;
    file.save(controller);
    assertThat(file.restore(restarted)).isTrue();
    double warm = sweep(restarted, 10).get(0).error;

    // The sensor's noise alone reads as a quarter of the cold error.
    assertThat(warm).isLessThan(cold / 2);
  }

  private static List<Reading> sweep(Servo controller, double duration) {
    List<Reading> readings = new ArrayList<>();
    Sweep sweep = new Sweep(controller, new InstantClock(), duration, readings::add);
    sweep.loop.run();
    assertThat(sweep.motor.voltage()).isZero();
    return readings;
  }

  /** Sleeps by moving on. */
  private static final class InstantClock implements FixedRateLoop.Clock {
    private long now;

    @Override
    public long nanoTime() {
      return now;
    }

    @Override
    public void sleep(long nanoseconds) {
      now += nanoseconds;
    }
  }
}
