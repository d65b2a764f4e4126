package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.api.Stop;
import org.mixloc.network.Axes;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;
import org.mixloc.network.Status;

/** Small inputs, each of which stands for a kind of wrong answer or wrong verdict. */
class TroublesTest {
  @Test
  void anOffsetUnderFlatAnchorsDoesNotPassForHeight() {
    Result result = solve("offset-becomes-height", Side.BELOW);

    assertThat(result.rangeBias().orElseThrow().offset()).isCloseTo(0.2, within(0.03));
    assertThat(result.rmse().orElseThrow()).isLessThan(0.25);
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void outliersOfEverySizeAreRejected() {
    Result result = solve("outliers-kept", Side.UNKNOWN);

    assertThat(result.outliers()).hasSize(12).allMatch(row -> row.residual() > 0.3);
    assertThat(result.rmse().orElseThrow()).isLessThan(0.05);
    Runs.assertAllLocalized(result);
  }

  @Test
  void swappedAnchorsAreNamed() {
    Result result = solve("swapped-anchors", Side.UNKNOWN);

    assertThat(result.suspectAnchors()).containsExactly("A", "E");
    assertThat(result.rmse().orElseThrow()).isLessThan(0.07);
    Runs.assertAllLocalized(result);
  }

  @Test
  void whereTwoSwapsTieBothAreNamedAndNothingIsLocalized() {
    Result result = solve("swapped-coordinates", Side.UNKNOWN);

    assertThat(result.warnings())
        .anyMatch(
            warning -> warning.contains("anchors do not fit") && warning.contains("'A2' and 'A3'"));
    assertThat(result.count(Status.AMBIGUOUS)).isEqualTo(10);
  }

  @Test
  void twoRowsAgainstTwoAreATieAndOnlyTheirNodeIsInDoubt() {
    Result result = solve("two-against-two", Side.UNKNOWN);

    assertThat(result.node("P0").status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(result.count(Status.LOCALIZED)).isEqualTo(23);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void aPlaceThatNeedsAGrossErrorIsNoRival() {
    NodeResult node = solve("three-ranges", Side.UNKNOWN).node("P");

    assertThat(node.status()).isEqualTo(Status.LOCALIZED);
    assertThat(node.position().orElseThrow().distance(new Point(30, 25))).isLessThan(0.02);
  }

  @Test
  void aMisclosureThatNoRowExplainsWidensSigma() {
    Result result = solve("one-spare-row", Side.ABOVE);

    assertThat(result.outliers()).isEmpty();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("do not close"));
    assertThat(Runs.localized(result))
        .hasSize(2)
        .allMatch(
            node ->
                node.sigma().orElseThrow() > node.error().orElseThrow()
                    && node.sigma().orElseThrow() > 0.1);
  }

  @Test
  void aLongLoopOfVectorsHasOneAnswer() {
    Result result = solve("long-loop", Side.UNKNOWN);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.rmse().orElseThrow()).isLessThan(0.2);
    assertThat(result.rounds()).isLessThan(2_000);
  }

  @Test
  void theGivenSideStandsAgainstRowsThatPreferTheMirrorImage() {
    Result result = solve("side-overruled", Side.BELOW);

    assertThat(result.node("T1").position().orElseThrow().z()).isCloseTo(-400, within(0.5));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("mirror image better"));
    Runs.assertAllLocalized(result);
  }

  @Test
  void aNodeWhoseRejectedRowsAgreeOnAnotherPlaceIsAmbiguous() {
    Result result = solve("tdoa-tie", Side.UNKNOWN);

    assertThat(result.node("T129").status()).isEqualTo(Status.AMBIGUOUS);
    assertThat(result.count(Status.LOCALIZED)).isEqualTo(19);
    Runs.assertNoConfidentError(solve("bearings-outliers", Side.UNKNOWN));
  }

  @Test
  void aCleanSurveyOnRoughFixesLosesNoRow() {
    Result result = solve("horizontal-rise", Side.UNKNOWN);

    assertThat(result.outliers()).isEmpty();
    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
  }

  @Test
  void aLongTraverseBetweenFixesClosesInFewRounds() {
    Traverse traverse = new Traverse(300, 2).ranged(1);
    traverse.each(1, (from, to) -> traverse.azimuth(from, to, Axes.LEVEL));
    for (int station = 0; station < 300; station += 23) {
      traverse.network.setup(Setup.PLAIN).fix(Traverse.id(station), traverse.places[station], 0.02);
    }
    Result result = Mixloc.solve(traverse.network.build(), Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(result.outliers()).isEmpty();
    assertThat(result.rounds()).isLessThan(2_000);
  }

  @Test
  void looseNodesDoNotSpoilTheNoise() {
    Result result = solve("false-noise-warning", Side.UNKNOWN);

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theCleanRowsOfALooseTraverseAreNotRejected() {
    Result result = solve("levelled-traverse", Side.UNKNOWN);

    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.outliers()).isEmpty();
  }

  @Test
  void twoNodesMayShareAPlace() {
    assertThat(Runs.localized(solve("zero-vector", Side.UNKNOWN)))
        .hasSize(2)
        .allMatch(node -> node.position().orElseThrow().distance(new Point(3, 4)) < 0.03);
  }

  private static Result solve(String name, Side side) {
    return Mixloc.solve(
        Mixloc.read(
            NetworkFiles.in(
                Path.of(System.getProperty("mixloc.root"), "deploy/src/test/troubles", name))),
        Runs.SIM.withSide(side));
  }
}
