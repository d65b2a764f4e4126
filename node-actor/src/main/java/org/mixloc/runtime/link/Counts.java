package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;

/**
 * What happened to a part's messages since its last report. All but the last are between nodes.
 *
 * @param sent all that were sent, resent ones and receipts included
 * @param remote those for another JVM
 * @param lost those that a fault destroyed
 * @param bytes their size
 * @param struck how many each kind of fault struck, by its ordinal
 * @param mostBytes what the busiest node has sent in the whole run
 * @param control the orders that nodes took, and the reports that they gave
 */
public record Counts(
    long sent,
    long remote,
    long lost,
    long bytes,
    long[] struck,
    long mostBytes,
    long control,
    long controlBytes) {
  public static final Counts ZERO = new Counts(0, 0, 0, 0, new long[Fault.values().length]);

  /** The link, purpose, version and length that go with each message's numbers. */
  public static final int HEADER_BYTES = 12;

  /** Where no one leads, and no node's own bytes are known. */
  public Counts(long sent, long remote, long lost, long bytes, long[] struck) {
    this(sent, remote, lost, bytes, struck, 0, 0, 0);
  }

  /** With these orders and reports, which take so many bytes in all. */
  public Counts withControl(long messages, long size) {
    return new Counts(sent, remote, lost, bytes, struck, mostBytes, messages, size);
  }

  /** With so many more strikes of a fault. */
  public Counts plus(Fault fault, long times) {
    long[] more = new long[struck.length];
    more[fault.ordinal()] = times;
    return plus(new Counts(0, 0, 0, 0, more));
  }

  /**
   * How often each of these faults struck, by its name: messages for those on links, else nodes or
   * JVMs.
   */
  public Map<String, Long> of(Faults faults) {
    Map<String, Long> named = new LinkedHashMap<>();
    Arrays.stream(Fault.values())
        .filter(faults::includes)
        .forEach(fault -> named.put(fault.label(), struck[fault.ordinal()]));
    return Collections.unmodifiableMap(named);
  }

  public Counts plus(Counts other) {
    long[] both = new long[struck.length];
    Arrays.setAll(both, fault -> struck[fault] + other.struck[fault]);
    return new Counts(
        sent + other.sent,
        remote + other.remote,
        lost + other.lost,
        bytes + other.bytes,
        both,
        Math.max(mostBytes, other.mostBytes),
        control + other.control,
        controlBytes + other.controlBytes);
  }
}
