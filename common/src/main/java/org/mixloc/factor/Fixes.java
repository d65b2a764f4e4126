package org.mixloc.factor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Held;
import org.mixloc.network.Attitude;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

/**
 * What a node's fixes, and the height that all share, say of its own place.
 *
 * @param held the exact coordinates
 * @param place every coordinate that is given, the median where there are several; else NaN
 * @param sigma the largest of the coordinates' best stated sigmas; 0 if none states any
 */
public record Fixes(Held held, Point place, double sigma) {
  public static final Fixes NONE = new Fixes(Held.NONE, Held.NONE.at(), 0);

  /** The height is NaN if there is none. An exact fix of z goes before it. */
  public static Fixes of(Readings rows, double height, Earth earth) {
    if (Double.isNaN(height) && !areAmong(rows)) {
      return NONE;
    }
    int[] fixes = IntStream.range(0, rows.size()).filter(row -> rows.kind(row).isFix()).toArray();
    double[] exact = {Double.NaN, Double.NaN, height};
    double[] place = new double[3];
    boolean altitude = true;
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double[] values = new double[fixes.length];
      int count = 0;
      double best = Double.POSITIVE_INFINITY;
      for (int row : fixes) {
        double value = rows.vector(row).get(axis);
        if (!Double.isNaN(value)) {
          values[count++] = value;
          best = rows.sigma(row) < best ? rows.sigma(row) : best;
          if (rows.sigma(row) == 0) {
            exact[axis] = value;
            altitude = axis < 2 || rows.isHeight(row);
          }
        }
      }
      Arrays.sort(values, 0, count);
      boolean rough = Double.isNaN(exact[axis]) && count > 0;
      place[axis] = rough ? values[(count - 1) / 2] : exact[axis];
      largest = rough && Double.isFinite(best) ? Math.max(largest, best) : largest;
    }
    return new Fixes(
        new Held(Point.at(exact, 0), altitude ? earth : Earth.FLAT), Point.at(place, 0), largest);
  }

  /** Those of one node of a network. */
  public static Fixes of(Network network, int node) {
    double height = network.anchor(node) == null ? network.height().orElse(Double.NaN) : Double.NaN;
    return of(network.readings(node), height, network.earth());
  }

  /** Where a node is anchored, or held on every axis; null for one that is to be found. */
  public static @Nullable Point anchorOf(Network network, int node) {
    Point given = network.anchor(node);
    return given != null ? given : of(network, node).anchor(network.dimension());
  }

  /** These rows, with their fixes taken from this origin; with none, less all but their heights. */
  public static Readings relativeTo(@Nullable Point origin, Readings rows) {
    if (!areAmong(rows)) {
      return rows;
    }
    Readings.Builder moved = new Readings.Builder();
    for (int row = 0; row < rows.size(); row++) {
      if (!rows.kind(row).isFix() || (origin == null && rows.isHeight(row))) {
        moved.addCopy(rows, row, rows.value(row));
      } else if (origin != null) {
        moved.addVector(
            rows.kind(row),
            Readings.NO_TARGET,
            rows.vector(row).minus(origin),
            rows.sigma(row),
            rows.line(row));
        moved.describeLast(rows.setup(row), rows.covariance(row));
        moved.orientLast(rows.attitude(row));
      }
    }
    return moved.build();
  }

  /** The rotation of an anchor's body, if that is given. */
  public static @Nullable Quaternion exactAttitude(Readings rows) {
    for (int row = 0; !rows.isPlain() && row < rows.size(); row++) {
      Attitude attitude = rows.attitude(row);
      if (attitude != null && attitude.sigma() == 0) {
        return attitude.rotation();
      }
    }
    return null;
  }

  private static boolean areAmong(Readings rows) {
    for (int row = 0; row < rows.size(); row++) {
      if (rows.kind(row).isFix()) {
        return true;
      }
    }
    return false;
  }

  public boolean gives(int axis) {
    return !Double.isNaN(place.get(axis));
  }

  /** Whether every coordinate is given, exactly or not. */
  public boolean isComplete(int dimension) {
    return gives(0) && gives(1) && (dimension == 2 || gives(2));
  }

  /** The place of a node whose coordinates are all exact; else null. */
  public @Nullable Point anchor(int dimension) {
    return held.count() == dimension ? held.snap(Point.ZERO) : null;
  }

  /** The given coordinates, and this place's for the rest. */
  public Point completedBy(Point other) {
    return held.snap(new Held(place, Earth.FLAT).snap(other));
  }
}
