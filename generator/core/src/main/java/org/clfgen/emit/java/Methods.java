package org.clfgen.emit.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.print.RoutinePrinter;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot;

/** Turns routines into the methods of one class, and gathers the members that long ones need. */
final class Methods extends JavaSyntax {
  /** More parts than this could overflow one class's pool of constants. */
  private static final int PARTS_PER_CLASS = 32;

  private final String partClassStem;
  private final RoutinePrinter printer = new RoutinePrinter(this);
  private final List<MethodSpec> helpers = new ArrayList<>();
  private final List<TypeSpec.Builder> partClasses = new ArrayList<>();
  private int partCount;
  private int workSize;

  Methods(String className) {
    this.partClassStem = className + "Parts";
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
    MethodSpec.Builder method = method(name, part);
    String call = name + "(" + part.arguments() + ")";
    int home = partCount++ / PARTS_PER_CLASS;
    if (home == 0) {
      helpers.add(method.addModifiers(Modifier.PRIVATE).build());
      return call;
    }
    if (partClasses.size() < home) {
      partClasses.add(
          TypeSpec.classBuilder(partClassStem + home)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL));
    }
    partClasses.get(home - 1).addMethod(method.build());
    return partClassStem + home + "." + call;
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
