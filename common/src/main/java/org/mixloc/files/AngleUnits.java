package org.mixloc.files;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.diagnosis.Findings;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * Catches angles in the wrong unit that are still in range: by triangles whose angles do not add up
 * to half a turn, by angles among anchors, and by angles that are all tiny.
 */
final class AngleUnits {
  /** Enough comparisons for a firm median, and a bound on the angles tried to find them. */
  private static final int ENOUGH = 101;

  private static final int MOST_TRIES = 20_000;

  /** Degrees and gon differ by 10%; a median within 3% of such a factor is not noise. */
  private static final double MATCH = 0.03;

  /** With this many cases in agreement we refuse; with fewer we warn. */
  private static final int CONVINCING = 8;

  /** Below this, in radians, noise spoils the ratio of two angles. */
  private static final double LEAST_ANGLE = 0.3;

  private final Network network;
  private final AngleUnit unit;
  private final List<Double> factors = new ArrayList<>();
  private long angles;
  private double largest;

  private AngleUnits(Network network, AngleUnit unit) {
    this.network = network;
    this.unit = unit;
  }

  static void check(Network network, AngleCells cells, String file, Findings findings) {
    if (cells.unit().isEmpty()) {
      return;
    }
    AngleUnits units = new AngleUnits(network, cells.unit().orElseThrow());
    for (int node = 0; node < network.size() && units.angles < MOST_TRIES; node++) {
      units.examine(node);
    }
    units.report(cells, file, findings);
  }

  private void examine(int node) {
    Readings rows = network.readings(node);
    for (int row = 0; row < rows.size() && angles < MOST_TRIES; row++) {
      if (!Models.gives(rows, row, LocusKind.ANGLE)) {
        continue;
      }
      angles++;
      largest = Math.max(largest, rows.value(row));
      int to = rows.to(row);
      int to2 = rows.to2(row);
      if (factors.size() < ENOUGH) {
        // What the readings add up to, and what they should: π less the angles known otherwise.
        double[] sums = {0, Math.PI};
        addCorner(node, to, to2, sums);
        addCorner(to, node, to2, sums);
        addCorner(to2, node, to, sums);
        double given = amongAnchors(node, to, to2);
        double factor =
            given > LEAST_ANGLE
                ? rows.value(row) / given
                : sums[1] > LEAST_ANGLE ? sums[0] / sums[1] : Double.NaN;
        if (factor > 0) {
          factors.add(factor);
        }
      }
    }
  }

  private void addCorner(int at, int first, int second, double[] sums) {
    Readings rows = network.readings(at);
    Point toFirst = null;
    Point toSecond = null;
    for (int row = 0; row < rows.size(); row++) {
      int to = rows.to(row);
      if (Models.gives(rows, row, LocusKind.ANGLE)
          && ((to == first && rows.to2(row) == second)
              || (to == second && rows.to2(row) == first))) {
        sums[0] += rows.value(row);
        return;
      }
      // A bearing may have been given by its angles, which are what is in doubt.
      if (Models.gives(rows, row, LocusKind.DIRECTION)
          && Models.quantity(rows, row) != Quantity.ANGLE) {
        toFirst = to == first ? rows.vector(row) : toFirst;
        toSecond = to == second ? rows.vector(row) : toSecond;
      }
    }
    sums[1] -= toFirst == null || toSecond == null ? Double.NaN : between(toFirst, toSecond);
  }

  private double amongAnchors(int at, int first, int second) {
    Point corner = network.anchor(at);
    Point one = network.anchor(first);
    Point other = network.anchor(second);
    return corner == null || one == null || other == null
        ? Double.NaN
        : between(one.minus(corner), other.minus(corner));
  }

  private static double between(Point first, Point second) {
    return Math.atan2(first.cross(second).norm(), first.dot(second));
  }

  private void report(AngleCells cells, String file, Findings findings) {
    if (factors.isEmpty()) {
      double given = largest / unit.toRadians(1);
      if (angles > 0 && unit != AngleUnit.RAD && given < Math.PI + LEAST_ANGLE) {
        findings.report(
            angles >= CONVINCING,
            "%s: no angle is above %s %s, so they look like radians; %s, converting them if they really are that narrow"
                .formatted(file, Findings.rounded(given), unit.label(), cells.cure(AngleUnit.RAD)));
      }
      return;
    }
    double factor = Findings.median(factors, it -> it);
    for (AngleUnit other : AngleUnit.values()) {
      double expected = unit.toRadians(1) / other.toRadians(1);
      if (other != unit && Math.abs(factor / expected - 1) < MATCH) {
        long agreeing =
            factors.stream()
                .filter(it -> Math.abs(it / expected - 1) < Math.abs(it - 1) / expected)
                .count();
        // Very noisy angles can give such a median by chance, but then many of them disagree.
        findings.report(
            agreeing >= CONVINCING && 10 * agreeing >= 9L * factors.size(),
            "%s: read as %s, the angles are %s times what their triangles need, so they look like %s; %s"
                .formatted(
                    file,
                    unit.label(),
                    Findings.rounded(factor),
                    other.label(),
                    cells.cure(other)));
      }
    }
  }
}
