package org.clfgen.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.JavaSource;
import org.clfgen.emit.print.Scope;
import org.clfgen.law.PlantLaw;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Model;
import org.clfgen.model.Scenario;
import org.clfgen.runtime.Plant;

/** Writes the class that holds a model's plant and scenarios, for simulations and tests. */
final class PlantClass {
  private static final ClassName SCENARIO = ClassName.get(org.clfgen.runtime.Scenario.class);

  private static final Map<Store, String> STORES =
      Map.of(
          Store.STATE,
          "state",
          Store.SIGNALS,
          "signals",
          Store.TRUTH,
          "truth",
          Store.APPLIED,
          "input",
          Store.RATE,
          "rate",
          Store.LEARNED,
          "learned",
          Store.VALUES,
          "values",
          Store.ARGUMENT,
          "lyapunov");

  /** Methods without arguments that a scenario's method must not clash with. */
  private static final List<String> INHERITED =
      List.of(
          "scenarios",
          "clone",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "yield");

  private final Model model;
  private final String name;
  private final TypeSpec.Builder type;
  private final Methods methods;

  private PlantClass(Model model) {
    this.model = model;
    this.name = model.name() + "Plant";
    this.type = TypeSpec.classBuilder(name);
    this.methods = new Methods(name);
  }

  static JavaSource of(Model model, PlantLaw law) {
    return ClassFile.of(model.packageName(), new PlantClass(model).build(law));
  }

  private TypeSpec build(PlantLaw law) {
    type.addJavadoc(
            "The plant and the scenarios of $L, for simulation.\n", JavaText.javadoc(model.name()))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .addSuperinterface(Plant.class);
    Scope names = JavaText.members(INHERITED);
    List<CodeBlock> calls = new ArrayList<>();
    for (int i = 0; i < model.scenarios().size(); i++) {
      Scenario scenario = model.scenarios().get(i);
      String method = names.claim(JavaText.member(scenario.name(), "scenario"));
      addScenario(method, scenario, law.scenarios().get(i));
      calls.add(CodeBlock.of("$L()", method));
    }
    type.addMethod(
        Methods.override("scenarios", List.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(ParameterizedTypeName.get(ClassName.get(List.class), SCENARIO))
            .addStatement("return $T.asList($L)", Arrays.class, CodeBlock.join(calls, ",$W"))
            .build());
    addOverride("derivative", law.derivative(), "state", "signals", "truth", "input", "rate");
    addQ(law.q());
    addOverride("tracking", law.tracking(), "state", "signals", "learned", "values");
    addOverride(
        "furtherRates",
        law.furtherRates(),
        "state",
        "signals",
        "learned",
        "input",
        "truth",
        "rate");
    methods.addMembersTo(type);
    return type.build();
  }

  private void addOverride(String method, Routine routine, String... arrays) {
    if (!routine.steps().isEmpty()) {
      type.addMethod(
          Methods.override(method, void.class, arrays)
              .addModifiers(Modifier.PUBLIC)
              .addCode(methods.body(method, routine, STORES))
              .build());
    }
  }

  private void addQ(Routine q) {
    CodeBlock body = methods.body("q", q, STORES);
    if (q.stores().contains(Store.STATE) || q.stores().contains(Store.SIGNALS)) {
      addQ(CodeBlock.of("return $T.NaN;\n", Double.class), "learned", "truth");
      addQ(body, "state", "signals", "learned", "truth");
    } else {
      addQ(body, "learned", "truth");
    }
  }

  private void addQ(CodeBlock body, String... arrays) {
    MethodSpec.Builder method =
        Methods.override("q", double.class).addParameter(double.class, "lyapunov");
    Stream.of(arrays).forEach(array -> method.addParameter(double[].class, array));
    type.addMethod(method.addModifiers(Modifier.PUBLIC).addCode(body).build());
  }

  private void addScenario(String method, Scenario scenario, PlantLaw.Timed timed) {
    CodeBlock.Builder chain = CodeBlock.builder();
    chain.add("\n.start($L)", JavaSyntax.literals(scenario.start()));
    chain.add("\n.truth($L)", JavaSyntax.literals(scenario.truth()));
    chain.add("\n.step($L)", JavaSyntax.literal(scenario.step()));
    scenario.period().ifPresent(period -> chain.add("\n.period($L)", JavaSyntax.literal(period)));
    if (scenario.noise().stream().anyMatch(deviation -> deviation > 0)) {
      chain.add("\n.noise($L)", JavaSyntax.literals(scenario.noise()));
    }
    scenario
        .hardware()
        .forEach(
            (part, values) -> chain.add("\n.$L($L)", part.option(), JavaSyntax.literals(values)));
    chain.add("\n.seed($LL)", scenario.seed());
    List<MethodSpec> functions = new ArrayList<>();
    if (!timed.signals().steps().isEmpty()) {
      functions.add(ofTime(method + "Signals", timed.signals(), Store.SIGNALS));
      chain.add("\n.signals(new $L()::$LSignals)", name, method);
    }
    if (!timed.truth().steps().isEmpty()) {
      functions.add(ofTime(method + "Truth", timed.truth(), Store.TRUTH));
      chain.add("\n.changingTruth(new $L()::$LTruth)", name, method);
    }
    if (!timed.pieces().steps().isEmpty()) {
      functions.add(ofTime(method + "Pieces", timed.pieces(), Store.VALUES));
      chain.add(
          "\n.breakpoints($L, new $L()::$LPieces)", timed.pieces().steps().size(), name, method);
    }
    type.addMethod(
        MethodSpec.methodBuilder(method)
            .addJavadoc("The scenario $L.\n", JavaText.javadoc(scenario.name()))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(SCENARIO)
            .addStatement(
                "return $T.builder($S, $L)$L\n.build()",
                SCENARIO,
                scenario.name(),
                JavaSyntax.literal(scenario.duration()),
                chain.build())
            .build());
    type.addMethods(functions);
  }

  private MethodSpec ofTime(String method, Routine routine, Store result) {
    String array = Objects.requireNonNull(STORES.get(result));
    return MethodSpec.methodBuilder(method)
        .addModifiers(Modifier.PRIVATE)
        .addParameter(double.class, "t")
        .addParameter(double[].class, array)
        .addCode(methods.body(method, routine, Map.of(Store.ARGUMENT, "t", result, array)))
        .build();
  }
}
