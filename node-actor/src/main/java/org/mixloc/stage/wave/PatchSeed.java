package org.mixloc.stage.wave;

import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Sum;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/**
 * The best node of a patch to start a wave from.
 *
 * @param nodes those of the patch
 */
public record PatchSeed(Bid bid, int nodes) implements Sum<PatchSeed> {
  /** A bid counts for less by the neighbours that lie outside the patch, and so sent no beacon. */
  record Nominate(int salt) implements AutoStep<PatchSeed> {
    @Override
    public PatchSeed take(NodeState node, Inbox mail, Outbox out) {
      double inside =
          IntStream.range(0, mail.degree()).filter(slot -> mail.from(slot) != null).count()
              / (double) mail.degree();
      Bid bid = Bid.forSeed(node, salt);
      return new PatchSeed(new Bid(bid.node(), false, false, bid.merit() * inside * inside), 1);
    }

    @Override
    public PatchSeed none() {
      return new PatchSeed(Bid.NONE, 0);
    }
  }

  /** A salt other than 0 adds chance. */
  public static Script<PatchSeed> choose(int salt) {
    return Script.ask(new Show()).thenAsk(new Nominate(salt));
  }

  @Override
  public PatchSeed plus(PatchSeed other) {
    return new PatchSeed(bid.plus(other.bid), nodes + other.nodes);
  }
}
