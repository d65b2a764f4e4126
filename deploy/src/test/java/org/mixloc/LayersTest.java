package org.mixloc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The packages form layers, and each uses only those beneath it. */
class LayersTest {
  /** From the top down. A name stands for a package under org.mixloc with all that it holds. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "watch",
          "report",
          "sweep",
          "api",
          "check",
          "run",
          "script",
          "rounds",
          "engine",
          "plan",
          "runtime",
          "auto sequential",
          "law place",
          "fit",
          "protocol",
          "analysis generate",
          "files constraint",
          "geometry",
          "network");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("org.mixloc");

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.mixloc.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(0, layer)))
          .check(SOURCE);
    }
  }

  @Test
  void everyPackageHasALayer() {
    classes().should().resideInAnyPackage(packagesOf(LAYERS)).check(SOURCE);
  }

  @Test
  void theEnginesDoNotUseEachOther() {
    slices().matching("org.mixloc.engine.(*)..").should().notDependOnEachOther().check(SOURCE);
  }

  @Test
  void onlyTheActorsKnowPekkoBeneathTheEngines() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(LAYERS.subList(LAYERS.indexOf("engine") + 1, LAYERS.size())))
        .and()
        .resideOutsideOfPackage("org.mixloc.runtime.actor")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.pekko..")
        .check(SOURCE);
  }

  private static String[] packagesOf(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> Stream.of(layer.split(" ")))
        .map(name -> "org.mixloc." + name + "..")
        .toArray(String[]::new);
  }
}
