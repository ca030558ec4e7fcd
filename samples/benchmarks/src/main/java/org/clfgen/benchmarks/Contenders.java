package org.clfgen.benchmarks;

import static org.clfgen.benchmarks.Workload.PERIOD;

import clf.generated.Chain8;
import clf.generated.Ring10;
import clf.generated.Ring100;
import com.example.control.FlexibleJoint;
import com.example.control.Matched;
import com.example.control.StrictFeedback;
import com.example.machines.Manipulator;
import com.example.machines.ManipulatorPlant;
import com.example.machines.Spindle;
import com.example.machines.SpindlePlant;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Status;

/** Finds contenders and workloads by name. */
final class Contenders {
  private Contenders() {}

  /** The kind is {@code generated} or {@code byHand}. */
  static Contender create(String kind, String system) {
    return switch (kind) {
      case "generated" -> new Generated(controller(system));
      case "byHand" -> new PlainStrictFeedback();
      default -> throw new IllegalArgumentException("There is no contender " + kind);
    };
  }

  static Workload workload(String system) {
    Controller controller = controller(system);
    return switch (system) {
      case "Manipulator" -> Workload.recorded(controller, new ManipulatorPlant());
      case "Spindle" -> Workload.recorded(controller, new SpindlePlant());
      default -> Workload.random(controller.signature());
    };
  }

  private static Controller controller(String system) {
    return switch (system) {
      case "Matched" -> new Matched(PERIOD);
      case "StrictFeedback" -> new StrictFeedback(PERIOD);
      case "FlexibleJoint" -> new FlexibleJoint(PERIOD);
      case "Ring10" -> new Ring10(PERIOD);
      case "Ring100" -> new Ring100(PERIOD);
      case "Chain8" -> new Chain8(PERIOD);
      case "Manipulator" -> new Manipulator(PERIOD);
      case "Spindle" -> new Spindle(PERIOD);
      default -> throw new IllegalArgumentException("There is no system " + system);
    };
  }

  private record Generated(Controller controller) implements Contender {
    @Override
    public void step(double[] x, double[] signals, double[] u) {
      // A step that faults or holds its estimates does less work than the others do.
      if (controller.step(x, signals, u) != Status.ADAPTING) {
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
