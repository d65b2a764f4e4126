package org.mixloc.stage.refine;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * Narrows a polish to where it has work left. In a large network a few weak spots take several more
 * steps than the rest, and the nodes that are at rest need take no part in those.
 */
final class Focus {
  /** The restless nodes pull on others up to about this many links away. */
  private static final int RINGS = 2;

  /** Restless nodes come in clusters, so each brings only about this many others along. */
  private static final int COMPANY = 10;

  /** Narrowing and widening again cost about as much as this many restless nodes. */
  private static final int OVERHEAD = 100;

  /** Only the restless nodes may move. */
  record Narrow() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      boolean restless = NormalEquations.of(node).isRestless();
      NormalEquations.of(node).rest();
      node.estimate().setMovable(restless);
      if (restless) {
        out.broadcast(1);
      }
    }
  }

  /** So may those that hear of it. */
  record Widen() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (!node.isAnchor()
          && !node.estimate().isMovable()
          && IntStream.range(0, mail.degree()).anyMatch(slot -> mail.from(slot) != null)) {
        node.estimate().setMovable(true);
        out.broadcast(1);
      }
    }
  }

  /** All free nodes may move again, and send their beacons. */
  record Release() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().setMovable(!node.isAnchor());
      node.show(out);
    }
  }

  private Focus() {}

  /** Whether that costs less than a step of all the moving nodes. */
  static boolean pays(int restless, int moving) {
    return (long) (restless + OVERHEAD) * COMPANY < moving;
  }

  /** Runs a refinement on the restless nodes and those about them. */
  static Script<Fit> on(Supplier<Script<Fit>> refinement) {
    Script<Nothing> narrowed = Script.ask(new Narrow());
    for (int ring = 0; ring < RINGS; ring++) {
      narrowed = narrowed.thenAsk(new Widen());
    }
    return narrowed.then(refinement).then(fit -> Script.ask(new Release()).map(unused -> fit));
  }
}
