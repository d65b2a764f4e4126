package org.mixloc.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;

class ExperimentTest {
  @TempDir Path folder;

  @Test
  void theGridIsEveryCombinationASeedAtATime() throws IOException {
    Experiment experiment =
        read("nodes = [27, 64]\nanchors = 20%\nfaults = [none, \"loss=0.1\"]\nseeds = [7, 9]");

    assertThat(experiment.varying()).containsExactly("nodes", "faults");
    assertThat(experiment.trials()).hasSize(8).doesNotHaveDuplicates();
    assertThat(experiment.trials())
        .extracting(SweepRun::seed)
        .containsExactly(7L, 7L, 7L, 7L, 9L, 9L, 9L, 9L);
    SweepRun last = experiment.trials().get(7);
    assertThat(last.options().faults()).isEqualTo("loss=0.1");
    assertThat(last.options().seed()).isEqualTo(9);
    assertThat(last.network(folder).size()).isEqualTo(64);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nosie = 0.1 | :2: there is no setting 'nosie'",
        "noise = [0.1, loud] | :2: noise is 'loud'",
        "noise = [] | :2: noise is an empty list",
        "method = [law, law] | :2: method lists 'law' twice",
        "method = fast | :2: --method is 'fast', but must be one of auto, law, sequential",
        "set.gain = 1 | :2: none of the methods has a parameter 'gain'",
        "plot.curves = [cost] | :2: there is no curve 'cost'",
        "faults = \"los=0.1\" | :2: there is no fault 'los'",
        "faults { loss = 0.1 } | :2: faults must be a value",
        "timeout = soon | :2: timeout is 'soon'",
        "seeds = 0 | :2: seeds is '0'",
        "seeds = 99999 | the grid has 99999 runs",
        "plot.measures = [speed] | :2: there is no measure 'speed'",
        "network = absent | :2: there is no folder",
        "noise = [0.1 | grid.conf: 2"
      })
  void aMistakeIsNamedWithItsLine(String line, String expected) {
    assertThatThrownBy(() -> read("nodes = 27\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "'x = [', ], 21",
    "'x {', }, 21",
    "'x {', }, 20000",
    "'x = [{', }], 20000",
    "x., '', 20000"
  })
  void nestingHasALimit(String opening, String closing, int levels) {
    String nest =
        opening.equals("x = [")
            ? "x = " + "[".repeat(levels) + "1"
            : opening.repeat(levels) + "x = 1";
    assertThatThrownBy(() -> read("nodes = 27\n" + nest + closing.repeat(levels)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nested over 20 levels");
  }

  @Test
  void substitutionsCannotBlowAFileUp() {
    StringBuilder text = new StringBuilder("a0 = [1, 2]\n");
    for (int line = 1; line < 17; line++) {
      text.append("a%d = ${a%d} ${a%d}\n".formatted(line, line - 1, line - 1));
    }
    assertThatThrownBy(() -> read(text.toString())).hasMessageContaining("over 100000 values");
  }

  @Test
  void aNetworkOfOnesOwnIsFoundBesideTheFile() throws IOException {
    Synthetic.write(Synthetic.generate(30, Map.of()), folder.resolve("site"));

    Experiment experiment = read("network = site");

    assertThat(experiment.trials().get(0).network(Experiment.homeOf(experiment.file())).size())
        .isEqualTo(30);
  }

  @Test
  void theShippedExperimentsAreValid() throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("mixloc.root"), "experiments"))) {
      assertThat(files.map(Experiment::read))
          .hasSizeGreaterThan(5)
          .allMatch(experiment -> !experiment.varying().isEmpty());
    }
  }

  /** A jar's URL stands for all that are not files, so that even a failure fetches nothing. */
  @ParameterizedTest
  @ValueSource(strings = {"url(\"%s\")", "\"%s\"", "required(url(\"%s\"))"})
  void aUrlIsNotIncludedAtAnyDepth(String form) throws IOException {
    String include =
        "include " + form.formatted("jar:" + folder.resolve("a.jar").toUri() + "!/a.conf");
    Path inner = Files.writeString(folder.resolve("inner.conf"), include);

    for (String text :
        List.of(
            include,
            "include \"inner.conf\"",
            "include file(\"" + inner + "\")",
            "include url(\"" + inner.toUri() + "\")")) {
      assertThatThrownBy(() -> read("nodes = 27\n" + text))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("an experiment fetches nothing");
    }
  }

  @Test
  void aFileIsIncluded() throws IOException {
    Path inner = Files.writeString(folder.resolve("inner.conf"), "seeds = 3");

    for (String name :
        List.of("\"inner\"", "file(\"" + inner + "\")", "url(\"" + inner.toUri() + "\")")) {
      assertThat(read("nodes = 27\ninclude " + name).trials()).hasSize(3);
    }
  }

  private Experiment read(String text) throws IOException {
    return Experiment.read(Files.writeString(folder.resolve("grid.conf"), text));
  }
}
