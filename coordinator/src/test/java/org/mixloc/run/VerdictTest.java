package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.api.Stop;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/** Never a confident wrong position. */
class VerdictTest {
  @Test
  void looseEndsGetTheirVerdictAndACure() {
    Result result =
        solve(
            room()
                .node("two", 14, 3, 2)
                .ranges("two", "a", "b")
                .node("three", -4, 4, 6)
                .ranges("three", "a", "b", "c")
                .node("heir", -6, 9, 12)
                .ranges("heir", "three", "a", "b")
                .cluster("island", 5, new Point(50, 50, 50)));

    assertThat(result.node("two").status()).isEqualTo(Status.UNLOCALIZED);
    assertThat(result.node("two").position()).isEmpty();
    assertThat(result.node("three").status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(result.node("heir").status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(result.node("island3").reason()).contains("anchor");
    assertThat(result.count(Status.LOCALIZED)).isEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 45})
  void aGroupHingedOnThreeNodesIsAmbiguousAndOnTwoIsFree(int size) {
    Point beyond = new Point(12, 12, 12);
    Result hinged = solve(room().cluster("wing", size, beyond, "b", "c", "d"));
    Result swinging = solve(room().cluster("wing", size, beyond, "b", "c"));

    assertThat(hinged.count(Status.AMBIGUOUS)).isEqualTo(size);
    assertThat(swinging.count(Status.UNLOCALIZED)).isEqualTo(size);
    assertThat(List.of(hinged, swinging)).allMatch(result -> result.count(Status.LOCALIZED) == 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"placement=floor anchors=5", "placement=floor anchors=3"})
  void flatAnchorsLeaveRangesAmbiguousUntilASideIsGiven(String anchors) {
    Network network = Runs.network("kinds=distance noise=0.002 " + anchors);

    Result open = Mixloc.solve(network, Runs.SIM);
    Result above = Mixloc.solve(network, Runs.SIM.withSide(Side.ABOVE));
    Result below = Mixloc.solve(network, Runs.SIM.withSide(Side.BELOW));

    assertThat(open.count(Status.AMBIGUOUS)).isEqualTo(network.size() - network.anchorCount());
    Runs.assertAllLocalized(above);
    Runs.assertNoConfidentError(above);
    assertThat(below.rmse().orElseThrow()).isGreaterThan(10);
  }

  @Test
  void aNodeThatHangsOnThreeRangesIsAmbiguousAmongRightHandedFramesToo() {
    Network network = InvarianceTest.withLooseEnds(Runs.network("nodes=40 seed=-2"));

    assertThat(Mixloc.solve(network, Runs.SIM).node("flipping").status())
        .isEqualTo(Status.AMBIGUOUS);
  }

  @Test
  void rightHandedFramesSettleTheMirror() {
    Result result = Mixloc.solve(Runs.network("placement=floor anchors=3"), Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }

  @ParameterizedTest
  @CsvSource({"0.02,AMBIGUOUS", "3,LOCALIZED"})
  void anchorsCountAsFlatWhenTheMirrorFitsWithinTheNoise(double rise, Status expected) {
    Result result = solve(ceiling(rise).cluster("n", 8, new Point(5, 5, -14), "a", "b", "c", "d"));

    assertThat(result.count(expected)).isEqualTo(8);
  }

  @Test
  void oneShortRangeDoesNotHoldANodeAgainstFiveThatAgree() {
    Result result =
        Mixloc.solve(
            Runs.network(
                "dimension=2 kinds=distance nodes=22 anchors=4 degree=5 wild=0.1 seed=360"),
            Runs.SIM);

    Runs.assertNoConfidentError(result);
  }

  @Test
  void aSideSettlesEachOfManyTagsThatSeeOnlyAnchors() {
    Sketch tags = ceiling(0);
    for (int tag = 0; tag < 12; tag++) {
      tags.cluster("tag" + tag + "-", 1, new Point(5, 5, -14), "a", "b", "c", "d");
    }

    Result result = Mixloc.solve(tags.build(), Runs.SIM.withSide(Side.BELOW));

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(solve(tags).count(Status.AMBIGUOUS)).isEqualTo(12);
  }

  @Test
  void anchorsInALineLocalizeNothing() {
    Result result =
        solve(
            new Sketch(3, 0.02)
                .anchor("a", 0, 0, 0)
                .anchor("b", 9, 9, 9)
                .cluster("n", 7, Point.ZERO, "a", "b"));

    assertThat(result.count(Status.UNLOCALIZED)).isEqualTo(7);
    assertThat(result.node("n0").reason()).contains("--anchor-free");
  }

  @ParameterizedTest
  @CsvSource({"20, LOCALIZED", "300, AMBIGUOUS"})
  void aSigmaThatTheResidualsContradictGetsAWarningAndNoFalseConfidence(
      double excess, Status status) {
    Network honest = Runs.network("kinds=distance");
    NetworkBuilder boastful = Network.builder(3);
    for (int node = 0; node < honest.size(); node++) {
      boastful.truth(honest.id(node), honest.truth(node));
      if (honest.anchor(node) != null) {
        boastful.anchor(honest.id(node), honest.anchor(node));
      }
      Readings rows = honest.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        boastful.distance(
            honest.id(node), honest.id(rows.to(row)), rows.value(row), rows.sigma(row) / excess);
      }
    }

    Result result = Mixloc.solve(boastful.build(), Runs.SIM);

    assertThat(result.count(status)).isEqualTo(honest.size() - honest.anchorCount());
    assertThat(Runs.worstSigmas(result)).isLessThan(5);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("times their given sigma"));
  }

