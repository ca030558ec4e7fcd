package org.clfgen.outlook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/**
 * What the checks say of the machine, beyond their verdicts on V.
 *
 * @param box the states, unknowns and signals for which the verdicts hold
 * @param inBox the largest level set of V that lies in the box; absent if V was refused or is too
 *     large
 * @param unsaturated the largest of those in which the input limits suffice; absent without limits
 */
public record Outlook(
    List<Extent> box,
    Optional<LevelSet> inBox,
    Optional<LevelSet> unsaturated,
    List<Caution> cautions,
    List<Diagnostic> warnings) {
  private static final int MOST_SHOWN = 8;

  /** The values that one variable takes in a set. */
  public record Extent(Variable variable, Range range) {}

  /**
   * The states at which V is at most the level, with the estimates at their guesses.
   *
   * @param states how far each one reaches in that set
   */
  public record LevelSet(double level, List<Extent> states) {}

  /**
   * Something that the theory does not cover. Unlike a warning, it never fails a build.
   *
   * @param message the risk and its cure
   */
  public record Caution(Kind kind, String message) {
    /** Tools rely on the ids, so none is ever renamed. */
    public enum Kind {
      ESCAPE,
      LATCH,
      DRIFT,
      CYCLE,
      START;

      public String id() {
        return name().toLowerCase(Locale.ROOT);
      }
    }
  }

  /** The lumps that the laws estimate, unless those are the user's own unknowns. */
  public static List<Extent> lumpsOf(Model model) {
    return model.plant().unknowns().stream()
        .filter(lump -> model.machine().isLumped())
        .map(lump -> new Extent(lump, lump.range()))
        .toList();
  }

  /** Such as {@code x in [-1, 1], q[1..3] in [0, 2]}, cut short if there are many. */
  public static String describe(List<Extent> extents) {
    List<String> parts = new ArrayList<>();
    int next = 0;
    while (next < extents.size() && parts.size() < MOST_SHOWN) {
      Extent first = extents.get(next);
      Variable last = first.variable();
      while (++next < extents.size()
          && last.index() > 0
          && extents.get(next).variable().declaredName().equals(last.declaredName())
          && extents.get(next).range().equals(first.range())) {
        last = extents.get(next).variable();
      }
      String name =
          last.equals(first.variable())
              ? last.name()
              : last.declaredName() + "[" + first.variable().index() + ".." + last.index() + "]";
      parts.add(
          name
              + " in ["
              + Numbers.text(first.range().lower())
              + ", "
              + Numbers.text(first.range().upper())
              + "]");
    }
    return String.join(", ", parts)
        + (next < extents.size()
            ? " and " + Numbers.count(extents.size() - next, "more range")
            : "");
  }
}
