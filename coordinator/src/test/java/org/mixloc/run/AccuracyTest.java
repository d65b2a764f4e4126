package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

class AccuracyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "placement=corners",
        "shape=cloud placement=huddle anchors=6 noise=0.03",
        "kinds=none,bearing+distance,ratio+angle"
      })
  void theActorsAgreeWithACentralSolverStartedAtTheTruth(String settings) {
    Network network = Runs.network("nodes=64 " + settings);
    CentralSolver central = new CentralSolver(network);

    Result result = Mixloc.solve(network, Runs.SIM.withEngine(Engine.ACTORS));

    Runs.assertAllLocalized(result);
    for (NodeResult node : Runs.localized(result)) {
      int index = network.indexOf(node.id());
      assertThat(node.position().orElseThrow().distance(central.position(index)))
          .isLessThan(0.02 * central.sigma(index));
      assertThat(node.sigma().orElseThrow() / central.sigma(index)).isBetween(0.7, 1.35);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shape=grid",
        "shape=cloud",
        "dimension=2",
        "kinds=angle",
        "kinds=distance degree=9",
        "origin=10000000,-10000000,5000000",
        "placement=huddle anchors=5"
      })
  void exactDataGivesExactPositions(String settings) {
    Result result = Mixloc.solve(Runs.network("nodes=64 noise=0 " + settings), Runs.SIM);

    Runs.assertExact(result);
    assertThat(result.outliers()).isEmpty();
  }

  @Test
  void coordinatesNearTenMillionLoseNothingAtMillimetreNoise() {
    Result near = Mixloc.solve(Runs.network("noise=0.0001"), Runs.SIM);
    Result far =
        Mixloc.solve(Runs.network("noise=0.0001 origin=10000000,10000000,10000000"), Runs.SIM);

    Runs.assertAllLocalized(far);
    assertThat(far.rmse().orElseThrow()).isCloseTo(near.rmse().orElseThrow(), within(1e-7));
  }

  @Test
  void absentSigmasAreEstimatedAndPredictTheErrors() {
    Result result =
        Mixloc.solve(Runs.network("nodes=216 sigma=false noise=0.02 anchors=20"), Runs.SIM);

    Runs.assertAllLocalized(result);
    assertThat(result.estimatedNoise()).hasSize(5);
    for (Kind kind : result.estimatedNoise().keySet()) {
      assertThat(result.estimatedNoise().get(kind) / (kind.hasLength() ? 0.2 : 0.02))
          .isBetween(0.88, 1.12);
    }
    double meanSquare =
        Runs.localized(result).stream()
            .mapToDouble(
                node -> Math.pow(node.error().orElseThrow() / node.sigma().orElseThrow(), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isBetween(0.8, 1.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinds=distance blocked=0.05", "wild=0.03", "mislabelled=0.1"})
  void outliersAreRejectedAndDoNotDragTheNetwork(String settings) {
    String common = "nodes=125 anchors=12 ";
    Result clean =
        Mixloc.solve(Runs.network(common + settings.replaceAll("=0\\.\\d+", "=0")), Runs.SIM);

    Result spoiled = Mixloc.solve(Runs.network(common + settings), Runs.SIM);

    assertThat(clean.outliers()).hasSizeLessThan(2);
    assertThat(spoiled.outliers()).hasSizeGreaterThan(20);
    assertThat(spoiled.count(Status.LOCALIZED)).isGreaterThanOrEqualTo(112);
    assertThat(spoiled.rmse().orElseThrow()).isLessThan(1.25 * clean.rmse().orElseThrow());
    Runs.assertNoConfidentError(spoiled);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinds=position,ratio", "kinds=angle", "kinds=distance dimension=2"})
  void withoutAnchorsTheShapeComesInAFrameOfItsOwn(String settings) {
    Result result = Mixloc.solve(Runs.network(settings), Runs.SIM.withAnchorFree(true));

    assertThat(result.count(Status.LOCALIZED)).isEqualTo(64);
    assertThat(result.rmse().orElseThrow()).isLessThan(0.1);
    Spread shape =
        Spread.of(
            result.nodes().stream().map(node -> node.position().orElseThrow()).toList(),
            result.network().dimension());
    assertThat(shape.centroid().norm()).isLessThan(1e-3);
    assertThat(Math.abs(shape.axis(0).x())).isGreaterThan(0.999);
    assertThat(shape.extent(0) < 2)
        .as("scale 1 without lengths")
        .isEqualTo(settings.equals("kinds=angle"));
  }

  @Test
  void aPolishWhoseDampingRunsAwayStillEnds() {
    Network network =
        Runs.network(
            "nodes=31 dimension=2 shape=grid degree=14 anchors=3 placement=floor seed=182");

    assertThat(Mixloc.solve(network, Runs.SIM.withSeed(182)).stop()).isEqualTo(Stop.CONVERGED);
  }
}
