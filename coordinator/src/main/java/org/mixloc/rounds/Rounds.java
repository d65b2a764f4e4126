package org.mixloc.rounds;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.mixloc.engine.Backend;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.RunEnd;
import org.mixloc.engine.StateLost;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.Activity;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Steps;

/**
 * Runs rounds on a backend, and lets the faults strike between them. Any call may throw {@link
 * StateLost} or {@link EarlyStop}.
 */
public final class Rounds {
  /** Nodes that have not stirred for this long, with nothing under way, never will. */
  private static final long SILENCE_MICROS = 2_000_000;

  private final Faults faults;
  private final long mostRounds;
  private final Backend backend;
  private final Runnable watchdog;
  private final Recorder recorder;
  private final FaultSchedule schedule;

  private int orders;
  private int epochs;
  private int roundOfEpoch;
  private boolean sampled;
  private Activity activity = Activity.ACTIVE;
  private long stirredMicros;

  public Rounds(Plan plan, Backend backend, Recorder recorder, Runnable watchdog) {
    faults = plan.faults();
    mostRounds = plan.settings().study().mostRounds();
    this.backend = backend;
    this.recorder = recorder;
    this.watchdog = watchdog;

    schedule = new FaultSchedule(plan, backend, recorder, order -> ask(order, watchdog));
  }

  /** Starts all nodes over, with only these islands taking part. */
  void begin(List<int[]> islands, int size) {
    roundOfEpoch = 0;
    activity = Activity.ACTIVE;
    ask(number -> new Order.Begin(number, Epoch.of(++epochs, islands, size)), watchdog);
    schedule.beginEpoch();
  }

  /** Has each part's nodes go on from what was saved of them. */
  void load(List<List<SavedNode>> byPart) {
    ask(number -> new Order.Load(number, byPart), watchdog);
  }

  /** What the nodes of these islands save; see {@link Order.Save}. */
  List<SavedNode> save(BitSet islands, boolean afresh) {
    return ask(number -> new Order.Save(number, islands, afresh), watchdog).stream()
        .flatMap(report -> report.saved().stream())
        .toList();
  }

  /** Lets free-running nodes work for this long on the engine's clock. */
  void pause(long micros) {
    backend.pause(micros, watchdog);
  }

  public FaultSchedule schedule() {
    return schedule;
  }

  /** Stops the nodes, and gives their latest estimates. */
  public Map<Integer, Point> halt(Runnable patience) {
    return PartReport.estimatesOf(ask(Order.Halt::new, patience));
  }

  /** Runs one round, and gives the parts' reports in their order. */
  List<PartReport> run(Steps steps) {
    watchdog.run();
    if (recorder.rounds() >= mostRounds) {
      throw spent();
    }
    schedule.strike(recorder.rounds());
    sampled = recorder.wantsFrame();
    long startMicros = backend.nowMicros();
    List<PartReport> reports =
        ask(
            number -> new Order.Round(number, ++roundOfEpoch, recorder.rounds(), steps, sampled),
            watchdog);
    int unanswered = reports.stream().mapToInt(PartReport::unanswered).sum();
    if (unanswered > 0) {
      throw new EarlyStop(
          RunEnd.STALLED,
          String.format(
              Locale.ROOT,
              "%d messages between nodes got no answer in %.0f s of resending; the links are down",
              unanswered,
              (backend.nowMicros() - startMicros) / 1e6));
    }
    // The updates of free-running nodes count as rounds, and a look at them does not.
    recorder.addRounds(steps.anyFreeRunning() ? 0 : 1);
    if (steps.anyFreeRunning()) {
      watchForStandstill(reports);
    }
    return reports;
  }

  /**
   * Records the round that gave these reports, in which free-running nodes made so many updates.
   */
  void finish(List<PartReport> reports, long updates) {
    recorder.addRounds(updates);
    recorder.finishRound(reports, sampled);
  }

  /** Two looks must agree, since mail between parts may be under way at one. */
  private void watchForStandstill(List<PartReport> reports) {
    Activity before = activity;
    activity =
        reports.stream()
            .map(PartReport::activity)
            .min(Comparator.naturalOrder())
            .orElse(Activity.ACTIVE);
    if (activity != before
        || activity == Activity.ACTIVE
        || reports.stream().anyMatch(report -> report.counts().sent() > 0)) {
      stirredMicros = backend.nowMicros();
    } else if (activity == Activity.SPENT) {
      throw spent();
    } else if (backend.nowMicros() - stirredMicros > SILENCE_MICROS) {
      throw new EarlyStop(
          RunEnd.STALLED,
          "some nodes have not settled, but no message is under way and no timer is set");
    }
  }

  private EarlyStop spent() {
    return new EarlyStop(RunEnd.MAX_ROUNDS, "the limit of " + mostRounds + " rounds was reached");
  }

  private List<PartReport> ask(IntFunction<Order> order, Runnable watching) {
    long uplink = faults.uplinkMicros(recorder.rounds() + 1);
    travel(uplink, watching);
    List<PartReport> reports = backend.ask(order.apply(++orders), watching);
    recorder.countTraffic(reports);
    travel(uplink, watching);
    return reports;
  }

  /** Waits for an order or a report to cross the uplink. */
  private void travel(long micros, Runnable watching) {
    if (micros > 0) {
      recorder.countFault(Fault.UPLINK, 1);
      backend.pause(micros, watching);
    }
  }
}
