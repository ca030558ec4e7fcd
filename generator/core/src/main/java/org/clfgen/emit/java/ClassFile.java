package org.clfgen.emit.java;

import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import org.clfgen.emit.JavaSource;
import org.clfgen.emit.SourceFile;

/** Puts a class in its file. */
final class ClassFile {
  private ClassFile() {}

  /** java.lang is imported by name, lest another model called Math or Double take its place. */
  static JavaSource of(String packageName, TypeSpec type) {
    JavaFile file = JavaFile.builder(packageName, type).addFileComment(SourceFile.NOTICE).build();
    return new JavaSource(packageName, type.name(), JavaText.ascii(file.toString()));
  }
}
