package org.clfgen.explain;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The mathematics of one controller. Its lines are in {@link Markup}, and its other formulas in
 * {@code .clf} notation.
 *
 * @param names all that its formulas use
 * @param gradient ∂V/∂x, per state
 * @param regressor per lump, the entries of ∂F/∂θ that are not 0, by the state's index
 * @param definitions the names that V and these two use, in order
 */
public record Derivation(
    String system,
    List<Section> sections,
    List<String> names,
    List<String> states,
    List<String> lumps,
    String v,
    List<String> gradient,
    List<SortedMap<Integer, String>> regressor,
    Map<String, String> definitions) {

  /** One step of the derivation. */
  public record Section(String title, List<Line> lines) {}

  /** A sentence or a display. */
  public sealed interface Line {}

  /** Words, with mathematics between dollar signs. */
  public record Prose(String text) implements Line {}

  /** Mathematics on a line of its own. */
  public record Equation(String markup) implements Line {}

  /**
   * A vector or a matrix.
   *
   * @param rows per row, the formulas that are not 0, by column
   * @param entries the same as one equation each, for where a matrix does not fit
   */
  public record Matrix(
      String name, int columns, List<SortedMap<Integer, String>> rows, List<Equation> entries)
      implements Line {}
}
