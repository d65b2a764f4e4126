package org.mixloc.stage.multilateration;

import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/**
 * The best node of a patch to start a multilateration from.
 *
 * @param nodes those of the patch
 */
public record PatchSeed(Priority priority, int nodes) implements Reduction<PatchSeed> {
  /** A bid counts for less by the neighbours that lie outside the patch, and so sent no beacon. */
  record Nominate(int salt) implements AutoStep<PatchSeed> {
    @Override
    public PatchSeed take(NodeState node, Inbox mail, Outbox out) {
      double inside =
          IntStream.range(0, mail.degree()).filter(slot -> mail.from(slot) != null).count()
              / (double) mail.degree();
      Priority priority = Priority.forSeed(node, salt);
      return new PatchSeed(
          new Priority(priority.node(), false, false, priority.merit() * inside * inside), 1);
    }

    @Override
    public PatchSeed none() {
      return new PatchSeed(Priority.NONE, 0);
    }
  }

  /** A salt other than 0 adds chance. */
  public static Script<PatchSeed> choose(int salt) {
    return Script.ask(new Show()).thenAsk(new Nominate(salt));
  }

  @Override
  public PatchSeed plus(PatchSeed other) {
    return new PatchSeed(priority.plus(other.priority), nodes + other.nodes);
  }
}
