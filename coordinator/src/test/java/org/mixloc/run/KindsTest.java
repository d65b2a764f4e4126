package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.analysis.CramerRao;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.api.Check;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Outlier;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** The kinds that know the vertical, the heading or the place, against a central fit. */
class KindsTest {
  private static final SolveOptions FINE =
      Runs.SIM.withFineCovariance(true).withRangeBias(RangeBias.NONE);

  static List<String> recipes() {
    return KindsSurvey.RECIPES;
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void fromNoGuessTheFitAndItsCovariancesAreTheCentralOnesAndCheckAgrees(String recipe) {
    Network network =
        Runs.network(
            "nodes=20 degree=10 "
                + recipe.replace("distance:15", "distance:4").replace("distance:7", "distance:2"));
    Result result = Mixloc.solve(network, FINE);
    KindsSurvey.Comparison found = KindsSurvey.compare(result);

    Runs.assertAllLocalized(result);
    assertThat(found.ratio()).isBetween(0.98, 1.02);
    assertThat(found.worstCovariance()).isLessThan(0.02);
    CramerRao bounds = new CramerRao(Layout.ofTruth(network), new Algebra());
    assertThat(Runs.localized(result))
        .allSatisfy(
            node ->
                assertThat(bounds.bound(network.indexOf(node.id())) / node.sigma().orElseThrow())
                    .isBetween(0.9, 1.1));
  }

  @Test
  void roughFixesHoldARangingNetworkAndAreNoSignOfAScale() {
    Result result =
        Mixloc.solve(Runs.network("nodes=216 kinds=fix+distance fix-sigma=2 anchors=0"), Runs.SIM);

    Runs.assertAllLocalized(result);
    assertThat(result.rangeBias()).isEmpty();
    assertThat(result.rmse().orElseThrow()).isLessThan(0.7);
  }

  @Test
  void sampledCovariancesOfAFewHundredNodesAreGoodToAFewPerCent() {
    Result result =
        Mixloc.solve(Runs.network("nodes=200 kinds=position axes=world degree=4 anchors=20"), FINE);
    KindsSurvey.Comparison found = KindsSurvey.compare(result);

    assertThat(found.worstCovariance()).isBetween(1e-3, 0.1);
    assertThat(found.mahalanobis()).isBetween(0.75, 1.25);
  }

  @Test
  void wildRowsOfEveryKindAreRejected() {
    String recipe =
        "nodes=27 degree=10 kinds=fix+distance,horizontal+rise,azimuth+elevation,turn+distance";
    Network clean = Runs.network(recipe);
    Result result = Mixloc.solve(Runs.network(recipe + " wild=0.04"), Runs.SIM);

    Runs.assertNoConfidentError(result);
    assertThat(result.outliers())
        .extracting(Outlier::kind)
        .contains(Kind.HORIZONTAL, Kind.RISE, Kind.AZIMUTH, Kind.ELEVATION, Kind.TURN);
    assertThat(result.rmse().orElseThrow())
        .isLessThan(1.3 * Mixloc.solve(clean, Runs.SIM).rmse().orElseThrow());
  }

  @Test
  void aWildFixIsAnOutlierWithNoTarget() {
    Traverse chain = new Traverse(8, 2).ranged(3);
    IntStream.range(0, 8)
        .forEach(
            node ->
                chain.network.fix(
                    Traverse.id(node),
                    chain.places[node].plus(new Point(node == 3 ? 40 : 0, 0)),
                    1));
    Network network = chain.network.build();

    assertThat(Mixloc.solve(network, Runs.SIM).outliers())
        .extracting(Outlier::kind, Outlier::from, Outlier::to)
        .containsExactly(tuple(Kind.FIX, "p3", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kinds=horizontal+rise", "kinds=position axes=world", "kinds=distance"})
  void withNoAnchorsTheErrorsAreThoseThatCheckBounds(String recipe) {
    Network network = Runs.network("nodes=16 " + recipe);
    Result result = Mixloc.solve(network, FINE.withAnchorFree(true));
    Check check = Check.of(network, FINE.withAnchorFree(true));

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    assertThat(check.isLocalizable()).isTrue();
    assertThat(result.nodes())
        .allSatisfy(
            node ->
                assertThat(check.bound(node.id()).orElseThrow() / node.sigma().orElseThrow())
                    .isBetween(0.97, 1.03));
  }

  @Test
  void aNodeThatOnlyItsFewRangesGiveAHeightIsNotVouchedForByItsManyHorizontals() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=36 degree=6 shape=cloud kinds=distance,horizontal"), Runs.SIM);

    Runs.assertNoConfidentError(result);
    assertThat(result.count(Status.AMBIGUOUS)).isPositive();
  }

  @Test
  void restartedNodesCatchUpToTheSameAnswer() {
    Network network = Runs.network("nodes=16 kinds=fix+distance,azimuth+rise height=2 anchors=1");

    assertThat(Runs.answer(Mixloc.solve(network, FINE.withFaults("loss=0.1,restart=0.3@30"))))
        .isEqualTo(Runs.answer(Mixloc.solve(network, FINE)));
  }

  @Test
  void thePapersMethodsUseTheShapesAndSayWhatTheyLeftOut() {
    Network network =
        Runs.network("nodes=16 noise=0 kinds=position+rise+fix axes=level placement=huddle");
    Result result = Mixloc.solve(network, Runs.SIM.withMethod(Method.SEQUENTIAL));

    Runs.assertExact(result);
    assertThat(String.join("\n", result.warnings()))
        .contains("cannot use rise rows", "cannot use fix rows", "level and world");
    assertThatThrownBy(
            () ->
                Mixloc.solve(
                    Runs.network("nodes=8 kinds=fix anchors=0"), Runs.SIM.withMethod(Method.LAW)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("need anchors");
  }
}
