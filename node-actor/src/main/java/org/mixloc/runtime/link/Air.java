package org.mixloc.runtime.link;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.fault.Radio;

/**
 * What lies between a part's nodes and their neighbours: each node's radio, and then the faults of
 * its links. It counts what is sent.
 */
final class Air {
  /** What leaves a node at once, and counts once. */
  private record Transmission(List<Parcel> parcels, long bytes, long round, int resent) {}

  /** A message gives way only to one that serves the same ends. */
  private record Key(Purpose purpose, List<Integer> links) {}

  private record Delayed(long dueMicros, long order, Parcel parcel) implements Comparable<Delayed> {
    @Override
    public int compareTo(Delayed other) {
      int byTime = Long.compare(dueMicros, other.dueMicros);
      return byTime != 0 ? byTime : Long.compare(order, other.order);
    }
  }

  private final PartLayout layout;
  private final int[] owners;
  private final Carrier carrier;
  private final Consumer<Parcel> arrive;
  private final LinkFaults faults;
  private final boolean faulty;
  private final boolean limited;
  private final Map<Integer, Radio<Transmission>> radios = new HashMap<>();
  private final PriorityQueue<Radio<Transmission>> sending =
      new PriorityQueue<>(Comparator.comparingLong(Radio::dueMicros));
  private final PriorityQueue<Delayed> delayed = new PriorityQueue<>();
  private final long[] bytesOfNode;
  private int waitingRounds;
  private long order;
  private long sent;
  private long remote;
  private long lost;
  private long bytes;
  private long mostBytes;

  Air(
      PartLayout layout,
      int[] owners,
      Faults faults,
      long seed,
      Carrier carrier,
      Consumer<Parcel> arrive) {
    this.layout = layout;
    this.owners = owners;
    this.carrier = carrier;
    this.arrive = arrive;
    this.faults = new LinkFaults(faults, seed, layout.links());
    faulty = faults.touchLinks();
    limited = faults.limitRadios();
    bytesOfNode = new long[layout.size()];
  }

  LinkFaults faults() {
    return faults;
  }

  /** Forgets what is under way. */
  void clear() {
    delayed.clear();
    radios.clear();
    sending.clear();
    waitingRounds = 0;
  }

  /** Sends messages of one node as one, which holds so many numbers. */
  void send(List<Parcel> parcels, long payloadBytes, long round, int resent) {
    Transmission whole =
        new Transmission(parcels, Counts.bytesOf(1, 0) + payloadBytes, round, resent);
    if (!limited) {
      leave(whole, faulty ? carrier.nowMicros() : 0);
      return;
    }
    Parcel first = parcels.get(0);
    Radio<Transmission> radio =
        radios.computeIfAbsent(owners[first.link()], unused -> new Radio<>(faults));
    boolean busy = radio.isBusy();
    Key key = new Key(first.purpose(), parcels.stream().map(Parcel::link).toList());
    radio.offer(key, whole, whole.bytes(), round, carrier.nowMicros());
    waitingRounds += isAwaited(whole) ? 1 : 0;
    if (!busy) {
      sending.add(radio);
    }
  }

  /** When the node at this end of a link will have sent what it has on the air; 0 if nothing. */
  long busyUntil(int link) {
    Radio<Transmission> radio = limited ? radios.get(owners[link]) : null;
    return radio != null && radio.isBusy() ? radio.dueMicros() : 0;
  }

  /** Whether a round on sound links still has messages to send. */
  boolean holdsRound() {
    return waitingRounds > 0;
  }

  /** Lets what is due leave its radio, or arrive. */
  void release() {
    long now = carrier.nowMicros();
    while (!sending.isEmpty() && sending.peek().dueMicros() <= now) {
      Radio<Transmission> radio = sending.remove();
      long micros = radio.dueMicros();
      Transmission whole = radio.take();
      if (radio.isBusy()) {
        sending.add(radio);
      }
      waitingRounds -= isAwaited(whole) ? 1 : 0;
      leave(whole, micros);
    }
    while (!delayed.isEmpty() && delayed.peek().dueMicros() <= now) {
      arrive.accept(delayed.remove().parcel());
    }
  }

  /** When {@link #release} next has work; {@link Long#MAX_VALUE} for never. */
  long dueMicros() {
    return Math.min(
        sending.isEmpty() ? Long.MAX_VALUE : sending.peek().dueMicros(),
        delayed.isEmpty() ? Long.MAX_VALUE : delayed.peek().dueMicros());
  }

  /** Counts what a node sent, and how much of that to other JVMs. */
  void count(int node, long messages, long far, long size) {
    sent += messages;
    remote += far;
    bytes += size;
    bytesOfNode[node] += size;
    mostBytes = Math.max(mostBytes, bytesOfNode[node]);
  }

  Counts takeCounts() {
    Counts counts = new Counts(sent, remote, lost, bytes, faults.takeCounts(), mostBytes, 0, 0);
    sent = 0;
    remote = 0;
    lost = 0;
    bytes = 0;
    return counts;
  }

  private boolean isAwaited(Transmission whole) {
    return !faulty && whole.parcels().get(0).purpose() == Purpose.ROUND;
  }

  private void leave(Transmission whole, long nowMicros) {
    boolean far = false;
    for (Parcel parcel : whole.parcels()) {
      int part = layout.farPart()[parcel.link()];
      far |= part != layout.part() && carrier.isRemote(part);
      if (faulty) {
        meetFate(parcel, whole, nowMicros);
      } else {
        arrive.accept(parcel);
      }
    }
    count(owners[whole.parcels().get(0).link()], 1, far ? 1 : 0, whole.bytes());
  }

  private void meetFate(Parcel parcel, Transmission whole, long nowMicros) {
    int link = parcel.link();
    int from = layout.nodes()[owners[link]];
    int to = layout.neighbour()[link];
    boolean arrives = false;
    for (int left = faults.duplicates(link, from, to, whole.round()) ? 2 : 1; left > 0; left--) {
      long delay = faults.delay(link, from, to, nowMicros, whole.round(), whole.resent());
      if (delay != LinkFaults.LOST) {
        arrives = true;
        delayed.add(new Delayed(nowMicros + delay, order++, parcel));
      }
    }
    lost += arrives ? 0 : 1;
  }
}
