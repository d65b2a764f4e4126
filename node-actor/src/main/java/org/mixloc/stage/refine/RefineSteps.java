package org.mixloc.stage.refine;

import org.mixloc.factor.Weighting;
import org.mixloc.linear.ResidualSums;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/** The steps of a refinement. */
final class RefineSteps {
  private RefineSteps() {}

  /**
   * Linearises, and sends each neighbour its gradient and diagonal block.
   *
   * @param moved whether the mail holds new beacons; otherwise only the weights are new
   */
  record Linearise(Weighting weighting, boolean moved) implements AutoStep<RowSums>, Step.Awake {
    @Override
    public RowSums take(NodeState node, Inbox mail, Outbox out) {
      if (moved) {
        node.neighbours().read(mail);
      }
      return NormalEquations.of(node).linearise(weighting, out);
    }

    @Override
    public RowSums none() {
      return RowSums.NONE;
    }
  }

  /**
   * The first sums of a solve, and the nodes that rows contradict, as in {@link Fit}.
   *
   * @param unfit see {@link NormalEquations#isUnfit}
   */
  record Opened(ResidualSums residual, int misfits, int contradictedAnchors, int unfit)
      implements Reduction<Opened> {
    static final Opened NONE = new Opened(ResidualSums.NONE, 0, 0, 0);

    @Override
    public Opened plus(Opened other) {
      return new Opened(
          residual.plus(other.residual),
          misfits + other.misfits,
          contradictedAnchors + other.contradictedAnchors,
          unfit + other.unfit);
    }
  }

  /** Starts conjugate gradients on the gradient. */
  record Open(double damping) implements AutoStep<Opened>, Step.Awake {
    @Override
    public Opened take(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      if (!equations.isEngaged()) {
        return none();
      }
      ResidualSums residual = equations.openOnGradient(damping, mail, out);
      boolean movable = node.estimate().isMovable();
      return new Opened(
          residual,
          movable && node.assessment().rows().isMisfit() ? 1 : 0,
          node.isAnchor() && node.assessment().rows().isContradicted() ? 1 : 0,
          equations.isUnfit() ? 1 : 0);
    }

    @Override
    public Opened none() {
      return Opened.NONE;
    }
  }

  /** Starts undamped conjugate gradients on the forces in the mail. */
  record OpenOnForces(NormalEquations.Problem problem)
      implements AutoStep<ResidualSums>, Step.Awake {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      return equations.isEngaged()
          ? equations.open(equations.gather(mail, out), 0, problem, out)
          : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  /** The most conditional sigmas by which a step would move any node. */
  record Longest(double sigmas) implements Reduction<Longest> {
    @Override
    public Longest plus(Longest other) {
      return other.sigmas <= sigmas ? this : other;
    }
  }

  /** Moves by a share of the solution from where the solve began, and sends a beacon. */
  record Move(double share) implements AutoStep<Longest>, Step.Awake {
    @Override
    public Longest take(NodeState node, Inbox mail, Outbox out) {
      double length = NormalEquations.of(node).move(share, out);
      return new Longest(length > 0 ? length / node.estimate().conditionalSigma() : 0);
    }

    @Override
    public Longest none() {
      return new Longest(0);
    }
  }

  /**
   * Before a move among bodies: they send their turns, and in a second round the points hear them.
   */
  record ShareTurns(boolean sent) implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      if (equations.isEngaged()) {
        out.stayAwake();
        if (sent) {
          equations.hearTurns(mail);
        } else {
          equations.sendTurn(out);
        }
      }
    }
  }

  static Script<Nothing> shareTurns() {
    return Script.ask(new ShareTurns(false)).thenAsk(new ShareTurns(true));
  }
}
