package org.mixloc.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.constraint.LocalView;
import org.mixloc.geometry.Prefetch;

/**
 * The latest message from each neighbour, by slot. A message is a run of numbers in an array that
 * nobody changes once it is sent. The inbox itself is valid only during the call that it is given
 * to.
 */
public final class Inbox {
  private static final short[] NO_RANKS = {};
  private final double[] @Nullable [] payloads;
  private final int[] offsets;
  private final int @Nullable [] entries;
  private final short[] ranks;
  private final int first;
  private final int degree;

  /** A window of {@code degree} slots on the two arrays, starting at {@code first}. */
  public Inbox(double[] @Nullable [] payloads, int[] offsets, int first, int degree) {
    this(payloads, offsets, null, NO_RANKS, first, degree);
  }

  /**
   * The same on links that name their entry in those arrays, so that many can share one. A link's
   * message starts at its rank times the entry's offset.
   */
  public Inbox(
      double[] @Nullable [] payloads,
      int[] offsets,
      int @Nullable [] entries,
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
    return payloads[entry(first + Objects.checkIndex(slot, degree))];
  }

  /** Where the message starts in its array; 0 unless it was sent with {@link Outbox#scatter}. */
  public int offset(int slot) {
    return entries == null
        ? offsets[first + slot]
        : offsets[entries[first + slot]] * ranks[first + slot];
  }

  /** Reads a number of each message; see {@link Prefetch}. */
  public double prefetch() {
    double sum = 0;
    for (int link = first, end = first + degree; link < end; link++) {
      double[] message = payloads[entry(link)];
      sum += message == null ? 0 : message.length;
    }
    return sum;
  }

  /** Adds every neighbour's message, number by number, to {@code total}. */
  public void addAllTo(double[] total) {
    int word = 0;
    for (; word + 3 <= total.length; word += 3) {
      addTriples(total, word);
    }
    for (; word < total.length; word++) {
      for (int slot = 0; slot < degree; slot++) {
        double[] message = from(slot);
        total[word] += message == null ? 0 : message[offset(slot) + word];
      }
    }
  }

  /** Most messages are vectors, and three sums fit in registers. */
  private void addTriples(double[] total, int word) {
    double x = total[word];
    double y = total[word + 1];
    double z = total[word + 2];
    for (int link = first, end = first + degree; link < end; link++) {
      int entry = entry(link);
      double[] message = payloads[entry];
      if (message != null) {
        int at = offsets[entry] * (entries == null ? 1 : ranks[link]) + word;
        x += message[at];
        y += message[at + 1];
        z += message[at + 2];
      }
    }
    total[word] = x;
    total[word + 1] = y;
    total[word + 2] = z;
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

  private int entry(int link) {
    return entries == null ? link : entries[link];
  }
}
