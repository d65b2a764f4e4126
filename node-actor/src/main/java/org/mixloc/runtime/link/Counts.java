package org.mixloc.runtime.link;

import java.util.Arrays;
import org.mixloc.runtime.fault.Fault;

/**
 * What happened to a part's node-to-node messages since its last report.
 *
 * @param sent all that were sent, resent ones and receipts included
 * @param remote those for another JVM
 * @param lost those that a fault destroyed
 * @param bytes their size
 * @param struck how many each kind of fault struck, by its ordinal
 */
public record Counts(long sent, long remote, long lost, long bytes, long[] struck) {
  public static final Counts ZERO = new Counts(0, 0, 0, 0, new long[Fault.values().length]);

  public Counts plus(Counts other) {
    long[] both = new long[struck.length];
    Arrays.setAll(both, fault -> struck[fault] + other.struck[fault]);
    return new Counts(
        sent + other.sent, remote + other.remote, lost + other.lost, bytes + other.bytes, both);
  }
}
