package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bin/mixloc} itself, over this build's classes. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class LauncherTest {
  private static final Path ROOT = Path.of(System.getProperty("mixloc.root"));
  private static final String NETWORK = ROOT.resolve("examples/paper-27").toString();

  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    Files.copy(
        ROOT.resolve("deploy/src/dist/bin/mixloc"),
        Files.createDirectory(home.resolve("bin")).resolve("mixloc"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    Path jar = Files.createDirectory(home.resolve("lib")).resolve("all.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"MIXLOC_JAVA_OPTS", "JAVA_TOOL_OPTIONS"})
  void theUsersCollectorReplacesOurs(String variable) throws Exception {
    assertThat(run(Map.of(variable, "-XX:+UseG1GC -XX:+PrintCommandLineFlags"), "--version"))
        .contains("-XX:+UseG1GC")
        .doesNotContain("UseParallelGC");
  }

  @ParameterizedTest
  @CsvSource({"2, '', UseSerialGC", "2, -XX:+UseParallelGC, UseParallelGC", "3, '', UseParallelGC"})
  void aShortSolveOnTwoCoresIsCollectedSerially(String cores, String given, String collector)
      throws Exception {
    // nproc answers with this variable.
    Map<String, String> environment =
        Map.of("OMP_NUM_THREADS", cores, "MIXLOC_JAVA_OPTS", given + " -XX:+PrintCommandLineFlags");

    assertThat(run(environment, "solve", "--help")).contains("-XX:+" + collector);
  }

  @ParameterizedTest
  @CsvSource({"-XX:MaxRAM=1g -XX:MaxRAMPercentage=25", "-XX:MaxHeapSize=256m", "-Xmx262144k"})
  void theUsersLimitOfTheHeapStands(String limit) throws Exception {
    assertThat(run(Map.of("JAVA_TOOL_OPTIONS", limit + " -XX:+PrintCommandLineFlags"), "--version"))
        .contains("-XX:MaxHeapSize=268435456 ")
        .doesNotContain("warning");
  }

  @Test
  void actorsStartWherePekkoTakesTheSystemForWindows() throws Exception {
    assertThat(
            run(
                Map.of("MIXLOC_JAVA_OPTS", "-Dos.name=Windows"),
                "solve",
                NETWORK,
                "--covariance=rough"))
        .contains("free nodes are localized");
  }

  @Test
  void theNewestJavaWarnsOfNothingInAnyJvm() throws Exception {
    Path newest;
    try (Stream<Path> beside = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      newest = beside.max(Comparator.comparingInt(LauncherTest::release)).orElseThrow();
    }
    assumeTrue(release(newest) >= 24, "no Java 24 or later is installed beside this one");

    assertThat(
            run(
                Map.of("JAVA_HOME", newest.toString()),
                "solve",
                NETWORK,
                "--covariance=rough",
                "--jvms",
                "2"))
        .contains("on 2 JVMs")
        .doesNotContain("WARNING", "VM warning");
  }

  private String run(Map<String, String> environment, String... words) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("bash", "bin/mixloc");
    builder.command().addAll(List.of(words));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Path log = home.resolve("log");
    Process process =
        builder
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor()).as(Files.readString(log)).isZero();
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }

  /** The feature release of the Java in this folder; 0 if it holds none. */
  private static int release(Path folder) {
    try {
      Matcher version =
          Pattern.compile("JAVA_VERSION=\"(\\d+)")
              .matcher(Files.readString(folder.resolve("release")));
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException noJava) {
      return 0;
    }
  }
}
