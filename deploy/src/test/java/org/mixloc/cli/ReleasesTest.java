package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's code to each release in {@code releases}, whose README says how to add one. */
class ReleasesTest {
  private static final Path RELEASES =
      Path.of(System.getProperty("mixloc.root"), "deploy/src/test/releases");
  private static final String SIGNATURES = "signatures.txt";
  private static final String TRANSCRIPT = "transcript.txt";
  private static final String PROMPT = "$ mixloc ";
  private static final String IS = " = ";

  @TempDir static Path scratch;

  static List<Path> releases() throws IOException {
    try (Stream<Path> all = Files.list(RELEASES)) {
      List<Path> releases = all.filter(Files::isDirectory).sorted().toList();
      assertThat(releases).isNotEmpty();
      return releases;
    }
  }

  /** With {@code -Dpin=NAME}, writes what today's code does into that release's folder. */
  @BeforeAll
  static void pin() throws IOException {
    String name = System.getProperty("pin");
    if (name == null) {
      return;
    }
    Path release = RELEASES.resolve(name);
    assertThat(release.resolve(SIGNATURES)).as("a pin is never rewritten").doesNotExist();
    Path folder = copyOfFiles(release);
    List<String> lines = new ArrayList<>();
    for (String command : transcript(release).keySet()) {
      lines.add(PROMPT + command);
      run(command, folder).forEach((fact, value) -> lines.add(fact + IS + value));
      lines.add("");
    }
    Files.write(release.resolve(TRANSCRIPT), lines.subList(0, lines.size() - 1));
    Files.write(release.resolve(SIGNATURES), signatures());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsClassesAndOptionsHaveLostNothing(Path release) throws IOException {
    List<String> pinned = Files.readAllLines(release.resolve(SIGNATURES));

    assertThat(pinned).anyMatch(line -> line.startsWith("org.mixloc.api.Mixloc:"));
    assertThat(Signatures.breaks(pinned, signatures())).isEmpty();
  }

  /** A release's commands run in order in one folder, so later ones may read what earlier wrote. */
  @TestFactory
  List<DynamicTest> itsCommandsStillDoTheSameWithItsFiles() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path release : releases()) {
      Path folder = copyOfFiles(release);
      transcript(release)
          .forEach(
              (command, pinned) ->
                  tests.add(
                      dynamicTest(
                          release.getFileName() + ": " + command,
                          () -> {
                            assertThat(pinned).containsKey("exit");
                            assertThat(Transcript.breaks(pinned, run(command, folder)))
                                .as(command)
                                .isEmpty();
                          })));
    }
    return tests;
  }

  /** Commands joined by {@code &} run side by side; {@code PORT} is a free one on loopback. */
  private static Map<String, String> run(String line, Path folder) throws IOException {
    String port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    List<CompletableFuture<Map<String, String>>> runs =
        Arrays.stream(line.replace("PORT", port).split(" & mixloc "))
            .map(
                command ->
                    CompletableFuture.supplyAsync(
                        () -> Transcript.of(command, folder), task -> new Thread(task).start()))
            .toList();
    Map<String, String> facts = new LinkedHashMap<>(runs.get(0).join());
    for (int other = 1; other < runs.size(); other++) {
      facts.put("exit of command " + (other + 1), runs.get(other).join().get("exit"));
    }
    return facts;
  }

  private static Set<String> signatures() {
    Set<String> lines = Signatures.of(Main.commandLine());
    new ClassFileImporter()
        .withImportOption(location -> !location.contains("test-classes"))
        .importPackages("org.mixloc.api", "org.mixloc.network")
        .forEach(type -> lines.addAll(Signatures.of(type.reflect())));
    return lines;
  }

  private static Map<String, Map<String, String>> transcript(Path release) throws IOException {
    Map<String, Map<String, String>> commands = new LinkedHashMap<>();
    Map<String, String> facts = new LinkedHashMap<>();
    for (String line : Files.readAllLines(release.resolve(TRANSCRIPT))) {
      if (line.startsWith(PROMPT)) {
        facts = new LinkedHashMap<>();
        commands.put(line.substring(PROMPT.length()), facts);
      } else if (!line.isEmpty()) {
        facts.put(line.split(IS, 2)[0], line.split(IS, 2)[1]);
      }
    }
    return commands;
  }

  private static Path copyOfFiles(Path release) throws IOException {
    Path from = release.resolve("files");
    Path folder = Files.createTempDirectory(scratch, "release").resolve("files");
    try (Stream<Path> all = Files.walk(from)) {
      for (Path path : all.toList()) {
        Files.copy(path, folder.resolve(from.relativize(path).toString()));
      }
    }
    return folder;
  }
}
