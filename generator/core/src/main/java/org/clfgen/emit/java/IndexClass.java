package org.clfgen.emit.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.clfgen.emit.Declaration;
import org.clfgen.emit.print.Scope;

/** A nested class such as {@code State}, which gives each index the user's own name. */
final class IndexClass {
  private IndexClass() {}

  static TypeSpec of(String name, String purpose, List<Declaration> declarations) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addJavadoc("$L\n", purpose)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    Scope fields = JavaText.members(List.of());
    Scope methods = JavaText.members(List.of("wait", "equals"));
    for (Declaration declaration : declarations) {
      String member = JavaText.member(declaration.name(), "element" + (declaration.offset() + 1));
      if (declaration.vector()) {
        type.addMethod(element(methods.claim(member), declaration));
      } else {
        type.addField(
            FieldSpec.builder(int.class, fields.claim(member))
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .initializer("$L", declaration.offset())
                .build());
      }
    }
    return type.build();
  }

  private static MethodSpec element(String method, Declaration vector) {
    int shift = vector.offset() - 1;
    CodeBlock index = CodeBlock.of("i$L", shift < 0 ? " - 1" : shift > 0 ? " + " + shift : "");
    return MethodSpec.methodBuilder(method)
        .addJavadoc(
            "The index of $L[i], for i from 1 to $L as in the model.\n",
            JavaText.javadoc(vector.name()),
            vector.size())
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(int.class)
        .addParameter(int.class, "i")
        .beginControlFlow("if (i < 1 || i > $L)", vector.size())
        .addStatement(
            "throw new $T($S + i)",
            IndexOutOfBoundsException.class,
            vector.name() + " has the elements 1 to " + vector.size() + ", not ")
        .endControlFlow()
        .addStatement("return $L", index)
        .build();
  }
}
