package org.mixloc.plan;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.stage.SideHint;

/**
 * The user's choices, as a run takes them.
 *
 * @param simulated whether the simulator drives the nodes, and not actors
 * @param jvms how many JVMs of this machine take part, this one included
 * @param timeout the limit in real time; null for none
 */
public record RunSettings(
    Protocol protocol,
    boolean simulated,
    int jvms,
    Faults faults,
    long seed,
    @Nullable Duration timeout,
    SideHint side,
    boolean anchorFree) {
  public RunSettings simulatedWithoutFaults() {
    return new RunSettings(
        protocol, true, 1, FaultParser.parse(""), seed, timeout, side, anchorFree);
  }
}
