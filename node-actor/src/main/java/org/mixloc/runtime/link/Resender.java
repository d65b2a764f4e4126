package org.mixloc.runtime.link;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.fault.Faults;

/**
 * Sends a round's messages over faulty links, and again until each has a receipt. They carry state
 * and a version, so a copy that comes late or twice does no harm.
 *
 * <p>Each link waits for its own {@link RoundTrip}. The version holds the round and the number of
 * the copy, and a receipt repeats it, so even a message that was resent measures the trip.
 */
final class Resender {
  private static final int COPY_BITS = 12;
  private static final int COPY_MASK = (1 << COPY_BITS) - 1;

  /** Each look goes through all that is pending, so there are at most this many in a tick. */
  private static final int LOOKS_PER_TICK = 4;

  private static final class Pending {
    final double[] payload;
    final int offset;
    final int length;
    final RoundTrip trip;
    final long firstMicros;
    long lastMicros;
    int lastCopy;

    Pending(double[] payload, int offset, int length, RoundTrip trip, long nowMicros) {
      this.payload = payload;
      this.offset = offset;
      this.length = length;
      this.trip = trip;
      firstMicros = nowMicros;
      lastMicros = nowMicros;
    }

    long dueMicros() {
      return lastMicros + trip.timeoutMicros();
    }

    /** When the latest copy with this version left. Copies leave at nearly even intervals. */
    long sentMicros(int version) {
      int since = (lastCopy - version) & COPY_MASK;
      return lastMicros - (lastMicros - firstMicros) * since / Math.max(1, lastCopy);
    }
  }

  private final Wire wire;
  private final long tickMicros;
  private final long patienceMicros;
  private final @Nullable RoundTrip[] trips;
  private final Map<Integer, Pending> pending = new LinkedHashMap<>();
  private int round;
  private long heardMicros;
  private long dueMicros = Long.MAX_VALUE;

  Resender(Wire wire, Faults faults, int links) {
    this.wire = wire;
    tickMicros = faults.tickMicros();
    patienceMicros = faults.patienceMicros();
    trips = new RoundTrip[faults.touchLinks() ? links : 0];
  }

  /** Starts a round, and gives up on any earlier one. */
  void begin(int newRound) {
    round = newRound;
    pending.clear();
    dueMicros = Long.MAX_VALUE;
  }

  /** The round of a message with this version: of those that share its low bits, the nearest. */
  int roundOf(int version) {
    return round + ((version - version(0)) >> COPY_BITS);
  }

  /** Sends a message, and keeps it until it has a receipt. */
  void send(int link, double[] payload, int offset, int length, long nowMicros) {
    RoundTrip trip = trips[link];
    if (trip == null) {
      trip = new RoundTrip(tickMicros);
      trips[link] = trip;
    }
    Pending kept = new Pending(payload, offset, length, trip, nowMicros);
    pending.put(link, kept);
    heardMicros = nowMicros;
    dueMicros = Math.min(dueMicros, kept.dueMicros());
    transmit(link, kept);
  }

  void acknowledge(int link, int version, long nowMicros) {
    Pending answered = roundOf(version) == round ? pending.remove(link) : null;
    if (answered != null) {
      answered.trip.add(nowMicros - answered.sentMicros(version));
      heardMicros = nowMicros;
    }
  }

  /** When {@link #resendOverdue} may next have work; {@link Long#MAX_VALUE} for never. */
  long dueMicros() {
    return pending.isEmpty() ? Long.MAX_VALUE : dueMicros;
  }

  /** Resends what is overdue, and says whether there is still hope of a receipt. */
  boolean resendOverdue(long nowMicros) {
    if (nowMicros < dueMicros()) {
      return true;
    }
    long next = Long.MAX_VALUE;
    for (Map.Entry<Integer, Pending> entry : pending.entrySet()) {
      Pending kept = entry.getValue();
      // While its radio still sends, the copy before may not even have left.
      long busyUntil = wire.busyUntil(entry.getKey());
      if (kept.dueMicros() <= nowMicros && busyUntil == 0) {
        // Patience is meant in tries, so a link that tries less often than each tick gets more.
        double ticksPerTry = Math.max(1, (double) kept.trip.timeoutMicros() / tickMicros);
        if (nowMicros - heardMicros > patienceMicros * ticksPerTry) {
          return false;
        }
        kept.lastCopy++;
        kept.lastMicros = nowMicros;
        transmit(entry.getKey(), kept);
      }
      next = Math.min(next, Math.max(busyUntil, kept.dueMicros()));
    }
    dueMicros = Math.max(next, nowMicros + tickMicros / LOOKS_PER_TICK);
    return true;
  }

  /** How many messages still lack a receipt. */
  int waiting() {
    return pending.size();
  }

  /** How often a message with this version was sent before. */
  static int copyOf(int version) {
    return version & COPY_MASK;
  }

  private void transmit(int link, Pending kept) {
    wire.send(link, Purpose.ROUND, version(kept.lastCopy), kept.payload, kept.offset, kept.length);
  }

  private int version(int copy) {
    return (round << COPY_BITS) | (copy & COPY_MASK);
  }
}
