package org.mixloc.auto;

import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Plane;
import org.mixloc.network.Point;
import org.mixloc.place.Surround;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/**
 * Tries other positions for a region, and compares. Where they fit better, a fold is repaired.
 * Where they fit as well, the nodes are ambiguous. Where they fit worse, the nodes go back.
 */
final class Trial {
  /**
   * Two fits tie if their χ² differ by less. The wrong one wins by more once in 30,000 at worst.
   */
  private static final double TIE = 16;

  /** A smaller gain than this is the refinement's own imprecision. */
  private static final double LEAST_GAIN = 1;

  private static final double MOVED_SIGMAS = 3;

  /** Before there is a sigma, this many blurs stand in for one. */
  private static final double BLURS_PER_SIGMA = 4;

  /** Bounds on what counts as a move, as shares of the node's reach. */
  private static final double LEAST_MOVE = 1e-3;

  private static final double MOST_MOVE = 0.3;

  /**
   * A cluster lies on one side of the anchors if its mean height is this share of the mean size.
   */
  private static final double ONE_SIDED = 0.3;

  private static final int ADOPT = 1;
  private static final int TIED = 2;
  private static final int BY_SIDE = 4;

  private final Standing standing;
  private final Surround before;
  private final Point saved;
  private final double savedBlur;
  private final double savedMisfit;
  private final double threshold;

  private ClusterTree tree;
  private Weighting weighting = new Weighting(new double[0], false);
  private AutoStep.Doubt doubt = AutoStep.Doubt.NONE;

  Trial(Standing standing, double[] arguments, Inbox mail, Outbox out) {
    this.standing = standing;
    standing.around.read(mail);
    before = standing.around.copy();
    saved = standing.at();
    savedBlur = standing.blur;
    savedMisfit = standing.misfit;
    double sigma = Double.isNaN(standing.sigma) ? BLURS_PER_SIGMA * savedBlur : standing.sigma;
    threshold =
        Math.max(
            LEAST_MOVE * standing.reach,
            Math.min(MOST_MOVE * standing.reach, MOVED_SIGMAS * sigma));
    tree = new ClusterTree(standing.setup.self(), 0, false, false);
    standing.saved = saved;
    AutoStep.Region region = AutoStep.Region.values()[(int) arguments[0]];
    boolean spared = standing.setup.random((long) arguments[2]).nextDouble() < arguments[1];
    standing.movable = !standing.isAnchor() && !spared && isIn(region);
    if (standing.movable && region != AutoStep.Region.UNCERTIFIED_IN_PLACE) {
      standing.unplace();
    }
    out.add(AutoStep.COUNTED, standing.movable ? 1 : 0);
    standing.show(out);
  }

  void widen(boolean unplace, Inbox mail, Outbox out) {
    Surround around = standing.around;
    around.read(mail);
    if (!standing.isAnchor()
        && around.any(slot -> around.isWaiting(slot) || around.isMovable(slot))) {
      standing.movable = true;
      if (unplace) {
        standing.unplace();
      }
    }
    out.add(AutoStep.COUNTED, standing.known ? 0 : 1);
    standing.show(out);
  }

  ClusterTree differ(Weighting common, Inbox mail, Outbox out) {
    standing.around.read(mail);
    weighting = common;
    boolean moved = !standing.isAnchor() && standing.at().distance(saved) > threshold;
    NodeSetup setup = standing.setup;
    tree = new ClusterTree(setup.self(), setup.degree(), moved, standing.table.couplesNeighbours());
    if (moved) {
      tree.announce(out);
    }
    return tree;
  }

  void gather(Plane anchors, Outbox out) {
    if (!tree.isInCluster()) {
      return;
    }
    Factors table = standing.table;
    Residuals old = new Residuals(table, before.seenFrom(saved), weighting);
    Residuals now = standing.residuals(weighting);
    double[] sums = new double[ClusterTree.WORDS];
    double[] toSlots = new double[standing.setup.degree()];
    for (int row = 0; row < table.size(); row++) {
      double change = now.cost(row) - old.cost(row);
      if (!tree.hasMoved() && tree.hasMoved(table.firstSlot(row))) {
        toSlots[table.firstSlot(row)] += change;
      } else {
        sums[0] += change;
      }
    }
    if (tree.hasMoved()) {
      sums[1] = anchors.height(saved);
      sums[2] = anchors.height(standing.at());
      sums[3] = Math.abs(sums[1]);
    }
    tree.gather(sums, toSlots, out);
  }

  /** The anchors' normal points to the given side, if there is one. */
  void decide(AutoStep.Doubt meaning, boolean sideGiven, Outbox out) {
    doubt = meaning;
    if (!tree.isRoot()) {
      return;
    }
    double[] total = tree.total();
    double change = total[0];
    boolean mirrored =
        Math.abs(total[1] + total[2]) < ONE_SIDED * Math.abs(total[1])
            && Math.abs(total[1]) > ONE_SIDED * total[3];
    int decision = change < -LEAST_GAIN ? ADOPT : 0;
    if (doubt != AutoStep.Doubt.NONE && Math.abs(change) < TIE) {
      decision = sideGiven && mirrored ? BY_SIDE | (total[2] > 0 ? ADOPT : 0) : decision | TIED;
    }
    tree.decide(decision, out);
  }

  void close(Outbox out) {
    int decision = Math.max(0, tree.decision());
    if ((decision & ADOPT) == 0) {
      standing.place(saved, savedBlur);
      standing.misfit = savedMisfit;
    } else if (tree.hasMoved()) {
      out.add(AutoStep.COUNTED, 1);
      out.add(AutoStep.IMPROVED, decision == ADOPT ? 1 : 0);
    }
    // In a mirror image a node near the plane barely moves, yet it is no surer than the rest.
    boolean affected =
        doubt == AutoStep.Doubt.MIRROR ? tree.isNearMove() && !standing.certified : tree.hasMoved();
    if ((decision & TIED) != 0 && affected && standing.doubt == null && !standing.isAnchor()) {
      standing.doubt =
          doubt == AutoStep.Doubt.MIRROR
              ? Verdict.MIRRORED
              : tree.isAlone() ? Verdict.TWO_PLACES : Verdict.GROUP_FLIPS;
    }
    standing.sided |= (decision & BY_SIDE) != 0 && affected;
    standing.saved = null;
    standing.movable = !standing.isAnchor();
    out.add(AutoStep.UNSETTLED, standing.isUnsettled() ? 1 : 0);
  }

  private boolean isIn(AutoStep.Region region) {
    return switch (region) {
      case ALL -> true;
      case MISFITS -> standing.misfit >= Refinement.MISFIT_SHARE;
      case UNCERTIFIED, UNCERTIFIED_IN_PLACE -> !standing.certified && !standing.untestable;
    };
  }
}
