package org.mixloc.runtime.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;

/** Carries a part's outgoing messages: through the {@link Air}, then to a mailbox or a batch. */
final class Wire implements Air.Ends<Parcel> {
  private record Delayed(long dueMicros, long order, Parcel parcel) {}

  /** A message gives way only to one that serves the same ends. */
  private record Key(Purpose purpose, List<Integer> links) {
    Key(List<Parcel> parcels) {
      this(parcels.get(0).purpose(), parcels.stream().map(Parcel::link).toList());
    }
  }

  final Air<Parcel> air;
  private final int[] owners;
  private final PartLayout layout;

  /** The links that leave the part. */
  private final BitSet exits = new BitSet();

  private final Carrier carrier;
  private final Batch.Receiver local;
  private final boolean faulty;
  private final boolean ideal;
  private final PriorityQueue<Delayed> delayed =
      new PriorityQueue<>(
          Comparator.comparingLong(Delayed::dueMicros).thenComparingLong(Delayed::order));
  private final int[] adjacent;
  private final @Nullable Batch[] batches;
  private final int[] lastSizes;
  private @Nullable List<Parcel> gathered;
  private int epoch;
  private long runRound;
  private long order;
  private boolean unflushed;

  /** The messages of a round on sound links that wait for their radios. */
  private int held;

  /** A wire that hands messages for this part's own nodes to {@code local}. */
  Wire(
      PartLayout layout,
      LinkEnds ends,
      Faults faults,
      long seed,
      Carrier carrier,
      Batch.Receiver local) {
    this.layout = layout;
    IntStream.range(0, layout.links())
        .filter(link -> layout.farPart()[link] != layout.part())
        .forEach(exits::set);
    this.carrier = carrier;
    this.local = local;
    owners = ends.owners();
    air = new Air<>(faults, seed, this);
    faulty = faults.touchLinks();
    ideal = !faulty && !faults.limitRadios() && !faults.includes(Fault.BROADCAST);
    adjacent = layout.adjacentParts();
    int parts =
        1 + Math.max(layout.part(), adjacent.length == 0 ? 0 : adjacent[adjacent.length - 1]);
    batches = new Batch[parts];
    lastSizes = new int[parts];
  }

  /** Forgets what is under way. */
  void begin(int newEpoch) {
    epoch = newEpoch;
    air.clear();
    delayed.clear();
    held = 0;
    Arrays.fill(batches, null);
  }

  /** Says which round of the run the next messages are of, for the faults that have a window. */
  void enter(long round) {
    runRound = round;
  }

  /** Whether messages just arrive, each on its own. */
  boolean isIdeal() {
    return ideal;
  }

  /** Under {@code broadcast}, holds back what one node sends until {@link #sendGathered}. */
  void gather() {
    gathered = air.faults.broadcasts(runRound) ? new ArrayList<>() : null;
  }

  /** Sends all that as one transmission, in which a message to several neighbours stands once. */
  void sendGathered() {
    List<Parcel> parcels = gathered;
    gathered = null;
    if (parcels != null && !parcels.isEmpty()) {
      record Slice(double[] payload, int offset, int length) {}
      long bytes =
          parcels.stream()
              .map(parcel -> new Slice(parcel.payload(), parcel.offset(), parcel.length()))
              .distinct()
              .mapToLong(slice -> NumberForm.bytes(slice.payload, slice.offset, slice.length))
              .sum();
      transmit(parcels, bytes, 0);
    }
  }

  /** Sends a message from this end of a link. */
  void send(int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    Parcel parcel = new Parcel(link, purpose, version, payload, offset, length);
    if (ideal) {
      air.count(
          owners[link],
          1,
          isRemote(parcel) ? 1 : 0,
          Counts.HEADER_BYTES + NumberForm.bytes(payload, offset, length));
      deliver(parcel);
    } else if (gathered != null) {
      gathered.add(parcel);
    } else {
      int resent = faulty && purpose != Purpose.STATE ? Resender.copyOf(version) : 0;
      transmit(List.of(parcel), NumberForm.bytes(payload, offset, length), resent);
    }
  }

