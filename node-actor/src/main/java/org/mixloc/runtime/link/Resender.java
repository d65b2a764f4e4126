package org.mixloc.runtime.link;

import java.util.Map;
import java.util.TreeMap;

/**
 * Resends a round's messages until each has a receipt. They carry state and a version, so a copy
 * that comes late or twice does no harm.
 */
public final class Resender {
  private record Pending(double[] payload, int offset, int length) {}

  private final Wire wire;
  private final Map<Integer, Pending> pending = new TreeMap<>();
  private int round;
  private long heardMicros;

  public Resender(Wire wire) {
    this.wire = wire;
  }

  /** Starts a round, and gives up on any earlier one. */
  public void begin(int newRound) {
    round = newRound;
    pending.clear();
  }

  /** Keeps a message that was just sent. */
  public void keep(int link, double[] payload, int offset, int length, long nowMicros) {
    pending.put(link, new Pending(payload, offset, length));
    heardMicros = nowMicros;
  }

  public void acknowledge(int link, int version, long nowMicros) {
    if (version == round && pending.remove(link) != null) {
      heardMicros = nowMicros;
    }
  }

  public void resendAll() {
    pending.forEach(
        (link, kept) ->
            wire.send(link, Purpose.ROUND, round, kept.payload(), kept.offset(), kept.length()));
  }

  /** How many messages still lack a receipt. */
  public int waiting() {
    return pending.size();
  }

  /** When a message was last new or acknowledged. */
  public long heardMicros() {
    return heardMicros;
  }
}
