package org.clfgen.accuracy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Supplier;
import org.clfgen.algebra.Expr;

/**
 * The variable s in which {@link Jet}s expand, and what they share. Around the origin, x becomes
 * s·x and s is then the number 1, so that the k-th coefficient is the part of degree k in x.
 */
final class ExpansionVariable {
  private static final int MAX_DEPTH = 100;

  private final Expr size;
  private final Coefficients coefficients;
  private int depth;

  /** Unwinds the stack, so that the deepest question is answered first. */
  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Runnable question;

    TooDeep(Runnable question) {
      super(null, null, false, false);
      this.question = question;
    }
  }

  ExpansionVariable(Expr size, Coefficients coefficients) {
    this.size = size;
    this.coefficients = coefficients;
  }

  Coefficients coefficients() {
    return coefficients;
  }

  boolean isAroundOrigin() {
    return size.isOne();
  }

  Expr zero() {
    return size.graph().zero();
  }

  Expr one() {
    return size.graph().one();
  }

  /** formula·sⁿ. */
  Expr scaled(Expr formula, int n) {
    return n >= 0 ? size.pow(n).times(formula) : formula.over(size.pow(-n));
  }

  /** Runs work on jets, however deeply they are nested. */
  <T> T run(Supplier<T> work) {
    Deque<Runnable> questions = new ArrayDeque<>();
    while (true) {
      try {
        if (questions.isEmpty()) {
          return work.get();
        }
        questions.peek().run();
        questions.pop();
      } catch (TooDeep deeper) {
        questions.push(deeper.question);
      }
    }
  }

  /** An answer that is worked out once. */
  <T> T remembered(Map<Integer, T> answers, int key, Supplier<T> work) {
    T answer = answers.get(key);
    if (answer == null) {
      if (depth == MAX_DEPTH) {
        throw new TooDeep(() -> remembered(answers, key, work));
      }
      depth++;
      try {
        answer = work.get();
      } finally {
        depth--;
      }
      answers.put(key, answer);
    }
    return answer;
  }
}
