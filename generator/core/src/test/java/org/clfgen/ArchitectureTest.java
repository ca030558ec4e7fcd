package org.clfgen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
    for (int i = 0; i + 1 < STAGES.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(STAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(STAGES.subList(i + 1, STAGES.size()).toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CORE);
    }
  }

  @Test
  void eachLibraryStaysInItsStage() {
    assertOnlyUser("org.clfgen.language..", "org.antlr..");
    assertOnlyUser("org.clfgen.calculus..", "org.matheclipse..");
    assertOnlyUser("org.clfgen.emit..", "com.palantir.javapoet..");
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
