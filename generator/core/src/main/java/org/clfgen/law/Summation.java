package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;

/**
 * Kahan's compensated summation, for single precision. At 40 kHz one step's change can lie below
 * the last digit of an estimate. A cell carries what each addition rounds off into the next.
 */
final class Summation {
  /** How deep below its clamps and choices a sum is looked for. */
  private static final int MAX_DEPTH = 8;

  private Summation() {}

  /** The sum of a value and a change that includes the carry, and what that rounds off. */
  record Sum(Expr total, Expr lost) {
    static Sum of(Expr value, Expr change, Expr carry) {
      Expr whole = change.plus(carry);
      Expr total = value.graph().verbatim(Op.ADD, List.of(value, whole));
      return new Sum(total, whole.minus(total.minus(value)));
    }

    /** The next carry. A total that was not written leaves {@code otherwise}. */
    Expr carry(Expr written, Expr otherwise) {
      return written.minus(total).ifZero(lost, otherwise);
    }
  }

  /**
   * Adds the carries: as the first cells one for each rated variable, in their order, and as the
   * last ones a carry for each lasting cell to which the update adds.
   */
  static Extensions withCarries(Extensions plain, List<Expr> rated) {
    Map<Expr, Expr> carries = new LinkedHashMap<>();
    List<Cell> cells = new ArrayList<>();
    rated.forEach(variable -> cells.add(carry(variable, carries)));
    cells.addAll(plain.cells());
    Map<Expr, Expr> next = plain.update().map(Extensions.Update::next).orElse(Map.of());
    for (Cell cell : plain.cells()) {
      Expr value = next.getOrDefault(cell.symbol(), cell.symbol());
      if (cell.lifetime() != Cell.Lifetime.SAMPLE && sumIn(value, cell.symbol(), 0).isPresent()) {
        cells.add(carry(cell.symbol(), carries));
      }
    }
    return new Extensions(
        plain.physical(),
        cells,
        plain.update().map(update -> compensated(update, carries)),
        plain.uncertainties(),
        plain.outputs());
  }

  private static Cell carry(Expr variable, Map<Expr, Expr> carries) {
    Expr carry = variable.graph().variable("carry_" + variable.name());
    carries.put(variable, carry);
    return new Cell(carry, 0, Cell.Lifetime.FLEETING);
  }

  private static Extensions.Update compensated(Extensions.Update update, Map<Expr, Expr> carries) {
    Map<Expr, Expr> owners = new HashMap<>();
    for (Expr variable : carries.keySet()) {
      sumIn(update.next().getOrDefault(variable, variable), variable, 0)
          .ifPresent(sum -> owners.putIfAbsent(sum, variable));
    }
    Map<Expr, Sum> sums = new HashMap<>();
    Map<Expr, Expr> images =
        Graph.rewrite(
            update.next().values(),
            (node, operands) -> {
              Expr image = node.with(operands);
              Expr variable = owners.get(node);
              Optional<Expr> change =
                  variable == null ? Optional.empty() : change(image, variable, 0);
              if (variable == null || change.isEmpty()) {
                return image;
              }
              Sum sum =
                  Sum.of(variable, change.get(), Objects.requireNonNull(carries.get(variable)));
              sums.put(variable, sum);
              return sum.total();
            });
    Map<Expr, Expr> next = new HashMap<>(update.next());
    next.replaceAll((variable, value) -> images.get(value));
    carries.forEach(
        (variable, carry) -> {
          Expr written = next.get(variable);
          if (written != null) {
            Expr otherwise = written.minus(variable).ifZero(carry, variable.graph().zero());
            Sum sum = sums.get(variable);
            next.put(carry, sum == null ? otherwise : sum.carry(written, otherwise));
          }
        });
    Map<Expr, String> names = new LinkedHashMap<>();
    update.names().forEach((node, name) -> names.put(images.getOrDefault(node, node), name));
    return new Extensions.Update(update.dt(), update.handed(), next, names);
  }

  /** The sum with the variable as a term that a formula gives, unless it clamps or chooses. */
  private static Optional<Expr> sumIn(Expr formula, Expr variable, int depth) {
    Op op = formula.op();
    if (depth < MAX_DEPTH && (op == Op.MIN || op == Op.MAX || op.isChoice())) {
      return formula.operands().stream()
          .skip(op.isChoice() ? 1 : 0)
          .flatMap(branch -> sumIn(branch, variable, depth + 1).stream())
          .findFirst();
    }
    return change(formula, variable, 0).filter(change -> !change.isZero()).map(change -> formula);
  }

  /** The other terms of a sum in which the variable is one. */
  private static Optional<Expr> change(Expr sum, Expr variable, int depth) {
    if (sum.equals(variable)) {
      return Optional.of(sum.graph().zero());
    }
    if (depth == MAX_DEPTH || (sum.op() != Op.ADD && sum.op() != Op.SUBTRACT)) {
      return Optional.empty();
    }
    Expr left = sum.operand(0);
    Expr right = sum.operand(1);
    Optional<Expr> inLeft = change(left, variable, depth + 1);
    return sum.op() == Op.SUBTRACT
        ? inLeft.map(rest -> rest.minus(right))
        : inLeft.map(right::plus).or(() -> change(right, variable, depth + 1).map(left::plus));
  }
}
