package org.mixloc.linear;

import java.util.List;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * The preconditioner D⁻¹ + P C Pᵀ, where a column of P shifts a node together with its neighbours.
 * Among many anchors the softest motions are swells a few links wide. These overlapping shifts
 * follow them, for two more exchanges an iteration that touch no row. {@link Neighbourhood} is the
 * nodes' half.
 */
public final class NeighbourhoodCorrection implements Preconditioner {
  /** Each node sends its block and its residual. */
  record Offer() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      partaking(node, out).correctWithNeighbours(node.dimension(), out);
    }
  }

  /** Each node adds up its neighbourhood's residuals, and sends the shift that answers them. */
  record Pool() implements AutoStep.Plain, SolveStep<Nothing> {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Neighbourhood around = partaking(node, out).neighbourhood();
      if (around != null) {
        around.pool(mail, out);
      }
    }
  }

  /** Each node adds those shifts to its search vector, and sends that. */
  record Shift() implements SolveStep<ResidualSums> {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = partaking(node, out);
      return krylov.isSolving() ? krylov.shift(mail, out) : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  @Override
  public Script<ResidualSums> prepare(ResidualSums opened) {
    return opened.energies().length == 0
        ? Script.done(opened)
        : Script.ask(new Offer()).then(() -> complete(opened));
  }

  @Override
  public double[] advance(List<StepSizes> columns, KeyedSums product) {
    return new double[0];
  }

  @Override
  public Script<ResidualSums> complete(ResidualSums advanced) {
    return Script.ask(new Pool()).thenAsk(new Shift());
  }

  private static KrylovNode partaking(NodeState node, Outbox out) {
    KrylovNode krylov = KrylovNode.of(node);
    if (krylov.operator() != null) {
      out.stayAwake();
    }
    return krylov;
  }
}
