package org.mixloc.stage.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Count;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.scope.RegionTree;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;

/**
 * Takes back the rejections that nothing singles out. A row is rejected because the rows that were
 * kept predict it badly; but if no other row checks those, one of them may as well be the bad one.
 * The nodes that rest on such rows then widen the sigmas of all their rows, until all of them fit.
 *
 * <p>A fit leaves nothing of a perturbation in a row that no other checks. A second solve, for
 * perturbations of those rows alone, shows the nodes that rest on them.
 *
 * @param sigmas the largest residual that a region's rejected rows have
 */
record Misclosure(double sigmas) implements Reduction<Misclosure> {
  private static final Workspace<Drawn> DRAWN = Workspace.lasting(node -> new Drawn());

  private static final class Drawn {
    double[] errors = {};
  }

  /** Counts the open nodes that have rejected rows. */
  record Find() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.assessment().isOpen()
          && !node.assessment().isLoose()
          && node.assessment().rows().misfit() > 0;
    }
  }

  record PerturbAll() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      SplittableRandom random = node.setup().random(7);
      node.get(DRAWN).errors =
          NormalEquations.of(node).perturb(List.of(), 1, () -> random.nextDouble(-1, 1), out);
    }
  }

  record PerturbUnchecked() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      NormalEquations equations = NormalEquations.of(node);
      if (equations.isEngaged()) {
        double[] errors = node.get(DRAWN).errors;
        double[] fitted = equations.changeOfRows(mail);
        Arrays.setAll(
            errors,
            equation ->
                Math.abs(errors[equation] - fitted[equation]) < Thresholds.UNCHECKED_SHARE
                    ? errors[equation]
                    : 0);
        equations.perturb(List.of(errors), 0, () -> 0, out);
      }
      node.drop(DRAWN);
    }
  }

  /** The nodes that moved start to form regions. */
  record Form() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      boolean rests =
          node.estimate().isMovable()
              && !node.assessment().isLoose()
              && KrylovNode.of(node).solution(0).norm()
                  > Thresholds.UNCHECKED_MOVE * node.estimate().conditionalSigma();
      RegionTree.form(node, rests, false, out);
    }
  }

  record Measure(Weighting weighting) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      if (!tree.isAttached()) {
        return;
      }
      Residuals residuals = node.residuals(weighting);
      Misclosure own = new Misclosure(0);
      Map<Integer, Misclosure> handed = new HashMap<>();
      for (int row = 0; row < node.factors().size(); row++) {
        Misclosure found =
            new Misclosure(
                residuals.isOutlier(row)
                    ? Math.sqrt(residuals.squared(row)) * node.widening(row)
                    : 0);
        own = tree.isMember() ? own.plus(found) : own;
        for (int slot : List.of(node.factors().firstSlot(row), node.factors().secondSlot(row))) {
          if (tree.isMember(slot) && !tree.isMember()) {
            handed.merge(slot, found, Misclosure::plus);
          }
        }
      }
      tree.contribute(own, handed, out);
    }
  }

  record Rule() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      if (tree.isRoot()) {
        tree.decide(tree.total(Misclosure.class), out);
      }
    }
  }

  /** Counts the nodes that widen their rows. */
  record Widen() implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      double sigmas = tree.isMember() ? tree.decision(Misclosure.class).orElseThrow().sigmas() : 0;
      if (sigmas > 0) {
        node.assessment().widenRows(sigmas);
      }
      return sigmas > 0;
    }
  }

  /**
   * Counts the nodes that widened their rows. If either solve does not end, every rejection stands.
   */
  static Script<Count> run(TrialScript trials, NoiseEstimate noise) {
    return Script.ask(new Find())
        .then(
            found ->
                found.nodes() == 0
                    ? Script.done(found)
                    : FreedomCheck.lineariseOpenNodes(trials, noise)
                        .then(
                            tolerance ->
                                solve(new PerturbAll(), tolerance)
                                    .then(
                                        first ->
                                            Script.ask(new ShowSolution())
                                                .then(
                                                    () -> solve(new PerturbUnchecked(), tolerance))
                                                .map(second -> first && second)))
                        .then(
                            solved ->
                                solved
                                    ? Script.ask(new Form())
                                        .then(
                                            () ->
                                                RegionTree.consult(
                                                    new Measure(noise.weighting(true)), new Rule()))
                                        .thenAsk(new Widen())
                                    : Script.done(Count.NONE))
                        .then(widened -> trials.abandon().map(unused -> widened)));
  }

  private static Script<Boolean> solve(AutoStep.Plain perturb, Tolerance tolerance) {
    return Script.ask(perturb)
        .then(() -> LinearResponse.solveSingular(1, tolerance))
        .map(SolveSummary::isConverged);
  }

  @Override
  public Misclosure plus(Misclosure other) {
    return sigmas >= other.sigmas ? this : other;
  }
}
