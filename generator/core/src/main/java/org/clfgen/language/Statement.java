package org.clfgen.language;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clfgen.language.Expression.Name;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/** A statement as it was written. */
public sealed interface Statement {
  Span span();

  /** Either form of the {@code clf} statement. */
  sealed interface Clf extends Statement {}

  /** A statement that takes options. */
  sealed interface Configurable extends Statement {
    List<Option> options();
  }

  /** {@code package a.b}; the span is that of the name. */
  record PackageName(Span span, String name) implements Statement {}

  /** {@code system Name}. */
  record SystemName(Name name) implements Statement {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** {@code state x, q[3] in [-1, 1]}, and the same for the other kinds. */
  record Declaration(Span span, Kind kind, List<Declarator> declarators) implements Statement {
    public Declaration {
      declarators = List.copyOf(declarators);
    }
  }

  /** {@code name = formula}. */
  record Definition(Span span, Name name, Expression value) implements Statement {}

  /** {@code target' = formula}. */
  record Derivative(Span span, Target target, Expression value) implements Statement {}

  /** {@code formula = formula}, with derivatives anywhere in it. */
  record Equation(Span span, Expression left, Expression right) implements Statement {}

  /** {@code track(options) output = target, ...}. */
  record Track(Span span, List<Option> options, List<Goal> goals) implements Configurable {
    public Track {
      options = List.copyOf(options);
      goals = List.copyOf(goals);
    }
  }

  /** {@code clf formula}. */
  record GivenClf(Span span, Expression value) implements Clf {}

  /** {@code clf auto(options)}. */
  record AutoClf(Span span, List<Option> options) implements Clf, Configurable {
    public AutoClf {
      options = List.copyOf(options);
    }
  }

  /** {@code control law(options) { inputs }}. */
  record Control(Span span, Name law, List<Option> options, List<Assignment> inputs)
      implements Configurable {
    public Control {
      options = List.copyOf(options);
      inputs = List.copyOf(inputs);
    }
  }

  /** {@code adapt law(options)}. */
  record Adapt(Span span, Name law, List<Option> options) implements Configurable {
    public Adapt {
      options = List.copyOf(options);
    }
  }

  /** {@code scenario name(options) { values }}. */
  record Scenario(Span span, Name name, List<Option> options, List<Assignment> values)
      implements Configurable {
    public Scenario {
      options = List.copyOf(options);
      values = List.copyOf(values);
    }
  }

  /**
   * A statement with a syntax error.
   *
   * @param subjects the names that it may have meant to define, and the keywords that it may have
   *     meant to start with, so that their absence is not reported as well
   */
  record Unreadable(Diagnostic error, Set<String> subjects) implements Statement {
    public Unreadable {
      subjects = Set.copyOf(subjects);
    }

    @Override
    public Span span() {
      return error.span();
    }
  }

  /** What a declaration declares. */
  enum Kind {
    STATE,
    INPUT,
    SIGNAL,
    UNKNOWN
  }

  /** One name of a declaration. The index of its target is the length of the vector. */
  record Declarator(
      Target target, Optional<Bounds> range, Optional<Expression> guess, boolean wraps) {}

  /** {@code output = target}, in a {@code track} statement. */
  record Goal(Expression output, Expression target) {}

  /** {@code [low, high]}. */
  record Bounds(Span span, Expression low, Expression high) {}

  /** {@code name} or {@code name[index]}. */
  record Target(Span span, Name name, Optional<Expression> index) {}

  /** {@code name = value}, in round brackets. */
  record Option(Name name, Expression value) {}

  /** {@code target = value}, in braces. */
  record Assignment(Target target, Expression value) {}
}
