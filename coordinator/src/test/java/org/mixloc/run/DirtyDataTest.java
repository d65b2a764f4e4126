package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.FoundBias;
import org.mixloc.api.Mixloc;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/** Generated networks with bad rows, biased ranges and wrong anchors. */
class DirtyDataTest {
  private static final List<String> SPOILT =
      List.of(
          "kinds=distance blocked=0.2",
          "kinds=distance blocked=0.35",
          "kinds=distance blocked=0.2 dimension=2",
          "kinds=distance blocked=0.35 dimension=2",
          "wild=0.2",
          "wild=0.2 dimension=2");

  /** No new start undoes this one's fold, whose seam passes for blocked ranges. */
  private static final String FOLDED_CORNER =
      "kinds=distance blocked=0.35 dimension=2 nodes=125 seed=10";

  /**
   * The properties {@code seeds} and {@code nodes} ask for all of them, and for more and larger
   * ones.
   */
  static Stream<String> spoilt() {
    return Stream.concat(Stream.of(FOLDED_CORNER), drawn()).distinct();
  }

  private static Stream<String> drawn() {
    return IntStream.rangeClosed(1, Integer.getInteger("seeds", 1))
        .boxed()
        .flatMap(
            seed ->
                SPOILT.stream()
                    .filter(
                        settings ->
                            System.getProperty("seeds") != null
                                || SPOILT.indexOf(settings) % 2 == 1)
                    .map(
                        settings ->
                            settings
                                + " nodes="
                                + Integer.getInteger(
                                    "nodes", System.getProperty("seeds") == null ? 64 : 125)
                                + " seed="
                                + seed));
  }

  @ParameterizedTest
  @MethodSource("spoilt")
  void aFitAmongManyBadRowsIsAsGoodAsOneToTheCleanRows(String settings) {
    Network network = Runs.network(settings);
    Network unspoilt = Runs.network(settings.replaceAll("(blocked|wild)=\\S+", "$1=0"));
    Network clean =
        Rewrite.SAME
            .addTo(
                Network.builder(network.dimension()),
                network,
                network::truth,
                (node, row) ->
                    network.readings(node).value(row) == unspoilt.readings(node).value(row))
            .build();

    Result result = Mixloc.solve(network, Runs.SIM);
    Result best = Mixloc.solve(clean, Runs.SIM);

    double ratio = result.rmse().orElseThrow() / rmseOf(best, result);
    System.out.printf(
        Locale.ROOT,
        "%-60s %d of %d localized, %.3f times the clean rows' RMSE, %d rounds%n",
        settings,
        result.count(Status.LOCALIZED),
        best.count(Status.LOCALIZED),
        ratio,
        result.rounds());
    assertThat(ratio).isLessThan(1.15);
    assertThat(result.count(Status.LOCALIZED))
        .isGreaterThan((int) (0.95 * best.count(Status.LOCALIZED)));
    Runs.assertNoConfidentError(result);
    assertThat(result.suspectAnchors()).isEmpty();
  }

  /** Over the nodes that the other run localized. */
  private static double rmseOf(Result result, Result other) {
    return Math.sqrt(
        Runs.localized(other).stream()
            .flatMapToDouble(node -> result.node(node.id()).error().stream())
            .map(error -> error * error)
            .average()
            .orElseThrow());
  }

