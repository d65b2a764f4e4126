package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.fault.LinkFaults;

/** Carries a part's outgoing messages: through the fault model, then to a mailbox or a batch. */
public final class Wire {
  /** The link, purpose, version and length that go with each message's numbers. */
  private static final int HEADER_BYTES = 12;

  private record Delayed(
      long dueMicros,
      long order,
      int link,
      Purpose purpose,
      int version,
      double[] payload,
      int offset,
      int length)
      implements Comparable<Delayed> {
    @Override
    public int compareTo(Delayed other) {
      int byTime = Long.compare(dueMicros, other.dueMicros);
      return byTime != 0 ? byTime : Long.compare(order, other.order);
    }
  }

  private final PartLayout layout;
  private final LinkEnds ends;
  private final Exits exits;
  private final Carrier carrier;
  private final Batch.Receiver local;
  private final boolean faulty;
  private final LinkFaults faults;
  private final PriorityQueue<Delayed> delayed = new PriorityQueue<>();
  private final int[] adjacent;
  private final @Nullable Batch[] batches;
  private final int[] lastSizes;
  private final long[] sentTo;
  private int epoch;
  private long order;
  private long lost;
  private long words;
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
    this.ends = ends;
    exits = new Exits(layout);
    this.carrier = carrier;
    this.local = local;
    faulty = faults.touchLinks();
    this.faults = new LinkFaults(faults, seed, layout.links());
    adjacent = layout.adjacentParts();
    int parts =
        1 + Math.max(layout.part(), adjacent.length == 0 ? 0 : adjacent[adjacent.length - 1]);
    batches = new Batch[parts];
    lastSizes = new int[parts];
    sentTo = new long[parts];
  }

  /** Forgets what is under way. */
  public void begin(int newEpoch) {
    epoch = newEpoch;
    delayed.clear();
    Arrays.fill(batches, null);
  }

  public void partition(BitSet side, long micros) {
    faults.partition(side, carrier.nowMicros() + micros);
  }

  /** Sends a message from this end of a link. */
  public void send(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    sentTo[layout.farPart()[link]]++;
    words += length;
    if (!faulty) {
      arrive(link, purpose, version, payload, offset, length);
      return;
    }
    int from = layout.nodes()[ends.owners()[link]];
    int to = layout.neighbour()[link];
    long now = carrier.nowMicros();
    boolean arrives = false;
    for (int copies = faults.duplicates(link, from, to) ? 2 : 1; copies > 0; copies--) {
      long delay = faults.delay(link, from, to, now);
      if (delay != LinkFaults.LOST) {
        arrives = true;
        delayed.add(
            new Delayed(now + delay, order++, link, purpose, version, payload, offset, length));
      }
    }
    lost += arrives ? 0 : 1;
  }

  /**
   * Sends each of a node's neighbours its slice of one array, as {@link Outbox#scatter} describes
   * it. The links must be sound, and the neighbours present.
   */
  public void sendAll(int node, double[] payload, int stride, int round, RoundMail mail) {
    mail.post(node, payload, stride);
    int degree = layout.degree(node);
    int near = degree;
    for (int at = exits.first(node), end = exits.first(node + 1); at < end; at = exits.after(at)) {
      batchFor(exits.part(at)).add(new Post(round, payload, stride, exits, at));
      sentTo[exits.part(at)] += exits.size(at);
      near -= exits.size(at);
    }
    sentTo[layout.part()] += near;
    words += (long) degree * (stride > 0 ? stride : payload.length);
  }

  /** Lets the delayed messages that are due arrive, and sends the batches that hold any. */
  public void flush() {
    long now = carrier.nowMicros();
    while (!delayed.isEmpty() && delayed.peek().dueMicros() <= now) {
      Delayed due = delayed.remove();
      arrive(due.link(), due.purpose(), due.version(), due.payload(), due.offset(), due.length());
    }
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
    return unflushed ? 0 : delayed.isEmpty() ? Long.MAX_VALUE : delayed.peek().dueMicros();
  }

  public Counts takeCounts() {
    long sent = 0;
    long remote = 0;
    for (int part = 0; part < sentTo.length; part++) {
      sent += sentTo[part];
      remote += sentTo[part] > 0 && carrier.isRemote(part) ? sentTo[part] : 0;
    }
    long bytes = sent * HEADER_BYTES + words * Double.BYTES;
    Counts counts = new Counts(sent, remote, lost, bytes, faults.takeCounts());
    Arrays.fill(sentTo, 0);
    lost = 0;
    words = 0;
    return counts;
  }

  private void arrive(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    int part = layout.farPart()[link];
    if (part == layout.part()) {
      local.accept(layout.farLink()[link], purpose, version, payload, offset, length);
    } else {
      batchFor(part).add(layout.farLink()[link], purpose, version, payload, offset, length);
      unflushed = true;
    }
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
