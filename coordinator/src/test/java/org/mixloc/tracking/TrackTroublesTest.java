package org.mixloc.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.api.Side;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.api.TrackResult;
import org.mixloc.api.TrackedNode;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** The small logs in {@code deploy/src/test/troubles}, each of which stands for a kind of fault. */
class TrackTroublesTest {
  private static Tracked track(String name, TrackOptions options) {
    Path folder =
        Path.of(System.getProperty("mixloc.root"), "deploy/src/test/troubles/track-" + name);
    return Tracked.of(TrackLog.open(NetworkFiles.in(folder)), options);
  }

  private static List<TrackedNode> all(Tracked run) {
    return run.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static long wrong(Tracked run) {
    return all(run).stream()
        .filter(
            node ->
                node.status() == Status.LOCALIZED
                    && node.error().orElse(0) > 5 * node.sigma().orElseThrow())
        .count();
  }

  @ParameterizedTest
  @CsvSource({
    "still-3-anchors, 1, 0.04, ",
    "jump-3-anchors, 0.96, 0.04, ",
    "sharp-turns, 0.98, 0.08, ",
    "polled-1hz, 0.95, 0.3, ",
    "stale-range, 1, 0.055, repeats one value",
    "anchor-line, 0.4, 0.2, ",
    "one-anchor, 0.35, 0.04, ",
    "bumped-anchor, 0.95, 0.05, an anchor moved",
    "blocked, 0.6, 0.05, path may be blocked",
    "aircraft-altitude, 1, 50, ",
    "time-glitch, 1, 0.05, left out 4 readings",
    "clock-step, 0.95, 0.05, as if the clock was set",
    "clock-reset, 0.95, 0.05, the time goes back",
    "locators, 1, 0.25, ",
    "velocity, 1, 0.05, "
  })
  void noEstimateIsConfidentlyWrong(String name, double localized, double rmse, String warning) {
    Tracked run = track(name, Tracked.PLAIN);
    TrackResult result = run.result();

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(wrong(run)).isZero();
    assertThat((double) result.localizedEstimates())
        .isGreaterThanOrEqualTo(localized * result.estimates());
    assertThat(result.rmse().orElseThrow()).isLessThan(rmse);
    assertThat(result.rangeBias()).isEmpty();
    if (warning != null) {
      assertThat(result.warnings()).anyMatch(line -> line.contains(warning));
    }
  }

  @Test
  void anAmbiguousTagDoesNotFlickerBetweenItsPlaces() {
    List<Point> path =
        all(track("ceiling", Tracked.PLAIN)).stream()
            .map(node -> node.position().orElseThrow())
            .toList();

    assertThat(
            IntStream.range(1, path.size())
                .mapToDouble(step -> path.get(step).distance(path.get(step - 1)))
                .max()
                .orElseThrow())
        .isLessThan(1);
  }

  @Test
  void underACeilingATagIsAmbiguousUnlessItsSideIsGiven() {
    assertThat(all(track("ceiling", Tracked.PLAIN)))
        .extracting(TrackedNode::status)
        .containsOnly(Status.AMBIGUOUS);
    assertThat(
            track("ceiling", Tracked.PLAIN.withSolveOptions(Tracked.SIM.withSide(Side.BELOW)))
                .rmse(0))
        .isLessThan(0.085);
  }

  @ParameterizedTest
  @CsvSource({"survey-three-known, A4 A5 A6, 0.05", "survey-known-path, A1 A2 A3 A4 A5 A6, 0.06"})
  void aWalkSurveysTheAnchors(String name, String ids, double most) {
    List<String> still = List.of(ids.split(" "));
    Tracked run = track(name, Tracked.PLAIN.withLag(TrackOptions.WHOLE_LOG).withStill(still));

    assertThat(run.frames().get(0).nodes())
        .filteredOn(node -> still.contains(node.id()))
        .hasSameSizeAs(still)
        .allMatch(node -> node.status() == Status.LOCALIZED && node.error().orElseThrow() < most);
  }
}
