package org.clfgen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CORE = new ClassFileImporter().importPath("target/classes");

  private static final List<String> STAGES =
      Stream.of(
              "source",
              "language",
              "algebra",
              "calculus",
              "model",
              "series",
              "degree",
              "accuracy",
              "check",
              "construct",
              "outlook",
              "track",
              "tune",
              "optimize",
              "law",
              "validate",
              "explain",
              "emit",
              "core")
          .map(name -> "org.clfgen." + name + "..")
          .toList();

  @Test
  void eachStageImportsOnlyEarlierOnes() {
    classes().should().resideInAnyPackage(STAGES.toArray(String[]::new)).check(CORE);
    assertInOrder(STAGES);
  }

  private static void assertInOrder(List<String> packages) {
    for (int i = 0; i + 1 < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CORE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "model, linalg formula lump elaborate",
    "check, numeric search proof positivity decrease singularity",
    "construct, text structure method",
    "emit, schedule print selftest java c"
  })
  void eachPartOfAStageImportsOnlyEarlierOnes(String stage, String parts) {
    assertInOrder(
        Stream.of(parts.split(" ", -1)).map(part -> "org.clfgen." + stage + "." + part).toList());
  }

  @Test
  void noClassNameOccursTwice() throws IOException {
    assertThat(
            sources().stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.equals("package-info.java")))
        .doesNotHaveDuplicates();
  }

  @Test
  void eachPackageSaysWhatItIsFor() throws IOException {
    assertThat(sources())
        .allSatisfy(
            file ->
                assertThat(file.resolveSibling("package-info.java")).content().startsWith("/**"));
  }

  /**
   * The compiler then demands a case for a new kind of operation, and a descriptor serves a new
   * function.
   */
  @Test
  void noSwitchOverOperationsHasADefault() throws IOException {
    Pattern withDefault =
        Pattern.compile(
            "(?m)^( *).*switch \\((op|.*\\.op\\(\\)|OpKind\\.of\\(.*\\))\\) \\{\\n(?:\\1  .*\\n)*?\\1  default ");
    for (Path file : sources()) {
      assertThat(withDefault.matcher(Files.readString(file)).find())
          .as("a default in %s", file)
          .isFalse();
    }
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void eachLibraryStaysInItsStage() {
    assertOnlyUser("org.clfgen.language..", "org.antlr..");
    assertOnlyUser("org.clfgen.calculus..", "org.matheclipse..");
    assertOnlyUser("org.clfgen.emit.java..", "com.palantir.javapoet..");
    assertOnlyUser("org.clfgen.emit.c..", "io.pebbletemplates..");
    assertOnlyUser("org.clfgen.emit..", "org.clfgen.runtime..");
  }

  @Test
  void nothingIsPrinted() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  private static void assertOnlyUser(String stage, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackage(stage)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CORE);
  }
}
