package org.clfgen.runtime;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixedRateLoopTest {
  private static final long MILLISECOND = 1_000_000;

  /** Its period is 10 ms. It asks for −3, and its safe input is −1. */
  private final Scripted controller =
      new Scripted(Scripted.model().in(-5, -1).unknown("k").build(), 1);

  private final Rig rig = new Rig();
  private FixedRateLoop loop = new FixedRateLoop(controller, rig, rig);

  @Test
  void deadlinesAreAbsoluteWhateverTheWorkAndTheOversleep() {
    rig.oversleep = MILLISECOND;

    runCyclesTaking(3, 7, 0, 8, 1);

    assertThat(rig.sensedAt).containsExactly(0L, 11L, 21L, 31L, 41L);
    assertThat(loop.cycles()).isEqualTo(5);
    assertThat(loop.overruns()).isZero();
  }

  @Test
  void anEarlyWakeIsSleptOff() {
    rig.longestSleep = 3 * MILLISECOND;

    runCyclesTaking(0, 0, 0);

    assertThat(rig.sensedAt).containsExactly(0L, 10L, 20L);
  }

  @Test
  void anOverrunIsCountedAndItsDeadlinesAreSkipped() {
    runCyclesTaking(1, 35, 10, 11, 1);

    assertThat(rig.sensedAt).containsExactly(0L, 10L, 50L, 60L, 80L);
    assertThat(loop.overruns()).isEqualTo(2);
    assertThat(controller.estimate(0)).isEqualTo(0.05);
  }

  @Test
  void aPeriodThatIsNoWholeNumberOfNanosecondsDoesNotDrift() {
    loop = new FixedRateLoop(new Scripted(1.0 / 3000, controller.signature()), rig, rig);

    runCyclesTaking(new int[30_001]);

    assertThat(rig.elapsed).isEqualTo(10_000 * MILLISECOND);
  }

  @Test
  void stopLeavesTheSafeInput() {
    runCyclesTaking(1, 1);

    assertThat(rig.actuated).containsExactly(-3.0, -3.0, -1.0);
    assertThat(rig.reported).containsExactly(Status.ADAPTING, Status.ADAPTING);
  }

  @Test
  void aStopBeforeTheStartIsNotLost() {
    loop = new FixedRateLoop(controller, rig, rig, new double[] {-2});

    loop.stop();
    loop.run();

    assertThat(rig.actuated).containsExactly(-2.0);
  }

  @Test
  void aFailingSensorLeavesTheSafeInputAndIsThrownOn() {
    Error failure = new LinkageError("no driver");
    rig.onSense =
        cycle -> {
          if (cycle == 1) {
            throw failure;
          }
        };

    assertThatThrownBy(loop::run).isSameAs(failure);
    assertThat(rig.actuated).containsExactly(-3.0, -1.0);
  }

  @Test
  void aSafeWriteIsTriedAgain() {
    rig.onActuate =
        call -> {
          if (call < 3) {
            throw new IllegalStateException("write " + call);
          }
        };

    assertThatThrownBy(loop::run).hasMessage("write 0");
    assertThat(rig.actuated).containsExactly(-3.0, -1.0, -1.0, -1.0);
    assertThat(rig.alarms).isEmpty();
  }

  @Test
  void aFailedSafeWriteRaisesTheAlarmAndOutranksWhatEndedTheLoop() {
    rig.onActuate =
        call -> {
          throw new IllegalStateException("write " + call);
        };

    assertThatThrownBy(loop::run)
        .isInstanceOf(UnsafeStopException.class)
        .hasRootCauseMessage("write 3")
        .hasSuppressedException(new IllegalStateException("write 0"))
        .isIn(rig.alarms);
  }

  @Test
  void anInterruptEndsTheLoopAndStaysSetButNotDuringAWrite() {
    List<Boolean> interrupted = new ArrayList<>();
    rig.onSense = cycle -> Thread.currentThread().interrupt();
    rig.onActuate = call -> interrupted.add(Thread.currentThread().isInterrupted());

    loop.run();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(rig.actuated).containsExactly(-3.0, -1.0);
    assertThat(interrupted).containsExactly(false, false);
  }

  @Test
  void anInterruptDuringAWriteClosesAChannelAndThatIsReported(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("actuator");
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      rig.onActuate = writingTo(channel);

      assertThatThrownBy(loop::run).isInstanceOf(UnsafeStopException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(Files.readAllBytes(file)).containsExactly(-3);
  }

  @Test
  void onItsOwnThreadNoInterruptClosesAChannel(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("actuator");
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      rig.onActuate = writingTo(channel);

      loop.start("loop").join();
    }
    assertThat(Files.readAllBytes(file)).containsExactly(-3, -3, -1);
  }

  /** Writes each input as a byte, and is interrupted as the second write begins. */
  private IntConsumer writingTo(FileChannel channel) {
    return call -> {
      if (call == 1) {
        Thread.currentThread().interrupt();
      }
      try {
        channel.write(ByteBuffer.wrap(new byte[] {rig.actuated.get(call).byteValue()}));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Test
  void aCoarseTimerIsLeftAndThePeriodKept() {
    loop = new FixedRateLoop(new Scripted(0.001, controller.signature()), rig, rig);
    rig.tick = 15_600_000;
    rig.readingTakes = 1000;

    runCyclesTaking(new int[1000]);

    assertThat(loop.isSpinning()).isTrue();
    assertThat(loop.overruns()).isEqualTo(3);
    assertThat(rig.sensedAt.get(999) - rig.sensedAt.get(4)).isEqualTo(995);
  }

  @Test
  void aClockThatCanNeitherSleepNorCountFinelyIsNamed() {
    loop = new FixedRateLoop(new Scripted(0.001, controller.signature()), rig, rig);
    rig.tick = 15_600_000;

    assertThatThrownBy(loop::run).hasMessageContaining("too coarse for a period of 0.001 s");
    assertThat(rig.actuated).hasSize(5).endsWith(-1.0);
  }

  @Test
  void aGoodTimerIsKeptThroughASpellOfLateWakes() {
    rig.onActuate = call -> rig.oversleep = call >= 50 && call < 80 ? 8 * MILLISECOND : 0;

    runCyclesTaking(new int[100]);

    assertThat(loop.isSpinning()).isFalse();
  }

  @Test
  void adaptsByTheTimeThatPassedUpToALimit() {
    loop.adaptByElapsedTime(0.05);

    runCyclesTaking(1, 35, 95, 1);

    assertThat(rig.sensedAt).containsExactly(0L, 10L, 50L, 150L);
    assertThat(controller.estimate(0)).isEqualTo(0.01 + 0.01 + 0.04 + 0.05);
    assertThatThrownBy(() -> loop.adaptByElapsedTime(0.005)).hasMessageContaining("the period");
  }

  @Test
  void aLoopDoesNotRunTwiceAtOnce() {
    rig.onSense = cycle -> loop.run();

    assertThatThrownBy(loop::run).hasMessage("the loop is running already");
    assertThat(rig.actuated).containsExactly(-1.0);
  }

  @Test
  void theSafeInputMustBeWithinTheLimits() {
    assertThatThrownBy(() -> new FixedRateLoop(controller, rig, rig, new double[] {0}))
        .hasMessage("the safe value of u is outside its limits: 0.0");
  }

  private void runCyclesTaking(int... milliseconds) {
    rig.onSense =
        cycle -> {
          rig.elapsed += milliseconds[cycle] * MILLISECOND;
          if (cycle == milliseconds.length - 1) {
            loop.stop();
          }
        };
    loop.run();
  }

  /** A machine with a clock that moves only when told to, and that soon wraps around. */
  private static final class Rig implements FixedRateLoop.Machine, FixedRateLoop.Clock {
    final List<Long> sensedAt = new ArrayList<>();
    final List<Double> actuated = new ArrayList<>();
    final List<Status> reported = new ArrayList<>();
    final List<Throwable> alarms = new ArrayList<>();
    IntConsumer onSense = cycle -> {};
    IntConsumer onActuate = call -> {};
    long elapsed;
    long oversleep;
    long readingTakes;
    long tick = 1;
    long longestSleep = Long.MAX_VALUE;

    @Override
    public long nanoTime() {
      elapsed += readingTakes;
      return Long.MAX_VALUE - 15 * MILLISECOND + elapsed;
    }

    @Override
    public void sleep(long nanoseconds) {
      elapsed += Math.min(nanoseconds, longestSleep) + oversleep;
      elapsed += Math.floorMod(-elapsed, tick);
    }

    @Override
    public void sense(double[] x, double[] signals) {
      x[0] = 3;
      sensedAt.add(elapsed / MILLISECOND);
      onSense.accept(sensedAt.size() - 1);
    }

    @Override
    public void actuate(double[] u) {
      actuated.add(u[0]);
      onActuate.accept(actuated.size() - 1);
    }

    @Override
    public void report(Status status) {
      reported.add(status);
    }

    @Override
    public void alarm(UnsafeStopException failure) {
      alarms.add(failure);
    }
  }
}
