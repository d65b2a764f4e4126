package org.mixloc.sweep;

import java.util.List;
import org.mixloc.api.Result;

/**
 * A run's error at one moment, and what it had cost by then.
 *
 * @param error the root mean square over the free nodes that have an estimate
 */
public record CurvePoint(
    long round,
    double clockSeconds,
    long messages,
    long bytes,
    long control,
    long controlBytes,
    long placed,
    double error) {
  /** The moments of a run at which its error is known. */
  static List<CurvePoint> of(Result result) {
    return result.history().stream()
        .filter(report -> !Double.isNaN(report.error()))
        .map(
            report ->
                new CurvePoint(
                    report.round(),
                    report.clockSeconds(),
                    report.traffic().sent(),
                    report.traffic().bytes(),
                    report.traffic().control(),
                    report.traffic().controlBytes(),
                    report.placed(),
                    report.error()))
        .distinct()
        .toList();
  }
}
