package org.mixloc.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mixloc.network.Network;
import org.mixloc.network.Status;

/** A status for each node, with the reason where it is not localized. */
public final class Verdicts {
  private final Status[] statuses;
  private final String[] reasons;
  private final BitSet mirrored = new BitSet();

  /** Every free node starts as localized. */
  public Verdicts(Network network) {
    statuses = new Status[network.size()];
    reasons = new String[network.size()];
    Arrays.setAll(
        statuses, node -> network.anchor(node) == null ? Status.LOCALIZED : Status.ANCHOR);
    Arrays.fill(reasons, "");
  }

  /** Gives a localized node another status. The reason is a cause, a semicolon and a cure. */
  public void demote(int node, Status status, String reason) {
    if (statuses[node] == Status.LOCALIZED) {
      statuses[node] = status;
      reasons[node] = reason;
    }
  }

  /** Notes that a node's image in the plane of its anchors fits as well. */
  public void mirror(int node) {
    mirrored.set(node, mirrored.get(node) || statuses[node] == Status.LOCALIZED);
    demote(node, Status.AMBIGUOUS, "the mirror image fits as well; give --side");
  }

  public Status status(int node) {
    return statuses[node];
  }

  /** The nodes of this status, in rising order. */
  public int[] nodes(Status status) {
    return IntStream.range(0, statuses.length).filter(node -> statuses[node] == status).toArray();
  }

  String reason(int node) {
    return reasons[node];
  }

  boolean isMirrored(int node) {
    return mirrored.get(node);
  }

  /** Whether the node's position is known, as an anchor or from the readings. */
  boolean isFixed(int node) {
    return statuses[node] == Status.LOCALIZED || statuses[node] == Status.ANCHOR;
  }
}
