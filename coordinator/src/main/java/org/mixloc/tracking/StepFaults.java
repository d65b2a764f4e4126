package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.mixloc.engine.Backend;
import org.mixloc.protocol.Mixer;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.track.StepOrder;

/** Lets the faults of nodes and JVMs strike. A fault's round is a step, and its clock the log's. */
final class StepFaults {
  private final Faults faults;
  private final long stepMicros;
  private final Random random;
  private final List<Faults.Term> pending;
  private final IdentityHashMap<Faults.Term, BitSet> late = new IdentityHashMap<>();
  private final BitSet dead = new BitSet();
  private Counts struck = Counts.ZERO;
  private long periods;

  StepFaults(Faults faults, long seed, long stepMicros) {
    this.faults = faults;
    this.stepMicros = stepMicros;
    random = new Random(Mixer.mix(seed, -1, -1));
    pending = new ArrayList<>(faults.events());
  }

  /** What strikes in this step, among so many nodes. Killed JVMs are the backend's to report. */
  StepOrder.Strikes strike(long step, int nodes, Backend backend) {
    BitSet restarted = new BitSet();
    BitSet cut = new BitSet();
    long cutMicros = 0;
    for (Faults.Term event : List.copyOf(pending)) {
      if (event.fault() == Fault.JOIN) {
        late.computeIfAbsent(event, unused -> event.strike(random, nodes, 1));
      }
      if (event.round() > step || (event.fault() == Fault.PARTITION && !cut.isEmpty())) {
        continue;
      }
      pending.remove(event);
      if (event.fault() == Fault.KILL_JVM) {
        struck = struck.plus(event.fault(), backend.killJvms((int) event.size()));
      } else if (event.fault() == Fault.PARTITION) {
        cut = event.strike(random, nodes, 1);
        cutMicros = event.amount();
      } else {
        BitSet hit =
            Objects.requireNonNullElseGet(late.remove(event), () -> event.strike(random, nodes, 1));
        struck = struck.plus(event.fault(), hit.cardinality());
        (event.fault() == Fault.DIE ? dead : restarted).or(hit);
      }
    }
    long ended =
        faults.includes(Fault.CHURN)
            ? step * stepMicros / faults.of(Fault.CHURN).get(0).amount()
            : 0;
    if (ended > periods) {
      BitSet hit = faults.of(Fault.CHURN).get(0).strike(random, nodes, ended - periods);
      periods = ended;
      struck = struck.plus(Fault.CHURN, hit.cardinality());
      restarted.or(hit);
    }
    BitSet absent = (BitSet) dead.clone();
    late.values().forEach(absent::or);
    return new StepOrder.Strikes(restarted, absent, cut, cutMicros);
  }

  /** How often each fault that was asked for struck, given the links' counts. */
  Map<String, Long> counts(Counts links) {
    return links.plus(struck).of(faults);
  }
}