  @Test
  void withNoSigmaTheCoreIsFoundAmongAThirdOfBlockedRanges() {
    Result result =
        Mixloc.solve(Runs.network("nodes=125 kinds=distance blocked=0.33 sigma=false"), Runs.SIM);

    assertThat(result.estimatedNoise().get(Kind.DISTANCE)).isBetween(0.09, 0.11);
    assertThat(result.count(Status.LOCALIZED)).isGreaterThan(110);
    Runs.assertNoConfidentError(result);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"kinds=distance", "kinds=distance sigma=false dimension=2", "sigma=false"})
  void cleanDataGivesTheLeastSquaresFit(String settings) {
    Network network = Runs.network(settings);

    Result robust = Mixloc.solve(network, Runs.SIM);
    Result plain = Mixloc.solve(network, Runs.SIM.withRobust(false));

    Runs.assertAllLocalized(robust);
    assertThat(robust.rangeBias()).isEmpty();
    assertThat(robust.warnings()).isEmpty();
    assertThat(Runs.localized(robust))
        .allMatch(
            node ->
                node.position()
                        .orElseThrow()
                        .distance(plain.node(node.id()).position().orElseThrow())
                    < 0.05 * node.sigma().orElseThrow());
  }

  @Test
  void plainLeastSquaresRejectsNothingAndSeeksNoBias() {
    Result result =
        Mixloc.solve(
            Runs.network("kinds=distance blocked=0.05 offset=0.5"), Runs.SIM.withRobust(false));

    assertThat(result.outliers()).isEmpty();
    assertThat(result.rangeBias()).isEmpty();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("times their given sigma"));
  }

  @ParameterizedTest
  @CsvSource({
    "offset=0.4, 0.4, 1, false",
    "scale=1.05 sigma=false, 0, 1.05, false",
    "offset=0.3 blocked=0.15, 0.3, 1, false",
    "offset=1 scale=0.95, 1, 0.95, false",
    "offset=0.4 radio-offset=0.3, 0.4, 1, true"
  })
  void theBiasThatTheDataShowIsFoundAndTakenOff(
      String settings, double offset, double scale, boolean perRadio) {
    Result result = Mixloc.solve(Runs.network("kinds=distance " + settings), Runs.SIM);

    FoundBias bias = result.rangeBias().orElseThrow();
    assertThat(bias.offset()).isCloseTo(offset, within(0.15));
    assertThat(bias.scale()).isCloseTo(scale, within(0.006));
    assertThat(bias.perRadio()).isEqualTo(perRadio);
    assertThat(result.suspectAnchors()).isEmpty();
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rmse().orElseThrow()).isLessThan(0.15);
  }

  @ParameterizedTest
  @EnumSource(
      value = RangeBias.class,
      names = {"OFFSET", "SCALE", "RADIO"})
  void aBiasThatIsNamedIsFittedEvenIfTheDataShowNone(RangeBias named) {
    FoundBias bias =
        Mixloc.solve(Runs.network("kinds=distance"), Runs.SIM.withRangeBias(named))
            .rangeBias()
            .orElseThrow();

    assertThat(bias.offset() != 0).isEqualTo(named != RangeBias.SCALE);
    assertThat(bias.scale() != 1).isEqualTo(named == RangeBias.SCALE);
    assertThat(bias.perRadio()).isEqualTo(named == RangeBias.RADIO);
  }

  @Test
  void sigmaAllowsForAnOffsetThatPassesForHeight() {
    Sketch room =
        new Sketch(3, 0.02)
            .anchor("a", 0, 0, 3)
            .anchor("b", 10, 0, 3)
            .anchor("c", 0, 10, 3)
            .anchor("d", 10, 10, 3)
            .node("tag", 5, 5, 1)
            .ranges("tag", "a", "b", "c", "d");
    SolveOptions below = Runs.SIM.withSide(Side.BELOW);

    double allowing = Mixloc.solve(room.build(), below).node("tag").sigma().orElseThrow();
    double unbiased =
        Mixloc.solve(room.build(), below.withRangeBias(RangeBias.NONE))
            .node("tag")
            .sigma()
            .orElseThrow();

    // An offset of two sigmas moves the tag by 0.04 · 7.35 / 2, and further toward the ceiling.
    assertThat(Math.sqrt(allowing * allowing - unbiased * unbiased)).isBetween(0.147, 0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes=64 swapped=1",
        "nodes=100 dimension=2 kinds=distance anchors=10 swapped=2 sigma=false",
        "nodes=40 kinds=distance anchors=9 swapped=1 blocked=0.1 seed=5",
        "nodes=22 anchors=8 kinds=distance shape=cloud swapped=1 seed=2100054"
      })
  void swappedAnchorsAreNamedAndDragNothing(String settings) {
    Network network = Runs.network(settings);

    Result result = Mixloc.solve(network, Runs.SIM);

    assertThat(result.suspectAnchors())
        .isNotEmpty()
        .containsExactlyElementsOf(
            IntStream.range(0, network.size())
                .filter(
                    node ->
                        network.anchor(node) != null
                            && !network.anchor(node).equals(network.truth(node)))
                .mapToObj(network::id)
                .toList());
    assertThat(result.caveats()).singleElement().asString().contains("suspect");
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rmse().orElseThrow()).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 25})
  void aMisplacedAnchorIsNamedAndDragsNothing(double shift) {
    Network network = Runs.network("kinds=distance");
    int moved =
        IntStream.range(0, network.size())
            .filter(node -> network.anchor(node) != null)
            .findFirst()
            .orElseThrow();
    NetworkBuilder builder = Network.builder(3);
    for (int node = 0; node < network.size(); node++) {
      builder.truth(network.id(node), network.truth(node));
      if (network.anchor(node) != null) {
        builder.anchor(
            network.id(node), network.anchor(node).plus(new Point(node == moved ? shift : 0, 0)));
      }
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        builder.distance(
            network.id(node), network.id(rows.to(row)), rows.value(row), rows.sigma(row));
      }
    }

    Result result = Mixloc.solve(builder.build(), Runs.SIM);

    assertThat(result.suspectAnchors()).containsExactly(network.id(moved));
    assertThat(result.rmse().orElseThrow())
        .isLessThan(1.2 * Mixloc.solve(network, Runs.SIM).rmse().orElseThrow());
  }

  @Test
  void swappedAnchorsAreFoundAmongBiasedRanges() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=30 kinds=distance offset=0.5 radio-offset=0.3 swapped=1"),
            Runs.SIM);

    assertThat(result.suspectAnchors()).hasSize(2);
    Runs.assertNoConfidentError(result);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nodes=20 kinds=distance sigma=false seed=2100018",
        "nodes=12 kinds=bearing seed=2100028"
      })
  void aSwapAtTheCornersOfARoomTiesWithThatOfTheOtherTwo(String settings) {
    Network network =
        Runs.network("dimension=2 shape=grid placement=corners swapped=1 " + settings);

    Result result = Mixloc.solve(network, Runs.SIM);

    assertThat(result.suspectAnchors()).hasSize(4);
    assertThat(result.count(Status.AMBIGUOUS)).isEqualTo(network.size() - 4);
  }

  @Test
  void aSwapBeatsAMirrorImageThatOneMisplacedAnchorWouldExplain() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=32 dimension=2 anchors=4 kinds=ratio swapped=1 seed=2100096"),
            Runs.SIM);

    assertThat(result.suspectAnchors()).hasSize(2);
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void aFewRowsThatFitByAccidentDoNotCloseALoop() {
    Result result =
        Mixloc.solve(
            Runs.network(
                "nodes=218 dimension=2 kinds=distance shape=ring placement=huddle blocked=0.2 seed=2100029"),
            Runs.SIM);

    assertThat(result.count(Status.LOCALIZED)).isGreaterThan(200);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void restartsThatExpectBlockedRangesUnfoldARing() {
    Result result =
        Mixloc.solve(
            Runs.network(
                "nodes=201 dimension=2 kinds=distance shape=ring placement=huddle blocked=0.2 seed=2800062"),
            Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void aFitThatGivesUpMostAnchorsVouchesForNoNode() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=40 dimension=2 anchors=8 kinds=distance swapped=4"), Runs.SIM);

    assertThat(result.suspectAnchors()).hasSizeGreaterThan(4);
    assertThat(result.count(Status.AMBIGUOUS)).isEqualTo(32);
  }

  @Test
  void noiseThatIsALargeShareOfALinkIsACaveat() {
    Result result =
        Mixloc.solve(Runs.network("nodes=30 kinds=distance noise=0.3 sigma=false"), Runs.SIM);

    assertThat(result.caveats()).contains("the measurements are very noisy");
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("Wi-Fi") && warning.contains("likely causes"))
        .noneMatch(warning -> warning.contains("trust no position"));
  }

  @Test
  void aPlaceThatNeedsManyRangesToBeTooShortLosesAmongBlockedOnes() {
    Result result =
        Mixloc.solve(Runs.network("nodes=125 kinds=distance blocked=0.5 seed=3"), Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }
}
