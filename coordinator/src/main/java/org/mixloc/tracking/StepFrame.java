package org.mixloc.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.protocol.Outcome;

/**
 * The estimates of one time, in the user's coordinates.
 *
 * @param rows those that were settled since the last frame, and are rejected or asked for
 */
public record StepFrame(double time, List<Entry> nodes, List<Row> rows) {
  /** One node. Its error is NaN where the truth is unknown. */
  public record Entry(
      String id,
      Status status,
      @Nullable Point position,
      @Nullable Covariance covariance,
      double error) {}

  /** One row, with the ids that it names; empty where it names none. */
  public record Row(String from, String to, String to2, Outcome.FittedRow fit) {}
}
