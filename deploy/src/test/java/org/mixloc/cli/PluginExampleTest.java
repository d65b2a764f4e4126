package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.plugin.LocalNode;

/** Builds {@code deploy/plugin-example} as a jar, and uses it as its manual says. */
class PluginExampleTest {
  private static final Path ROOT = Path.of(System.getProperty("mixloc.root"));
  private static final Path SOURCE = ROOT.resolve("deploy/plugin-example/src/main");

  @Test
  void itsMethodsAndItsKindStandBesideOursInASweep(@TempDir Path folder) throws Exception {
    Path experiment =
        Files.writeString(
            folder.resolve("mine.conf"),
            """
            nodes = 16, dimension = 2, placement = corners, kinds = [distance, rssi]
            method = [gradient, gossip, law, auto]
            set.step = 1.5
            seeds = [2] # From the random start of seed 1, descent ends in a false minimum.
            engine = sim, faults = "loss=0.2"
            """);

    Invocation run =
        Invocation.inOwnJvm("sweep", experiment, "--plugin", build(folder), "--out", folder);

    assertThat(run.out()).as(run.err()).contains("8 of 8 runs converged");
    assertThat(run.err().lines().filter(line -> line.contains("100% localized, RMSE 0.")))
        .hasSize(5)
        .last()
        .asString()
        .contains("kinds rssi, method auto");
    assertThat(folder.resolve("error-vs-bytes_kinds-distance.svg"))
        .content()
        .contains(">gradient<", ">gossip<", ">law<", ">auto<", ">Bytes, with orders and reports<");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Gradient", "Rssi"})
  void theManualShowsWhatIsBuilt(String name) throws IOException {
    String source = Files.readString(SOURCE.resolve("java/example/" + name + ".java"));

    assertThat(Files.readString(ROOT.resolve("docs/plugins.md")))
        .contains(source.substring(source.indexOf("/**")));
  }

  private static Path build(Path folder) throws Exception {
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("example.jar");
    Path api = Path.of(LocalNode.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> sources = Files.list(SOURCE.resolve("java/example"))) {
      tool("javac", Stream.concat(Stream.of("-cp", api, "-d", classes), sources));
    }
    tool("jar", Stream.of("cf", jar, "-C", classes, ".", "-C", SOURCE.resolve("resources"), "."));
    return jar;
  }

  private static void tool(String name, Stream<Object> arguments) {
    String[] words = arguments.map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
