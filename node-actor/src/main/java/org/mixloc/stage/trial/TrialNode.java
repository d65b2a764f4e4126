package org.mixloc.stage.trial;

import java.util.HashMap;
import java.util.Map;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Plane;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.scope.RegionTree;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.state.RowFit;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * One node's part in a trial, and the trial's steps. Where other positions fit better, a fold is
 * repaired. Where they fit as well, the nodes are ambiguous. Where they fit worse, the nodes go
 * back.
 */
final class TrialNode {
  private static final Workspace<TrialNode> KEY = Workspace.lasting(TrialNode::new);

  /** Before there is a sigma, this many conditional sigmas stand in for one. */
  private static final double MARGINAL_OVER_CONDITIONAL = 4;

  /**
   * Remembers the positions, and frees the entrants less a share that is spared. Counts the freed.
   */
  record Enter(Selection selection, double spared, int salt) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      node.drop(KEY);
      node.get(KEY);
      Estimate estimate = node.estimate();
      estimate.beginTrial();
      estimate.setMovable(
          !node.isAnchor()
              && node.setup().random(salt).nextDouble() >= spared
              && selection.include(node.assessment()));
      if (estimate.isMovable() && !selection.keepTheirPlace()) {
        estimate.unplace();
      }
      node.show(out);
      return estimate.isMovable();
    }
  }

  /** The entrants' neighbours may move too, and perhaps give up their position. */
  record Widen(boolean unplace) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Neighbours around = node.neighbours();
      around.read(mail);
      if (!node.isAnchor()
          && around.any(slot -> around.isWaiting(slot) || around.isMovable(slot))) {
        node.estimate().setMovable(true);
        if (unplace) {
          node.estimate().unplace();
        }
      }
      node.show(out);
    }
  }

  /**
   * The nodes that moved start to form regions. Counts them. A jump to the given side is a move,
   * however short.
   */
  record Differ(boolean sideGiven, Plane anchors) implements AutoStep.Counting {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      TrialNode trial = node.get(KEY);
      double before = anchors.height(trial.saved.position());
      boolean crossed =
          sideGiven
              && before < 0
              && Comparison.ofMove(0, before, anchors.height(node.at()), false).isMirrored();
      // Where a loose node ends up is chance, and must neither join regions nor weigh on them.
      boolean moved =
          !node.isAnchor()
              && !node.assessment().isLoose()
              && (crossed || node.at().distance(trial.saved.position()) > trial.leastMove());
      RegionTree.form(node, moved, node.factors().couplesNeighbours(), out);
      trial.compared = true;
      return moved;
    }
  }

  /** Each node adds what the move did to its rows' cost to the region that caused it. */
  record Compare(Weighting weighting, Plane anchors) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (RegionTree.of(node).isAttached()) {
        node.get(KEY).compare(weighting, anchors, out);
      }
    }
  }

  /** Each root decides for its region. */
  record Rule(Ambiguity ambiguity, Comparison.Side side) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      RegionTree tree = RegionTree.of(node);
      if (tree.isRoot()) {
        tree.decide(tree.total(Comparison.class).rule(ambiguity, side), out);
      }
    }
  }

  /** Keeps the new position or returns to the old, as a node does for which nobody has spoken. */
  record Close(Ambiguity ambiguity) implements AutoStep<Change> {
    @Override
    public Change take(NodeState node, Inbox mail, Outbox out) {
      Change change = node.get(KEY).close(ambiguity);
      node.drop(KEY);
      return change;
    }

    @Override
    public Change none() {
      return Change.NONE;
    }
  }

  private final NodeState node;
  private final Neighbours before;
  private final Estimate.Saved saved;
  private final RowFit savedFit;
  private final double linkLength;
  private boolean compared;

  private TrialNode(NodeState node) {
    this.node = node;
    before = node.neighbours().copy();
    saved = node.estimate().save();
    savedFit = node.assessment().rows();
    linkLength = node.estimate().linkLength();
  }

  /**
   * A place that lacks a row which it has rejected is blurred, so the sharper of the two places
   * counts.
   */
  private double leastMove() {
    double sigma = node.assessment().sigma();
    double conditionalSigma =
        Math.min(saved.conditionalSigma(), node.estimate().conditionalSigma());
    return Thresholds.leastMove(
        Double.isNaN(sigma) ? MARGINAL_OVER_CONDITIONAL * conditionalSigma : sigma, linkLength);
  }

  private void compare(Weighting weighting, Plane anchors, Outbox out) {
    RegionTree tree = RegionTree.of(node);
    Factors factors = node.factors();
    Residuals old =
        new Residuals(factors, node.sight(before, saved.position(), saved.scalars()), weighting);
    Residuals now = node.residuals(weighting);
    double own = 0;
    Map<Integer, Comparison> handed = new HashMap<>();
    for (int row = 0; row < factors.size(); row++) {
      double change = node.isLoose(row) ? 0 : now.evidence(row) - old.evidence(row);
      if (!tree.isMember() && tree.isMember(factors.firstSlot(row))) {
        handed.merge(factors.firstSlot(row), Comparison.ofCost(change), Comparison::plus);
      } else {
        own += change;
      }
    }
    double height = anchors.height(saved.position());
    tree.contribute(
        tree.isMember()
            ? Comparison.ofMove(own, height, anchors.height(node.at()), isHeldOff(anchors))
                .guessing(node.setup().premises().guess(), saved.position(), node.at())
            : Comparison.ofCost(own),
        handed,
        out);
  }

  /** Whether it has a free neighbour that stayed where it was, clear of this plane. */
  private boolean isHeldOff(Plane anchors) {
    return before.any(
        slot ->
            before.isKnown(slot)
                && !before.isPinned(slot)
                && !RegionTree.of(node).isMember(slot)
                && Math.abs(anchors.height(before.position(slot))) > Thresholds.FLAT * linkLength);
  }

  private Change close(Ambiguity ambiguity) {
    RegionTree tree = RegionTree.of(node);
    Assessment assessment = node.assessment();
    Comparison.Ruling ruling =
        compared
            ? tree.decision(Comparison.Ruling.class).orElse(Comparison.Ruling.GO_BACK)
            : Comparison.Ruling.GO_BACK;
    node.estimate().endTrial(ruling.adopt());
    node.estimate().setMovable(!node.isAnchor());
    if (!ruling.adopt()) {
      assessment.setRows(savedFit);
    }
    // In a mirror image a node near the plane barely moves, yet it is no surer than the rest.
    boolean affected =
        ambiguity == Ambiguity.MIRROR
            ? tree.isMemberOrBeside() && !assessment.isCertified()
            : tree.isMember();
    if (ruling.tied() && affected) {
      assessment.doubt(
          ambiguity == Ambiguity.MIRROR
              ? Verdict.MIRRORED
              : tree.isAlone() ? Verdict.TWO_PLACES : Verdict.GROUP_FLIPS);
    } else if (ruling.bySide() && affected) {
      assessment.takeSide(ruling.againstRows());
    }
    return new Change(
        tree.isMember() && ruling.adopt() ? 1 : 0,
        tree.isMember() && ruling.isOutrightWin() ? 1 : 0,
        assessment.isUnsettled() ? 1 : 0,
        tree.isRoot() && ruling.adopt() ? -tree.total(Comparison.class).costChange() : 0);
  }
}