  /**
   * Sends each of a node's neighbours its slice of one array, as {@link Outbox#scatter} describes
   * it. No fault may touch messages, and the neighbours must be present.
   */
  void sendAll(int node, double[] payload, int stride, int round, RoundMail mail) {
    mail.post(node, payload, stride);
    long degree = layout.degree(node);
    int far = 0;
    int first = layout.firstLink()[node];
    for (int link = first; link < first + degree; link++) {
      if (exits.get(link)) {
        int part = layout.farPart()[link];
        int length = stride > 0 ? stride : payload.length;
        batchFor(part)
            .add(
                layout.farLink()[link],
                Purpose.ROUND,
                round,
                payload,
                (link - first) * stride,
                length);
        far += carrier.isRemote(part) ? 1 : 0;
      }
    }
    long bytes = stride > 0 ? 0 : degree * NumberForm.bytes(payload, 0, payload.length);
    for (int slot = 0; stride > 0 && slot < degree; slot++) {
      bytes += NumberForm.bytes(payload, slot * stride, stride);
    }
    air.count(node, degree, far, degree * Counts.HEADER_BYTES + bytes);
  }

  /** Whether a round on sound links still has messages that wait for their radios. */
  boolean holdsRound() {
    return held > 0;
  }

  /** When the node at this end of a link will have sent what it has on the air; 0 if nothing. */
  long busyUntil(int link) {
    return air.busyUntil(owners[link]);
  }

  /** Lets the messages that are due arrive, and sends the batches that hold any. */
  void flush() {
    long now = carrier.nowMicros();
    air.release(now);
    while (!delayed.isEmpty() && delayed.peek().dueMicros() <= now) {
      deliver(delayed.remove().parcel());
    }
    for (int part : adjacent) {
      if (batches[part] != null) {
        dispatch(part);
      }
    }
    unflushed = false;
  }

  /** Sends every adjacent part its last batch of this round, even an empty one. */
  void close(int round) {
    for (int part : adjacent) {
      batchFor(part).close(round);
      dispatch(part);
    }
    unflushed = false;
  }

  /** How many closing batches this part gets in a round. */
  int adjacentParts() {
    return adjacent.length;
  }

  /** When {@link #flush} next has work; {@link Long#MAX_VALUE} for never. */
  long dueMicros() {
    long arrival = delayed.isEmpty() ? Long.MAX_VALUE : delayed.peek().dueMicros();
    return unflushed ? 0 : Math.min(air.dueMicros(), arrival);
  }

  @Override
  public int link(Parcel parcel) {
    return parcel.link();
  }

  @Override
  public int to(Parcel parcel) {
    return layout.neighbour()[parcel.link()];
  }

  @Override
  public boolean isRemote(Parcel parcel) {
    int part = layout.farPart()[parcel.link()];
    return part != layout.part() && carrier.isRemote(part);
  }

  @Override
  public void arrive(Parcel parcel, long micros) {
    if (faulty) {
      delayed.add(new Delayed(micros, order++, parcel));
    } else {
      held -= parcel.purpose() == Purpose.ROUND ? 1 : 0;
      deliver(parcel);
    }
  }

  private void transmit(List<Parcel> parcels, long payloadBytes, int resent) {
    Parcel first = parcels.get(0);
    int sender = owners[first.link()];
    held += !faulty && first.purpose() == Purpose.ROUND ? parcels.size() : 0;
    long bytes = Counts.HEADER_BYTES + payloadBytes;
    air.send(
        new Air.Transmission<>(sender, layout.nodes()[sender], parcels, bytes, runRound, resent),
        Key::new,
        carrier.nowMicros());
  }

  private void deliver(Parcel parcel) {
    int part = layout.farPart()[parcel.link()];
    Batch.Receiver receiver = part == layout.part() ? local : batchFor(part)::add;
    unflushed |= part != layout.part();
    receiver.accept(
        layout.farLink()[parcel.link()],
        parcel.purpose(),
        parcel.version(),
        parcel.payload(),
        parcel.offset(),
        parcel.length());
  }

  private Batch batchFor(int part) {
    Batch batch = batches[part];
    if (batch == null) {
      batch = new Batch(epoch, lastSizes[part]);
      batches[part] = batch;
    }
    return batch;
  }

  private void dispatch(int part) {
    Batch batch = batchFor(part);
    batches[part] = null;
    lastSizes[part] = batch.size();
    carrier.send(part, batch);
  }
}
