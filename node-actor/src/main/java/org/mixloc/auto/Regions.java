package org.mixloc.auto;

import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/**
 * Sizes up the connected regions of uncertified nodes. Trials can vouch for a small region that
 * fits well. A large one has too many arrangements, and one that fits badly may be a fold that no
 * start got out of, so their nodes are in doubt without trial.
 */
public final class Regions {
  /** What the residuals of the whole network say about the fit. */
  public enum Fit {
    /** As the given sigmas promise, or exact. */
    AS_PROMISED,
    /** There are no sigmas to hold it against. */
    UNCHECKED,
    /** Worse than the given sigmas promise. */
    WORSE
  }

  private static final int SIZE = 0;
  private static final int SUSPECTS = 1;
  private static final int SPARE_LINKS = 2;

  private static final int MAX_TESTABLE = 40;

  /** A region this small has so few arrangements that trials find the best one whatever its fit. */
  private static final int TRIVIAL = 3;

  /** What a node counts that measures nothing: a target adds few arrangements of its own. */
  private static final double TARGET = 0.1;

  /** A node with this share of its links rejected may lie on the seam of a fold. */
  private static final double SEAM = 0.3;

  /** With fewer links a node than rigidity needs plus this, a fold of ranges passes for noise. */
  private static final double SPARE_LINKS_EACH = 1.3;

  /** Errors below this share of a link leave a fold little chance to fit by accident. */
  private static final double FINE = 5e-4;

  private Regions() {}

  static ClusterTree open(Standing standing, Outbox out) {
    boolean member = !standing.certified;
    ClusterTree tree =
        new ClusterTree(standing.setup.self(), standing.setup.degree(), member, false);
    if (member) {
      tree.announce(out);
    }
    return tree;
  }

  static void count(Standing standing, ClusterTree tree, Fit fit, Outbox out) {
    if (!tree.hasMoved()) {
      return;
    }
    NodeSetup setup = standing.setup;
    double[] sums = new double[ClusterTree.WORDS];
    if (standing.doubt != Verdict.FREE && standing.doubt != Verdict.MIRRORED) {
      boolean measures = standing.table.size() > 0;
      boolean promised = measures && !Double.isNaN(setup.rows().sigma(0));
      sums[SIZE] = measures ? 1 : TARGET;
      sums[SUSPECTS] =
          fit == Fit.WORSE || standing.misfit >= SEAM || (promised && standing.misfit > 0) ? 1 : 0;
      boolean noisy = fit == Fit.UNCHECKED || (promised && standing.blur > FINE * standing.reach);
      if (noisy && measures && !standing.table.couplesNeighbours()) {
        sums[SPARE_LINKS] = setup.degree() - 2 * setup.dimension() - SPARE_LINKS_EACH;
      }
    }
    tree.gather(sums, new double[setup.degree()], out);
  }

  static void judge(ClusterTree tree, Outbox out) {
    if (tree.isRoot()) {
      double[] total = tree.total();
      boolean suspect = total[SUSPECTS] > 0 || total[SPARE_LINKS] < 0;
      tree.decide(total[SIZE] > (suspect ? TRIVIAL : MAX_TESTABLE) ? 1 : 0, out);
    }
  }

  static void close(Standing standing, ClusterTree tree, Outbox out) {
    standing.untestable = tree.hasMoved() && tree.decision() == 1;
    out.add(AutoStep.COUNTED, standing.isUnsettled() ? 1 : 0);
  }
}
