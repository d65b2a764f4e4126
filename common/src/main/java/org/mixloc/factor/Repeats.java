package org.mixloc.factor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Repeats of a reading share their bias, so with no sigma to say otherwise they count as one. */
final class Repeats {
  /** Another set-up has another bias, and a fix of other coordinates is no repeat. */
  private record Reading(
      int group, int first, int second, String setup, boolean level, int numbers) {}

  private Repeats() {}

  /** Each row's share of its weight; empty if every row has all of it. */
  static double[] shares(Factors table) {
    Map<Reading, Integer> counts = new HashMap<>();
    int unstated = 0;
    for (int row = 0; row < table.size(); row++) {
      if (!table.statesSigma(row)) {
        unstated++;
        counts.merge(reading(table, row), 1, Integer::sum);
      }
    }
    double[] shares = new double[counts.size() == unstated ? 0 : table.size()];
    Arrays.setAll(shares, row -> 1.0 / counts.getOrDefault(reading(table, row), 1));
    return shares;
  }

  private static Reading reading(Factors table, int row) {
    boolean fix = table.isFix(row);
    return new Reading(
        table.group(row),
        table.first[row],
        table.second[row],
        fix ? "" : table.rows.setup(row).name(),
        fix && !Double.isNaN(table.rows.vector(row).x()),
        table.freedom(row));
  }
}
