package org.clfgen.language;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.clfgen.source.Span;

/** A formula as it was written. Only nesting makes the tree deep, and the parser bounds that. */
public sealed interface Expression {
  Span span();

  /** The formulas directly inside this one. */
  default List<Expression> parts() {
    return List.of();
  }

  /** The first name, in the order of writing, that passes a test. Functions are left out. */
  default Optional<Name> findName(Predicate<String> test) {
    if (this instanceof Name name) {
      return test.test(name.text()) ? Optional.of(name) : Optional.empty();
    }
    for (Expression part : parts()) {
      Optional<Name> found = part.findName(test);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** A decimal number, with its digits in ASCII. */
  record Numeral(Span span, String digits) implements Expression {}

  /** The constant π. */
  record Pi(Span span) implements Expression {}

  /** {@code inf}, which only a range may hold. */
  record Infinity(Span span) implements Expression {}

  /** A name, in Unicode's composed form. */
  record Name(Span span, String text) implements Expression {}

  /** {@code -operand}. */
  record Negation(Span span, Expression operand) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  /** {@code operand'}. */
  record Rate(Span span, Expression operand) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  /** {@code base^exponent}. */
  record Power(Span span, Expression base, Expression exponent) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(base, exponent);
    }
  }

  /** A whole sum or a whole product, from left to right. */
  record Chain(Span span, Expression first, List<Link> links) implements Expression {
    public Chain {
      links = List.copyOf(links);
    }

    @Override
    public List<Expression> parts() {
      return Stream.concat(Stream.of(first), links.stream().map(Link::operand)).toList();
    }
  }

  /** One step of a chain, whose text ends at the offset {@code end}. */
  record Link(Operator operator, Expression operand, int end) {}

  /** What joins the operands of a chain. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE
  }

  /** {@code function(arguments)}. */
  record Call(Span span, Name function, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<Expression> parts() {
      return arguments;
    }
  }

  /** {@code target[indices]}. */
  record Index(Span span, Expression target, List<Expression> indices) implements Expression {
    public Index {
      indices = List.copyOf(indices);
    }

    @Override
    public List<Expression> parts() {
      return Stream.concat(Stream.of(target), indices.stream()).toList();
    }
  }

  /** {@code [a, b; c, d]}. */
  record Matrix(Span span, List<List<Expression>> rows) implements Expression {
    public Matrix {
      rows = rows.stream().map(List::copyOf).toList();
    }

    @Override
    public List<Expression> parts() {
      return rows.stream().flatMap(List::stream).toList();
    }
  }
}
