package org.mixloc.stage.multilateration;

import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;

/**
 * The nodes of a patch bid to start its multilateration. A bid counts for less by the neighbours
 * that lie outside the patch, and so sent no beacon.
 */
public record PatchSeed(int salt) implements AutoStep<Priority> {
  /** The best bid. A salt other than 0 adds chance. */
  public static Script<Priority> choose(int salt) {
    return Script.ask(new Show()).thenAsk(new PatchSeed(salt));
  }

  @Override
  public Priority take(NodeState node, Inbox mail, Outbox out) {
    double inside =
        IntStream.range(0, mail.degree()).filter(slot -> mail.from(slot) != null).count()
            / (double) mail.degree();
    Priority priority = Priority.forSeed(node, salt);
    return new Priority(priority.node(), false, false, priority.merit() * inside * inside);
  }

  @Override
  public Priority none() {
    return Priority.NONE;
  }
}
