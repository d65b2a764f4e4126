package org.mixloc.rounds;

import org.mixloc.runtime.link.Counts;

/**
 * Counts of messages over a whole run. All but the last two are between nodes.
 *
 * @param remote those that crossed from one JVM to another
 * @param lost those that the fault model destroyed
 * @param dropped those that the transport dropped although no fault asked for it
 * @param mostBytes what the busiest node sent
 * @param control the orders that nodes took, and the reports that they gave
 */
public record MessageTotals(
    long sent,
    long remote,
    long lost,
    long dropped,
    long bytes,
    long mostBytes,
    long control,
    long controlBytes) {
  public MessageTotals(Counts counts, long dropped) {
    this(
        counts.sent(),
        counts.remote(),
        counts.lost(),
        dropped,
        counts.bytes(),
        counts.mostBytes(),
        counts.control(),
        counts.controlBytes());
  }
}
