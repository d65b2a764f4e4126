package org.mixloc.stage.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.scope.Grouping;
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
    nodes.run(Grouping.form(nodes.island()));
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
  void theFirstAnnealMendsAnUnfitNodeWithoutTheRest() {
    Network network = Lockstep.network("nodes=3100 dimension=2 kinds=distance+bearing");
    IntFunction<Point> astray = node -> node == 1_500 ? new Point(5, 3) : Point.ZERO;
    Lockstep all = new Lockstep(network);
    all.run(RefineScript.refine(all.placedAt(astray), Goal.ANNEAL, NOISE));
    Lockstep nodes = new Lockstep(network);

    Fit fit = nodes.run(IslandAnneal.run(nodes.placedAt(astray), NOISE));

    assertThat(fit.misfits()).isZero();
    assertThat(nodes.turns()).isLessThan(all.turns() * 3 / 4);
    assertThat(IntStream.range(0, network.size()).filter(node -> network.anchor(node) == null))
        .allMatch(node -> nodes.state(node).estimate().isMovable())
        .allMatch(node -> nodes.state(node).at().distance(network.truth(node)) < 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sigma=false", "wild=0.02"})
  void theFirstAnnealEndsWhereAPlainOneDoesFromAStartThatOneStepDoesNotMend(String setting) {
    Network network = Lockstep.network("nodes=3100 dimension=2 kinds=distance+bearing " + setting);
    IntFunction<Point> astray = node -> Mixer.inCube(new SplittableRandom(node), 2).times(1.5);
    NoiseEstimate start = NOISE.times(8);
    Lockstep plain = new Lockstep(network);
    plain.run(RefineScript.refine(plain.placedAt(astray), Goal.ANNEAL, start));
    Lockstep nodes = new Lockstep(network);

    Fit fit = nodes.run(IslandAnneal.run(nodes.placedAt(astray), start));

    assertThat(fit.convergence()).isEqualTo(Convergence.SETTLED);
    assertThat(IntStream.range(0, network.size()))
        .allMatch(node -> nodes.state(node).at().distance(plain.state(node).at()) < 0.1);
  }

  @Test
  void theFirstAnnealTakesBackAStepThatRaisedTheCost() {
    Network network = Lockstep.network("nodes=3100 dimension=2 kinds=distance+bearing");
    IntFunction<Point> astray = node -> Mixer.inCube(new SplittableRandom(node), 2).times(0.3);
    Lockstep nodes = new Lockstep(network);
    ScriptCursor<Fit> anneal =
        new ScriptCursor<>(IslandAnneal.run(nodes.placedAt(astray), NOISE.times(2)));
    List<Point> start = positions(nodes, network);

    runUpToMove(anneal, nodes);
    anneal.resume(nodes.run(Script.ask(new RefineSteps.Move(10, 0))));
    assertThat(positions(nodes, network)).isNotEqualTo(start);
    runUpToMove(anneal, nodes);
    anneal.resume(nodes.run(Script.ask((RefineSteps.Move) anneal.step())));

    assertThat(positions(nodes, network)).isEqualTo(start);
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
                    <= 0.05 * Math.sqrt(2) * nodes.state(node).estimate().blur());
  }

  private static void runUpToMove(ScriptCursor<Fit> script, Lockstep nodes) {
    while (!(script.step() instanceof RefineSteps.Move)) {
      script.resume(nodes.run(Script.ask(script.step())));
    }
  }

  private static List<Point> positions(Lockstep nodes, Network network) {
    return IntStream.range(0, network.size()).mapToObj(node -> nodes.state(node).at()).toList();
  }
}
