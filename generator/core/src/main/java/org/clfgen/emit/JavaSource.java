package org.clfgen.emit;

/** One generated class. Its text is ASCII, so it compiles under any source encoding. */
public record JavaSource(String packageName, String simpleName, String text) implements SourceFile {
  public String className() {
    return packageName + "." + simpleName;
  }

  /** The path under a source root, with {@code /} between its parts. */
  @Override
  public String path() {
    return className().replace('.', '/') + ".java";
  }
}
