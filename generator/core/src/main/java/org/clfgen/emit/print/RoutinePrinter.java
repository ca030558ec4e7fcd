package org.clfgen.emit.print;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

  /** So many calls of parts are a part themselves, lest their caller grow too long. */
  private static final int MAX_CALLS = 100;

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
    Supplier<StatementPrinter> fresh =
        () -> new StatementPrinter(context, schedule, split.workSlots());
    int number = 0;
    List<Call> calls = new ArrayList<>();
    for (MethodSplitter.Run run : split.runs()) {
      if (run.apart()) {
        StatementPrinter lines = fresh.get();
        run.lines().forEach(lines::add);
        calls.add(define(name + "Part" + ++number, lines));
        if (calls.size() == MAX_CALLS) {
          StatementPrinter group = fresh.get();
          flush(calls, group);
          define(name + "Part" + ++number, group).addTo(body);
        }
      } else {
        flush(calls, body);
        run.lines().forEach(body::add);
      }
    }
    flush(calls, body);
    return new Body(body.printed(), split.workSlots().size());
  }

  private Call define(String name, StatementPrinter lines) {
    Syntax.Printed part = lines.printed();
    return new Call(syntax.part(name, part), part.parameters());
  }

  private static void flush(List<Call> calls, StatementPrinter caller) {
    calls.forEach(call -> call.addTo(caller));
    calls.clear();
  }

  private record Call(String text, List<Syntax.Parameter> parameters) {
    void addTo(StatementPrinter caller) {
      caller.call(text, parameters);
    }
  }
}
