package org.mixloc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

class CramerRaoTest {
  private static CramerRao boundsOf(Network network) {
    return new CramerRao(Layout.ofTruth(network), new Algebra());
  }

  private static int[] free(Network network) {
    return IntStream.range(0, network.size())
        .filter(node -> network.anchor(node) == null)
        .toArray();
  }

  @Test
  void threeRangesAtRightAnglesGiveSigmaOnEachAxis() {
    Network network =
        Network.builder(3)
            .truth("P", Point.ZERO)
            .anchor("A", new Point(5, 0, 0))
            .anchor("B", new Point(0, 7, 0))
            .anchor("C", new Point(0, 0, 9))
            .distance("P", "A", 5, 0.1)
            .distance("P", "B", 7, 0.2)
            .distance("C", "P", 9, 0.2)
            .build();
    assertThat(boundsOf(network).bound(network.indexOf("P"))).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void anUnknownFrameLeavesALoneVectorOnlyItsLength() {
    NetworkBuilder builder =
        Network.builder(2)
            .anchor("A", Point.ZERO)
            .anchor("B", new Point(10, 0))
            .truth("P", new Point(0, 10))
            .position("A", "P", new Point(0, 10), 0.1);
    assertThat(boundsOf(builder.build()).bound(2)).isInfinite();
    // Along the ray σ; across it σ from the vector, and as much again from the frame that B gives.
    assertThat(boundsOf(builder.position("A", "B", new Point(10, 0), 0.1).build()).bound(2))
        .isCloseTo(0.1 * Math.sqrt(3), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "POSITION,2",
    "POSITION,3",
    "DISTANCE,3",
    "BEARING,2",
    "BEARING,3",
    "ANGLE,2",
    "ANGLE,3",
    "RATIO,3"
  })
  void theJacobianMatchesFiniteDifferences(Kind kind, int dimension) {
    Network network =
        Generator.generate(
            Recipe.of(12).with("dimension", dimension).with("degree", 5).with("kinds", kind));
    Layout layout = Layout.ofTruth(network);
    int[] free = free(network);
    Fisher fisher = new Fisher(layout, free, layout::place);
    double[] move =
        Arrays.stream(Vectors.normal(fisher.jacobian().columns(), 5))
            .map(it -> 1e-6 * it)
            .toArray();
    double[] moved =
        new Fisher(
                layout,
                free,
                node ->
                    network.anchor(node) != null
                        ? layout.place(node)
                        : layout.place(node).plus(fisher.part(move, node)))
            .residuals();

    // The frames are fitted again at the moved positions, so they take up what their columns can.
    int coordinates = dimension * free.length;
    SparseMatrix turns =
        fisher
            .jacobian()
            .block(
                IntStream.range(0, moved.length).toArray(),
                IntStream.range(coordinates, move.length).toArray());
    double[] predicted = fisher.jacobian().times(move);
    Vectors.removeParts(predicted, Vectors.orthonormal(List.of(turns.transposed().dense()), 1e-9));
    assertThat(moved).containsExactly(predicted, within(1e-4 * Vectors.norm(predicted)));
  }

  @Test
  void samplingAgreesWithTheExactInverse() {
    Network network =
        Generator.generate(Recipe.of(64).with("placement", "huddle").with("degree", 10));
    CramerRao exact = boundsOf(network);
    CramerRao sampled = new CramerRao(Layout.ofTruth(network), Algebra.iterative());
    assertThat(List.of(exact.isSampled(), sampled.isSampled())).containsExactly(false, true);
    assertThat(sampled.rms(free(network)) / exact.rms(free(network))).isBetween(0.9, 1.1);
    assertThat(
            Arrays.stream(free(network)).mapToObj(node -> sampled.bound(node) / exact.bound(node)))
        .allMatch(ratio -> ratio > 0.75 && ratio < 1.25);
  }

  @Test
  void aSampledSuggestionHoldsWhereItRemovesMuchOfTheError() {
    Network network =
        Generator.generate(
            Recipe.of(240)
                .with("dimension", 2)
                .with("shape", "corridor")
                .with("kinds", "distance")
                .with("placement", "huddle"));
    Layout layout = Layout.ofTruth(network);
    CramerRao sampled = new CramerRao(layout, Algebra.iterative());
    Additions.Addition anchor =
        Additions.of(layout, sampled, new Verdicts(network)).anchors().get(0);
    Network anchored =
        Networks.copy(network)
            .anchor(network.id(anchor.nodes()[0]), layout.place(anchor.nodes()[0]))
            .build();

    assertThat(anchor.rms() / boundsOf(anchored).rms(free(network))).isBetween(0.8, 1.25);
    assertThat(anchor.rms()).isLessThan(0.75 * sampled.rms(free(network)));
  }

  @Test
  void bothWaysFindTheSameFreeNodes() {
    Network network =
        Generator.generate(
            Recipe.of(60)
                .with("shape", "cloud")
                .with("kinds", "distance")
                .with("degree", 4)
                .with("anchors", 14));
    CramerRao exact = boundsOf(network);
    CramerRao sampled = new CramerRao(Layout.ofTruth(network), Algebra.iterative());
    int[] moving =
        Arrays.stream(free(network)).filter(node -> Double.isInfinite(exact.bound(node))).toArray();
    assertThat(moving.length).isBetween(1, 45);
    assertThat(
            Arrays.stream(free(network))
                .filter(node -> Double.isInfinite(sampled.bound(node)))
                .toArray())
        .isEqualTo(moving);
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"PLUGIN", "ODOMETRY", "VELOCITY"},
      mode = EnumSource.Mode.EXCLUDE)
  void unstatedNoiseIsEstimated(Kind kind) {
    // The later kinds give too few numbers alone, or none along some axis.
    Recipe recipe =
        Recipe.of(40).with("kinds", kind.compareTo(Kind.FIX) < 0 ? kind : kind + "+distance");
    Network stated = Generator.generate(recipe);
    double bound = boundsOf(stated).rms(free(stated));
    assertThat(boundsOf(Generator.generate(recipe.with("sigma", false))).rms(free(stated)) / bound)
        .isBetween(0.85, 1.15);
  }

  @Test
  void aSuggestionPredictsTheBoundThatFollowsIt() {
    Network network =
        Generator.generate(
            Recipe.of(40).with("kinds", "distance").with("degree", 9).with("placement", "huddle"));
    Layout layout = Layout.ofTruth(network);
    Additions additions = Additions.of(layout, boundsOf(network), new Verdicts(network));
    Additions.Addition anchor = additions.anchors().get(0);
    Additions.Addition link = additions.links().get(0);
    Network anchored =
        Networks.copy(network)
            .anchor(network.id(anchor.nodes()[0]), layout.place(anchor.nodes()[0]))
            .build();
    Network linked =
        Networks.copy(network)
            .distance(
                network.id(link.nodes()[0]), network.id(link.nodes()[1]), 1, additions.linkSigma())
            .build();
    assertThat(boundsOf(anchored).rms(free(network))).isCloseTo(anchor.rms(), within(1e-7));
    assertThat(boundsOf(linked).rms(free(network))).isCloseTo(link.rms(), within(1e-7));
    double best =
        Arrays.stream(free(network))
            .mapToDouble(
                node ->
                    boundsOf(
                            Networks.copy(network)
                                .anchor(network.id(node), layout.place(node))
                                .build())
                        .rms(free(network)))
            .min()
            .orElseThrow();
    assertThat(anchor.rms()).as("the best of all nodes").isCloseTo(best, within(1e-7));
    assertThat(link.rms()).isLessThan(boundsOf(network).rms(free(network)));
  }
}
