package org.mixloc.sweep;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CompletionException;
import org.mixloc.api.Engine;
import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.api.TrackResult;
import org.mixloc.api.Traffic;
import org.mixloc.network.InputException;
import org.mixloc.network.Status;

/**
 * What one trial gave.
 *
 * @param stop why the run ended, or {@link #FAILED} if it gave no result
 * @param measured only what is known
 * @param curve empty without the truth, or for a run that tracks
 */
public record SweepRow(
    SweepRun trial,
    String stop,
    String cause,
    Map<Measure, Double> measured,
    List<CurvePoint> curve) {
  static final String FAILED = "failed";

  public boolean failed() {
    return stop.equals(FAILED);
  }

  public boolean converged() {
    return stop.equals(Stop.CONVERGED.label());
  }

  /** Whether it had the rounds that the experiment allows. */
  public boolean metBudget() {
    return stop.equals(Stop.MAX_ROUNDS.label());
  }

  SweepRow with(List<CurvePoint> points) {
    return new SweepRow(trial, stop, cause, measured, points);
  }

  static SweepRow ofFailure(SweepRun trial, Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException
            ? Objects.requireNonNullElse(failure.getCause(), failure)
            : failure;
    String text =
        cause instanceof InputException bad ? String.join("; ", bad.problems()) : cause.toString();
    return new SweepRow(trial, FAILED, text, Map.of(), List.of());
  }

  /** Shares and errors are over all estimates, and a round is a time that has some. */
  static SweepRow of(SweepRun trial, TrackResult result, HeapGauge heap) {
    Map<Measure, Double> measured = new EnumMap<>(Measure.class);
    measured.put(Measure.FREE_NODES, (double) result.nodes().size());
    measured.put(
        Measure.LOCALIZED_SHARE,
        (double) result.localizedEstimates() / Math.max(1, result.estimates()));
    result.rmse().ifPresent(rmse -> measured.put(Measure.RMSE, rmse));
    result.largestError().ifPresent(error -> measured.put(Measure.MAX_ERROR, error));
    measured.put(Measure.ROUNDS, (double) result.frames());
    measured.put(Measure.VIRTUAL_SECONDS, result.logSeconds());
    addCosts(measured, result.traffic(), result.seconds(), heap);
    return new SweepRow(trial, result.stop().label(), result.stopCause(), measured, List.of());
  }

  private static void addCosts(
      Map<Measure, Double> measured, Traffic traffic, double seconds, HeapGauge heap) {
    measured.put(Measure.MESSAGES, (double) traffic.sent());
    measured.put(Measure.REMOTE_MESSAGES, (double) traffic.remote());
    measured.put(Measure.LOST_MESSAGES, (double) traffic.lost());
    measured.put(Measure.BYTES, (double) traffic.bytes());
    measured.put(Measure.SECONDS, seconds - heap.pausedSeconds());
    heap.peakBytes().ifPresent(bytes -> measured.put(Measure.HEAP_BYTES, (double) bytes));
  }

  static SweepRow of(SweepRun trial, Result result, HeapGauge heap, OptionalDouble bound) {
    Map<Measure, Double> measured = new EnumMap<>(Measure.class);
    double free = result.nodes().size() - result.count(Status.ANCHOR);
    measured.put(Measure.FREE_NODES, free);
    measured.put(Measure.LOCALIZED_SHARE, free == 0 ? 1 : result.count(Status.LOCALIZED) / free);
    // A run that is stopped vouches for no node, and is judged by the estimates that it has.
    boolean stopped = result.stop() != Stop.CONVERGED;
    double[] errors =
        result.nodes().stream()
            .filter(
                node ->
                    node.status() == Status.LOCALIZED
                        || (stopped && node.status() == Status.UNCONVERGED))
            .flatMapToDouble(node -> node.error().stream())
            .toArray();
    Arrays.stream(errors)
        .map(error -> error * error)
        .average()
        .ifPresent(mean -> measured.put(Measure.RMSE, Math.sqrt(mean)));
    Arrays.stream(errors).max().ifPresent(error -> measured.put(Measure.MAX_ERROR, error));
    bound.ifPresent(value -> measured.put(Measure.BOUND, value));
    measured.put(Measure.ROUNDS, (double) result.rounds());
    addCosts(measured, result.traffic(), result.seconds(), heap);
    if (result.options().engine() == Engine.SIM) {
      measured.put(Measure.VIRTUAL_SECONDS, result.clockSeconds());
    }
    measured.put(Measure.MOST_BYTES, (double) result.traffic().mostBytes());
    measured.put(Measure.CONTROL, (double) result.traffic().control());
    measured.put(Measure.CONTROL_BYTES, (double) result.traffic().controlBytes());
    return new SweepRow(
        trial, result.stop().label(), result.stopCause(), measured, CurvePoint.of(result));
  }
}
