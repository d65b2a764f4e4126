package org.mixloc.auto;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/**
 * Joins the nodes that a trial moved into clusters, and adds up each cluster's change of cost along
 * a tree, so that each is judged on its own. Nodes up to two links away hang on as leaves, because
 * their rows feel the move too.
 */
final class ClusterTree {
  /** What travels up: the change of cost, and the sums of the old, new and absolute heights. */
  static final int WORDS = 4;

  private static final int MOVED = 0;
  private static final int BESIDE = 1;
  private static final int OUTER = 2;
  private static final int APART = 3;

  private final int degree;

  /** Whether this node's rows tie its neighbours together, and so merge their clusters. */
  private final boolean merges;

  private final BitSet movedSlots = new BitSet();
  private final double[] @Nullable [] below;
  private int level;
  private int label;
  private int parent = -1;
  private double[] own = new double[WORDS];
  private double[] direct = {};
  private int decision = -1;

  ClusterTree(int self, int degree, boolean moved, boolean merges) {
    this.degree = degree;
    this.merges = merges;
    below = new double[degree][];
    level = moved ? MOVED : APART;
    label = moved ? self : Integer.MAX_VALUE;
  }

  boolean hasMoved() {
    return level == MOVED;
  }

  boolean isNearMove() {
    return level <= BESIDE;
  }

  boolean hasMoved(int slot) {
    return movedSlots.get(slot);
  }

  boolean isAlone() {
    return movedSlots.isEmpty();
  }

  boolean isRoot() {
    return level == MOVED && parent < 0;
  }

  boolean isInCluster() {
    return level != APART;
  }

  /** The decision of the node's cluster, or −1. */
  int decision() {
    return decision;
  }

  void announce(Outbox out) {
    out.broadcast(level, label, merges ? 1 : 0);
    out.add(AutoStep.COUNTED, 1);
  }

  /**
   * Takes the lowest label that is heard, and the sender as parent. Labels only fall: no cycles.
   */
  void link(Inbox mail, Outbox out) {
    boolean changed = false;
    for (int slot = 0; slot < degree; slot++) {
      double[] news = mail.from(slot);
      if (news == null) {
        continue;
      }
      boolean fromMoved = news[0] == MOVED;
      movedSlots.set(slot, fromMoved);
      if (news[1] < label && (fromMoved || (level == MOVED && news[2] != 0))) {
        level = Math.min(level, BESIDE);
        label = (int) news[1];
        parent = slot;
        changed = true;
      } else if (level == APART) {
        level = OUTER;
        parent = slot;
      }
    }
    if (changed) {
      announce(out);
    }
  }

  /** Starts the sums: {@code toSlots} goes straight to moved neighbours, the rest to the parent. */
  void gather(double[] sums, double[] toSlots, Outbox out) {
    own = sums;
    direct = toSlots;
    send(out);
  }

  void climb(Inbox mail, Outbox out) {
    boolean changed = false;
    for (int slot = 0; slot < degree; slot++) {
      double[] sums = mail.from(slot);
      if (sums != null && !Arrays.equals(sums, below[slot])) {
        below[slot] = sums;
        changed = true;
      }
    }
    if (changed && parent >= 0) {
      send(out);
    }
  }

  double[] total() {
    double[] total = own.clone();
    for (double[] sums : below) {
      for (int word = 0; sums != null && word < WORDS; word++) {
        total[word] += sums[word];
      }
    }
    return total;
  }

  void decide(int decided, Outbox out) {
    decision = decided;
    out.broadcast(decided);
    out.add(AutoStep.COUNTED, 1);
  }

  void descend(Inbox mail, Outbox out) {
    double[] news = parent < 0 || level == OUTER ? null : mail.from(parent);
    if (news != null) {
      decide((int) news[0], out);
    }
  }

  private void send(Outbox out) {
    double[] @Nullable [] messages = new double[degree][];
    for (int slot = 0; slot < degree; slot++) {
      if (slot == parent || direct[slot] != 0) {
        double[] message = slot == parent ? total() : new double[WORDS];
        message[0] += direct[slot];
        messages[slot] = message;
      }
    }
    out.address(messages);
    out.add(AutoStep.COUNTED, 1);
  }
}
