package org.clfgen.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.clfgen.runtime.DivergenceException;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Simulation;
import org.junit.jupiter.api.Test;

/** Maven holds the direction of the modules: host, simulate, report, cli. This holds the rest. */
class ShellArchitectureTest {
  private static final JavaClasses LIBRARIES = importing("host", "simulate", "report");

  @Test
  void theLibrariesKnowNoTerminalAndNoExitCode() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARIES);
    noClasses()
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(System.class, "console")
        .orShould()
        .accessField(System.class, "in")
        .check(LIBRARIES);
  }

  @Test
  void theCommandLineRunsNoLoopOfItsOwn() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Simulation.class, Sample.class)
        .check(importing("cli"));
  }

  @Test
  void onlyTheHostStartsWorkersAndMovesFilesIntoPlace() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class, StandardCopyOption.class)
        .check(importing("simulate", "report", "cli"));
  }

  @Test
  void aDivergenceIsReadFromItsFieldsAndNotFromItsMessage() {
    noClasses().should().callMethod(DivergenceException.class, "getMessage").check(LIBRARIES);
  }

  private static JavaClasses importing(String... modules) {
    return new ClassFileImporter()
        .withImportOption(new ImportOption.DoNotIncludeTests())
        .importPackages(Stream.of(modules).map(name -> "org.clfgen." + name).toList());
  }
}
