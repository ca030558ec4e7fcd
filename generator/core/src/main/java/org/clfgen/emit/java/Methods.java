package org.clfgen.emit.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.print.CodeStatement;
import org.clfgen.emit.print.RoutinePrinter;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;

/** Turns routines into the methods of one class, and gathers the members that long ones need. */
final class Methods extends JavaSyntax {
  /** A class has 65,535 constants, and a double takes two. The outer one needs most for names. */
  private static final int OUTER_CONSTANTS = 12_000;

  private static final int NESTED_CONSTANTS = 50_000;
  private static final int CONSTANTS_PER_PART = 1_600;
  private static final int NUMBERS_PER_PART = 500;

  /** A longer list of numbers is made by methods of its own. */
  static final int MAX_INLINE_NUMBERS = 64;

  private final String partClassStem;
  private final RoutinePrinter printer = new RoutinePrinter(this);
  private final List<MethodSpec> helpers = new ArrayList<>();
  private final List<TypeSpec.Builder> partClasses = new ArrayList<>();
  private int constantsLeft = OUTER_CONSTANTS;
  private int lists;
  private int workSize;

  Methods(String className) {
    this.partClassStem = className.matches("Parts\\d+") ? "Parts_" : "Parts";
  }

  /** The head of a method that the runtime declares, with arrays for its parameters. */
  static MethodSpec.Builder override(String name, Class<?> result, String... arrays) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addAnnotation(Override.class).returns(result);
    for (String array : arrays) {
      method.addParameter(double[].class, array);
    }
    return method;
  }

  /**
   * The body of the method {@code name}.
   *
   * @param stores the Java name of each store that the routine touches
   */
  CodeBlock body(String name, Routine routine, Map<Slot.Store, String> stores) {
    return code(print(name, routine, stores).statements());
  }

  /** Makes a private method that takes the stores which it touches, and returns its call. */
  String helper(String name, Class<?> result, Routine routine, Map<Slot.Store, String> stores) {
    Printed body = print(name, routine, stores);
    helpers.add(method(name, body).addModifiers(Modifier.PRIVATE).returns(result).build());
    return name + "(" + body.arguments() + ")";
  }

  /** Adds the helpers, the parts and their work array, after all bodies have been made. */
  void addMembersTo(TypeSpec.Builder type) {
    if (workSize > 0) {
      type.addField(
          FieldSpec.builder(double[].class, RoutinePrinter.WORK, Modifier.PRIVATE, Modifier.FINAL)
              .addJavadoc("Carries values between the parts of a method that is too long for the\n")
              .addJavadoc("just-in-time compiler to take whole.\n")
              .initializer("new double[$L]", workSize)
              .build());
    }
    type.addMethods(helpers);
    partClasses.forEach(parts -> type.addType(parts.build()));
  }

  @Override
  public boolean isReserved(String name) {
    return super.isReserved(name)
        || (name.startsWith(partClassStem)
            && name.substring(partClassStem.length()).matches("\\d+"));
  }

  @Override
  public String part(String name, Printed part) {
    return place(method(name, part), CONSTANTS_PER_PART) + "(" + part.arguments() + ")";
  }

  /** The arguments for a parameter {@code double...}. */
  CodeBlock numbers(List<Double> values) {
    if (values.size() <= MAX_INLINE_NUMBERS) {
      return literals(values);
    }
    String name = "numbers" + ++lists;
    MethodSpec.Builder whole =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.STATIC)
            .returns(double[].class)
            .addParameter(double[].class, "values");
    int parts = 0;
    for (int from = 0; from < values.size(); from += NUMBERS_PER_PART) {
      List<CodeStatement> stores = new ArrayList<>();
      for (int i = from; i < Math.min(from + NUMBERS_PER_PART, values.size()); i++) {
        stores.add(new CodeStatement.Simple("values[" + i + "] = " + number(values.get(i))));
      }
      Printed body = new Printed(stores, List.of(new Parameter("values", false, true)));
      whole.addStatement("$L", part(name + "Part" + ++parts, body));
    }
    whole.addStatement("return values");
    return CodeBlock.of("$L(new double[$L])", place(whole, 4 * parts + 4), values.size());
  }

  /** Puts a static method in a class that has room for its constants, and returns its full name. */
  String place(MethodSpec.Builder method, int constants) {
    if (constants > constantsLeft) {
      constantsLeft = NESTED_CONSTANTS;
      partClasses.add(
          TypeSpec.classBuilder(partClassStem + (partClasses.size() + 1))
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL));
    }
    constantsLeft -= constants;
    if (partClasses.isEmpty()) {
      helpers.add(method.addModifiers(Modifier.PRIVATE).build());
      return helpers.get(helpers.size() - 1).name();
    }
    MethodSpec built = method.build();
    partClasses.get(partClasses.size() - 1).addMethod(built);
    return partClassStem + partClasses.size() + "." + built.name();
  }

  private Printed print(String name, Routine routine, Map<Slot.Store, String> stores) {
    RoutinePrinter.Body body = printer.print(name, routine, stores);
    workSize = Math.max(workSize, body.workSize());
    return body.printed();
  }

  private static MethodSpec.Builder method(String name, Printed body) {
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).addModifiers(Modifier.STATIC);
    for (Parameter parameter : body.parameters()) {
      method.addParameter(parameter.scalar() ? double.class : double[].class, parameter.name());
    }
    return method.addCode(code(body.statements()));
  }
}
