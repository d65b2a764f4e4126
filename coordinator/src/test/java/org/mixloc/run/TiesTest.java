package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Check;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.network.Axes;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.verdict.Verdict;

/** What a network can still shift, turn, scale or mirror follows from its kinds and its ties. */
class TiesTest {
  private static final double NONE = Double.NaN;

  private static Result solve(Traverse traverse) {
    return Mixloc.solve(traverse.network.build(), Runs.SIM.withFineCovariance(true));
  }

  private static void assertSolved(Result result) {
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.outliers()).isEmpty();
  }

  @Test
  void aLevelTraverseTurnsAboutOneAnchorUntilAFixOrAnAzimuthStopsIt() {
    Traverse loose = new Traverse(6, 3).anchor(0).sighted();
    assertThat(solve(loose).node("p3").reason()).isEqualTo(Verdict.TOO_FEW_ANCHORS.reason());
    assertThat(String.join("\n", Check.of(loose.network.build(), Runs.SIM).lines()))
        .containsPattern("can turn about it\n.*make p\\d an anchor");

    assertSolved(solve(new Traverse(6, 3).anchor(0).sighted().azimuth(4, 5, Axes.WORLD)));

    loose.network.fix("p5", new Point(loose.places[5].x(), loose.places[5].y(), NONE), 0);
    Result held = solve(loose);
    assertSolved(held);
    assertThat(held.node("p5").position().orElseThrow().x())
        .isCloseTo(loose.places[5].x(), within(1e-8));
    assertThat(held.node("p5").covariance().orElseThrow().xx()).isZero();
  }

  @Test
  void oneFarDistanceAndOneFarAzimuthAreEnoughForAChainOfDirections() {
    Traverse chain = new Traverse(9, 2).anchor(0).azimuth(3, 4, Axes.WORLD).distance(8, 7);

    assertSolved(solve(chain.each(2, (from, to) -> chain.azimuth(from, to, Axes.LEVEL))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 50, 80, 84, 95, 300})
  void aPolarPointKeepsItsOnlyDistanceHoweverFineItsDirection(double distance) {
    Network network =
        Network.builder(2)
            .anchor("A", Point.ZERO)
            .anchor("B", new Point(0, -90))
            .azimuth("A", "P", 0, 1.6e-6)
            .azimuth("A", "B", -Math.PI / 2, 1.6e-6)
            .distance("A", "P", distance, 0.005)
            .build();
    Result result = Mixloc.solve(network, Runs.SIM);

    Runs.assertAllLocalized(result);
    assertThat(result.node("P").position().orElseThrow().distance(new Point(distance, 0)))
        .isLessThan(1e-6);
  }

  @Test
  void aPointThatNeedsItsAzimuthDoesNotOrientTheRest() {
    Traverse chain =
        new Traverse(7, 2)
            .anchor(0)
            .azimuth(0, 6, Axes.WORLD)
            .azimuth(6, 0, Axes.LEVEL)
            .azimuth(6, 3, Axes.LEVEL);
    chain.each(
        2,
        (from, to) -> {
          if (Math.max(from, to) < 6) {
            chain.azimuth(from, to, Axes.LEVEL).distance(from, to);
          }
        });
    assertThat(solve(chain).count(Status.LOCALIZED)).isZero();

    assertSolved(solve(chain.azimuth(0, 1, Axes.WORLD)));
  }

  @Test
  void rangesMirrorAboutOneAzimuthAndAGuessChooses() {
    Traverse chain = new Traverse(6, 2).anchor(0).azimuth(1, 2, Axes.WORLD).ranged(3);
    assertThat(solve(chain).count(Status.AMBIGUOUS)).isEqualTo(5);

    chain.network.guess("p5", chain.places[5].plus(new Point(30, -20)));
    assertSolved(solve(chain));
  }

  @Test
  void aGuessChoosesTheSideOfFlatAnchorsEitherWay() {
    Network floor = Runs.network("nodes=16 kinds=distance placement=floor");
    for (int side : new int[] {1, -1}) {
      Map<String, Point> guesses = new HashMap<>();
      for (int node = 0; node < floor.size(); node++) {
        Point truth = floor.truth(node);
        guesses.put(floor.id(node), new Point(truth.x() + 1, truth.y() - 1, side * 50));
      }
      Result result = Mixloc.solve(floor.withGuesses(guesses), Runs.SIM);

      Runs.assertAllLocalized(result);
      assertThat(result.rmse().orElseThrow() < 1).isEqualTo(side > 0);
    }
  }

  @Test
  void aKnownHeightLeavesTheMirrorInTwoAnchorsButNotInThree() {
    NetworkBuilder room = Network.builder(3);
    Point tag = new Point(3, 2, 1);
    BiConsumer<String, Point> hang =
        (id, at) -> room.anchor(id, at).distance("tag", id, at.distance(tag), 0.02);
    hang.accept("A", new Point(0, 0, 3));
    hang.accept("B", new Point(9, 0, 3));
    assertThat(Mixloc.solve(room.build().withHeight(1), Runs.SIM).node("tag").status())
        .isEqualTo(Status.AMBIGUOUS);

    hang.accept("C", new Point(0, 7, 3));
    NodeResult found = Mixloc.solve(room.build().withHeight(1), Runs.SIM).node("tag");
    assertThat(found.status()).isEqualTo(Status.LOCALIZED);
    assertThat(found.position().orElseThrow().distance(tag)).isLessThan(1e-6);
  }

  @Test
  void aFixPlacesItsOwnNodeWhateverHangsOnIt() {
    Network network =
        Network.builder(3)
            .fix("alone", new Point(1, 2, 3), 2)
            .fix("post", new Point(50, 0, 0), 1)
            .distance("post", "goat", 200, 0.005)
            .fix("stone", new Point(7, 8, NONE), 0)
            .fix("stone", new Point(NONE, NONE, 9), 0)
            .build();
    Result result = Mixloc.solve(network, Runs.SIM.withFineCovariance(true));

    assertThat(result.nodes())
        .extracting(NodeResult::status)
        .containsExactly(Status.LOCALIZED, Status.UNLOCALIZED, Status.LOCALIZED, Status.ANCHOR);
    assertThat(result.node("alone").covariance().orElseThrow().yy()).isCloseTo(4, within(1e-6));
    assertThat(result.node("post").sigma().orElseThrow()).isCloseTo(Math.sqrt(3), within(0.01));
    assertThat(result.node("stone").position()).hasValue(new Point(7, 8, 9));
  }

  @Test
  void aFreeNetworkLiesNearestItsDatum() {
    Traverse free = new Traverse(5, 3).sighted();
    Point along = free.places[4].minus(free.places[0]).unit();
    // The datum's two points are a metre too far apart, which no row lets the network follow.
    free.network
        .datum("p0", free.places[0].minus(along.times(0.5)))
        .datum("p4", free.places[4].plus(along.times(0.5)));
    Result result = solve(free);

    assertSolved(result);
    assertThat(result.node("p0").sigma().orElseThrow())
        .isCloseTo(result.node("p4").sigma().orElseThrow(), within(1e-5));
  }

  @Test
  void plainLeastSquaresPredictsByTheGivenSigmas() {
    NetworkBuilder network = Network.builder(2);
    IntStream.range(0, 16).forEach(row -> network.fix("p", new Point(row % 2, row % 4), 0.1));
    Result result = Mixloc.solve(network.build(), Runs.SIM.withRobust(false));

    assertThat(result.node("p").sigma().orElseThrow())
        .isCloseTo(Math.sqrt(2) * 0.1 / 4, within(1e-9));
    assertThat(result.warnings()).singleElement().asString().contains("may be optimistic");
  }

  /** On a sphere, so that the readings need none of the formulas that are tested. */
  @Test
  void onACurvedEarthHeightsAreAltitudesAndEachStationHasItsOwnVertical() {
    double radius = 6.371e6;
    Point centre = new Point(0, 0, -radius - 40);
    Random random = new Random(1);
    Point[] places =
        Stream.generate(
                () ->
                    centre.plus(
                        new Point(
                                random.nextDouble(-2e4, 2e4), random.nextDouble(-2e4, 2e4), radius)
                            .unit()
                            .times(radius + random.nextDouble(900))))
            .limit(7)
            .toArray(Point[]::new);
    NetworkBuilder network =
        Network.builder(3)
            .earth(new Earth(radius, radius, 40))
            .anchor("p0", places[0])
            .anchor("p1", places[1]);
    for (int from = 0; from < places.length; from++) {
      Point up = places[from].minus(centre).unit();
      Point east = Point.axis(1).cross(up).unit();
      network.truth("p" + from, places[from]);
      for (int step = 1; step <= 3; step++) {
        int to = (from + step) % places.length;
        Point leg = places[to].minus(places[from]);
        network
            .distance("p" + from, "p" + to, leg.norm(), 0.01)
            .rise(
                "p" + from,
                "p" + to,
                places[to].distance(centre) - places[from].distance(centre),
                0.01)
            .elevation("p" + from, "p" + to, Math.asin(leg.unit().dot(up)), 1e-5)
            .azimuth(
                "p" + from, "p" + to, Math.atan2(leg.dot(up.cross(east)), leg.dot(east)), 1e-5);
      }
    }
    network.fix("p3", new Point(NONE, NONE, places[3].distance(centre) - radius), 0);
    network.fix("p4", new Point(NONE, NONE, places[4].distance(centre) - radius), 0.01);
    Result result = Mixloc.solve(network.build(), Runs.SIM);

    Runs.assertAllLocalized(result);
    assertThat(result.rmse().orElseThrow()).isLessThan(1e-3);
  }
}
