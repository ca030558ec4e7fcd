package org.clfgen.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.clfgen.core.Generated;
import org.clfgen.emit.JavaSource;
import org.clfgen.runtime.Controller;

/** Compiles generated sources with javac and loads them, without touching the disk. */
public final class MemoryCompiler extends ClassLoader {
  private static final List<String> OPTIONS = List.of("-proc:none", "-g:none", "-nowarn");

  private final Map<String, ByteArrayOutputStream> classes = new HashMap<>();

  private MemoryCompiler() {
    super(Controller.class.getClassLoader());
  }

  /**
   * Compiles all in one task, since javac takes far longer to start than to compile a controller.
   * The variants of a model have the same names, so each is moved to a package of its own.
   */
  public static List<Program> compile(List<Generated> variants) {
    List<Generated> moved = new ArrayList<>();
    for (Generated variant : variants) {
      String home = "variant" + moved.size();
      moved.add(new Generated(move(variant.controller(), home), move(variant.plant(), home)));
    }
    MemoryCompiler loader = new MemoryCompiler();
    loader.run(moved.stream().flatMap(variant -> variant.files().stream()).toList());
    return moved.stream().map(variant -> Program.load(loader, variant)).toList();
  }

  /** Loads javac and the classes that it reads, by compiling next to nothing. */
  public static void warmUp() {
    String text =
        "package p; abstract class C implements org.clfgen.runtime.Plant { int i = 1 + 1; }";
    new MemoryCompiler().run(List.of(new JavaSource("p", "C", text)));
  }

  private static JavaSource move(JavaSource source, String home) {
    String text = source.text().replaceFirst("(?m)^package .*;$", "package " + home + ";");
    return new JavaSource(home, source.simpleName(), text);
  }

  private void run(List<JavaSource> sources) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new SimulationException(
          "the controller must be compiled, and the Java in "
              + System.getProperty("java.home")
              + " has no compiler; point JAVA_HOME to a JDK");
    }
    DiagnosticCollector<JavaFileObject> complaints = new DiagnosticCollector<>();
    try (StandardJavaFileManager disk =
        javac.getStandardFileManager(complaints, Locale.ROOT, UTF_8)) {
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(runtimeLibrary()));
      List<Text> units = sources.stream().map(Text::new).toList();
      javac.getTask(Writer.nullWriter(), new Output(disk), complaints, OPTIONS, null, units).call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Diagnostic<?> complaint : complaints.getDiagnostics()) {
      if (complaint.getKind() == Diagnostic.Kind.ERROR) {
        throw new IllegalStateException("the generated code does not compile: " + complaint);
      }
    }
  }

  private static Path runtimeLibrary() {
    try {
      return Path.of(Controller.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ByteArrayOutputStream code = classes.get(name);
    if (code == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, code.toByteArray(), 0, code.size());
  }

  private static final class Text extends SimpleJavaFileObject {
    private final JavaSource source;

    Text(JavaSource source) {
      super(URI.create("memory:///" + source.path()), Kind.SOURCE);
      this.source = source;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return source.text();
    }
  }

  private final class Output extends ForwardingJavaFileManager<StandardJavaFileManager> {
    Output(StandardJavaFileManager disk) {
      super(disk);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(sibling.toUri(), kind) {
        @Override
        public OutputStream openOutputStream() {
          return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }
}
