package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.fault.Radio;

/**
 * What lies between a part's nodes and their neighbours, in a solve and in a tracking run: each
 * node's radio, and then the faults of its links. It counts what is sent.
 *
 * @param <M> a message to one neighbour
 */
final class Air<M> {
  /** Where messages go. */
  interface Ends<M> {
    /** The number of its link among the part's. */
    int link(M message);

    /** The number of the node that it is for. */
    int to(M message);

    /** Whether that node is in another JVM. */
    boolean isRemote(M message);

    /** Takes a message that gets through, at this time. */
    void arrive(M message, long micros);
  }

  /**
   * What leaves a node at once, and counts once.
   *
   * @param sender that node's number among the part's
   * @param from its number in the run
   * @param resent how often it was sent before
   */
  record Transmission<M>(
      int sender, int from, List<M> messages, long bytes, long round, int resent) {}

  final LinkFaults faults;
  private final Ends<M> ends;
  private final boolean faulty;
  private final boolean limited;
  private final Map<Integer, Radio<Transmission<M>>> radios = new HashMap<>();
  private final PriorityQueue<Radio<Transmission<M>>> sending =
      new PriorityQueue<>(Comparator.comparingLong(Radio::dueMicros));
  private long[] bytesOfSender = {};
  private long sent;
  private long remote;
  private long lost;
  private long bytes;
  private long mostBytes;

  Air(Faults faults, long seed, Ends<M> ends) {
    this.faults = new LinkFaults(faults, seed);
    this.ends = ends;
    faulty = faults.touchLinks();
    limited = faults.limitRadios();
  }

  /** Forgets what the radios have yet to send. */
  void clear() {
    radios.clear();
    sending.clear();
  }

  /** The same for one sender. */
  void clear(int sender) {
    sending.remove(radios.remove(sender));
  }

  /** Sends it. While it waits for its radio, it gives way to a later one with the same key. */
  void send(Transmission<M> whole, Function<List<M>, Object> key, long nowMicros) {
    if (!limited) {
      leave(whole, nowMicros);
      return;
    }
    Radio<Transmission<M>> radio =
        radios.computeIfAbsent(whole.sender, unused -> new Radio<>(faults));
    boolean busy = radio.isBusy();
    radio.offer(key.apply(whole.messages), whole, whole.bytes, whole.round, nowMicros);
    if (!busy) {
      sending.add(radio);
    }
  }

  /** When a sender will have sent what it has on the air; 0 if nothing. */
  long busyUntil(int sender) {
    Radio<Transmission<M>> radio = limited ? radios.get(sender) : null;
    return radio != null && radio.isBusy() ? radio.dueMicros() : 0;
  }

  /** Lets go of what the radios have sent by this time. */
  void release(long nowMicros) {
    while (dueMicros() <= nowMicros) {
      Radio<Transmission<M>> radio = sending.remove();
      long micros = radio.dueMicros();
      Transmission<M> whole = radio.take();
      if (radio.isBusy()) {
        sending.add(radio);
      }
      leave(whole, micros);
    }
  }

  /** When {@link #release} next has work; {@link Long#MAX_VALUE} for never. */
  long dueMicros() {
    return sending.isEmpty() ? Long.MAX_VALUE : sending.peek().dueMicros();
  }

  /** Counts what a node sent, and how much of that to other JVMs. */
  void count(int sender, long messages, long far, long size) {
    if (sender >= bytesOfSender.length) {
      bytesOfSender = Arrays.copyOf(bytesOfSender, 2 * sender + 1);
    }
    sent += messages;
    remote += far;
    bytes += size;
    bytesOfSender[sender] += size;
    mostBytes = Math.max(mostBytes, bytesOfSender[sender]);
  }

  /** The counts since the last call. */
  Counts takeCounts() {
    Counts counts = new Counts(sent, remote, lost, bytes, faults.takeCounts(), mostBytes, 0, 0);
    sent = 0;
    remote = 0;
    lost = 0;
    bytes = 0;
    return counts;
  }

  private void leave(Transmission<M> whole, long nowMicros) {
    boolean far = false;
    for (M message : whole.messages) {
      far |= ends.isRemote(message);
      if (faulty) {
        meetFate(message, whole, nowMicros);
      } else {
        ends.arrive(message, nowMicros);
      }
    }
    count(whole.sender, 1, far ? 1 : 0, whole.bytes);
  }

  private void meetFate(M message, Transmission<M> whole, long nowMicros) {
    int link = ends.link(message);
    int to = ends.to(message);
    boolean arrives = false;
    for (int left = faults.duplicates(link, whole.from, to, whole.round) ? 2 : 1;
        left > 0;
        left--) {
      long delay = faults.delay(link, whole.from, to, nowMicros, whole.round, whole.resent);
      if (delay != LinkFaults.LOST) {
        arrives = true;
        ends.arrive(message, nowMicros + delay);
      }
    }
    lost += arrives ? 0 : 1;
  }
}
