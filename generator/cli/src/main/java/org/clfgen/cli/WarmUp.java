package org.clfgen.cli;

import java.util.List;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Derivatives;
import org.clfgen.host.Workers;
import org.clfgen.simulate.MemoryCompiler;

/**
 * Starts Symja and javac on other cores while the arguments and the file are being read. Whatever
 * goes wrong here goes wrong again in the command, which reports it.
 */
final class WarmUp {
  private WarmUp() {}

  static void start(String[] arguments) {
    String command = arguments.length < 2 ? "" : arguments[0];
    if (Runtime.getRuntime().availableProcessors() == 1) {
      return;
    }
    if (List.of("check", "explain", "generate", "eval", "simulate").contains(command)) {
      Workers.thread(WarmUp::differentiate).start();
    }
    if (List.of("eval", "simulate").contains(command)) {
      Workers.thread(MemoryCompiler::warmUp).start();
    }
  }

  private static void differentiate() {
    Expr x = new Graph().variable("x");
    Derivatives.partial(x.apply(Op.SIN), x);
  }
}
