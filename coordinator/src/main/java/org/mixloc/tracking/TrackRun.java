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
import org.mixloc.engine.TrackBackend;
import org.mixloc.engine.cluster.ClusterTrackBackend;
import org.mixloc.engine.local.LocalTrackBackend;
import org.mixloc.engine.sim.TrackSimulator;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.track.TrackSetup;

/**
 * One tracking run: it takes moments as they come, and closes each step once its time has passed.
 */
public final class TrackRun {
  /** The parts work on at most this many steps that they have not reported. */
  static final int STEPS_AHEAD = 2;

  /** A time this many beats ahead is believed only if the next reading's is as late. */
  private static final int LEAP_BEATS = 5;

  /** After so many beats with no reading at all, the steps up to the next one are left out. */
  private static final int SILENT_BEATS = 60;

  private static final int MOST_STEPS = 1_000_000_000;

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

  private List<Moment> pending = new ArrayList<>();
  private @Nullable Moment leap;
  private int open;
  private double latest = Double.NEGATIVE_INFINITY;
  private long readings;
  private long late;
  private long strays;
  private double mostLate;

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
    try (TrackBackend backend = openBackend()) {
      List<Moment> first = firstMoments();
      double[] times = first.stream().mapToDouble(Moment::time).sorted().toArray();
      TimeGrid grid = TimeGrid.of(times.length == 0 ? new double[1] : times, settings.every());

      StepPipeline pipeline =
          new StepPipeline(log, settings, grid, first, backend, listener, this::watch);
      EarlyStop stop = null;
      try {
        stoppable = true;
        first.forEach(moment -> admit(moment, grid, pipeline));
        follow(grid, pipeline);
      } catch (EarlyStop early) {
        stop = early;
      }
      intake.close();
      stoppable = false;
      if (stop == null && !pending.isEmpty()) {
        close(pipeline);
      }
      pipeline.finish();
      return report(grid, pipeline, stop);
    } finally {
      intake.close();
    }
  }

  private TrackBackend openBackend() {
    RunSettings run = settings.run();
    if (run.jvms() > 1) {
      return new ClusterTrackBackend(run.jvms());
    }
    return run.simulated() ? new TrackSimulator() : new LocalTrackBackend();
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

  private void follow(TimeGrid grid, StepPipeline pipeline) {
    long idleSince = System.nanoTime();
    while (!intake.isExhausted()) {
      watch();
      Moment next = intake.poll(pipeline.isBusy() ? 0 : IDLE_MILLIS / 5);
      if (next != null) {
        admit(next, grid, pipeline);
        idleSince = System.nanoTime();
      } else if (pipeline.isBusy()) {
        pipeline.receive();
      } else if (log.isLive()
          && latest == open
          && System.nanoTime() - idleSince > IDLE_MILLIS * 1_000_000) {
        close(pipeline);
      }
    }
    watch();
    strays += leap == null ? 0 : leap.rows();
  }

  /** One wrong time far ahead would make every later reading late, so a leap waits for a second. */
  private void admit(Moment moment, TimeGrid grid, StepPipeline pipeline) {
    double time = grid.steps(moment.time());
    if (!(Math.abs(time) < MOST_STEPS)) {
      strays += moment.rows();
      return;
    }
    Moment held = leap;
    leap = null;
    boolean leaps = time > open + LEAP_BEATS * grid.beat();
    if (held != null && leaps && held.time() <= moment.time()) {
      take(held, grid, pipeline);
    } else if (held != null) {
      strays += held.rows();
    }
    if (time > open + LEAP_BEATS * grid.beat() && moment.rows() == 1) {
      leap = moment;
    } else {
      take(moment, grid, pipeline);
    }
  }

  private void take(Moment moment, TimeGrid grid, StepPipeline pipeline) {
    double time = grid.steps(moment.time());
    int step = moment.readings() == null ? (int) Math.floor(time) + 1 : TrackSetup.stepOf(time);
    for (int closed = 0; open < step; closed++) {
      if (closed > SILENT_BEATS * grid.beat() + pipeline.setup.lag()) {
        open = step;
      } else {
        close(pipeline);
      }
    }
    if (moment.readings() == null) {
      return;
    }
    latest = Math.max(latest, time);
    readings += moment.rows();
    if (step > open - pipeline.setup.window()) {
      pending.add(moment);
    } else {
      late += moment.rows();
      mostLate = Math.max(mostLate, (latest - time) * grid.seconds());
    }
  }

  private void close(StepPipeline pipeline) {
    List<Moment> moments = pending;
    pending = new ArrayList<>();
    pipeline.feed(open++, moments);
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

  private TrackReport report(TimeGrid grid, StepPipeline pipeline, @Nullable EarlyStop stop) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(pipeline.warnings());
    if (late > 0) {
      all.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d readings came too late to be used, by up to %.3g s; put the log in the order of time",
              late,
              readings,
              mostLate));
    }
    if (strays > 0) {
      all.add("left out " + strays + " readings whose time was far from those around them");
    }
    if (skippedLines.get() > 0) {
      all.add(
          "skipped " + skippedLines.get() + (skippedLines.get() == 1 ? " bad line" : " bad lines"));
    }
    if (readings > 0 && log.site().anchorCount() > 0 && !pipeline.hasHeardAnchor()) {
      all.add("no reading names an anchor; check that both files spell the ids alike");
    }
    pipeline.faultCounts().entrySet().stream()
        .filter(fault -> fault.getValue() == 0)
        .forEach(fault -> all.add("the fault '" + fault.getKey() + "' never struck"));
    return new TrackReport(
        stop == null ? RunEnd.CONVERGED : stop.end(),
        stop == null ? "" : String.valueOf(stop.getMessage()),
        pipeline.frames.last(),
        pipeline.frames.tally,
        new TrackReport.Input(
            readings + strays, late, skippedLines.get(), Math.max(0, open - 1) * grid.seconds()),
        grid.seconds() * grid.stride(),
        pipeline.acceleration(),
        pipeline.bias(),
        (System.nanoTime() - startNanos) / 1e9,
        pipeline.traffic(),
        pipeline.faultCounts(),
        List.copyOf(all));
  }
}
