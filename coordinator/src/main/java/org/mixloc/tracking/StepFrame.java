package org.mixloc.tracking;

import java.util.List;
import org.mixloc.network.Status;
import org.mixloc.track.message.JudgedRow;
import org.mixloc.track.message.TrackEstimate;

/**
 * The estimates of one time, in the user's coordinates.
 *
 * @param rows those that were judged since the last frame, and are rejected or asked for
 * @param warnings those that have arisen since then
 */
public record StepFrame(
    double time, List<Entry> nodes, List<JudgedRow> rows, List<String> warnings) {
  /** One node. Its error is NaN where the truth is unknown. */
  public record Entry(String id, TrackEstimate estimate, double error) {
    public Status status() {
      return estimate.status();
    }
  }
}
