package org.mixloc.track.message;

import java.util.List;
import java.util.function.IntFunction;
import org.mixloc.network.Readings;

/**
 * One reading.
 *
 * @param early the seconds by which it came before its step's time
 * @param reading a single row, whose targets are numbered 0 and 1
 * @param parties the node that measured it, and then its targets
 * @param turnVariance of each angle of the rotation by which a vector was turned into the anchors'
 *     axes; else 0
 */
public record TimedRow(
    long step, float early, Readings reading, List<Party> parties, float turnVariance) {
  /** One of a node's rows. Its parties are looked up by their numbers among those rows. */
  public static TimedRow of(
      long step, double early, Party from, Readings rows, int row, IntFunction<Party> targets) {
    int first = rows.to(row);
    List<Party> parties =
        !rows.kind(row).hasTarget()
            ? List.of(from)
            : rows.hasSecondTarget(row)
                ? List.of(from, targets.apply(first), targets.apply(rows.to2(row)))
                : List.of(from, targets.apply(first));
    return new TimedRow(step, (float) early, rows.only(row), parties, 0);
  }

  /** Another reading of the same time. */
  public TimedRow reading(Readings other, List<Party> named, double turned) {
    return new TimedRow(step, early, other, named, (float) turned);
  }

  /** Whether it is one finite reading of a neighbour, with the parties that its kind calls for. */
  boolean isSound() {
    return reading.size() == 1
        && reading.kind(0).hasTarget()
        && parties.size() == (reading.hasSecondTarget(0) ? 3 : 2)
        && (reading.kind(0).isVector()
            ? reading.vector(0).isFinite()
            : Double.isFinite(reading.value(0)))
        && Float.isFinite(early + turnVariance)
        && parties.stream().map(Party::spot).allMatch(spot -> spot == null || spot.isSound());
  }
}