  @Test
  void aMirroredSurveyIsNotSavedByThrowingAnchorsOut() {
    Network seen =
        Runs.network("nodes=20 kinds=position degree=12 noise=0.001 placement=floor anchors=6");
    NetworkBuilder builder = Rewrite.SAME.addTo(Network.builder(3), seen, seen::truth);
    // The top node's given place is its image under the floor, as if all were read in left-handed
    // axes.
    int top =
        IntStream.range(0, seen.size())
            .boxed()
            .max(Comparator.comparingDouble(node -> seen.truth(node).z()))
            .orElseThrow();
    builder.anchor(seen.id(top), seen.truth(top).minus(new Point(0, 0, 2 * seen.truth(top).z())));

    Result result = Mixloc.solve(builder.build(), Runs.SIM);

    assertThat(result.suspectAnchors()).isNotEmpty();
    assertThat(result.count(Status.AMBIGUOUS)).isEqualTo(13);
  }

  @Test
  void nodesThatRightHandedFramesPutOnTheOtherSideAreNotLocalized() {
    Result result =
        Mixloc.solve(Runs.network("nodes=30 placement=floor"), Runs.SIM.withSide(Side.BELOW));

    assertThat(result.count(Status.LOCALIZED)).isLessThan(6);
    assertThat(result.nodes()).anyMatch(node -> node.reason().contains("check --side"));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("other side"));
  }

  @Test
  void aTagThatHearsOnlyAnchorsNeedsFewRounds() {
    Result result =
        Mixloc.solve(
            ceiling(0).cluster("tag", 1, new Point(5, 5, -14), "a", "b", "c", "d").build(),
            Runs.SIM.withSide(Side.BELOW));

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rounds()).isLessThanOrEqualTo(40);
  }

  /** In all but the first, those are a few sharp angles to a very near neighbour. */
  @ParameterizedTest
  @ValueSource(ints = {20_196, 600_916, 603_004, 603_214})
  void aNodeJumpsToTheBetterPlaceThatItsRejectedRowsAgreeOn(int seed) {
    VerdictSurvey.Solved solved = VerdictSurvey.solve(VerdictSurvey.settings(seed));

    assertThat(solved.localized()).isEqualTo(solved.free());
    assertThat(solved.worstSigmas()).isLessThan(6);
  }

  /** Each has a fold that fits its sigmas, or nearly so. */
  @Test
  void barelyRigidNetworksGetNoConfidentWrongPositionYetSomeAreLocalized() {
    List<NodeResult> nodes =
        Stream.concat(
                IntStream.of(1, 3, 11, 12)
                    .mapToObj(seed -> barelyRigid("nodes=25 anchors=5", seed)),
                IntStream.of(28, 50).mapToObj(seed -> barelyRigid("nodes=40", seed)))
            .flatMap(result -> result.nodes().stream())
            .toList();

    assertThat(nodes)
        .filteredOn(node -> node.status() == Status.LOCALIZED)
        .hasSizeGreaterThan(10)
        .allMatch(node -> node.error().orElseThrow() < 5 * node.sigma().orElseThrow());
    assertThat(nodes)
        .filteredOn(node -> node.status() == Status.AMBIGUOUS)
        .as("nodes whose estimate is a fold")
        .anyMatch(node -> node.error().orElseThrow() > 10 * node.sigma().orElseThrow());
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "612, 0.01, a seam that passes for an outlier",
    "613, 0.01, a group that flips within a large region",
    "771, 0.01, a rival place to which the neighbours give way",
    "842, 0.01, a certified node that a fold drags along",
    "1120, 0.01, a fold in the thinnest of clouds",
    "2119, 0.01, a fold that strains no row enough to show",
    "818, 0.0001, a mode so soft that the sigmas' solve stalls before it"
  })
  void noNodeOfAnAwkwardCloudIsLocalizedInAWrongPlace(int seed, double noise, String trouble) {
    int localized = 0;
    // A run that stays folded localizes nothing, which would show nothing.
    for (int run = 1; run <= 4 && localized == 0; run++) {
      SparseCloudsSurvey.Cloud cloud =
          SparseCloudsSurvey.solve(seed, noise, Runs.SIM.withSeed(run));
      localized = cloud.localized();
      assertThat(cloud.worstSigmas()).as(trouble).isLessThan(6);
    }

    assertThat(localized).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {102024, 103698, 1002501})
  void aFoldWhoseSeamPassesForOutliersIsOpened(int seed) {
    VerdictSurvey.Solved solved = VerdictSurvey.solve(VerdictSurvey.settings(seed));

    assertThat(solved.localized()).isEqualTo(solved.free());
    assertThat(solved.worstSigmas()).isLessThan(4);
  }

  @Test
  void aCleanRowThatWasLeftOutOfASparseFitComesBack() {
    SparseCloudsSurvey.Cloud cloud = SparseCloudsSurvey.solve(310009, 1e-4, Runs.SIM);

    assertThat(cloud.localized()).isEqualTo(cloud.unique()).isEqualTo(34);
  }

  private static Result barelyRigid(String size, int seed) {
    Result result =
        Mixloc.solve(
            Runs.network(size + " dimension=2 degree=4 kinds=distance shape=cloud seed=" + seed),
            Runs.SIM.withSeed(seed));
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    return result;
  }

  private static Sketch room() {
    return new Sketch(3, 0.02)
        .anchor("a", 0, 0, 0)
        .anchor("b", 12, 0, 0)
        .anchor("c", 0, 12, 0)
        .anchor("d", 0, 0, 12)
        .cluster("n", 8, Point.ZERO, "a", "b", "c", "d");
  }

  private static Sketch ceiling(double rise) {
    return new Sketch(3, 0.05)
        .anchor("a", 0, 0, 0)
        .anchor("b", 20, 0, 0)
        .anchor("c", 0, 20, 0)
        .anchor("d", 20, 20, rise);
  }

  private static Result solve(Sketch sketch) {
    Result result = Mixloc.solve(sketch.build(), Runs.SIM);
    // Each caller asserts how many are localized.
    if (result.count(Status.LOCALIZED) > 0) {
      Runs.assertNoConfidentError(result);
    }
    return result;
  }
}
