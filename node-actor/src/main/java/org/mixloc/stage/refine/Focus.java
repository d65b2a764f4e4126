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
 * Narrows a refinement to where it has work left. In a large network a few weak spots take several
 * more steps than the rest, and the nodes that are at rest need take no part in those.
 */
final class Focus {
  /** The busy nodes pull on others up to about this many links away. */
  private static final int RINGS = 2;

  /** They come in clusters, so each brings only about this many others along. */
  private static final int COMPANY = 10;

  /** Narrowing and widening again cost about as much as this many busy nodes. */
  private static final int OVERHEAD = 100;

  /** What a node may have left to do. */
  enum Work {
    /** See {@link NormalEquations#isDisputed}. */
    DISPUTED,
    /** See {@link NormalEquations#isUnfit}. */
    UNFIT,
    /** See {@link NormalEquations#isRestless}. */
    RESTLESS
  }

  /** Only the nodes with this work may move. */
  record Narrow(Work work) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      boolean busy =
          switch (work) {
            case DISPUTED -> equations.isDisputed();
            case UNFIT -> equations.isUnfit();
            case RESTLESS -> equations.isRestless();
          };
      equations.rest();
      node.estimate().setMovable(busy);
      if (busy) {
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
  static boolean pays(int busy, int moving) {
    return (long) (busy + OVERHEAD) * COMPANY < moving;
  }

  /** Runs a refinement on the nodes with this work and those about them. */
  static Script<Fit> on(Work work, Supplier<Script<Fit>> refinement) {
    Script<Nothing> narrowed = Script.ask(new Narrow(work));
    for (int ring = 0; ring < RINGS; ring++) {
      narrowed = narrowed.thenAsk(new Widen());
    }
    return narrowed.then(refinement).then(fit -> Script.ask(new Release()).map(unused -> fit));
  }
}
