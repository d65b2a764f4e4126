package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.Watchdog;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.link.Counts;

/** What every tracking run has: a way in for readings, a way to stop it, and a report. */
public abstract class Tracking {
  /** A run that had to leave out more than this share of its readings has not followed its log. */
  private static final double MOST_LOST = 0.1;

  final ReadingLog log;
  final TrackSettings settings;
  final FrameAssembly frames;
  final Intake intake = new Intake();
  final Watchdog watchdog;
  final AtomicLong skippedLines = new AtomicLong();
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  Tracking(ReadingLog log, TrackSettings settings, Consumer<StepFrame> listener) {
    RunSettings run = settings.run();
    if (run.protocol() != Protocol.AUTO || run.anchorFree() || run.checkpoint() != null) {
      throw new InputException(
          "track starts from auto, needs anchors or fixes, and saves as it goes; drop --method, --anchor-free and --checkpoint");
    }
    this.log = log;
    watchdog = new Watchdog(run.timeout());
    this.settings = settings;
    frames = new FrameAssembly(log, listener);
  }

  /** Runs until the intake is closed and empty, or it is stopped. */
  public abstract TrackReport run();

  public Intake intake() {
    return intake;
  }

  /** Asks the run to take no more input, and to hand out what it has. Any thread may call it. */
  public void cancel() {
    watchdog.cancel();
    intake.close();
  }

  /** Whether it has been cancelled, or its time is up. */
  public boolean isStopping() {
    return watchdog.stop() != null;
  }

  public void noteSkippedLine() {
    skippedLines.incrementAndGet();
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** The report of a run that gave estimates every so many seconds, with these warnings too. */
  TrackReport report(
      @Nullable EarlyStop early,
      TrackReport.Input input,
      double every,
      Counts traffic,
      Map<String, Long> faults,
      List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(frames.warnings());
    all.addAll(more);
    if (input.strays() > 0) {
      all.add("left out " + input.strays() + " readings whose time was far from those around them");
    }
    if (input.skippedLines() > 0) {
      all.add(
          "skipped "
              + input.skippedLines()
              + (input.skippedLines() == 1 ? " bad line" : " bad lines"));
    }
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
        frames.last(),
        frames.tally,
        input,
        every,
        frames.acceleration(),
        frames.bias(),
        watchdog.seconds(),
        traffic,
        faults,
        List.copyOf(all));
  }
}
