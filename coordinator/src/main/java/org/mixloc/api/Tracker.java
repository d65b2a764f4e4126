package org.mixloc.api;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Waiting;
import org.mixloc.engine.cluster.member.ClusterFailure;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.tracking.DeviceRun;
import org.mixloc.tracking.Moment;
import org.mixloc.tracking.StepFrame;
import org.mixloc.tracking.TrackRun;
import org.mixloc.tracking.Tracking;

/**
 * Follows moving nodes: readings go in, and frames of estimates come out in the order of time. A
 * slow listener or subscriber holds the nodes back, and they hold back {@link #push}, so nothing is
 * dropped and memory stays bounded.
 */
public final class Tracker implements Flow.Publisher<TrackFrame>, AutoCloseable {
  private static final int BUFFERED_FRAMES = 16;
  private static final long GLANCE_NANOS = 1_000_000;

  /** Readings that are pushed, with nothing known beside them. */
  private record Pushed(Network site, KnownPaths anchors, KnownPaths truth) implements ReadingLog {
    @Override
    public List<String> read(Sink sink) {
      return List.of();
    }
  }

  private final SubmissionPublisher<TrackFrame> subscribers =
      new SubmissionPublisher<>(ForkJoinPool.commonPool(), BUFFERED_FRAMES);
  private final CompletableFuture<TrackResult> result = new CompletableFuture<>();

  private final Tracking run;
  private final ReadingLog source;
  private volatile @Nullable Throwable inputFailure;

  private Tracker(TrackLog log, TrackOptions options, Consumer<TrackFrame> listener) {
    source = log.source;
    Consumer<TrackFrame> both = listener.andThen(this::publish);
    Consumer<StepFrame> frames = frame -> both.accept(new TrackFrame(frame));
    SwarmOptions swarm = options.swarm().orElse(null);
    run =
        swarm == null
            ? new TrackRun(source, options.settings(), frames)
            : new DeviceRun(
                source, options.settings(), swarm.settings(), frames, site -> log.learnt = site);
    new Thread(() -> complete(options), "mixloc-coordinator").start();
  }

  /**
   * Starts to track whatever is pushed.
   *
   * @param site the dimension, the anchors that stand still, and any height
   */
  public static Tracker start(Network site, TrackOptions options) {
    return start(site, options, frame -> {});
  }

  /** The same, with a listener. It is called on the coordinator's thread, and must not push. */
  public static Tracker start(Network site, TrackOptions options, Consumer<TrackFrame> listener) {
    return new Tracker(
        new TrackLog(new Pushed(site, KnownPaths.none(), KnownPaths.none())), options, listener);
  }

  /**
   * Starts to track a log, to its end.
   *
   * @param badLines hears of each line of a live stream that is skipped, and why
   */
  public static Tracker follow(
      TrackLog log,
      TrackOptions options,
      Consumer<TrackFrame> listener,
      Consumer<String> badLines) {
    Tracker tracker = new Tracker(log, options, listener);
    if (!log.source.hasReadings() && options.swarm().isPresent()) {
      return tracker;
    }
    Thread reader = new Thread(() -> tracker.read(log.source, badLines), "mixloc-reader");
    // It may be waiting for a pipe when the run is cancelled.
    reader.setDaemon(true);
    reader.start();
    return tracker;
  }

  /**
   * Adds readings, and waits if the nodes are behind. An anchor among them is that anchor's
   * position at this time. A step ends when a later time is pushed.
   *
   * @param time in seconds, from any zero
   * @return false if the run has ended, and so did not take them
   */
  public boolean push(double time, Network readings) {
    int dimension = source.site().dimension();
    if (readings.dimension() != dimension) {
      throw new InputException(
          "these readings are " + readings.dimension() + "-D, but the site is " + dimension + "-D");
    }
    return offer(new Moment(time, readings));
  }

  /** Says that all readings up to this time have been pushed, so their estimates need not wait. */
  public boolean advanceTo(double time) {
    return offer(new Moment(time, null));
  }

  /** The address at which the other processes of its swarm reach it; empty if it is in none. */
  public Optional<String> address() {
    return run instanceof DeviceRun device ? Optional.of(device.address()) : Optional.empty();
  }

  /**
   * Gives the subscriber every frame from now on, as it asks for them. Unless it is cancelled, the
   * run ends only when the subscriber has had them all, or has cancelled its subscription.
   */
  @Override
  public void subscribe(Flow.Subscriber<? super TrackFrame> subscriber) {
    subscribers.subscribe(subscriber);
  }

  /** Ends the input, and waits for the last estimates. */
  public TrackResult finish() {
    run.intake().close();
    return await();
  }

  /** Asks the run to take no more input and to hand out what it has. Any thread may call it. */
  public void cancel() {
    run.cancel();
  }

  public CompletionStage<TrackResult> completion() {
    return result.minimalCompletionStage();
  }

  /** Waits for the end of the run. */
  public TrackResult await() {
    return Waiting.join(result);
  }

  /** Cancels the run unless it has ended, and waits until its actors are gone. */
  @Override
  public void close() {
    cancel();
    result.handle((done, failure) -> true).join();
  }

  private boolean offer(Moment moment) {
    if (!Double.isFinite(moment.time())) {
      throw new InputException(
          "the time is " + moment.time() + "; give a finite number of seconds");
    }
    try {
      return run.intake().push(moment);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void publish(TrackFrame frame) {
    awaitSubscribers(BUFFERED_FRAMES - 1);
    subscribers.offer(frame, null);
  }

  /** Waits until none is more than so many frames behind. A run that is stopping waits for none. */
  private void awaitSubscribers(int frames) {
    while (subscribers.estimateMaximumLag() > frames && !run.isStopping()) {
      LockSupport.parkNanos(GLANCE_NANOS);
    }
  }

  private void read(ReadingLog log, Consumer<String> badLines) {
    try {
      log.read(
              new ReadingLog.Sink() {
                @Override
                public void accept(double time, Network readings) {
                  if (run instanceof DeviceRun device) {
                    device.awaitTime(time);
                  }
                  if (!push(time, readings)) {
                    throw new CancellationException();
                  }
                }

                @Override
                public void skipped(String problem) {
                  run.noteSkippedLine();
                  badLines.accept(problem);
                }
              })
          .forEach(run::warn);
    } catch (RuntimeException | Error failure) {
      inputFailure = failure instanceof CancellationException ? null : failure;
    } finally {
      run.intake().close();
    }
  }

  private void complete(TrackOptions options) {
    Throwable failure;
    try {
      TrackResult done = new TrackResult(run.run(), options);
      awaitSubscribers(0);
      failure = inputFailure;
      if (failure == null) {
        subscribers.close();
        result.complete(done);
        return;
      }
    } catch (ClusterFailure lost) {
      failure = ClusterException.of(lost);
    } catch (RuntimeException | Error other) {
      failure = other;
    }
    subscribers.closeExceptionally(failure);
    result.completeExceptionally(failure);
  }
}
