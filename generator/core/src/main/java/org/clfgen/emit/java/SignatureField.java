package org.clfgen.emit.java;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.Declaration;
import org.clfgen.law.Cell;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Extensions;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.runtime.Signature;

/** The constant that tells the runtime a model's names, limits and guesses. */
final class SignatureField {
  static final String NAME = "SIGNATURE";

  /** javac recurses over a chain of calls, and a method holds 64 KB at most. */
  private static final int CALLS_PER_CHAIN = 50;

  private static final CharMatcher COMMA = CharMatcher.is(',');

  private final Methods methods;

  private SignatureField(Methods methods) {
    this.methods = methods;
  }

  static void addTo(TypeSpec.Builder type, Model model, ControllerLaw law, Methods methods) {
    CodeBlock start =
        CodeBlock.of(
            "$T.builder($S, $L)",
            Signature.class,
            model.name(),
            String.format(Locale.ROOT, "0x%016xL", law.fingerprint()));
    List<CodeBlock> calls = new SignatureField(methods).calls(model, law);
    FieldSpec.Builder field =
        FieldSpec.builder(Signature.class, NAME, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    if (calls.size() <= CALLS_PER_CHAIN) {
      calls.add(CodeBlock.of(".build()"));
      type.addField(field.initializer("$L$>$>$L$<$<", start, chain(calls)).build());
      return;
    }
    MethodSpec.Builder describe =
        MethodSpec.methodBuilder("describe")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(Signature.class)
            .addStatement("$T builder = $L", Signature.Builder.class, start);
    int number = 0;
    for (List<CodeBlock> some : Lists.partition(calls, CALLS_PER_CHAIN)) {
      MethodSpec.Builder part =
          MethodSpec.methodBuilder("describePart" + ++number)
              .addModifiers(Modifier.STATIC)
              .addParameter(Signature.Builder.class, "builder")
              .addStatement("builder$L", chain(some));
      // Each call has a name, and a comma or a bracket after each of its numbers.
      int constants = some.stream().mapToInt(call -> 8 + 2 * COMMA.countIn(call.toString())).sum();
      describe.addStatement("$L(builder)", methods.place(part, constants));
    }
    type.addMethod(describe.addStatement("return builder.build()").build());
    type.addField(field.initializer("describe()").build());
  }

  private static CodeBlock chain(List<CodeBlock> calls) {
    return calls.stream().collect(CodeBlock.joining("\n", "\n", ""));
  }

  private List<CodeBlock> calls(Model model, ControllerLaw law) {
    Plant plant = model.plant();
    List<CodeBlock> calls = new ArrayList<>();
    Declaration.of(plant.states()).forEach(d -> calls.add(declare("state", d)));
    for (Declaration input : Declaration.of(plant.inputs())) {
      calls.add(CodeBlock.of("$L$L", declare("input", input), range("in", input.range())));
    }
    Declaration.of(plant.signals()).forEach(d -> calls.add(declare("signal", d)));
    Extensions extensions = law.extensions();
    Extensions.Physical physical =
        extensions
            .physical()
            .orElse(new Extensions.Physical(plant.unknowns(), plant.guesses(), List.of()));
    for (Declaration unknown : Declaration.of(physical.unknowns())) {
      calls.add(estimated("unknown", unknown, physical.guesses()));
    }
    for (int i = 0; extensions.physical().isPresent() && i < plant.unknowns().size(); i++) {
      Variable lump = plant.unknowns().get(i);
      calls.add(
          estimated(
              "lump", new Declaration(lump.name(), i, 1, false, lump.range()), plant.guesses()));
    }
    if (model.adaptation().law() == Adaptation.Law.MOMENTUM) {
      calls.add(CodeBlock.of(".momentum()"));
    }
    law.rho().ifPresent(rho -> calls.add(range("rho", rho.window())));
    for (Cell cell : extensions.cells()) {
      String method =
          switch (cell.lifetime()) {
            case KEPT -> "keptCell";
            case RUN, FLEETING -> "runCell";
            case SAMPLE -> "sampleCell";
          };
      calls.add(valued(method, cell.name(), cell.start()));
    }
    extensions.outputs().forEach(y -> calls.add(valued("output", y.name(), y.scale())));
    return calls;
  }

  private CodeBlock estimated(String kind, Declaration declaration, List<Double> guesses) {
    return CodeBlock.of(
        "$L$L$L",
        declare(kind, declaration),
        range("in", declaration.range()),
        guess(declaration, guesses));
  }

  private static CodeBlock valued(String method, String name, double value) {
    return CodeBlock.of(".$L($S, $L)", method, name, JavaSyntax.literal(value));
  }

  private static CodeBlock declare(String kind, Declaration declaration) {
    String size = declaration.vector() ? ", " + declaration.size() : "";
    return CodeBlock.of(".$L($S$L)", kind, declaration.name(), size);
  }

  private static CodeBlock range(String method, Range range) {
    return range.isLimited()
        ? CodeBlock.of(
            ".$L($L)", method, JavaSyntax.literals(List.of(range.lower(), range.upper())))
        : CodeBlock.of("");
  }

  private CodeBlock guess(Declaration unknown, List<Double> all) {
    List<Double> guesses = all.subList(unknown.offset(), unknown.offset() + unknown.size());
    if (guesses.stream().allMatch(guess -> guess == unknown.range().clip(0))) {
      return CodeBlock.of("");
    }
    boolean alike = guesses.stream().distinct().count() == 1;
    return CodeBlock.of(".guess($L)", methods.numbers(alike ? guesses.subList(0, 1) : guesses));
  }
}
