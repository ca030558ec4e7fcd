package org.clfgen.benchmarks;

import static org.clfgen.benchmarks.Workload.PERIOD;

import clf.generated.Chain8;
import clf.generated.Ring10;
import clf.generated.Ring100;
import com.example.control.FlexibleJoint;
import com.example.control.Matched;
import com.example.control.StrictFeedback;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.Status;

/** Finds contenders and workloads by name. */
final class Contenders {
  private Contenders() {}

  /** The kind is {@code generated} or {@code byHand}. */
  static Contender create(String kind, String system) {
    return switch (kind) {
      case "generated" -> generated(system);
      case "byHand" -> new PlainStrictFeedback();
      default -> throw new IllegalArgumentException("There is no contender " + kind);
    };
  }

  static Workload workload(String system) {
    Signature signature = generated(system).controller().signature();
    return new Workload(signature.states().size(), signature.inputs().size());
  }

  private static Generated<?> generated(String system) {
    return switch (system) {
      case "Matched" -> new Generated<>(new Matched(PERIOD), Matched::step);
      case "StrictFeedback" -> new Generated<>(new StrictFeedback(PERIOD), StrictFeedback::step);
      case "FlexibleJoint" -> new Generated<>(new FlexibleJoint(PERIOD), FlexibleJoint::step);
      case "Ring10" -> new Generated<>(new Ring10(PERIOD), Ring10::step);
      case "Ring100" -> new Generated<>(new Ring100(PERIOD), Ring100::step);
      case "Chain8" -> new Generated<>(new Chain8(PERIOD), Chain8::step);
      default -> throw new IllegalArgumentException("There is no system " + system);
    };
  }

  /** The step without signals, which each generated class declares for itself. */
  private interface Step<C> {
    Status apply(C controller, double[] x, double[] u);
  }

  private record Generated<C extends Controller>(C controller, Step<C> call) implements Contender {
    @Override
    public void step(double[] x, double[] u) {
      // A step that faults or holds its estimates does less work than the others do.
      if (call.apply(controller, x, u) != Status.ADAPTING) {
        throw new IllegalStateException("The workload must keep the controller adapting");
      }
    }

    @Override
    public void reset() {
      controller.reset();
    }

    @Override
    public double[] memory() {
      IntStream unknowns = IntStream.range(0, controller.signature().unknowns().size());
      return DoubleStream.concat(
              unknowns.mapToDouble(controller::estimate), DoubleStream.of(controller.rho()))
          .toArray();
    }
  }
}
