package org.mixloc.tracking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;

/**
 * One tracking run: it takes moments as they come, and closes each step once its time has passed.
 */
public final class TrackRun {

  /** A run that had to leave out more than this share of its readings has not followed its log. */
  private static final double MOST_LOST = 0.1;

  /** A live input that pauses this long has given all that it has of its latest time. */
  private static final long IDLE_MILLIS = 250;

  private final ReadingLog log;
  private final TrackSettings settings;
  private final Consumer<StepFrame> listener;
  private final Intake intake = new Intake();
  private final long startNanos = System.nanoTime();
  private final AtomicLong skippedLines = new AtomicLong();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;

  /** Setting up and winding down are not cut short, so that there is always a report. */
  private boolean stoppable;

  /** Refuses settings that contradict each other. */
  public TrackRun(ReadingLog log, TrackSettings settings, Consumer<StepFrame> listener) {
    RunSettings run = settings.run();
    if (run.simulated() && run.jvms() > 1) {
      throw new InputException("--engine sim runs in one JVM; drop --jvms or use --engine actors");
    }
    if (run.protocol() != Protocol.AUTO || run.anchorFree() || run.checkpoint() != null) {
      throw new InputException(
          "track starts from auto, needs anchors or fixes, and saves as it goes; drop --method, --anchor-free and --checkpoint");
    }
    this.log = log;
    this.settings = settings;
    this.listener = listener;
  }

  public Intake intake() {
    return intake;
  }

  /** Asks the run to take no more input, and to hand out what it has. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    intake.close();
  }

  /** Whether it has been cancelled, or its time is up. */
  public boolean isStopping() {
    Duration limit = settings.run().timeout();
    return cancelled || (limit != null && System.nanoTime() - startNanos > limit.toNanos());
  }

  public void noteSkippedLine() {
    skippedLines.incrementAndGet();
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Runs until the intake is closed and empty. */
  public TrackReport run() {
    try {
      List<Moment> first = firstMoments();
      double[] times = first.stream().mapToDouble(Moment::time).sorted().toArray();
      TimeGrid grid = TimeGrid.of(times.length == 0 ? new double[1] : times, settings.every());
      try (StepPipeline pipeline =
          new StepPipeline(log, settings, grid, first, listener, this::watch)) {
        Timeline timeline = new Timeline(grid, log::spell, pipeline);
        EarlyStop stop = null;
        try {
          stoppable = true;
          first.forEach(moment -> timeline.admit(moment, 0));
          follow(timeline);
          stoppable = false;
          timeline.finish();
        } catch (EarlyStop early) {
          stop = early;
        }
        intake.close();
        stoppable = false;
        pipeline.finish();
        return report(grid, timeline, pipeline, stop);
      }
    } finally {
      intake.close();
    }
  }

  /** Only their times are looked at ahead, to choose the steps. */
  private List<Moment> firstMoments() {
    List<Moment> first = new ArrayList<>();
    NavigableSet<Double> times = new TreeSet<>();
    while (!intake.isExhausted() && !isStopping()) {
      Moment next = intake.poll(IDLE_MILLIS);
      if (next == null || (next.readings() == null && first.isEmpty())) {
        continue;
      }
      first.add(next);
      if (next.readings() == null
          || (times.add(next.time())
              && TimeGrid.isShownBy(times.stream().mapToDouble(time -> time).toArray()))) {
        break;
      }
    }
    return first;
  }

  private void follow(Timeline timeline) {
    long idleSince = System.nanoTime();
    while (!intake.isExhausted()) {
      watch();
      Moment next = intake.poll(IDLE_MILLIS / 5);
      long idle = System.nanoTime() - idleSince;
      if (next != null) {
        timeline.admit(next, log.isLive() ? idle / 1e9 : 0);
        idleSince = System.nanoTime();
      } else if (log.isLive() && idle > IDLE_MILLIS * 1_000_000) {
        timeline.pause();
      }
    }
    watch();
  }

  private void watch() {
    if (!stoppable || !isStopping()) {
      return;
    }
    Duration limit = settings.run().timeout();
    throw cancelled || limit == null
        ? new EarlyStop(RunEnd.INTERRUPTED, "the run was interrupted")
        : new EarlyStop(RunEnd.TIMEOUT, "the time-out of " + limit.toMillis() / 1e3 + " s passed");
  }

  private TrackReport report(
      TimeGrid grid, Timeline timeline, StepPipeline pipeline, @Nullable EarlyStop early) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(pipeline.warnings());
    all.addAll(timeline.losses());
    TrackReport.Input input = timeline.input(skippedLines.get());
    if (skippedLines.get() > 0) {
      all.add(
          "skipped " + skippedLines.get() + (skippedLines.get() == 1 ? " bad line" : " bad lines"));
    }
    if (input.readings() > 0 && log.site().anchorCount() > 0 && !pipeline.hasHeardAnchor()) {
      all.add("no reading names an anchor; check that both files spell the ids alike");
    }
    pipeline.faultCounts().entrySet().stream()
        .filter(fault -> fault.getValue() == 0)
        .forEach(fault -> all.add("the fault '" + fault.getKey() + "' never struck"));
    long lost = input.late() + input.strays();
    EarlyStop stop =
        early == null && lost > MOST_LOST * input.readings()
            ? new EarlyStop(
                RunEnd.STALLED,
                String.format(
                    Locale.ROOT,
                    "%,d of %,d readings were left out for their times, so the log was not followed",
                    lost,
                    input.readings()))
            : early;
    return new TrackReport(
        stop == null ? RunEnd.CONVERGED : stop.end(),
        stop == null ? "" : String.valueOf(stop.getMessage()),
        pipeline.frames.last(),
        pipeline.frames.tally,
        input,
        grid.seconds() * grid.stride(),
        pipeline.acceleration(),
        pipeline.bias(),
        (System.nanoTime() - startNanos) / 1e9,
        pipeline.traffic(),
        pipeline.faultCounts(),
        List.copyOf(all));
  }
}
