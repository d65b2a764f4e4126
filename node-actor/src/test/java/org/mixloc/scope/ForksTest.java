package org.mixloc.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.network.Network;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Lockstep;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.SumsByKey;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

class ForksTest {
  private static final Network NETWORK = Lockstep.network("nodes=30 degree=6");

  /** All nodes have a copy 0, and the even ones a copy 1. */
  private record Open() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Forks.open(node, node.setup().self() % 2 == 0 ? new int[] {1, 0} : new int[] {0}, 0);
    }
  }

  /** Sends each neighbour this factor times that neighbour's number. */
  record Send(int factor) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      out.scatter(
          IntStream.of(node.setup().neighbours()).mapToDouble(other -> factor * other).toArray(),
          1);
    }
  }

  private record Hear() implements AutoStep<KeyedSums>, Step.Awake {
    @Override
    public KeyedSums take(NodeState node, Inbox mail, Outbox out) {
      double[] total = {0};
      mail.addAllTo(total);
      return KeyedSums.of(node.setup().self(), total);
    }

    @Override
    public KeyedSums none() {
      return KeyedSums.NONE;
    }
  }

  @Test
  void aCopyHearsOnlyThoseOfItsLabel() {
    Lockstep nodes = new Lockstep(NETWORK);
    nodes.run(Script.ask(new Open()));

    List<KeyedSums> heard =
        nodes.run(
            Forks.run(
                new double[] {0, 1},
                List.of(
                    Script.ask(new Send(1)).thenAsk(new Hear()),
                    Script.ask(new Send(100)).thenAsk(new Hear()))));

    assertThat(heard.get(0).size()).isEqualTo(NETWORK.size());
    assertThat(heard.get(1).size()).isPositive();
    for (int label = 0; label < 2; label++) {
      int step = label + 1;
      for (int rank = 0; rank < heard.get(label).size(); rank++) {
        int node = (int) heard.get(label).keys()[rank];
        long senders =
            IntStream.of(NETWORK.links().neighbours(node))
                .filter(other -> other % step == 0)
                .count();
        assertThat(node % step).isZero();
        assertThat(heard.get(label).run(rank))
            .containsExactly(senders * node * (label == 0 ? 1 : 100));
      }
    }
  }

  @Test
  void theirStepsAndSumsCrossBetweenJvms() {
    Forks.Together round =
        new Forks.Together(new double[] {3, 8}, List.of(new Send(7), new Show()));
    SumsByKey sums =
        SumsByKey.of(8, new Count(2))
            .plus(SumsByKey.of(3, Nothing.NOTHING))
            .plus(SumsByKey.of(8, new Count(5)));

    assertThat(WordCodec.decode(Forks.Together.class, WordCodec.encode(round)).steps())
        .isEqualTo(round.steps());
    assertThat(WordCodec.decode(SumsByKey.class, WordCodec.encode(sums)).sums())
        .containsExactly(Nothing.NOTHING, new Count(7));
  }
}
