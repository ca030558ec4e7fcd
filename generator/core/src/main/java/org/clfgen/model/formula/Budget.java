package org.clfgen.model.formula;

import java.util.Arrays;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** Counts the work that a file asks for, and stops it before that takes long or fills the heap. */
public final class Budget {
  private static final long MAX_OPERATIONS = 5_000_000;
  private static final long MAX_ENTRIES = 4_000_000;

  /** Copying an entry costs far less than an operation, but it is not free. */
  private static final long MAX_ENTRIES_IN_ALL = 12 * MAX_ENTRIES;

  private static final long BYTES_PER_NODE = 400;
  private static final long BYTES_PER_ENTRY = 8;

  private final Graph graph;
  private final Reporter report;
  private final long heap = Runtime.getRuntime().maxMemory();
  private long operations;
  private long entries;

  Budget(Graph graph, Reporter report) {
    this.graph = graph;
    this.report = report;
  }

  public void spend(long count, Span span) {
    operations += count;
    expect(0, span);
    expectNodes(0, span);
  }

  /** Refuses work that is certain to pass the limit before it starts. */
  void expect(long count, Span span) {
    if (Math.max(operations, graph.size() / 2) + count > MAX_OPERATIONS) {
      throw exceeded(span, "the formulas up to here take more than 5 million operations");
    }
  }

  void expectNodes(long count, Span span) {
    if ((graph.size() + count) * BYTES_PER_NODE + entries * BYTES_PER_ENTRY > heap) {
      throw report.abandon(
          Diagnostic.error(
                  Code.LIMIT, span, "the formulas up to here need more memory than Java was given")
              .withHelp("use smaller matrices or fewer nested derivatives, or raise Java's -Xmx"));
    }
  }

  /** Room for the entries of a matrix. */
  Expr[] allocate(long rows, long columns, Span span) {
    if (rows > MAX_ENTRIES || columns > MAX_ENTRIES || rows * columns > MAX_ENTRIES) {
      throw new Refusal(
          Code.LIMIT,
          span,
          "a " + rows + "x" + columns + " matrix has more than 4 million entries",
          "write the formula with vectors, or element by element");
    }
    read(rows * columns, span);
    Expr[] room = new Expr[(int) (rows * columns)];
    Arrays.fill(room, graph.zero());
    return room;
  }

  /** Accounts for one pass over the entries of a matrix. */
  void read(long count, Span span) {
    // A short vector costs no more than the text that names it.
    entries += count > 16 ? count : 0;
    if (entries > MAX_ENTRIES_IN_ALL) {
      throw exceeded(span, "the matrices up to here have too many entries in all");
    }
    expectNodes(0, span);
  }

  private Reporter.Abandoned exceeded(Span span, String message) {
    return report.abandon(
        Diagnostic.error(Code.LIMIT, span, message)
            .withHelp(
                "use smaller matrices or fewer nested derivatives; `A*(B*x)` is cheaper than `A*B*x`"));
  }
}
