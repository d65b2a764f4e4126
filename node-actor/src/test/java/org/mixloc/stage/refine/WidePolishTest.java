package org.mixloc.stage.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.stage.Census;
import org.mixloc.stage.Task;
import org.mixloc.state.Convergence;

class WidePolishTest {
  private static final NoiseEstimate NOISE = NoiseEstimate.assumed(10, true);

  @Test
  void groupsStraightenABentCorridorThatNodesAloneWouldTakeThousandsOfRoundsOver() {
    Network network =
        Lockstep.network(
            "nodes=900 dimension=2 shape=corridor placement=corners kinds=distance noise=0");
    Lockstep nodes = new Lockstep(network);
    nodes.run(Census.open(nodes.island()));
    Task task =
        nodes.placedAt(
            node -> new Point(0, 5 * Math.pow(Math.sin(Math.PI * node / network.size()), 2)));

    Fit fit = nodes.run(RefineScript.refine(task, Goal.POLISH, NOISE, unused -> NOISE));

    assertThat(fit.convergence()).isEqualTo(Convergence.SETTLED);
    assertThat(task.journal().rounds()).isLessThan(700);
    assertThat(IntStream.range(0, network.size()))
        .allMatch(node -> nodes.state(node).at().distance(network.truth(node)) < 1e-4);
  }

  @Test
  void aLargeNetworkIsPolishedToATwentiethOfEachNodesOwnError() {
    Network network = Lockstep.network("nodes=3100 dimension=2 kinds=distance,bearing");
    Lockstep nodes = new Lockstep(network);
    Task task = nodes.placedAt(node -> node == 0 ? new Point(0.2, 0.1) : Point.ZERO);
    nodes.run(RefineScript.refine(task, Goal.POLISH, NOISE));
    List<Point> first = positions(nodes, network);

    nodes.run(RefineScript.refine(task, Goal.POLISH, NOISE));
    assertThat(IntStream.range(0, network.size()))
        .allMatch(
            node ->
                nodes.state(node).at().distance(first.get(node))
                    <= 0.05 * Math.sqrt(2) * nodes.state(node).estimate().conditionalSigma());
  }

  private static List<Point> positions(Lockstep nodes, Network network) {
    return IntStream.range(0, network.size()).mapToObj(node -> nodes.state(node).at()).toList();
  }
}
