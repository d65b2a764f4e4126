package org.mixloc.constraint;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** Turns a node's rows into a {@link LocalView}: averages repeats and chains ratios to lengths. */
final class ViewWriter {
  private final int[] neighbours;
  private final Readings rows;
  private final IntPredicate kept;

  /** A row of the one frame whose directions the view holds; negative if there is none. */
  private final int framed;

  private final int lengthsAt;
  private final int directionsAt;
  private final int cosinesAt;
  private final double[] words;

  ViewWriter(int[] neighbours, Readings rows, IntPredicate kept) {
    this.neighbours = neighbours;
    this.rows = rows;
    this.kept = kept;
    framed = LocalView.mainFrame(rows, kept);
    boolean lengths = false;
    boolean directions = false;
    boolean cosines = false;
    for (int row = 0; row < rows.size(); row++) {
      lengths |= gives(row, LocusKind.LENGTH) || gives(row, LocusKind.RATIO);
      directions |= gives(row, LocusKind.DIRECTION);
      cosines |= gives(row, LocusKind.ANGLE);
    }
    int degree = neighbours.length;
    int size = LocalView.HEADER + degree;
    lengthsAt = lengths ? size : 0;
    size += lengths ? 2 * degree : 0;
    directionsAt = directions ? size : 0;
    size += directions ? 3 * degree : 0;
    cosinesAt = cosines ? size : 0;
    words = new double[size + (cosines ? degree * (degree - 1) / 2 : 0)];
  }

  double[] write(int self, @Nullable Point anchor) {
    words[LocalView.SELF] = self;
    words[LocalView.DEGREE] = neighbours.length;
    words[LocalView.LENGTHS_AT] = lengthsAt;
    words[LocalView.DIRECTIONS_AT] = directionsAt;
    words[LocalView.COSINES_AT] = cosinesAt;
    (anchor == null ? new Point(Double.NaN, 0, 0) : anchor).copyTo(words, LocalView.ANCHOR);
    for (int slot = 0; slot < neighbours.length; slot++) {
      words[LocalView.HEADER + slot] = neighbours[slot];
    }
    if (lengthsAt != 0) {
      writeLengths();
      chainRatios();
    }
    if (directionsAt != 0) {
      writeDirections();
    }
    if (cosinesAt != 0) {
      writeCosines();
    }
    return words;
  }

  private void writeLengths() {
    int[] counts = new int[neighbours.length];
    for (int row = 0; row < rows.size(); row++) {
      if (gives(row, LocusKind.LENGTH)) {
        int slot = slot(rows.to(row));
        counts[slot]++;
        words[lengthsAt + 2 * slot + 1] += Models.of(rows, row).magnitude(rows, row);
      }
    }
    for (int slot = 0; slot < counts.length; slot++) {
      double total = words[lengthsAt + 2 * slot + 1];
      setLength(slot, total > 0 ? LocalView.ABSOLUTE : -1, total / Math.max(1, counts[slot]));
    }
  }

  /** Spreads known lengths along the ratios; ratios that reach none start a group of their own. */
  private void chainRatios() {
    int groups = 0;
    int unreached;
    do {
      boolean spread = false;
      unreached = -1;
      for (int row = 0; row < rows.size(); row++) {
        if (!gives(row, LocusKind.RATIO)) {
          continue;
        }
        int top = slot(rows.to(row));
        int bottom = slot(rows.to2(row));
        if (group(top) < 0 && group(bottom) < 0) {
          unreached = bottom;
        } else if (group(top) < 0) {
          setLength(top, group(bottom), length(bottom) * rows.value(row));
          spread = true;
        } else if (group(bottom) < 0) {
          setLength(bottom, group(top), length(top) / rows.value(row));
          spread = true;
        }
      }
      if (!spread && unreached >= 0) {
        setLength(unreached, ++groups, 1);
      }
    } while (unreached >= 0);
  }

  private void writeDirections() {
    for (int row = 0; row < rows.size(); row++) {
      if (gives(row, LocusKind.DIRECTION) && LocalView.sharesFrame(rows, row, framed)) {
        int at = directionsAt + 3 * slot(rows.to(row));
        rows.vector(row).unit().plus(Point.at(words, at)).copyTo(words, at);
      }
    }
    for (int slot = 0; slot < neighbours.length; slot++) {
      int at = directionsAt + 3 * slot;
      Point total = Point.at(words, at);
      (total.norm() > 0 ? total.unit() : new Point(Double.NaN, 0, 0)).copyTo(words, at);
    }
  }

  private void writeCosines() {
    int[] counts = new int[words.length - cosinesAt];
    for (int row = 0; row < rows.size(); row++) {
      if (gives(row, LocusKind.ANGLE)) {
        int pair = LocalView.pair(slot(rows.to(row)), slot(rows.to2(row)));
        counts[pair]++;
        words[cosinesAt + pair] += rows.value(row);
      }
    }
    for (int pair = 0; pair < counts.length; pair++) {
      words[cosinesAt + pair] =
          counts[pair] == 0 ? Double.NaN : Elementary.cos(words[cosinesAt + pair] / counts[pair]);
    }
  }

  private boolean gives(int row, LocusKind locus) {
    return Models.gives(rows, row, locus) && kept.test(row);
  }

  private void setLength(int slot, int group, double length) {
    words[lengthsAt + 2 * slot] = group;
    words[lengthsAt + 2 * slot + 1] = length;
  }

  private int group(int slot) {
    return (int) words[lengthsAt + 2 * slot];
  }

  private double length(int slot) {
    return words[lengthsAt + 2 * slot + 1];
  }

  private int slot(int node) {
    return Arrays.binarySearch(neighbours, node);
  }
}
