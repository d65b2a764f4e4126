package org.mixloc.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;
import org.mixloc.verdict.Verdict;

class LawNodeTest {
  @Test
  void theRowsOfTheInformationMatrixAreSymmetricAndAnnulTheTruth() {
    Network network = Lockstep.network("nodes=16 noise=0");
    Lockstep nodes = new Lockstep(network);
    Map<Integer, InformationRow> rows = new HashMap<>();
    AutoStep.Plain introduce = (node, mail, out) -> out.broadcast(node.setup().view().words());
    AutoStep.Plain share =
        (node, mail, out) ->
            rows.computeIfAbsent(node.setup().self(), self -> new InformationRow(node.setup()))
                .share(ConstraintChoice.LAW.choose(node.setup().view(), mail.views(), 3, 1), out);
    AutoStep.Plain receive = (node, mail, out) -> rows.get(node.setup().self()).receive(mail);

    nodes.run(Script.ask(introduce).thenAsk(share).thenAsk(receive));

    for (int node = 0; node < network.size(); node++) {
      int[] neighbours = network.links().neighbours(node);
      Point product = network.truth(node).times(rows.get(node).diagonal());
      for (int slot = 0; slot < neighbours.length; slot++) {
        product = product.plus(network.truth(neighbours[slot]).times(rows.get(node).entry(slot)));
        assertThat(
                rows.get(neighbours[slot])
                    .entry(Arrays.binarySearch(network.links().neighbours(neighbours[slot]), node)))
            .isCloseTo(rows.get(node).entry(slot), within(1e-12));
      }
      assertThat(rows.get(node).diagonal()).isPositive();
      assertThat(product.norm()).isLessThan(1e-8);
    }
  }

  @Test
  void theGapsCloseOnTheTruth() {
    Network network = Lockstep.network("nodes=20 noise=0 placement=corners");

    assertThat(run(network))
        .hasSize(20)
        .allMatch(outcome -> outcome.position().distance(network.truth(outcome.node())) < 1e-5)
        .extracting(Outcome::verdict)
        .containsOnly(Verdict.ANCHOR, Verdict.LOCALIZED);
  }

  @Test
  void flatAnchorsLocalizeNothing() {
    assertThat(run(Lockstep.network("nodes=20 noise=0 placement=floor anchors=4")))
        .extracting(Outcome::verdict)
        .containsOnly(Verdict.ANCHOR, Verdict.FLAT_ANCHORS);
  }

  private static List<Outcome> run(Network network) {
    Lockstep nodes = new Lockstep(network);
    nodes.run(LawScript.run(nodes.island(), LawOptions.of(LawOptions.DEFAULTS)));
    return nodes.outcomes();
  }
}
