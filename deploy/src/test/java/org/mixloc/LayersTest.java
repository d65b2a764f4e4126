package org.mixloc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Kind;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;

/** The packages form layers, and each uses only those beneath it. */
class LayersTest {
  /** From the top down. A name stands for a package under org.mixloc with all that it holds. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "watch",
          "report",
          "sweep",
          "figure",
          "api",
          "check tracking",
          "json run",
          "rounds",
          "engine",
          "checkpoint",
          "plan wire",
          "runtime",
          "auto track",
          "stage.anchors stage.audit stage.conclude stage.polish stage.start stage.uncertainty",
          "stage.bias stage.pose stage.trial",
          "stage.errors stage.lift stage.multilateration",
          "stage.refine stage.datum",
          "stage",
          "hosted law sequential linear place",
          "scope",
          "state",
          "protocol",
          "analysis generate",
          "files constraint",
          "gama graph",
          "diagnosis",
          "factor log",
          "measurement verdict",
          "geometry",
          "plugin",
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
  void eachNameIsUsedOnce() {
    assertThat(
            SOURCE.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .map(type -> type.getSimpleName()))
        .hasSizeGreaterThan(200)
        .doesNotHaveDuplicates();
  }

  @Test
  void whatNoOtherPackageUsesIsNotPublic() {
    // Pekko, Logback and Java find these by name, and a benchmark and a test drive the last two.
    List<String> named =
        List.of(
            "InlineExecutor",
            "NodeMailbox",
            "SignalSerializer",
            "DowningPolicy",
            "QuietLogging",
            "Main",
            "Coordinator",
            "LetterSize");
    assertThat(
            SOURCE.stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    type ->
                        !List.of("org.mixloc.api", "org.mixloc.network", "org.mixloc.plugin")
                            .contains(type.getPackageName()))
                .filter(type -> !named.contains(type.getSimpleName()) && !isUsedOutside(type))
                .map(type -> type.getName()))
        .isEmpty();
  }

  /** Directly, or as a type that a public member hands out. */
  private static boolean isUsedOutside(JavaClass type) {
    return SOURCE.stream()
            .filter(inner -> inner.equals(type) || inner.getName().startsWith(type.getName() + "$"))
            .flatMap(inner -> inner.getDirectDependenciesToSelf().stream())
            .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()))
        || SOURCE.stream()
            .filter(
                other ->
                    !other.getName().startsWith(type.getName())
                        && other.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(other -> other.getCodeUnits().stream())
            .anyMatch(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        && member.getAllInvolvedRawTypes().contains(type));
  }

  @Test
  void everyStepAndSumHasAFormInWords() {
    List<Class<?>> records =
        SOURCE.stream()
            .filter(
                type ->
                    !type.isInterface()
                        && (type.isAssignableTo(Step.class)
                            || type.isAssignableTo(Reduction.class)))
            .<Class<?>>map(type -> type.reflect())
            .toList();

    assertThat(records).hasSizeGreaterThan(70);
    // The two that hold others name their classes; the clusters' tests carry them.
    for (Class<?> type :
        records.stream()
            .filter(type -> !type.getSimpleName().matches("Together|SumsByKey"))
            .toList()) {
      double[] ones = new double[200];
      Arrays.fill(ones, 1);
      assertThat(WordCodec.encode(WordCodec.decode(type, ones)))
          .as(type.getName())
          .matches(words -> Arrays.stream(words).allMatch(word -> word == 1));
    }
  }

  @Test
  void onlyTheModelsAndTheirRegistryNameAKind() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.mixloc.measurement", "org.mixloc.network")
        .and()
        .doNotHaveSimpleName("Recipe")
        .should()
        .accessFieldWhere(
            DescribedPredicate.describe(
                "a constant of Kind", access -> access.getTargetOwner().isEquivalentTo(Kind.class)))
        .check(SOURCE);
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
        .map(name -> "org.mixloc." + name + (name.equals("stage") ? "" : ".."))
        .toArray(String[]::new);
  }
}
