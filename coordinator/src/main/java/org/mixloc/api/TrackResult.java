package org.mixloc.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mixloc.network.Status;
import org.mixloc.tracking.TrackReport;

/** What a tracking run came to. The estimates themselves were handed out as they were made. */
public final class TrackResult {
  private final TrackReport report;
  private final TrackOptions options;

  TrackResult(TrackReport report, TrackOptions options) {
    this.report = report;
    this.options = options;
  }

  public TrackOptions options() {
    return options;
  }

  /** {@link Stop#CONVERGED} if the input was followed to its end. */
  public Stop stop() {
    return Stop.valueOf(report.end().name());
  }

  /** Why it ended early, in a sentence; else empty. */
  public String stopCause() {
    return report.cause();
  }

  /** Each free node's last estimate. */
  public List<TrackedNode> nodes() {
    return report.last().stream().map(TrackedNode::new).toList();
  }

  /** How many free nodes had this status at the end. */
  public int count(Status status) {
    return (int) report.last().stream().filter(node -> node.status() == status).count();
  }

  /** How many times have estimates. */
  public long frames() {
    return report.tally().frames;
  }

  /** How many estimates of free nodes there were, and below how many of those were localized. */
  public long estimates() {
    return report.tally().estimates;
  }

  public long localizedEstimates() {
    return report.tally().localized;
  }

  /** Over all localized estimates whose truth is known, as are the next two. */
  public OptionalDouble rmse() {
    return rootMean(report.tally().squaredErrors, report.tally().scored);
  }

  public OptionalDouble largestError() {
    return known(report.tally().scored == 0 ? Double.NaN : report.tally().largestError);
  }

  /** The root mean square of error over sigma, which is near 1 if sigma can be trusted. */
  public OptionalDouble errorOverSigma() {
    return rootMean(report.tally().squaredRatios, report.tally().scored);
  }

  /** The root mean square of the localized estimates' sigmas. */
  public OptionalDouble predictedRmse() {
    return rootMean(report.tally().variances, report.tally().localized);
  }

  public long readings() {
    return report.input().readings();
  }

  /** The readings that came too late to be used. */
  public long lateReadings() {
    return report.input().late();
  }

  public long rejectedReadings() {
    return report.tally().rejected;
  }

  /** The bad lines of a live stream. */
  public long skippedLines() {
    return report.input().skippedLines();
  }

  /** The seconds between estimates. */
  public double every() {
    return report.every();
  }

  /** The median of the nodes' own, at the end. */
  public OptionalDouble acceleration() {
    return known(report.acceleration());
  }

  /** The median of what the nodes took off the distances, at the end. */
  public Optional<FoundBias> rangeBias() {
    return RunResult.biasOf(report.bias());
  }

  /** The real time that it took. */
  public double seconds() {
    return report.seconds();
  }

  /** The log's time that it covered. */
  public double logSeconds() {
    return report.input().span();
  }

  /** The nodes' messages, less those of the start. */
  public Traffic traffic() {
    return RunProgress.trafficOf(report.traffic(), 0);
  }

  /** How often each injected fault struck, by its name. */
  public Map<String, Long> faults() {
    return report.faults();
  }

  public List<String> warnings() {
    return report.warnings();
  }

  static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static OptionalDouble rootMean(double squares, long count) {
    return known(Math.sqrt(squares / (double) count));
  }
}
