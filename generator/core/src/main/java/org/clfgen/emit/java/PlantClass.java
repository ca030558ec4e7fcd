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
  static final ClassName SCENARIO = ClassName.get(org.clfgen.runtime.Scenario.class);

  /** Scenarios beyond these get a nested class each, with a pool of constants of its own. */
  private static final int MAX_SCENARIO_CONSTANTS = 5_000;

  private static final Map<Store, String> STORES =
      Map.ofEntries(
          Map.entry(Store.STATE, "state"),
          Map.entry(Store.SIGNALS, "signals"),
          Map.entry(Store.TRUTH, "truth"),
          Map.entry(Store.APPLIED, "input"),
          Map.entry(Store.RATE, "rate"),
          Map.entry(Store.LEARNED, "learned"),
          Map.entry(Store.VALUES, "values"),
          Map.entry(Store.ARGUMENT, "lyapunov"));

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
    long constants = 0;
    List<CodeBlock> calls = new ArrayList<>();
    for (int i = 0; i < model.scenarios().size(); i++) {
      Scenario scenario = model.scenarios().get(i);
      String method = names.claim(JavaText.member(scenario.name(), "scenario"));
      ScenarioMethod made = new ScenarioMethod(method, scenario, law.scenarios().get(i));
      constants += made.size();
      if (constants <= MAX_SCENARIO_CONSTANTS) {
        made.addTo(type, name, methods);
      } else {
        made.addApartTo(type, "Scenario" + (i + 1));
      }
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
}
