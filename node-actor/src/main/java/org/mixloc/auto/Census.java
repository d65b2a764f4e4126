package org.mixloc.auto;

import java.util.Arrays;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.CueKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Kind;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Tally;

/** What the network measures, as sums: all that the coordinator learns of the rows at the start. */
public record Census(Tally tally) {
  private static final int LENGTHS = 0;
  private static final int TOTAL_LENGTH = 1;
  private static final int FIRST_GROUP = 2;

  static void add(Readings rows, Tally tally) {
    double[] sums = tally.reserve(FIRST_GROUP + Weighting.GROUPS);
    double[] lengths = new double[rows.size()];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      sums[FIRST_GROUP + Weighting.group(kind, !Double.isNaN(rows.sigma(row)))]++;
      if (Models.gives(rows, row, CueKind.LENGTH)) {
        lengths[count++] = Models.of(kind).magnitude(rows, row);
      }
    }
    if (count > 0) {
      Arrays.sort(lengths, 0, count);
      sums[LENGTHS]++;
      sums[TOTAL_LENGTH] += lengths[(count - 1) / 2];
    }
  }

  /** Whether anything measures a length. */
  public boolean hasLengths() {
    return tally.count(LENGTHS) > 0;
  }

  /** The mean over the nodes of their median measured length. */
  public double typicalLength() {
    return tally.sum(TOTAL_LENGTH) / tally.sum(LENGTHS);
  }

  public int rows(int group) {
    return tally.count(FIRST_GROUP + group);
  }
}
