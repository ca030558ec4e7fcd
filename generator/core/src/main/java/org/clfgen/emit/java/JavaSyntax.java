package org.clfgen.emit.java;

import static org.clfgen.emit.print.RoutinePrinter.SATURATED;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.clfgen.algebra.Op;
import org.clfgen.emit.print.CodeStatement;
import org.clfgen.emit.print.Spelling;
import org.clfgen.emit.print.Syntax;
import org.clfgen.emit.schedule.MethodSplitter;
import org.clfgen.law.Result;
import org.clfgen.law.Status;
import org.clfgen.runtime.Kernels;

/** Java's words. A type stands as {@code $math:T}, so that JavaPoet imports or qualifies it. */
abstract class JavaSyntax implements Syntax {
  static final String SOLVER = "limits";
  static final String STATUS = "$status:T";
  static final String FAULT = "$fault:T";
  static final String SYSTEM = "$system:T";

  private static final String MATH = "$math:T.";
  private static final String KERNELS = "$kernels:T.";
  private static final Map<String, Class<?>> TYPES =
      Map.of(
          "math", Math.class,
          "kernels", Kernels.class,
          "double", Double.class,
          "system", System.class,
          "status", org.clfgen.runtime.Status.class,
          "fault", org.clfgen.runtime.Fault.class);

  /** A variable of one of these names would hide something that the code refers to. */
  private static final Set<String> REFERRED_TO =
      Set.of("Math", "Double", "Kernels", "Status", "Fault", "java", "org", SOLVER);

  /**
   * HotSpot does not compile a method of more than 8,000 bytes, and stops inlining the kernels when
   * the method with them reaches that size.
   */
  private static final int MAX_BYTES = 7000;

  private static final int KERNEL_BYTES = 200;

  static CodeBlock code(String text) {
    return CodeBlock.builder().addNamed(text, TYPES).build();
  }

  static CodeBlock code(List<CodeStatement> statements) {
    CodeBlock.Builder code = CodeBlock.builder();
    CodeStatement.Visitor layout =
        new CodeStatement.Visitor() {
          @Override
          public void simple(CodeStatement.Simple statement) {
            code.addStatement(code(statement.text()));
          }

          @Override
          public void comment(CodeStatement.Comment statement) {
            code.add(code.isEmpty() ? "" : "\n");
            statement.lines().forEach(text -> code.add("// $L\n", text));
          }

          @Override
          public void block(CodeStatement.Block statement) {
            code.beginControlFlow("$L", code(statement.head()));
            code.add(code(statement.body())).endControlFlow();
          }
        };
    statements.forEach(statement -> statement.accept(layout));
    return code.build();
  }

  static CodeBlock literal(double value) {
    return code(literalText(value));
  }

  static CodeBlock literals(List<Double> values) {
    return values.stream().map(JavaSyntax::literal).collect(CodeBlock.joining(",$W"));
  }

  private static String literalText(double value) {
    if (Double.isFinite(value)) {
      return Spelling.literal(value);
    }
    return "$double:T."
        + (value > 0 ? "POSITIVE_INFINITY" : value < 0 ? "NEGATIVE_INFINITY" : "NaN");
  }

  @Override
  public String real() {
    return "double";
  }

  @Override
  public String number(double value) {
    return literalText(value);
  }

  /** The runtime's kernels are faster than {@link Math}. Operators have no name. */
  @Override
  public String function(Op op) {
    return switch (op) {
      case SIN, COS, ATAN, TANH, ASINH, EXP -> KERNELS + op.functionName();
      case ROUND -> "Math.rint";
      case CBRT, TAN, ASIN, ACOS, ATAN2, SINH, COSH, LOG, EXPM1, LOG1P, ABS, MIN, MAX ->
          MATH + op.functionName();
      case POWER -> MATH + "pow";
      case SIGN -> MATH + "signum";
      case NUMBER, PI, VARIABLE, ADD, SUBTRACT, NEGATE, MULTIPLY, DIVIDE, IF_POSITIVE, IF_ZERO ->
          "";
    };
  }

  @Override
  public String squareRoot() {
    return MATH + "sqrt";
  }

  @Override
  public String notFinite(String value) {
    return "!$double:T.isFinite(" + value + ")";
  }

  @Override
  public String constant(Result result) {
    return (result instanceof Status ? STATUS : FAULT) + "." + result.name();
  }

  @Override
  public String solveLimits(String a, String leverage, String input) {
    return "boolean %s = %s.solve(%s, %s, %s)".formatted(SATURATED, SOLVER, a, leverage, input);
  }

  @Override
  public boolean isReserved(String name) {
    return SourceVersion.isKeyword(name) || REFERRED_TO.contains(name);
  }

  @Override
  public MethodSplitter.Limit limit() {
    return new MethodSplitter.Limit(
        MAX_BYTES, op -> function(op).startsWith(KERNELS) ? KERNEL_BYTES : 0);
  }
}
