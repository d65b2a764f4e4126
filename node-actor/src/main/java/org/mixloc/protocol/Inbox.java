package org.mixloc.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.network.Point;

/**
 * The latest message from each neighbour, by slot. A message is a run of numbers in an array that
 * nobody changes once it is sent. The inbox itself is valid only during the call that it is given
 * to.
 */
public final class Inbox {
  private final double[] @Nullable [] payloads;
  private final int[] offsets;
  private final int[] entries;
  private final short[] ranks;
  private final int first;
  private final int degree;

  /** A window of {@code degree} slots on the two arrays, starting at {@code start}. */
  public Inbox(double[] @Nullable [] payloads, int[] offsets, int start, int degree) {
    this(payloads, offsets, new int[degree], new short[degree], 0, degree);
    for (int slot = 0; slot < degree; slot++) {
      entries[slot] = start + slot;
      ranks[slot] = 1;
    }
  }

  /**
   * The same on links that name their entry in those arrays, so that many can share one. A link's
   * message starts at its rank times the entry's offset.
   */
  public Inbox(
      double[] @Nullable [] payloads,
      int[] offsets,
      int[] entries,
      short[] ranks,
      int first,
      int degree) {
    this.payloads = payloads;
    this.offsets = offsets;
    this.entries = entries;
    this.ranks = ranks;
    this.first = first;
    this.degree = degree;
  }

  public int degree() {
    return degree;
  }

  /** The same mail, in an inbox that stays valid. */
  public Inbox copy() {
    double[] @Nullable [] arrays = new double[degree][];
    int[] starts = new int[degree];
    for (int slot = 0; slot < degree; slot++) {
      arrays[slot] = from(slot);
      starts[slot] = offset(slot);
    }
    return new Inbox(arrays, starts, 0, degree);
  }

  /** The array that holds this neighbour's message, or null if it sent none. */
  public double @Nullable [] from(int slot) {
    return payloads[entries[first + Objects.checkIndex(slot, degree)]];
  }

  /** Where the message starts in its array; 0 unless it was sent with {@link Outbox#scatter}. */
  public int offset(int slot) {
    return offsets[entries[first + slot]] * ranks[first + slot];
  }

  /** Adds every neighbour's message, number by number, to {@code total}. */
  public void addAllTo(double[] total) {
    if (total.length == 3) {
      addVectorsTo(total);
      return;
    }
    for (int link = first, end = first + degree; link < end; link++) {
      int entry = entries[link];
      double[] message = payloads[entry];
      if (message != null) {
        int at = offsets[entry] * ranks[link];
        int word = 0;
        for (; word + 3 <= total.length; word += 3, at += 3) {
          total[word] += message[at];
          total[word + 1] += message[at + 1];
          total[word + 2] += message[at + 2];
        }
        for (; word < total.length; word++, at++) {
          total[word] += message[at];
        }
      }
    }
  }

  /** That start plus each neighbour's broadcast vector times its slot's weight. */
  public Point weightedSum(Point start, double[] weights) {
    double x = start.x();
    double y = start.y();
    double z = start.z();
    for (int slot = 0; slot < degree; slot++) {
      double[] message = payloads[entries[first + slot]];
      if (message != null) {
        double weight = weights[slot];
        x += weight * message[0];
        y += weight * message[1];
        z += weight * message[2];
      }
    }
    return new Point(x, y, z);
  }

  /** Most messages are vectors, and three sums fit in registers. */
  private void addVectorsTo(double[] total) {
    double x = total[0];
    double y = total[1];
    double z = total[2];
    for (int link = first, end = first + degree; link < end; link++) {
      int entry = entries[link];
      double[] message = payloads[entry];
      if (message != null) {
        int at = offsets[entry] * ranks[link];
        x += message[at];
        y += message[at + 1];
        z += message[at + 2];
      }
    }
    total[0] = x;
    total[1] = y;
    total[2] = z;
  }

  /** The neighbours' views, in rising order, when those are what they sent. */
  public List<LocalView> views() {
    List<LocalView> views = new ArrayList<>(degree);
    for (int slot = 0; slot < degree; slot++) {
      double[] words = from(slot);
      if (words != null) {
        views.add(new LocalView(words));
      }
    }
    return views;
  }
}
