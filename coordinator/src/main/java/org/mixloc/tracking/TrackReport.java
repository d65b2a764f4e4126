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
    long frames;
    long estimates;
    long localized;
    long rejected;
    long scored;
    double squaredErrors;
    double squaredRatios;
    double variances;
    double largestError;

    public long frames() {
      return frames;
    }

    public long estimates() {
      return estimates;
    }

    public long localized() {
      return localized;
    }

    public long rejected() {
      return rejected;
    }

    /** NaN where there is no truth, as are the next two. */
    public double rmse() {
      return Math.sqrt(squaredErrors / scored);
    }

    public double largestError() {
      return scored == 0 ? Double.NaN : largestError;
    }

    public double errorOverSigma() {
      return Math.sqrt(squaredRatios / scored);
    }

    public double sigma() {
      return Math.sqrt(variances / localized);
    }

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
