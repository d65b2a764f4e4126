package org.mixloc.stage.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.state.NodeState;

/** Shares are kept only while they are those that a node would work out again. */
class LinearisationTest {
  private static final NoiseEstimate NOISE = NoiseEstimate.assumed(10, true);
  private static final Weighting FINAL = NOISE.weighting(true);

  private final Network network = Lockstep.network("anchors=4");
  private final Lockstep nodes = new Lockstep(network);
  private final NodeState node;
  private final NodeState neighbour;
  private final Linearisation rows;
  private final Linearisation.Shares first;

  LinearisationTest() {
    nodes.placedAt(unused -> Point.ZERO);
    node = nodes.state(firstFree(IntStream.range(0, network.size())));
    neighbour = nodes.state(firstFree(IntStream.of(node.setup().neighbours())));
    show();
    rows = new Linearisation(node);
    first = rows.renew(FINAL);
  }

  @Test
  void newBeaconsOfTheSamePlacesChangeNothing() {
    show();

    assertThat(rows.renew(NOISE.weighting(true))).isSameAs(first);
  }

  @Test
  void aNeighbourThatMovesIsNoticed() {
    neighbour.estimate().place(neighbour.at().plus(new Point(1e-9, 0)), 0);
    show();

    assertRenewed(FINAL);
  }

  @Test
  void aNeighbourWhoseRowsAreWidenedIsNoticed() {
    neighbour.assessment().widenRows(2);
    show();

    assertRenewed(FINAL);
  }

  @Test
  void aNeighbourThatIsFoundFreeIsNoticed() {
    neighbour.assessment().findFree();
    show();

    assertRenewed(FINAL);
  }

  @Test
  void otherWeightsAreNoticed() {
    assertRenewed(NOISE.times(2).weighting(true));
  }

  private void assertRenewed(Weighting weighting) {
    assertThat(rows.renew(weighting))
        .usingRecursiveComparison()
        .isNotEqualTo(first)
        .isEqualTo(new Linearisation(node).renew(weighting));
  }

  private void show() {
    nodes.run(LinearResponse.relinearise(NOISE));
  }

  private int firstFree(IntStream candidates) {
    return candidates.filter(it -> network.anchor(it) == null).findFirst().orElseThrow();
  }
}
