package org.mixloc.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.factor.Fixes;
import org.mixloc.network.Network;
import org.mixloc.network.Status;
import org.mixloc.verdict.Verdict;

/** A verdict for each node. */
public final class Verdicts {
  /** A verdict, and for a group that folds over a hinge, the nodes of that hinge. */
  record Grounds(Verdict verdict, List<Integer> pivots) {
    Grounds(Verdict verdict) {
      this(verdict, List.of());
    }
  }

  private final Grounds[] grounds;

  /** Every free node starts as localized. */
  public Verdicts(Network network) {
    grounds = new Grounds[network.size()];
    Arrays.setAll(
        grounds,
        node ->
            new Grounds(
                Fixes.anchorOf(network, node) == null ? Verdict.LOCALIZED : Verdict.ANCHOR));
  }

  /** Gives a localized node another verdict. */
  public void demote(int node, Verdict verdict) {
    demote(node, new Grounds(verdict));
  }

  void demote(int node, Grounds found) {
    grounds[node] = status(node) == Status.LOCALIZED ? found : grounds[node];
  }

  public Status status(int node) {
    return grounds[node].verdict().status();
  }

  /** The nodes of this status, in rising order. */
  public int[] nodes(Status status) {
    return IntStream.range(0, grounds.length).filter(node -> status(node) == status).toArray();
  }

  Grounds grounds(int node) {
    return grounds[node];
  }

  boolean isMirrored(int node) {
    return grounds[node].verdict() == Verdict.MIRRORED;
  }

  /** Whether the node's position is known, as an anchor or from the readings. */
  boolean isFixed(int node) {
    return status(node) == Status.LOCALIZED || status(node) == Status.ANCHOR;
  }
}
