package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Check;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Orientation;
import org.mixloc.api.Outlier;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** Bodies that poses join, from no guess. */
class PoseGraphTest {
  private static final SolveOptions PLAIN = Runs.SIM.withRobust(false);

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theFitIsTheOptimumOfACentralOneAndHasItsSigmas(int dimension) {
    Walks walks = new Walks(dimension, 1).walk("A", 12).hold("A0");
    walks.join("A", "A", 12, 3, walks::pose).point("L", walks.normal(4));
    Network network = walks.sight("A3", "L").sight("A11", "L").range("A7", "L").network.build();
    Result result = Mixloc.solve(network, PLAIN);
    CentralPoses central = new CentralPoses(network, walks.places, walks.rotations);

    Runs.assertAllLocalized(result);
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (NodeResult node : Runs.localized(result)) {
      assertThat(node.position().orElseThrow().distance(central.place(node.id())))
          .isLessThan(0.05 * central.sigma(node.id(), 0));
      ratios.accept(node.sigma().orElseThrow() / central.sigma(node.id(), 0));
      for (Orientation axes : node.orientations()) {
        assertThat(axes.rotation().after(central.rotation(node.id()).inverse()).turn().norm())
            .isLessThan(0.05 * axes.sigma());
        ratios.accept(axes.sigma() / central.sigma(node.id(), 3));
      }
    }
    assertThat(ratios.getCount()).isEqualTo(23);
    assertThat(ratios.getAverage()).isBetween(0.8, 1.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void falseLoopClosuresAreRejectedAndTheTrueOnesKept(int dimension) {
    Walks walks = new Walks(dimension, 2).walk("A", 40).hold("A0");
    walks.join("A", "A", 40, 15, walks::pose);
    Result clean = Mixloc.solve(walks.network.build(), Runs.SIM);
    walks.network.line(1_000);
    Result dirty =
        Mixloc.solve(walks.join("A", "A", 40, 5, walks::falsePose).network.build(), Runs.SIM);

    assertThat(dirty.outliers())
        .extracting(Outlier::line)
        .containsExactly(1_000, 1_001, 1_002, 1_003, 1_004);
    // The last body may have one true pose against one false one.
    assertThat(dirty.nodes().subList(1, 39)).allMatch(node -> node.status() == Status.LOCALIZED);
    assertThat(dirty.nodes())
        .allMatch(
            node ->
                node.position()
                        .orElseThrow()
                        .distance(clean.node(node.id()).position().orElseThrow())
                    < 0.01);
  }

  @ParameterizedTest
  @CsvSource({"2, UNLOCALIZED", "3, AMBIGUOUS", "20, LOCALIZED"})
  void aChainThatOnlyRangesJoinIsAsSureAsTheyMakeIt(int ranges, Status status) {
    Walks walks = new Walks(2, 4).walk("A", 15).walk("B", 15).hold("A0");
    Result result =
        Mixloc.solve(walks.join("A", "B", 15, ranges, walks::range).network.build(), Runs.SIM);

    assertThat(result.nodes().subList(1, 15)).allMatch(node -> node.status() == Status.LOCALIZED);
    assertThat(result.nodes().subList(15, 30)).allMatch(node -> node.status() == status);
    Runs.assertNoConfidentError(result);
  }

  @ParameterizedTest
  @CsvSource({"landmarks, 1", "bearings, 2", "beacons, 2", "generated, 2", "generated, 9"})
  void chainsAreLaidByWhatTheyShare(String make, int seed) {
    Result result = Mixloc.solve(PoseGraphSurvey.draw(make, seed), Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void oneAnchorWithNoRotationLeavesAChainFreeButNotItsShape() {
    Walks walks = new Walks(3, 5).walk("A", 15).anchor("A0");
    Network network = walks.join("A", "A", 15, 3, walks::pose).network.build();
    assertThat(Mixloc.solve(network, Runs.SIM).count(Status.UNLOCALIZED)).isEqualTo(14);

    Result shape = Mixloc.solve(network, Runs.SIM.withAnchorFree(true));
    Runs.assertAllLocalized(shape);
    assertThat(shape.rmse().orElseThrow()).isLessThan(0.1);
    assertThat(shape.residuals(3)).hasSizeGreaterThan(0);
    assertThat(Arrays.stream(shape.residuals(3))).allMatch(residual -> residual < 0.1);
  }

  @Test
  void theNoiseOfPlacesAndOfAnglesIsEstimatedApart() {
    Result result =
        Mixloc.solve(Runs.network("nodes=40 kinds=pose sigma=false noise=0.03"), Runs.SIM);

    Runs.assertNoConfidentError(result);
    assertThat(result.estimatedNoiseByName().get("pose")).isCloseTo(0.3, within(0.03));
  }

  @Test
  void restartsAndLossLeaveTheSameAnswer() {
    Network network = PoseGraphSurvey.draw("false loops", 2);

    assertThat(Runs.answer(Mixloc.solve(network, Runs.SIM.withFaults("loss=0.1,restart=0.2@150"))))
        .isEqualTo(Runs.answer(Mixloc.solve(network, Runs.SIM)));
  }

  @Test
  void checkBoundsAChainAsSolvePredictsIt() {
    Walks walks = new Walks(2, 6).walk("A", 12).hold("A0");
    Network network = walks.join("A", "A", 12, 2, walks::pose).network.build();
    Check check = Check.of(network, Runs.SIM);

    assertThat(check.isLocalizable()).isTrue();
    assertThat(check.warnings()).isEmpty();
    assertThat(check.bound("A11").orElseThrow())
        .isCloseTo(
            new CentralPoses(network, walks.places, walks.rotations).sigma("A11", 0),
            Percentage.withPercentage(3));
  }

  @Test
  void aBodyThatHangsByOnePoseIsNotVouchedForAgainstItsRange() {
    // Its pose is wild, and its range is rejected in its place.
    Result result = Mixloc.solve(PoseGraphSurvey.draw("generated", 103), Runs.SIM);

    assertThat(result.node("n29").status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(result.count(Status.LOCALIZED)).isGreaterThan(30);
    Runs.assertNoConfidentError(result);
  }
}
