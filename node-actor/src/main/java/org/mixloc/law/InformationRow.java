package org.mixloc.law;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.DisplacementConstraint;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;

/**
 * One node's row of K, where the paper's information matrix is M = K ⊗ I. Each constraint with
 * weights w adds w wᵀ to K, so its owner sends every other member that member's share.
 */
public final class InformationRow {
  private final NodeSetup setup;
  private final double[] offDiagonal;
  private double diagonal;
  private int constraints;

  public InformationRow(NodeSetup setup) {
    this.setup = setup;
    offDiagonal = new double[setup.degree()];
  }

  /** Adds the node's own constraints, and tells each one's members of it. */
  public void share(List<DisplacementConstraint> own, Outbox out) {
    int[] lengths = new int[setup.degree()];
    for (DisplacementConstraint constraint : own) {
      int[] members = constraint.members();
      for (int member = 1; member < members.length; member++) {
        lengths[setup.slotOf(members[member])] += 1 + 2 * members.length;
      }
    }
    double[] @Nullable [] messages = new double[lengths.length][];
    for (DisplacementConstraint constraint : own) {
      double[] words = encode(constraint);
      add(words);
      for (int member = 1; member < constraint.members().length; member++) {
        int slot = setup.slotOf(constraint.members()[member]);
        double[] message = messages[slot];
        message = message == null ? new double[lengths[slot]] : message;
        lengths[slot] -= words.length;
        System.arraycopy(words, 0, message, lengths[slot], words.length);
        messages[slot] = message;
      }
    }
    out.address(messages);
  }

  /** Adds the constraints that the neighbours shared. */
  public void receive(Inbox mail) {
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] words = mail.from(slot);
      if (words != null) {
        add(words);
      }
    }
  }

  /** How many constraints the node is a member of. */
  public int constraints() {
    return constraints;
  }

  public double diagonal() {
    return diagonal;
  }

  public double entry(int slot) {
    return offDiagonal[slot];
  }

  /** The member count, the members, then their weights. */
  private static double[] encode(DisplacementConstraint constraint) {
    int size = constraint.members().length;
    double[] words = new double[1 + 2 * size];
    words[0] = size;
    for (int member = 0; member < size; member++) {
      words[1 + member] = constraint.members()[member];
      words[1 + size + member] = constraint.weights()[member];
    }
    return words;
  }

  private void add(double[] words) {
    for (int at = 0; at < words.length; at += 1 + 2 * (int) words[at]) {
      int size = (int) words[at];
      int own = at + 1;
      while (words[own] != setup.self()) {
        own++;
      }
      double weight = words[own + size];
      for (int member = at + 1; member <= at + size; member++) {
        if (member != own) {
          offDiagonal[setup.slotOf((int) words[member])] += weight * words[member + size];
        }
      }
      diagonal += weight * weight;
      constraints++;
    }
  }
}
