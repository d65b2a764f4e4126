package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Point;
import org.mixloc.plugin.MeasurementKind;

/** A kind and a scalar from outside our packages, on rows that this test works out itself. */
class NewKindTest {
  private static final int NODES = 16;
  private static final double SIGMA = 0.02;
  private static final Point[] PLACES = new Point[NODES];
  private static final double[] CLOCKS = new double[NODES];

  @TempDir static Path folder;

  @BeforeAll
  static void writeThePluginAndItsNetwork() throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(MeasurementKind.class.getName()), "outside.Pseudorange");
    Random random = new Random(1);
    Arrays.setAll(
        PLACES,
        node ->
            new Point(
                10 * (node % 4) + 3 * random.nextDouble(),
                10 * (node >> 2) + 3 * random.nextDouble()));
    Arrays.setAll(CLOCKS, node -> 0.5 * random.nextGaussian());
    StringBuilder anchors = new StringBuilder("id,x,y\n");
    StringBuilder rows = new StringBuilder("from,to,kind,value,sigma\n");
    for (int from = 0; from < NODES; from++) {
      if (List.of(0, 3, 12, 15).contains(from)) {
        anchors.append("n%s,%s,%s\n".formatted(from, PLACES[from].x(), PLACES[from].y()));
      }
      for (int to = 0; to < NODES; to++) {
        double length = PLACES[from].distance(PLACES[to]);
        double read = length + CLOCKS[from] - CLOCKS[to] + SIGMA * random.nextGaussian();
        if (to != from && length < 24) {
          rows.append("n%s,n%s,pseudorange,%s,%s\n".formatted(from, to, read, SIGMA));
        }
      }
    }
    Files.writeString(folder.resolve("anchors.csv"), anchors);
    Files.writeString(folder.resolve("measurements.csv"), rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine=sim", "--jvms=2"})
  void solveFindsThePlacesAndTheClocks(String engine, @TempDir Path out) throws Exception {
    Invocation run = mixloc("solve", engine, "--out", out);

    assertThat(run.code()).as(run.err()).isZero();
    List<String[]> positions = rows(out.resolve("positions.csv"));
    List<String[]> clocks = rows(out.resolve("scalars.csv"));
    for (int node = 0; node < NODES; node++) {
      String[] row = positions.get(node);
      assertThat(
              new Point(Double.parseDouble(row[1]), Double.parseDouble(row[2]))
                  .distance(PLACES[node]))
          .isLessThan(3 * SIGMA);
      // Only their differences show.
      assertThat(Double.parseDouble(clocks.get(node)[2]) - Double.parseDouble(clocks.get(0)[2]))
          .isCloseTo(CLOCKS[node] - CLOCKS[0], within(1.5 * SIGMA));
    }
  }

  @Test
  void trackFollowsItOnACluster(@TempDir Path out) throws Exception {
    // A receiver with a clock of its own circles among the four anchors, which have theirs.
    Random random = new Random(2);
    StringBuilder rows = new StringBuilder("time,from,to,kind,value,sigma\n");
    for (int step = 0; step < 150; step++) {
      Point at = new Point(16 + 10 * Math.cos(step / 25.0), 16 + 10 * Math.sin(step / 25.0));
      for (int to : List.of(0, 3, 12, 15)) {
        double read = at.distance(PLACES[to]) + 0.7 - CLOCKS[to] + SIGMA * random.nextGaussian();
        rows.append("%s,car,n%s,pseudorange,%s,%s\n".formatted(step / 5.0, to, read, SIGMA));
      }
    }
    Invocation run =
        mixloc(
            "track",
            "--jvms=2",
            "--out",
            out.resolve("out"),
            "--measurements",
            Files.writeString(out.resolve("drive.csv"), rows));

    assertThat(run.code()).as(run.err()).isZero();
    List<String[]> track = rows(out.resolve("out/track.csv"));
    String[] last = track.get(track.size() - 1);
    assertThat(
            new Point(Double.parseDouble(last[2]), Double.parseDouble(last[3]))
                .distance(
                    new Point(16 + 10 * Math.cos(149 / 25.0), 16 + 10 * Math.sin(149 / 25.0))))
        .isLessThan(0.15);
  }

  @Test
  void checkBoundsItsErrors() throws Exception {
    Invocation run = mixloc("check", "--json");

    assertThat(run.code()).as(run.err()).isZero();
    Matcher bound = Pattern.compile("\"rms\" ?: ([\\d.]+)").matcher(run.out());
    assertThat(bound.find()).as(run.out()).isTrue();
    assertThat(Double.parseDouble(bound.group(1))).isBetween(SIGMA / 4, SIGMA);
  }

  private static Invocation mixloc(String command, Object... more) throws Exception {
    return Invocation.inOwnJvm(
        Stream.concat(
                Stream.of(command, folder, "--plugin", folder.resolve("plugin")), Stream.of(more))
            .toArray());
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",")).toList();
  }
}
