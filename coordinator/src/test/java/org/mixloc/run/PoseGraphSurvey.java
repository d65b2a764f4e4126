package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/**
 * Draws small pose graphs of every make, and counts the nodes that are localized and those that are
 * wrongly so. The properties {@code graphs} and {@code firstSeed} choose them.
 */
class PoseGraphSurvey {
  private static final int POSES = 25;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loops",
        "false loops",
        "ranges",
        "few ranges",
        "landmarks",
        "bearings",
        "beacons",
        "generated"
      })
  void noneIsConfidentlyWrong(String make) {
    int first = Integer.getInteger("firstSeed", 1);
    int[] counts = new int[Status.values().length];
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    List<String> wrong = new ArrayList<>();
    long rounds = 0;
    for (int seed = first; seed < first + Integer.getInteger("graphs", 20); seed++) {
      Result result = Mixloc.solve(draw(make, seed), Runs.SIM);
      rounds += result.rounds();
      result.nodes().forEach(node -> counts[node.status().ordinal()]++);
      double[] errors =
          Runs.localized(result).stream()
              .mapToDouble(node -> node.error().orElseThrow() / node.sigma().orElseThrow())
              .toArray();
      Arrays.stream(errors).forEach(error -> squares.accept(error * error));
      long past = Arrays.stream(errors).filter(error -> error > 6).count();
      if (past > 0) {
        wrong.add(past + " of seed " + seed);
      }
    }
    System.out.printf(
        "%s: %s are %s; RMS of error over sigma %.2f; %d rounds; past 6 sigma %s%n",
        make,
        Arrays.toString(Status.values()),
        Arrays.toString(counts),
        Math.sqrt(squares.getAverage()),
        rounds,
        wrong);
    assertThat(wrong).isEmpty();
  }

  static Network draw(String make, int seed) {
    int dimension = 2 + seed % 2;
    if (make.equals("generated")) {
      String kinds =
          List.of("pose", "pose,distance:3,bearing", "pose,distance:30", "pose+distance,none")
              .get(seed / 2 % 4);
      return Runs.network(
          "nodes=40 anchors=5 degree=8 dimension=%s kinds=%s wild=%s sigma=%s shape=%s seed=%s"
              .formatted(
                  dimension,
                  kinds,
                  seed % 3 * 0.03,
                  seed % 5 > 0,
                  seed % 7 < 3 ? "cloud" : "grid",
                  seed));
    }
    Walks walks = new Walks(dimension, seed).walk("A", POSES).walk("B", POSES);
    List<String> marks = IntStream.range(0, 5).mapToObj(mark -> "L" + mark).toList();
    marks.forEach(mark -> walks.point(mark, walks.normal(6)));
    if (make.equals("beacons")) {
      marks.forEach(walks::anchor);
    } else {
      walks.hold("A0");
    }
    switch (make) {
      case "loops" ->
          walks.join("A", "A", POSES, 5, walks::pose).join("A", "B", POSES, 3, walks::pose);
      case "false loops" ->
          walks.join("A", "B", POSES, 20, walks::pose).join("A", "B", POSES, 5, walks::falsePose);
      case "ranges" -> walks.join("A", "B", POSES, 20, walks::range);
      case "few ranges" ->
          walks.join("A", "B", POSES, 3 * dimension - 4 + seed / 2 % 4, walks::range);
      default -> {
        BiConsumer<String, String> row =
            make.equals("landmarks")
                ? walks::sight
                : make.equals("bearings") ? walks::bearing : walks::range;
        for (int step = 0; step < 2 * POSES; step++) {
          row.accept((step < POSES ? "A" : "B") + step % POSES, marks.get(step % marks.size()));
        }
      }
    }
    return walks.network.build();
  }
}
