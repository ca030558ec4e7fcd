package org.clfgen.emit.java;

import com.palantir.javapoet.MethodSpec;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.clfgen.runtime.Status;

/** The runtime's verbs without their signals, for a model that has none. */
final class Shorthands {
  private Shorthands() {}

  static List<MethodSpec> all() {
    return List.of(
        verb("step", "u", false, "Writes the input for the state x to u, and adapts for a period."),
        verb(
            "step", "u", true, "Writes the input for the state x to u, and adapts for dt seconds."),
        verb("control", "u", false, "Writes the input for the state x to u, and does not adapt."),
        verb("adapt", "applied", false, "Adapts for a period, given the input that was applied."),
        verb("adapt", "applied", true, "Adapts for dt seconds, given the input that was applied."));
  }

  private static MethodSpec verb(String name, String input, boolean timed, String summary) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addJavadoc("$L\n", summary)
            .addModifiers(Modifier.PUBLIC)
            .returns(Status.class)
            .addParameter(double[].class, "x")
            .addParameter(double[].class, input)
            .addStatement("return $L(x, NO_SIGNALS, $L$L)", name, input, timed ? ", dt" : "");
    return (timed ? method.addParameter(double.class, "dt") : method).build();
  }
}
