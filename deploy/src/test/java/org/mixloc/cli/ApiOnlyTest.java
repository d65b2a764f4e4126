package org.mixloc.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.mixloc.files.AtomicFile;
import org.mixloc.json.JsonObject;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;

/** The command line, its pages and its sweeps are clients of the Java API like any other. */
class ApiOnlyTest {
  private static final String[] CLIENTS = {
    "org.mixloc.cli",
    "org.mixloc.report",
    "org.mixloc.watch",
    "org.mixloc.sweep",
    "org.mixloc.figure"
  };

  private static final DescribedPredicate<JavaClass> BENEATH_THE_API =
      resideInAnyPackage("org.mixloc..", "org.apache.pekko..")
          .and(resideOutsideOfPackages("org.mixloc.api", "org.mixloc.network"))
          .and(resideOutsideOfPackages(CLIENTS));

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages(CLIENTS);

  @Test
  void theCommandsUseNothingBeneathIt() {
    noClasses()
        .that()
        .resideInAPackage("org.mixloc.cli")
        .should()
        .dependOnClassesThat(BENEATH_THE_API)
        .check(SOURCE);
  }

  @Test
  void thePagesBorrowOnlyTheWritersOfFilesAndJsonAndTheKindsUnits() {
    noClasses()
        .that()
        .resideInAnyPackage("org.mixloc.report", "org.mixloc.watch", "org.mixloc.figure")
        .should()
        .dependOnClassesThat(
            BENEATH_THE_API.and(
                DescribedPredicate.not(
                    belongToAnyOf(
                        AtomicFile.class,
                        JsonObject.class,
                        Models.class,
                        MeasurementModel.class,
                        Quantity.class))))
        .check(SOURCE);
  }

  @Test
  void sweepsBorrowOnlyFilesAndRecipes() {
    noClasses()
        .that()
        .resideInAPackage("org.mixloc.sweep")
        .should()
        .dependOnClassesThat(
            BENEATH_THE_API.and(resideOutsideOfPackages("org.mixloc.files", "org.mixloc.generate")))
        .check(SOURCE);
  }

  @Test
  void theManualShowsTheExampleThatIsBuilt() throws IOException {
    Path root = Path.of(System.getProperty("mixloc.root"));
    String source =
        Files.readString(root.resolve("deploy/api-example/src/main/java/example/Warehouse.java"));

    assertThat(root.resolve("docs/api.md"))
        .content(UTF_8)
        .contains(source.substring(source.indexOf("import ")));
  }
}
