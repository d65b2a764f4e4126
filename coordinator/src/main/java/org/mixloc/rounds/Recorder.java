package org.mixloc.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.Watchdog;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.part.PartReport;

/**
 * Keeps a run's metrics: counts, a trace, and a history of bounded size. Real time decides only
 * what a listener is told, and never what the history holds.
 */
public final class Recorder {
  private static final int MAX_FRAMES = 64;
  private static final int MAX_REPORTS = 2_000;
  private static final double LISTENER_SECONDS = 0.2;

  /** A listener that draws the run gets a frame at least this often, if rounds come as fast. */
  private static final double LISTENER_FRAME_SECONDS = 0.5;

  /** Frames are taken each time the run has grown by one part in this many. */
  private static final int FRAME_GROWTH = 16;

  private final Plan plan;
  private final Backend backend;
  private final Consumer<Snapshot> listener;
  private final Watchdog clock;
  private final List<Snapshot> history = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, Long> sentByJvm = new HashMap<>();
  private final Trace trace = new Trace();
  private Counts counts = Counts.ZERO;
  private String phase = "start";
  private double residual = Double.NaN;
  private boolean news = true;
  private long rounds;
  private int placed;
  private long nextFrameRound;
  private boolean frameDue;
  private double toldFrameSeconds;
  private double toldSeconds;

  public Recorder(Plan plan, Backend backend, Consumer<Snapshot> listener, Watchdog clock) {
    this.plan = plan;
    this.backend = backend;
    this.listener = listener;
    this.clock = clock;
  }

  /** Marks a fault or a recovery in the history. */
  public void event(String event) {
    events.add(event);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Ends the history with these estimates. */
  public void finish(IntFunction<@Nullable Point> estimates) {
    SampledFrame frame = SampledFrame.of(plan, estimates);
    if (!record(frame)) {
      tell(snapshot(frame));
    }
  }

  public long rounds() {
    return rounds;
  }

  public long sentBy(int jvm) {
    return sentByJvm.getOrDefault(jvm, 0L);
  }

  /** How often each fault that was asked for struck. */
  public Map<String, Long> struck() {
    return counts.of(plan.faults());
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<Snapshot> history() {
    return List.copyOf(history);
  }

  public List<Trace.Entry> trace() {
    return trace.entries();
  }

  void phase(String name) {
    if (!name.equals(phase)) {
      phase = name;
      residual = Double.NaN;
      news = true;
    }
  }

  void residual(double value) {
    residual = value;
    news = true;
  }

  void addRounds(long more) {
    rounds += more;
  }

  void countFault(Fault fault, long times) {
    counts = counts.plus(fault, times);
  }

  void countTraffic(List<PartReport> reports) {
    long now = backend.nowMicros();
    for (PartReport report : reports) {
      counts = counts.plus(report.counts());
      trace.add(report.trace(), now, plan.origin());
      sentByJvm.merge(backend.jvmOf(report.part()), report.counts().sent(), Long::sum);
    }
  }

  boolean wantsFrame() {
    frameDue = rounds >= nextFrameRound;
    if (frameDue) {
      nextFrameRound = rounds + 1 + rounds / FRAME_GROWTH;
    }
    return frameDue || isFrameOverdue();
  }

  private boolean isFrameOverdue() {
    return clock.seconds() - toldFrameSeconds > LISTENER_FRAME_SECONDS;
  }

  void finishRound(List<PartReport> reports, boolean sampled) {
    placed = reports.stream().mapToInt(PartReport::placed).sum();
    SampledFrame frame =
        sampled && placed > 0 ? SampledFrame.of(plan, PartReport.estimatesOf(reports)::get) : null;
    boolean overdue =
        clock.seconds() - toldSeconds > LISTENER_SECONDS || (frame != null && isFrameOverdue());
    SampledFrame kept = frameDue ? frame : null;
    boolean told = (kept != null || news || !events.isEmpty()) && record(kept);
    if (overdue && (!told || (frame != null && !frameDue))) {
      tell(snapshot(frame));
    }
  }

  private Snapshot snapshot(@Nullable SampledFrame frame) {
    return new Snapshot(
        rounds,
        clock.seconds(),
        backend.nowMicros() / 1e6,
        phase,
        residual,
        frame == null ? Double.NaN : frame.error(plan),
        placed,
        counts,
        backend.dropped(),
        List.copyOf(events),
        Optional.ofNullable(frame));
  }

  private void tell(Snapshot snapshot) {
    toldSeconds = clock.seconds();
    toldFrameSeconds = snapshot.frame().isPresent() ? toldSeconds : toldFrameSeconds;
    listener.accept(snapshot);
  }

  /** Adds to the history, and says whether that was news enough to tell the listener. */
  private boolean record(@Nullable SampledFrame frame) {
    boolean newPhase = history.isEmpty() || !history.get(history.size() - 1).phase().equals(phase);
    boolean telling = newPhase || !events.isEmpty();
    Snapshot snapshot = snapshot(frame);
    history.add(snapshot);
    if (telling) {
      tell(snapshot);
    }
    events.clear();
    news = false;
    if (frame != null) {
      thinFrames();
    }
    if (history.size() > MAX_REPORTS) {
      thinReports();
    }
    return telling;
  }

  /**
   * Drops the frame that will be missed least, once there are too many. Estimates move most early
   * on, so frames are kept evenly in the cube root of the round. The first and last stay.
   */
  private void thinFrames() {
    int[] framed =
        IntStream.range(0, history.size())
            .filter(at -> history.get(at).frame().isPresent())
            .toArray();
    if (framed.length <= MAX_FRAMES) {
      return;
    }
    IntToDoubleFunction place = index -> Math.cbrt((double) history.get(framed[index]).round());
    int least =
        IntStream.range(1, framed.length - 1)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    index -> place.applyAsDouble(index + 1) - place.applyAsDouble(index - 1)))
            .orElseThrow();
    history.set(framed[least], history.get(framed[least]).withoutFrame());
  }

  private void thinReports() {
    int kept = 0;
    for (int at = 0; at < history.size(); at++) {
      Snapshot snapshot = history.get(at);
      if (at % 2 == 0
          || snapshot.frame().isPresent()
          || !Double.isNaN(snapshot.error())
          || !snapshot.events().isEmpty()) {
        history.set(kept++, snapshot);
      }
    }
    history.subList(kept, history.size()).clear();
  }
}
