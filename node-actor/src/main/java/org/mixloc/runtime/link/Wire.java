package org.mixloc.runtime.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.fault.Faults;

/** Carries a part's outgoing messages: through the {@link Air}, then to a mailbox or a batch. */
public final class Wire {
  private final PartLayout layout;
  private final Exits exits;
  private final Carrier carrier;
  private final Batch.Receiver local;
  private final Air air;
  private final boolean faulty;
  private final int[] adjacent;
  private final @Nullable Batch[] batches;
  private final int[] lastSizes;
  private @Nullable List<Parcel> gathered;
  private int epoch;
  private long runRound;
  private boolean unflushed;

  /** A wire that hands messages for this part's own nodes to {@code local}. */
  public Wire(
      PartLayout layout,
      LinkEnds ends,
      Faults faults,
      long seed,
      Carrier carrier,
      Batch.Receiver local) {
    this.layout = layout;
    exits = new Exits(layout);
    this.carrier = carrier;
    this.local = local;
    air = new Air(layout, ends.owners(), faults, seed, carrier, this::arrive);
    faulty = faults.touchLinks();
    adjacent = layout.adjacentParts();
    int parts =
        1 + Math.max(layout.part(), adjacent.length == 0 ? 0 : adjacent[adjacent.length - 1]);
    batches = new Batch[parts];
    lastSizes = new int[parts];
  }

  /** Forgets what is under way. */
  public void begin(int newEpoch) {
    epoch = newEpoch;
    air.clear();
    Arrays.fill(batches, null);
  }

  /** Says which round of the run the next messages are of, for the faults that have a window. */
  public void enter(long round) {
    runRound = round;
  }

  public void partition(BitSet side, long micros) {
    air.faults().partition(side, carrier.nowMicros() + micros);
  }

  /** Under {@code broadcast}, holds back what one node sends until {@link #sendGathered}. */
  public void gather() {
    gathered = air.faults().broadcasts(runRound) ? new ArrayList<>() : null;
  }

  /** Sends all that as one transmission, in which a message to several neighbours stands once. */
  public void sendGathered() {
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
      air.send(parcels, bytes, runRound, 0);
    }
  }

  /** Sends a message from this end of a link. */
  public void send(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    Parcel parcel = new Parcel(link, purpose, version, payload, offset, length);
    if (gathered != null) {
      gathered.add(parcel);
    } else {
      int resent = faulty && purpose != Purpose.STATE ? Resender.copyOf(version) : 0;
      air.send(List.of(parcel), NumberForm.bytes(payload, offset, length), runRound, resent);
    }
  }

  /**
   * Sends each of a node's neighbours its slice of one array, as {@link Outbox#scatter} describes
   * it. No fault may touch messages, and the neighbours must be present.
   */
  public void sendAll(int node, double[] payload, int stride, int round, RoundMail mail) {
    mail.post(node, payload, stride);
    long degree = layout.degree(node);
    int far = 0;
    for (int at = exits.first(node), end = exits.first(node + 1); at < end; at = exits.after(at)) {
      batchFor(exits.part(at)).add(new Post(round, payload, stride, exits, at));
      far += carrier.isRemote(exits.part(at)) ? exits.size(at) : 0;
    }
    long bytes = stride > 0 ? 0 : degree * NumberForm.bytes(payload, 0, payload.length);
    for (int slot = 0; stride > 0 && slot < degree; slot++) {
      bytes += NumberForm.bytes(payload, slot * stride, stride);
    }
    air.count(node, degree, far, Counts.bytesOf(degree, 0) + bytes);
  }

  /** Whether a round on sound links still has messages that wait for their radios. */
  public boolean holdsRound() {
    return air.holdsRound();
  }

  /** When the node at this end of a link will have sent what it has on the air; 0 if nothing. */
  long busyUntil(int link) {
    return air.busyUntil(link);
  }

  /** Lets the messages that are due arrive, and sends the batches that hold any. */
  public void flush() {
    air.release();
    for (int part : adjacent) {
      if (batches[part] != null) {
        dispatch(part);
      }
    }
    unflushed = false;
  }

  /** Sends every adjacent part its last batch of this round, even an empty one. */
  public void close(int round) {
    for (int part : adjacent) {
      batchFor(part).close(round);
      dispatch(part);
    }
    unflushed = false;
  }

  /** How many closing batches this part gets in a round. */
  public int adjacentParts() {
    return adjacent.length;
  }

  /** When {@link #flush} next has work; {@link Long#MAX_VALUE} for never. */
  public long dueMicros() {
    return unflushed ? 0 : air.dueMicros();
  }

  public Counts takeCounts() {
    return air.takeCounts();
  }

  private void arrive(Parcel parcel) {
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
    lastSizes[part] = batch.singles();
    carrier.send(part, batch);
  }
}
