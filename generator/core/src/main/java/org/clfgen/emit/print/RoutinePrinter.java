package org.clfgen.emit.print;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.clfgen.algebra.Constants;
import org.clfgen.emit.schedule.MethodSplitter;
import org.clfgen.emit.schedule.Schedule;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;

/** Prints the routines of one file as the bodies of functions. */
public final class RoutinePrinter {
  /** The array that carries values between the parts of a long routine. */
  public static final String WORK = "work";

  /** The variable that says whether the solver of input limits found no input. */
  public static final String SATURATED = "saturated";

  /** More variables than registers are best read where they are first needed. */
  private static final int MAX_READ_AHEAD = 16;

  private static final Set<Store> GIVEN =
      EnumSet.of(Store.STATE, Store.SIGNALS, Store.LEARNED, Store.TRUTH);

  /** A function's body, and the length that it needs of {@link #WORK}. */
  public record Body(Syntax.Printed printed, int workSize) {}

  private final Syntax syntax;
  private final Constants constants = new Constants();

  public RoutinePrinter(Syntax syntax) {
    this.syntax = syntax;
  }

  /**
   * The body of the function {@code name}.
   *
   * @param stores the expression for each store that the routine touches
   */
  public Body print(String name, Routine routine, Map<Store, String> stores) {
    Schedule schedule = new Schedule(routine);
    MethodSplitter split = new MethodSplitter(schedule, syntax.limit());
    StatementPrinter.Context context = new StatementPrinter.Context(syntax, constants, stores);
    StatementPrinter body = new StatementPrinter(context, schedule, split.workSlots());
    if (split.runs().size() == 1 && routine.reads().size() <= MAX_READ_AHEAD) {
      body.readAhead(GIVEN);
    }
    int number = 0;
    for (MethodSplitter.Run run : split.runs()) {
      if (run.apart()) {
        StatementPrinter lines = new StatementPrinter(context, schedule, split.workSlots());
        run.lines().forEach(lines::add);
        Syntax.Printed part = lines.printed();
        body.call(syntax.part(name + "Part" + ++number, part), part.parameters());
      } else {
        run.lines().forEach(body::add);
      }
    }
    return new Body(body.printed(), split.workSlots().size());
  }
}
