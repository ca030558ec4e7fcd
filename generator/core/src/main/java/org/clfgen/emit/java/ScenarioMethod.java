package org.clfgen.emit.java;

import static org.clfgen.emit.java.PlantClass.SCENARIO;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.clfgen.algebra.Graph;
import org.clfgen.law.PlantLaw;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Scenario;

/** The static method of a plant's class that makes one scenario. */
record ScenarioMethod(String method, Scenario scenario, PlantLaw.Timed timed) {
  /** For names, options and method references. */
  private static final int FIXED_CONSTANTS = 40;

  /** An estimate from above of the constants that it brings into its class. */
  long size() {
    long numbers =
        Stream.concat(
                Stream.of(scenario.start(), scenario.truth(), scenario.noise()),
                scenario.hardware().values().stream())
            .mapToLong(list -> Math.min(list.size(), Methods.MAX_INLINE_NUMBERS))
            .sum();
    long nodes =
        Stream.of(timed.signals(), timed.truth(), timed.pieces())
            .mapToLong(routine -> Graph.reachable(routine.formulas().roots()).size())
            .sum();
    return FIXED_CONSTANTS + 2 * (numbers + nodes);
  }

  /** Adds the method to the class {@code name}, with its functions of time. */
  void addTo(TypeSpec.Builder type, String name, Methods methods) {
    CodeBlock.Builder chain = CodeBlock.builder();
    chain.add("\n.start($L)", methods.numbers(scenario.start()));
    chain.add("\n.truth($L)", methods.numbers(scenario.truth()));
    chain.add("\n.step($L)", JavaSyntax.literal(scenario.step()));
    scenario.period().ifPresent(period -> chain.add("\n.period($L)", JavaSyntax.literal(period)));
    if (scenario.noise().stream().anyMatch(deviation -> deviation > 0)) {
      chain.add("\n.noise($L)", methods.numbers(scenario.noise()));
    }
    scenario
        .hardware()
        .forEach((part, values) -> chain.add("\n.$L($L)", part.option(), methods.numbers(values)));
    chain.add("\n.seed($LL)", scenario.seed());
    List<MethodSpec> functions = new ArrayList<>();
    if (!timed.signals().steps().isEmpty()) {
      functions.add(ofTime(methods, method + "Signals", timed.signals(), Store.SIGNALS));
      chain.add("\n.signals(new $L()::$LSignals)", name, method);
    }
    if (!timed.truth().steps().isEmpty()) {
      functions.add(ofTime(methods, method + "Truth", timed.truth(), Store.TRUTH));
      chain.add("\n.changingTruth(new $L()::$LTruth)", name, method);
    }
    if (!timed.pieces().steps().isEmpty()) {
      functions.add(ofTime(methods, method + "Pieces", timed.pieces(), Store.VALUES));
      chain.add(
          "\n.breakpoints($L, new $L()::$LPieces)", timed.pieces().steps().size(), name, method);
    }
    type.addMethod(
        head()
            .addStatement(
                "return $T.builder($S, $L)$L\n.build()",
                SCENARIO,
                scenario.name(),
                JavaSyntax.literal(scenario.duration()),
                chain.build())
            .build());
    type.addMethods(functions);
  }

  /** Adds a method that only calls that of a nested class. */
  void addApartTo(TypeSpec.Builder type, String nestedName) {
    TypeSpec.Builder nested =
        TypeSpec.classBuilder(nestedName)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    Methods methods = new Methods(nestedName);
    addTo(nested, nestedName, methods);
    methods.addMembersTo(nested);
    type.addType(nested.build());
    type.addMethod(head().addStatement("return $L.$L()", nestedName, method).build());
  }

  private MethodSpec.Builder head() {
    return MethodSpec.methodBuilder(method)
        .addJavadoc("The scenario $L.\n", JavaText.javadoc(scenario.name()))
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(SCENARIO);
  }

  private static MethodSpec ofTime(Methods methods, String method, Routine routine, Store result) {
    String array = result.name().toLowerCase(Locale.ROOT);
    return MethodSpec.methodBuilder(method)
        .addModifiers(Modifier.PRIVATE)
        .addParameter(double.class, "t")
        .addParameter(double[].class, array)
        .addCode(methods.body(method, routine, Map.of(Store.ARGUMENT, "t", result, array)))
        .build();
  }
}
