package org.mixloc.rounds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.mixloc.engine.Backend;
import org.mixloc.engine.StateLost;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Mixer;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.part.Order;

/**
 * Lets the faults that are tied to a round strike, and knows which nodes are gone because of them.
 */
public final class FaultSchedule {
  private record Strike(Faults.Event event, BitSet nodes) {}

  private final Backend backend;
  private final Recorder recorder;
  private final Consumer<IntFunction<Order>> orderAll;
  private final List<Strike> pending = new ArrayList<>();
  private final BitSet dead = new BitSet();

  FaultSchedule(
      Plan plan, Backend backend, Recorder recorder, Consumer<IntFunction<Order>> orderAll) {
    this.backend = backend;
    this.recorder = recorder;
    this.orderAll = orderAll;
    Random random = new Random(Mixer.mix(plan.settings().seed(), -1, -1));
    int size = plan.network().size();
    for (Faults.Event event : plan.faults().events()) {
      BitSet nodes = new BitSet();
      int count = event.fault() == Fault.KILL_JVM ? 0 : (int) Math.ceil(event.size() * size - 1e-9);
      for (int last = size - count; last < size; last++) {
        // Floyd's way to draw a subset.
        int drawn = random.nextInt(last + 1);
        nodes.set(nodes.get(drawn) ? last : drawn);
      }
      pending.add(new Strike(event, nodes));
    }
  }

  /** The nodes that died for good. */
  public BitSet dead() {
    return (BitSet) dead.clone();
  }

  /** The nodes that have yet to join. */
  public BitSet late() {
    BitSet late = new BitSet();
    pending.stream().filter(FaultSchedule::isJoin).forEach(strike -> late.or(strike.nodes()));
    return late;
  }

  /**
   * Lets the late nodes join now, since a run that ended without them would have another answer.
   */
  public void admitLateNodes() {
    strikeAll(FaultSchedule::isJoin);
  }

  void strike(long round) {
    strikeAll(strike -> strike.event().round() <= round);
  }

  private void strikeAll(Predicate<Strike> due) {
    StringJoiner changes = new StringJoiner("; ");
    for (Strike strike : pending.stream().filter(due).toList()) {
      pending.remove(strike);
      Fault fault = strike.event().fault();
      BitSet nodes = strike.nodes();
      int count = nodes.cardinality();
      if (fault == Fault.KILL_JVM) {
        count = backend.killJvms((int) strike.event().size());
        if (count > 0) {
          recorder.event("killed " + count + (count == 1 ? " JVM" : " JVMs"));
        }
      }
      recorder.countFault(fault, fault == Fault.PARTITION ? 0 : count);
      if (fault == Fault.PARTITION) {
        recorder.event(count + " nodes cut off");
        orderAll.accept(number -> new Order.Cut(number, nodes, strike.event().micros()));
      } else if (fault == Fault.JOIN && count > 0) {
        changes.add(count + " nodes joined");
      } else if (!nodes.isEmpty()) {
        boolean forGood = fault == Fault.DIE;
        if (forGood) {
          dead.or(nodes);
        }
        BitSet hit = (BitSet) nodes.clone();
        hit.andNot(forGood ? new BitSet() : dead);
        orderAll.accept(number -> new Order.Crash(number, hit, forGood));
        changes.add(count + (forGood ? " nodes died" : " nodes restarted"));
      }
    }
    if (changes.length() > 0) {
      throw new StateLost(changes.toString());
    }
  }

  private static boolean isJoin(Strike strike) {
    return strike.event().fault() == Fault.JOIN;
  }
}
