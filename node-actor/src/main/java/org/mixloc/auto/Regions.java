package org.mixloc.auto;

import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/**
 * Measures the connected regions of uncertified nodes. A few random trials can vouch for a small
 * one. A large one has too many arrangements, so its nodes are in doubt without trial.
 */
final class Regions {
  private static final int MAX_TESTABLE = 40;

  private Regions() {}

  static ClusterTree open(Standing standing, Outbox out) {
    boolean member =
        !standing.certified && (standing.doubt == null || standing.doubt == Verdict.FREE);
    ClusterTree tree =
        new ClusterTree(standing.setup.self(), standing.setup.degree(), member, false);
    if (member) {
      tree.announce(out);
    }
    return tree;
  }

  static void count(Standing standing, ClusterTree tree, Outbox out) {
    if (tree.hasMoved()) {
      double[] sums = new double[ClusterTree.WORDS];
      sums[0] = standing.doubt == Verdict.FREE ? 0 : 1;
      tree.gather(sums, new double[standing.setup.degree()], out);
    }
  }

  static void judge(ClusterTree tree, Outbox out) {
    if (tree.isRoot()) {
      tree.decide(tree.total()[0] > MAX_TESTABLE ? 1 : 0, out);
    }
  }

  static void close(Standing standing, ClusterTree tree, Outbox out) {
    standing.untestable = tree.hasMoved() && tree.decision() == 1;
    out.add(AutoStep.COUNTED, standing.isUnsettled() ? 1 : 0);
  }
}
