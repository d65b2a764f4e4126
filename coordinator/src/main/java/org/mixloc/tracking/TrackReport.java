package org.mixloc.tracking;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.mixloc.engine.RunEnd;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.network.Status;
import org.mixloc.runtime.link.Counts;

/**
 * What a tracking run came to.
 *
 * @param cause why it ended early, in a sentence; else empty
 * @param last each free node's last estimate
 * @param tally of the estimates that were handed out
 * @param acceleration the median of the nodes' at the end; NaN if none had a track
 */
public record TrackReport(
    RunEnd end,
    String cause,
    List<StepFrame.Entry> last,
    Tally tally,
    Input input,
    double every,
    double acceleration,
    RangeCorrection bias,
    double seconds,
    Counts traffic,
    Map<String, Long> faults,
    List<String> warnings) {
  /** What became of the input. The log's span is in seconds. */
  public record Input(long readings, long late, long strays, long skippedLines, double span) {}

  /** Counts of frames, of free nodes' estimates and of rows, and sums over localized estimates. */
  public static final class Tally {
    public long frames;
    public long estimates;
    public long localized;
    public long rejected;
    public long scored;
    public double squaredErrors;
    public double squaredRatios;
    public double variances;
    public double largestError;

    void add(StepFrame.Entry entry) {
      estimates++;
      if (entry.status() == Status.LOCALIZED) {
        double variance = requireNonNull(entry.estimate().covariance()).trace();
        localized++;
        variances += variance;
        if (!Double.isNaN(entry.error())) {
          scored++;
          squaredErrors += entry.error() * entry.error();
          squaredRatios += entry.error() * entry.error() / variance;
          largestError = Math.max(largestError, entry.error());
        }
      }
    }
  }
}
