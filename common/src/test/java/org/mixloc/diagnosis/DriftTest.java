package org.mixloc.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/** A tag among four anchors, whose ranges have 3 cm of noise and a line for their time. */
class DriftTest {
  private static final List<Point> CORNERS =
      List.of(new Point(0, 0), new Point(10, 0), new Point(10, 8), new Point(0, 8));
  private static final Point START = new Point(3, 2);

  private final Random random = new Random(1);
  private final NetworkBuilder builder = Network.builder(2);

  DriftTest() {
    IntStream.range(0, 4).forEach(at -> builder.anchor("A" + at, CORNERS.get(at)));
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 40, 100})
  void noneOfManyStillTagsMovedThoughATenthOfTheirRangesAreBlocked(int epochs) {
    for (int tag = 0; tag < 500; tag++) {
      log(
          "T" + tag,
          epochs,
          share -> START,
          (anchor, share) -> random.nextInt(10) == 0 ? 3 * random.nextDouble() : 0);
    }
    assertThat(drift().moved()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"15,3", "30,0.6", "1000,0.5"})
  void aWalkIsFound(int epochs, double metres) {
    log("T", epochs, share -> START.plus(new Point(metres * share, 0)), (anchor, share) -> 0.0);
    assertThat(drift().moved()).containsExactly(builder.build().indexOf("T"));
  }

  @Test
  void soIsOneThatEndsWhereItBegan() {
    log(
        "T",
        100,
        share -> START.plus(new Point(Math.sin(Math.PI * share), 0)),
        (anchor, share) -> 0.0);
    assertThat(drift().moved()).hasSize(1);
  }

  @Test
  void oneLinkThatIsBlockedForLongIsNamedAndMovesNoNode() {
    log("T", 100, share -> START, (anchor, share) -> anchor == 2 && share > 0.6 ? 0.8 : 0);
    assertThat(drift().moved()).isEmpty();
    assertThat(drift().others())
        .singleElement()
        .satisfies(
            link -> {
              assertThat(link.to()).isEqualTo(2);
              assertThat(link.change()).isCloseTo(0.8, within(0.1));
            });
  }

  @Test
  void aStillNodeIsNotBlamedForItsMovingNeighbours() {
    for (String tag : List.of("T", "U")) {
      log(tag, 50, share -> START.plus(new Point(2 * share, 0)), (anchor, share) -> 0.0);
      IntStream.range(0, 50)
          .forEach(epoch -> builder.distance("S", tag, 5 + epoch * 0.04, Double.NaN));
    }
    Network network = builder.build();
    assertThat(drift().moved().stream().map(network::id)).containsExactlyInAnyOrder("T", "U");
    assertThat(drift().others()).isEmpty();
  }

  @Test
  void theOrderIsThatOfTheTimesAndNotOfTheRows() {
    log("T", 100, share -> START.plus(new Point(2 * share, 0)), (anchor, share) -> 0.0);
    double[] shuffled = random.doubles(401).toArray();
    assertThat(Drift.of(builder.build(), line -> shuffled[line]).moved()).isEmpty();
    assertThat(Drift.of(builder.build(), line -> 0).moved()).isEmpty();
  }

  private Drift drift() {
    return Drift.of(builder.build(), line -> line);
  }

  private void log(
      String tag,
      int epochs,
      Function<Double, Point> path,
      BiFunction<Integer, Double, Double> extra) {
    for (int epoch = 0; epoch < epochs; epoch++) {
      double share = (double) epoch / epochs;
      for (int at = 0; at < 4; at++) {
        double range = path.apply(share).distance(CORNERS.get(at)) + 0.03 * random.nextGaussian();
        builder.distance(tag, "A" + at, range + extra.apply(at, share), Double.NaN);
      }
    }
  }
}
