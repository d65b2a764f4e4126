package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.fault.Fault;

/**
 * One tracking run: it takes moments as they come, and closes each step once its time has passed.
 */
public final class TrackRun extends Tracking {
  /** A live input that pauses this long has given all that it has of its latest time. */
  private static final long IDLE_MILLIS = 250;

  /** Setting up and winding down are not cut short, so that there is always a report. */
  private boolean stoppable;

  /** Refuses settings that contradict each other. */
  public TrackRun(ReadingLog log, TrackSettings settings, Consumer<StepFrame> listener) {
    super(log, settings, listener);
    RunSettings run = settings.run();
    if (run.simulated() && run.jvms() > 1) {
      throw new InputException("--engine sim runs in one JVM; drop --jvms or use --engine actors");
    } else if (settings.devices()
        && (run.jvms() > 1
            || run.faults().limitRadios()
            || run.faults().includes(Fault.BROADCAST))) {
      throw new InputException(
          "--devices simulates processes that talk over TCP; drop --jvms, and the faults bandwidth, duty and broadcast");
    }
  }

  @Override
  public TrackReport run() {
    try {
      List<Moment> first = firstMoments();
      double[] times = first.stream().mapToDouble(Moment::time).sorted().toArray();
      TimeGrid grid = TimeGrid.of(times.length == 0 ? new double[1] : times, settings.every());
      try (StepPipeline pipeline =
          new StepPipeline(log, settings, grid, first, frames, this::watch)) {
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
    if (stoppable) {
      watchdog.run();
    }
  }

  private TrackReport report(
      TimeGrid grid, Timeline timeline, StepPipeline pipeline, @Nullable EarlyStop early) {
    List<String> all = new ArrayList<>(pipeline.warnings());
    all.addAll(timeline.losses());
    TrackReport.Input input = timeline.input(skippedLines.get());
    if (input.readings() > 0 && log.site().anchorCount() > 0 && !pipeline.hasHeardAnchor()) {
      all.add("no reading names an anchor; check that both files spell the ids alike");
    }
    pipeline.faultCounts().entrySet().stream()
        .filter(fault -> fault.getValue() == 0)
        .forEach(fault -> all.add("the fault '" + fault.getKey() + "' never struck"));
    return report(
        early,
        input,
        grid.seconds() * grid.stride(),
        pipeline.traffic(),
        pipeline.faultCounts(),
        all);
  }
}
