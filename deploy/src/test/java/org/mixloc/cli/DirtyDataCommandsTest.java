package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirtyDataCommandsTest {
  @TempDir Path folder;

  @Test
  void aBiasIsReportedInOneLineUnlessTheFitIsPlain() {
    generate("--offset 0.5");

    assertThat(solve("").out()).containsPattern("bias +the distances are 0\\.[45]\\d* too long");
    assertThat(summary().getDouble("range_bias.offset")).isBetween(0.45, 0.55);

    for (String plain : List.of("--robust off", "--range-bias none")) {
      assertThat(solve(plain).out()).doesNotContain("too long");
      assertThat(summary().getDouble("range_bias.offset")).isZero();
    }
  }

  @Test
  void swappedAnchorsAreNamedAndSpoilTheSuccessLine() {
    generate("--swapped 1");

    Invocation run = solve("");

    List<String> suspects = summary().getStringList("suspect_anchors");
    assertThat(suspects).hasSize(2);
    assertThat(run.err()).contains(suspects).contains("seem to be swapped");
    assertThat(run.out()).startsWith("All 28 free nodes are localized, but 2 anchors are suspect");
  }

  @Test
  void residualsAreWrittenOnlyWhenAskedForAndAgreeWithTheOutliers() throws IOException {
    generate("--blocked 5%");
    Path residuals = folder.resolve("out/residuals.csv");

    solve("--residuals");

    List<String> rows = Files.readAllLines(residuals);
    assertThat(rows)
        .startsWith("from,to,to2,kind,line,residual,sigmas,rejected")
        .hasSameSizeAs(Files.readAllLines(folder.resolve("net/measurements.csv")));
    assertThat(rows)
        .filteredOn(row -> row.endsWith(",true"))
        .isNotEmpty()
        .hasSize(summary().getInt("outliers"));

    solve("");

    assertThat(residuals).doesNotExist();
  }

  private void generate(String options) {
    run("generate --nodes 36 --dimension 2 --anchors 8 --kinds distance " + options, "net");
  }

  private Invocation solve(String options) {
    return run("solve --engine sim " + options, "out", folder.resolve("net").toString());
  }

  private Invocation run(String words, String out, String... more) {
    List<String> arguments = new ArrayList<>(List.of(words.trim().split(" ")));
    arguments.addAll(List.of("--out", folder.resolve(out).toString()));
    arguments.addAll(List.of(more));
    return Invocation.of(arguments.toArray());
  }

  private Config summary() {
    return ConfigFactory.parseFile(folder.resolve("out/summary.json").toFile());
  }
}
