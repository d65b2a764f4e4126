package org.mixloc.track.message;

import java.util.List;

/**
 * What a node reports at the end of a step, to whoever wants its results.
 *
 * @param estimates those that are due, in the order of time
 * @param rows those that it rejected or, if residuals were asked for, all that it judged
 * @param warnings about its links, each once
 * @param acceleration that its track suggests at present; NaN if it has none
 */
public record Bulletin(
    String id,
    List<TrackEstimate> estimates,
    List<JudgedRow> rows,
    List<String> warnings,
    Calibration bias,
    double acceleration) {
  /** One that no estimator made. */
  public static Bulletin of(String id, List<TrackEstimate> estimates, List<String> warnings) {
    return new Bulletin(id, estimates, List.of(), warnings, Calibration.UNKNOWN, Double.NaN);
  }

  /** As it may leave a device. */
  public Bulletin withoutRows() {
    return new Bulletin(id, estimates, List.of(), warnings, bias, acceleration);
  }

  /** On a clock that is so many steps ahead. */
  public Bulletin shifted(long steps) {
    List<TrackEstimate> moved = estimates.stream().map(one -> one.at(one.step() + steps)).toList();
    return new Bulletin(id, moved, rows, warnings, bias, acceleration);
  }
}
