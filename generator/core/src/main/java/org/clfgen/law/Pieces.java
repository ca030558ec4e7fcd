package org.clfgen.law;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.calculus.Flow;
import org.clfgen.model.Scenario;

/**
 * Formulas in time that tell the smooth pieces of a scenario apart: wherever a signal or a true
 * value jumps or bends, the whole part of one of them changes.
 *
 * <p>A jump comes where its switch changes sign. A switch may do that twice within a step, as that
 * of a narrow pulse or of fast PWM does. So its turning points count too: the quarter turns of its
 * waves, the zeros of its factors, and those of its slope.
 */
final class Pieces {
  private static final Set<Op> WAVES = EnumSet.of(Op.SIN, Op.COS, Op.TAN);

  private Pieces() {}

  static List<Expr> of(Scenario scenario) {
    List<Expr> formulas = new ArrayList<>();
    scenario.signals().forEach(signal -> formulas.add(signal.value()));
    scenario.changingTruth().values().forEach(truth -> formulas.add(truth.value()));
    scenario.differentiated().values().forEach(formulas::addAll);
    List<Expr> switches = Graph.reachable(formulas).stream().flatMap(Pieces::switchOf).toList();
    Flow flow = new Flow(Map.of(scenario.time(), scenario.time().graph().one()));
    Stream<Expr> signs =
        Stream.of(
                switches.stream(),
                switches.stream().map(flow::rateOf),
                Graph.reachable(switches).stream().flatMap(Pieces::factorsOf))
            .flatMap(each -> each)
            .map(each -> each.apply(Op.SIGN));
    Stream<Expr> turns =
        Graph.reachable(switches).stream()
            .filter(node -> WAVES.contains(node.op()))
            .map(Pieces::quarterTurns);
    return Stream.concat(signs, turns).filter(each -> !each.isConstant()).distinct().toList();
  }

  /** What changes sign where a node is not smooth. */
  private static Stream<Expr> switchOf(Expr node) {
    Op op = node.op();
    if (op == Op.MIN || op == Op.MAX) {
      return Stream.of(node.operand(0).minus(node.operand(1)));
    }
    boolean breaksAtZero = op == Op.SIGN || op == Op.ABS || op == Op.ATAN2 || op.isChoice();
    // asin(sin(t)) is a triangle wave.
    boolean unwindsWave =
        (op == Op.ASIN || op == Op.ACOS)
            && Graph.reachable(node.operands()).stream()
                .anyMatch(part -> WAVES.contains(part.op()));
    return breaksAtZero || unwindsWave ? Stream.of(node.operand(0)) : Stream.empty();
  }

  private static Stream<Expr> factorsOf(Expr node) {
    return node.op() == Op.MULTIPLY || node.op() == Op.POWER
        ? node.operands().stream()
        : Stream.empty();
  }

  private static Expr quarterTurns(Expr wave) {
    Graph graph = wave.graph();
    return wave.operand(0).times(graph.number(2).over(graph.pi()));
  }
}
