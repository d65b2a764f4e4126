package org.mixloc.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Sum;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * The preconditioner D⁻¹ + Z (Zᵀ A Z)⁻¹ Zᵀ, for the island's twelve affine motions Z. Few anchors
 * hold these so weakly that conjugate gradients would find them last. The coordinator holds twelve
 * unknowns, whatever the network's size.
 */
public final class CoarseCorrection implements Preconditioner {
  /** Mode 3k + a moves each node along axis a by the k-th of its numbers 1, x, y and z. */
  private static final int COUNT = 12;

  /** A mode this much softer than the stiffest is rounding noise, or is not held at all. */
  private static final double UNHELD = 1e-10;

  /** Zᵀ A Z, row by row. */
  record Stiffness(double[] entries) implements Sum<Stiffness> {
    @Override
    public Stiffness plus(Stiffness other) {
      return new Stiffness(Sum.add(entries, other.entries));
    }
  }

  /** Sends the node's displacement in each mode. */
  record ShowModes() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (KrylovNode.of(node).isSolving()) {
        out.broadcast(motions(node));
      }
    }
  }

  record MultiplyModes() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Operator operator = KrylovNode.of(node).operator();
      if (operator != null) {
        operator.scatter(motions(node), mail, out);
      }
    }
  }

  /** Keeps the modes' images, and sums their stiffness. */
  record GatherModes() implements AutoStep<Stiffness> {
    @Override
    public Stiffness take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (!krylov.isSolving()) {
        return none();
      }
      double[] images = requireNonNull(krylov.operator()).gather(mail, out);
      return new Stiffness(
          krylov
              .correctAlong(new ModeEntries(node.estimate().width(), motions(node), images))
              .couplings(motions(node)));
    }

    @Override
    public Stiffness none() {
      return new Stiffness(ResidualSums.ZEROS);
    }
  }

  /** Opens conjugate gradients again, now with the modes. */
  record Reopen() implements AutoStep<ResidualSums> {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (krylov.operator() != null) {
        out.stayAwake();
      }
      return krylov.isSolving() ? krylov.precondition(out) : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  private final double[] scales = new double[COUNT];
  private SymmetricEigen stiffness = new SymmetricEigen(new double[1], 1);

  @Override
  public Script<ResidualSums> prepare(ResidualSums opened) {
    return Script.ask(new ShowModes())
        .thenAsk(new MultiplyModes())
        .thenAsk(new GatherModes())
        .peek(this::factorise)
        .thenAsk(new Reopen());
  }

  @Override
  public Correction correct(ResidualSums sums, int column) {
    int first = COUNT * column;
    double[] weights = new double[COUNT];
    for (int rank = 0;
        rank < COUNT && stiffness.value(rank) > UNHELD * stiffness.value(0);
        rank++) {
      double load = 0;
      for (int mode = 0; mode < COUNT; mode++) {
        load += stiffness.vector(rank, mode) * scales[mode] * sums.loads()[first + mode];
      }
      for (int mode = 0; mode < COUNT; mode++) {
        weights[mode] += stiffness.vector(rank, mode) * scales[mode] * load / stiffness.value(rank);
      }
    }
    double own = 0;
    double crossed = 0;
    for (int mode = 0; mode < COUNT; mode++) {
      own += weights[mode] * ResidualSums.at(sums.loads(), first + mode);
      crossed += weights[mode] * ResidualSums.at(sums.couplings(), first + mode);
    }
    return new Correction(weights, own, own + 2 * crossed);
  }

  private void factorise(Stiffness sums) {
    for (int mode = 0; mode < COUNT; mode++) {
      double diagonal = ResidualSums.at(sums.entries(), COUNT * mode + mode);
      scales[mode] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
    }
    double[] scaled = new double[COUNT * COUNT];
    Arrays.setAll(
        scaled,
        at -> ResidualSums.at(sums.entries(), at) * scales[at / COUNT] * scales[at % COUNT]);
    stiffness = new SymmetricEigen(scaled, COUNT);
  }

  private static double[] motions(NodeState node) {
    int width = node.estimate().width();
    double[] motions = new double[width * COUNT];
    for (int mode = 0; mode < COUNT && KrylovNode.of(node).isSolving(); mode++) {
      double size = mode < 3 ? 1 : node.at().get(mode / 3 - 1);
      motions[width * mode + mode % 3] = mode % 3 < node.dimension() ? size : 0;
    }
    return motions;
  }
}
