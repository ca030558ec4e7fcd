package org.clfgen.emit.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.JavaSource;
import org.clfgen.emit.Kind;
import org.clfgen.emit.Preface;
import org.clfgen.emit.print.StagePrinter;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Stage;
import org.clfgen.law.Step;
import org.clfgen.model.Model;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.LimitedMinNorm;
import org.clfgen.runtime.Status;

/** Writes the class that a product embeds. */
final class ControllerClass {
  /** {@code state} and {@code input} are reserved in models, so they never take a user's name. */
  static final Map<Store, String> STORES =
      Map.ofEntries(
          Map.entry(Store.STATE, "state"),
          Map.entry(Store.SIGNALS, "signals"),
          Map.entry(Store.LEARNED, "learned"),
          Map.entry(Store.APPLIED, "applied"),
          Map.entry(Store.INPUT, "input"),
          Map.entry(Store.RATE, "rate"),
          Map.entry(Store.LEVERAGE, "leverage"),
          Map.entry(Store.SAVED, "saved"),
          Map.entry(Store.HANDED, "handed"),
          Map.entry(Store.LEAK, "this.leak"),
          Map.entry(Store.STIFFNESS, "this.stiffness"));

  private static final Map<String, String> INDEXED =
      Map.of(
          "State", "the state x",
          "Input", "the input u",
          "Signal", "the signals",
          "Unknown", "{@code estimate}",
          "Output", "{@code target}");

  private final Model model;
  private final ControllerLaw law;
  private final TypeSpec.Builder type;
  private final Methods methods;

  private ControllerClass(Model model, ControllerLaw law) {
    this.model = model;
    this.law = law;
    this.type = TypeSpec.classBuilder(model.name());
    this.methods = new Methods(model.name());
  }

  static JavaSource of(Model model, ControllerLaw law, Preface preface) {
    return ClassFile.of(model.packageName(), new ControllerClass(model, law).build(preface));
  }

  private TypeSpec build(Preface preface) {
    type.addJavadoc(ControllerJavadoc.of(model, law, preface))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(Controller.class);
    Kind.all(model, law).forEach(this::addKind);
    type.addMethod(constructor());
    if (model.plant().signals().isEmpty()) {
      type.addMethods(Shorthands.all());
    }
    addStep();
    addReadouts();
    SignatureField.addTo(type, model, law, methods);
    if (law.law().steps().stream().anyMatch(Step.SolveLimits.class::isInstance)) {
      addSolver();
    }
    if (law.savedSize() > 0) {
      addArray(Store.SAVED, law.savedSize());
    }
    if (!law.extensions().handed().isEmpty()) {
      addArray(Store.HANDED, law.extensions().handed().size());
    }
    methods.addMembersTo(type);
    return type.build();
  }

  private void addKind(Kind kind) {
    String plural = kind.noun().toLowerCase(Locale.ROOT) + "s";
    String count = plural.toUpperCase(Locale.ROOT);
    type.addField(
        FieldSpec.builder(int.class, count, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("The number of $L.\n", plural)
            .initializer("$L", kind.size())
            .build());
    if (kind.size() > 0) {
      // Java forbids a nested class the name of its outer one.
      String name = kind.noun() + (kind.noun().equals(model.name()) ? "Index" : "");
      String purpose = "The indices for " + INDEXED.get(kind.noun()) + ".";
      type.addType(IndexClass.of(name, purpose, kind.declarations()));
    }
  }

  private static MethodSpec constructor() {
    return MethodSpec.constructorBuilder()
        .addJavadoc("Starts with the estimates at their guesses.\n\n")
        .addJavadoc("@param period the time between steps, in seconds\n")
        .addModifiers(Modifier.PUBLIC)
        .addParameter(double.class, "period")
        .addStatement("super($L, period)", SignatureField.NAME)
        .build();
  }

  private void addStep() {
    StepCalls calls = new StepCalls(methods, !model.plant().signals().isEmpty());
    type.addMethod(
        override("law", Status.class, "state", "signals", "learned", "applied", "input", "rate")
            .addCode(methods.body("law", law.law(), STORES))
            .build());
    type.addMethod(
        override("sample", Status.class, "state", "signals", "applied", "input")
            .addParameter(double.class, "dt")
            .addCode(JavaSyntax.code(StagePrinter.print(Stage.step(law), methods, calls)))
            .build());
  }

  private void addReadouts() {
    MethodSpec.Builder lyapunov =
        law.lyapunov().stores().contains(Store.SIGNALS)
            ? override("lyapunov", double.class, "state", "signals", "learned")
            : override("lyapunov", double.class, "state", "learned");
    type.addMethod(lyapunov.addCode(methods.body("lyapunov", law.lyapunov(), STORES)).build());
    addReadout("estimates", law.readouts().estimates());
    addReadout("uncertainties", law.readouts().uncertainties());
    addReadout("targets", law.readouts().targets());
    if (law.rho().isPresent()) {
      type.addMethod(
          override("gainFactor", double.class)
              .addParameter(double.class, "rho")
              .addCode(
                  methods.body(
                      "gainFactor", law.rho().get().gainFactor(), Map.of(Store.ARGUMENT, "rho")))
              .build());
    }
  }

  private void addReadout(String name, Optional<Routine> values) {
    Map<Store, String> stores = Map.of(Store.LEARNED, "learned", Store.VALUES, "values");
    values.ifPresent(
        routine ->
            type.addMethod(
                override(name, void.class, "learned", "values")
                    .addCode(methods.body(name, routine, stores))
                    .build()));
  }

  private static MethodSpec.Builder override(String name, Class<?> result, String... arrays) {
    return Methods.override(name, result, arrays).addModifiers(Modifier.PROTECTED);
  }

  private void addSolver() {
    type.addField(
        FieldSpec.builder(LimitedMinNorm.class, JavaSyntax.SOLVER, Modifier.PRIVATE, Modifier.FINAL)
            .initializer("new $T($L)", LimitedMinNorm.class, SignatureField.NAME)
            .build());
    addArray(Store.LEVERAGE, model.plant().inputs().size());
  }

  private void addArray(Store store, int length) {
    type.addField(
        FieldSpec.builder(double[].class, STORES.get(store), Modifier.PRIVATE, Modifier.FINAL)
            .initializer("new double[$L]", length)
            .build());
  }
}
