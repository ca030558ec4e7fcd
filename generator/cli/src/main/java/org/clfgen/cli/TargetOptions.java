package org.clfgen.cli;

import org.clfgen.core.Target;
import picocli.CommandLine.Option;

/** The language and the precision of generated code. */
final class TargetOptions {
  @Option(names = "--language", paramLabel = "NAME", description = "java (the default) or c.")
  private String language = "java";

  @Option(
      names = "--precision",
      paramLabel = "NAME",
      description = "double (the default), or for C also single.")
  private String precision = "double";

  @Option(
      names = "--self-test",
      description = "Adds a C program with test vectors, to run with your compiler and board.")
  private boolean selfTest;

  Target target() {
    boolean c = isSecond("--language", language, "java", "c");
    boolean single = isSecond("--precision", precision, "double", "single");
    if (!c && (single || selfTest)) {
      throw Failure.usage((single ? "--precision single" : "--self-test") + " needs --language c");
    }
    return c ? new Target.C(single, selfTest) : Target.JAVA;
  }

  private static boolean isSecond(String option, String value, String first, String second) {
    if (!value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
      throw Failure.usage(option + " must be " + first + " or " + second + ", not `" + value + "`");
    }
    return value.equalsIgnoreCase(second);
  }
}
