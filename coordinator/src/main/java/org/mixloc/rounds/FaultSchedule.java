package org.mixloc.rounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.StateLost;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Mixer;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/**
 * Lets the faults strike that come between rounds, and knows which nodes are gone because of them.
 */
public final class FaultSchedule {
  /** Gives all parts an order, which is made from its number. */
  interface Parts {
    List<PartReport> order(IntFunction<Order> order);
  }

  private record Strike(Faults.Term event, BitSet nodes) {}

  private static final long NOT_YET = -1;

  private final Backend backend;
  private final Recorder recorder;
  private final Parts parts;
  private final int size;
  private final Random random;
  private final Faults.@Nullable Term churn;
  private final List<Strike> pending = new ArrayList<>();
  private final BitSet dead = new BitSet();
  private BitSet logged = new BitSet();

  /** When the churn's current period began, on the engine's clock. */
  private long periodMicros = NOT_YET;

  /** A stage that restarts made all nodes repeat is spared the churn, or it might never end. */
  private boolean churnWaits;

  FaultSchedule(Plan plan, Backend backend, Recorder recorder, Parts parts) {
    this.backend = backend;
    this.recorder = recorder;
    this.parts = parts;
    random = new Random(Mixer.mix(plan.settings().seed(), -1, -1));
    size = plan.network().size();
    churn = plan.faults().of(Fault.CHURN).stream().findFirst().orElse(null);
    for (Faults.Term event : plan.faults().events()) {
      pending.add(
          new Strike(
              event,
              event.fault() == Fault.KILL_JVM ? new BitSet() : event.strike(random, size, 1)));
    }
  }

  /** The nodes that died for good. */
  public BitSet dead() {
    return (BitSet) dead.clone();
  }

  /** The nodes that have yet to join. */
  public BitSet late() {
    return awaiting(Fault.JOIN);
  }

  /**
   * Lets the late nodes join now, since a run that ended without them would have another answer.
   */
  public void admitLateNodes() {
    strikeAll(strike -> strike.event().fault() == Fault.JOIN);
  }

  /** Whether a fault may yet restart, kill or add a node. */
  boolean threatensNodes() {
    return mayRestartNodes() || !awaiting(Fault.DIE).isEmpty() || !late().isEmpty();
  }

  boolean mayRestartNodes() {
    return !logged.isEmpty();
  }

  /** Takes the faults before this round as having struck the run that left a checkpoint there. */
  void skipTo(long round) {
    for (Strike strike : take(strike -> strike.event().round() < round)) {
      Fault fault = strike.event().fault();
      long count =
          fault == Fault.KILL_JVM ? (long) strike.event().size() : strike.nodes().cardinality();
      recorder.countFault(fault, fault == Fault.PARTITION ? 0 : count);
      if (fault == Fault.DIE) {
        dead.or(strike.nodes());
      }
    }
  }

  void beginEpoch() {
    logged = new BitSet();
    logExposedNodes();
  }

  void noteMilestone() {
    churnWaits = false;
  }

  void strike(long round) {
    strikeAll(strike -> strike.event().round() <= round);
    if (churn != null) {
      churn(churn);
    }
  }

  private void strikeAll(Predicate<Strike> due) {
    List<Strike> strikes = take(due);
    if (strikes.isEmpty()) {
      return;
    }
    // The loss of a JVM can end any order, so the books are kept before the first.
    StringJoiner changes = new StringJoiner("; ");
    strikes.forEach(strike -> book(strike, changes));
    for (Strike strike : strikes) {
      Faults.Term event = strike.event();
      if (event.fault() == Fault.PARTITION) {
        parts.order(number -> new Order.Cut(number, strike.nodes(), event.amount()));
      } else if (event.fault() == Fault.DIE && !strike.nodes().isEmpty()) {
        parts.order(number -> new Order.Crash(number, strike.nodes(), true));
      } else if (event.fault() == Fault.RESTART
          && !restart(strike.nodes())
          && changes.length() == 0) {
        changes.add(fallBack());
      }
    }
    if (changes.length() > 0) {
      throw new StateLost(changes.toString());
    }
    logExposedNodes();
  }

  /**
   * Counts a strike and tells of it; one that changes the set of nodes goes into {@code changes}.
   */
  private void book(Strike strike, StringJoiner changes) {
    Fault fault = strike.event().fault();
    int count =
        fault == Fault.KILL_JVM
            ? backend.killJvms((int) strike.event().size())
            : strike.nodes().cardinality();
    recorder.countFault(fault, fault == Fault.PARTITION ? 0 : count);
    if (count == 0) {
      return;
    }
    switch (fault) {
      case KILL_JVM -> recorder.event("killed " + count + (count == 1 ? " JVM" : " JVMs"));
      case PARTITION -> recorder.event(count + " nodes cut off");
      case RESTART -> recorder.event(count + " nodes restarted");
      case JOIN -> changes.add(count + " nodes joined");
      default -> {
        dead.or(strike.nodes());
        changes.add(count + " nodes died");
      }
    }
  }

  /** Restarts a share for each period that has ended. The time that this takes is in no period. */
  private void churn(Faults.Term churn) {
    long now = backend.nowMicros();
    periodMicros = periodMicros == NOT_YET || churnWaits ? now : periodMicros;
    long periods = (now - periodMicros) / churn.amount();
    if (periods > 0) {
      periodMicros += periods * churn.amount();
      BitSet nodes = churn.strike(random, size, periods);
      recorder.countFault(Fault.CHURN, nodes.cardinality());
      if (!restart(nodes)) {
        throw new StateLost(fallBack());
      }
      periodMicros += backend.nowMicros() - now;
    }
  }

  /** Restarts those of these nodes that are alive, and says whether all caught up. */
  private boolean restart(BitSet nodes) {
    BitSet hit = (BitSet) nodes.clone();
    hit.andNot(dead);
    return parts.order(number -> new Order.Crash(number, hit, false)).stream()
        .noneMatch(PartReport::behind);
  }

  private String fallBack() {
    churnWaits = true;
    recorder.warn(
        "the mail that restarted nodes catch up from outgrew its share of the memory, so all nodes"
            + " repeated a stage; give more, as in MIXLOC_JAVA_OPTS=-Xmx8g");
    return "all nodes went back to their last milestone";
  }

  /** Tells the parts which nodes may yet be restarted, if that has changed. */
  private void logExposedNodes() {
    BitSet exposed = awaiting(Fault.RESTART);
    if (churn != null) {
      exposed.set(0, churn.size() > 0 ? size : 0);
      churn.nodes().forEach(exposed::set);
    }
    if (!exposed.equals(logged)) {
      logged = exposed;
      parts.order(number -> new Order.Log(number, exposed));
    }
  }

  private List<Strike> take(Predicate<Strike> due) {
    List<Strike> strikes = pending.stream().filter(due).toList();
    pending.removeIf(due);
    return strikes;
  }

  private BitSet awaiting(Fault fault) {
    BitSet nodes = new BitSet();
    pending.stream()
        .filter(strike -> strike.event().fault() == fault)
        .forEach(strike -> nodes.or(strike.nodes()));
    return nodes;
  }
}
