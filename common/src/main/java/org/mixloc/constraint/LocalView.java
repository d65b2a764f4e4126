package org.mixloc.constraint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * What one node's own rows say about its neighbours, in the form that it tells them: lengths,
 * directions in its own frame, and angles. Neighbours go by slot, their rank in rising order. The
 * view is one array of numbers, so it travels as it is.
 */
public final class LocalView {
  /** The length group of true lengths. Every other group is known only up to a scale of its own. */
  public static final int ABSOLUTE = 0;

  static final int SELF = 0;
  static final int DEGREE = 1;
  static final int LENGTHS_AT = 2;
  static final int DIRECTIONS_AT = 3;
  static final int COSINES_AT = 4;
  static final int ANCHOR = 5;
  static final int HEADER = 8;

  private final double[] words;
  private final int degree;
  private final int lengthsAt;
  private final int directionsAt;
  private final int cosinesAt;

  /** Wraps what {@link #words()} gave. */
  public LocalView(double[] words) {
    this.words = words;
    degree = (int) words[DEGREE];
    lengthsAt = (int) words[LENGTHS_AT];
    directionsAt = (int) words[DIRECTIONS_AT];
    cosinesAt = (int) words[COSINES_AT];
  }

  /** The view of a node with these neighbours, in rising order, and these rows. */
  public static LocalView of(int self, int[] neighbours, Readings rows, @Nullable Point anchor) {
    return of(self, neighbours, rows, anchor, row -> true);
  }

  /** The same, from the rows that {@code kept} accepts. */
  public static LocalView of(
      int self, int[] neighbours, Readings rows, @Nullable Point anchor, IntPredicate kept) {
    return new LocalView(new ViewWriter(neighbours, rows, kept).write(self, anchor));
  }

  /** The same, less the rows whose instruments stand at different heights above their nodes. */
  public static LocalView exact(int self, int[] neighbours, Readings rows, @Nullable Point anchor) {
    return of(self, neighbours, rows, anchor, row -> rows.setup(row).lift() == 0);
  }

  /** A view holds the directions of one frame: this gives a row of the one that has most, or −1. */
  public static int mainFrame(Readings rows, IntPredicate kept) {
    Map<List<Object>, Integer> counts = new HashMap<>();
    int best = -1;
    int most = 0;
    for (int row = 0; row < rows.size() && !(rows.isPlain() && best >= 0); row++) {
      if (Models.gives(rows, row, LocusKind.DIRECTION) && kept.test(row)) {
        int count =
            counts.merge(List.of(rows.setup(row).axes(), rows.setup(row).name()), 1, Integer::sum);
        best = count > most ? row : best;
        most = Math.max(most, count);
      }
    }
    return best;
  }

  public static boolean sharesFrame(Readings rows, int row, int other) {
    return other >= 0
        && rows.setup(row).axes() == rows.setup(other).axes()
        && rows.setup(row).name().equals(rows.setup(other).name());
  }

  /** The view as numbers, which the caller must not change. */
  public double[] words() {
    return words;
  }

  public int self() {
    return (int) words[SELF];
  }

  public int degree() {
    return degree;
  }

  public int neighbour(int slot) {
    return (int) words[HEADER + slot];
  }

  /** The slot of this node, or a negative number if it is no neighbour. */
  public int slotOf(int node) {
    int low = 0;
    int high = degree - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      double found = words[HEADER + middle];
      if (found == node) {
        return middle;
      } else if (found < node) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  public @Nullable Point anchor() {
    return Double.isNaN(words[ANCHOR]) ? null : Point.at(words, ANCHOR);
  }

  /** The group within which this slot's {@link #length} compares; negative if it has none. */
  public int lengthGroup(int slot) {
    return lengthsAt == 0 ? -1 : (int) words[lengthsAt + 2 * slot];
  }

  public double length(int slot) {
    return words[lengthsAt + 2 * slot + 1];
  }

  public boolean hasDirection(int slot) {
    return directionsAt != 0 && !Double.isNaN(words[directionsAt + 3 * slot]);
  }

  /** The unit vector to this slot, in the node's own frame. */
  public Point direction(int slot) {
    return Point.at(words, directionsAt + 3 * slot);
  }

  /** Whether the node measured any angle or direction. */
  public boolean hasAngles() {
    return directionsAt != 0 || cosinesAt != 0;
  }

  /** The cosine of the angle between two different slots, or NaN. */
  public double cosine(int first, int second) {
    if (hasDirection(first) && hasDirection(second)) {
      return Math.max(-1, Math.min(1, direction(first).dot(direction(second))));
    }
    return cosinesAt == 0 ? Double.NaN : words[cosinesAt + pair(first, second)];
  }

  /** The place of two different slots in a triangular table. */
  static int pair(int first, int second) {
    int high = Math.max(first, second);
    return high * (high - 1) / 2 + Math.min(first, second);
  }
}
