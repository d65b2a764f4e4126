package org.mixloc.law;

import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;

/** The steps of {@code law}, in order. */
final class LawSteps {
  private LawSteps() {}

  private interface LawStep<S extends Reduction<S>> extends Step<LawNode, S> {
    @Override
    default LawNode start(NodeSetup setup) {
      return new LawNode(setup);
    }
  }

  private interface Plain extends LawStep<Nothing> {
    @Override
    default Nothing none() {
      return Nothing.NOTHING;
    }
  }

  /** Tells the neighbours what was measured. */
  record Introduce() implements Plain {
    @Override
    public Nothing take(LawNode node, Inbox mail, Outbox out) {
      node.introduce(out);
      return none();
    }
  }

  /**
   * Chooses cliques and shares their constraints. Counts the nodes whose best is clearly not flat.
   */
  record Constrain() implements LawStep<Count> {
    @Override
    public Count take(LawNode node, Inbox mail, Outbox out) {
      return Count.of(node.constrain(mail, out));
    }

    @Override
    public Count none() {
      return Count.NONE;
    }
  }

  /** Starts at the guess, or else at random within this radius of the origin. */
  record Start(double radius, double gain) implements Plain {
    @Override
    public Nothing take(LawNode node, Inbox mail, Outbox out) {
      node.start(radius, gain, mail, out);
      return none();
    }
  }

  /**
   * How far the law has got.
   *
   * @param updates those of all nodes so far
   * @param closing the nodes that have not settled and whose gap is still closing
   * @param squaredGaps of those nodes
   * @param squaredResiduals of the constraints
   */
  record Gaps(
      int nodes,
      double updates,
      int closing,
      double squaredGaps,
      int constraints,
      double squaredResiduals)
      implements Reduction<Gaps> {
    @Override
    public Gaps plus(Gaps other) {
      return new Gaps(
          nodes + other.nodes,
          updates + other.updates,
          closing + other.closing,
          squaredGaps + other.squaredGaps,
          constraints + other.constraints,
          squaredResiduals + other.squaredResiduals);
    }

    double typicalGap() {
      return Math.sqrt(squaredGaps / Math.max(1, closing));
    }

    double typicalResidual() {
      return Math.sqrt(squaredResiduals / Math.max(1, constraints));
    }
  }

  private interface Reporting extends LawStep<Gaps> {
    @Override
    default Gaps none() {
      return new Gaps(0, 0, 0, 0, 0, 0);
    }
  }

  /** Runs freely, and reports. A node whose gap is below this size has settled. */
  record Watch(double settledGap) implements Reporting, Step.FreeRunning {
    @Override
    public Gaps take(LawNode node, Inbox mail, Outbox out) {
      return node.report(settledGap, mail);
    }
  }

  /** The same for one update in step with all others. */
  record Update(double settledGap) implements Reporting {
    @Override
    public Gaps take(LawNode node, Inbox mail, Outbox out) {
      node.update(mail, out);
      return node.report(settledGap, mail);
    }
  }

  /** Compares the cliques with their measured shapes. Anchors begin the paths. */
  record MeasureStrain() implements Plain {
    @Override
    public Nothing take(LawNode node, Inbox mail, Outbox out) {
      node.measureStrain(mail, out);
      return none();
    }
  }

  /** Lengthens the paths by a link. Counts the nodes that found a better one. */
  record AddUpStrain() implements LawStep<Count>, Step.Awake {
    @Override
    public Count take(LawNode node, Inbox mail, Outbox out) {
      return Count.of(node.addUpStrain(mail, out));
    }

    @Override
    public Count none() {
      return Count.NONE;
    }
  }

  /** Concludes. Unless the anchors are flat, a node whose gap is below this size is localized. */
  record Conclude(boolean flatAnchors, double localizedGap) implements Plain {
    @Override
    public Nothing take(LawNode node, Inbox mail, Outbox out) {
      out.conclude(node.outcome(flatAnchors, localizedGap));
      return none();
    }
  }
}
