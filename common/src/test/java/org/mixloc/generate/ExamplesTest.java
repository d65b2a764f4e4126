package org.mixloc.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.files.NetworkReader;
import org.mixloc.files.NetworkWriter;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/** The examples are what examples/README.md says they are. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("mixloc.root"), "examples");

  @Test
  void eachExampleIsItsRecipe(@TempDir Path folder) {
    Map<String, Network> recipes =
        Map.of(
            "paper-7",
            PaperNetworks.seven(),
            "paper-27",
            PaperNetworks.twentySeven(),
            "paper-27-noisy",
            PaperNetworks.twentySeven(0.01),
            "mixed",
            Generator.generate(Recipe.of(80).with("degree", 14)));
    recipes.forEach(
        (name, network) -> {
          NetworkWriter.write(network, folder.resolve(name));
          for (Path made : NetworkFiles.in(folder.resolve(name)).paths()) {
            assertThat(numbersParsed(EXAMPLES.resolve(name).resolve(made.getFileName())))
                .isEqualTo(numbersParsed(made));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper-7", "paper-27", "mixed", "ranges"})
  void eachExampleReadsWithNoWarning(String name) {
    assertThat(NetworkReader.read(NetworkFiles.in(EXAMPLES.resolve(name))).warnings()).isEmpty();
  }

  /** Later Javas print some doubles a digit shorter, so numbers are compared by value. */
  private static List<Object> numbersParsed(Path file) {
    return Arrays.stream(contentOf(file.toFile()).split("[,\r\n]+"))
        .<Object>map(cell -> cell.matches("-?\\d.*") ? Double.valueOf(cell) : cell)
        .toList();
  }
}
