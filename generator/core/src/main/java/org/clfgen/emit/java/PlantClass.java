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
          Store.STATE, "state",
          Store.SIGNALS, "signals",
          Store.TRUTH, "truth",
          Store.APPLIED, "input",
          Store.RATE, "rate",
          Store.LEARNED, "learned",
          Store.ARGUMENT, "lyapunov");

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
      addScenario(method, scenario, law.signals().get(i));
      calls.add(CodeBlock.of("$L()", method));
    }
    type.addMethod(
        Methods.override("scenarios", List.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(ParameterizedTypeName.get(ClassName.get(List.class), SCENARIO))
            .addStatement("return $T.asList($L)", Arrays.class, CodeBlock.join(calls, ",$W"))
            .build());
    type.addMethod(
        Methods.override("derivative", void.class, "state", "signals", "truth", "input", "rate")
            .addModifiers(Modifier.PUBLIC)
            .addCode(methods.body("derivative", law.derivative(), STORES))
            .build());
    type.addMethod(
        Methods.override("q", double.class)
            .addModifiers(Modifier.PUBLIC)
            .addParameter(double.class, "lyapunov")
            .addParameter(double[].class, "learned")
            .addParameter(double[].class, "truth")
            .addCode(methods.body("q", law.q(), STORES))
            .build());
    methods.addMembersTo(type);
    return type.build();
  }

  private void addScenario(String method, Scenario scenario, Routine signals) {
    CodeBlock.Builder chain = CodeBlock.builder();
    chain.add("\n.start($L)", JavaSyntax.literals(scenario.start()));
    chain.add("\n.truth($L)", JavaSyntax.literals(scenario.truth()));
    chain.add("\n.step($L)", JavaSyntax.literal(scenario.step()));
    scenario.period().ifPresent(period -> chain.add("\n.period($L)", JavaSyntax.literal(period)));
    if (scenario.noise().stream().anyMatch(deviation -> deviation > 0)) {
      chain.add("\n.noise($L)", JavaSyntax.literals(scenario.noise()));
    }
    chain.add("\n.seed($LL)", scenario.seed());
    if (!scenario.signals().isEmpty()) {
      chain.add("\n.signals(new $L()::$LSignals)", name, method);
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
    if (!scenario.signals().isEmpty()) {
      Map<Store, String> stores = Map.of(Store.ARGUMENT, "t", Store.SIGNALS, "signals");
      type.addMethod(
          MethodSpec.methodBuilder(method + "Signals")
              .addModifiers(Modifier.PRIVATE)
              .addParameter(double.class, "t")
              .addParameter(double[].class, "signals")
              .addCode(methods.body(method + "Signals", signals, stores))
              .build());
    }
  }
}
