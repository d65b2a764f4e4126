package org.mixloc.sequential;

import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;

/** Lets the wave spread until no node is left that could join it; and the steps of that. */
public final class SequentialScript {
  /** Each step counts the nodes that are active in it. */
  private interface SequentialStep extends Step<SequentialNode, Count> {
    @Override
    default SequentialNode start(NodeSetup setup) {
      return new SequentialNode(setup);
    }

    @Override
    default Count none() {
      return Count.NONE;
    }
  }

  /** Tells the neighbours what was measured. */
  record Introduce() implements SequentialStep {
    @Override
    public Count take(SequentialNode node, Inbox mail, Outbox out) {
      node.introduce(out);
      return none();
    }
  }

  /** Keeps what the neighbours told; anchors among them are the first localized ones. */
  record Listen() implements SequentialStep {
    @Override
    public Count take(SequentialNode node, Inbox mail, Outbox out) {
      node.listen(mail, out);
      return none();
    }
  }

  /** Counts the nodes that became localized or wait for a better group. */
  record Join() implements SequentialStep, Step.Awake {
    @Override
    public Count take(SequentialNode node, Inbox mail, Outbox out) {
      return Count.of(node.join(mail, out));
    }
  }

  record Conclude() implements SequentialStep {
    @Override
    public Count take(SequentialNode node, Inbox mail, Outbox out) {
      out.conclude(node.outcome());
      return none();
    }
  }

  private SequentialScript() {}

  public static Script<Conclusion> run(Island island) {
    island.journal().phase("wave");
    return Script.ask(new Introduce())
        .thenAsk(new Listen())
        .then(() -> spread(island.journal()))
        .thenAsk(new Conclude())
        .map(unused -> Conclusion.PLAIN);
  }

  private static Script<Nothing> spread(Journal journal) {
    return Script.ask(new Join())
        .peek(active -> journal.residual(active.nodes()))
        .then(active -> Script.when(active.nodes() > 0, () -> spread(journal)));
  }
}
