package org.mixloc.runtime.part;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.node.SavedNode;

/**
 * What a restarted node needs to catch up: what it last saved, and the envelopes since. A part
 * keeps this only for the nodes that a fault may yet restart, and only within a share of the heap.
 */
final class MailLog {
  /** The objects of one entry, and what each slot adds to them. */
  private static final int ENTRY_BYTES = 112;

  private static final int SLOT_BYTES = 8;
  private static final int ARRAY_BYTES = 16;

  private static final class Entries {
    final List<Envelope> rounds = new ArrayList<>();
    @Nullable SavedNode from;
    long bytes;
    boolean whole = true;
  }

  private final Map<Integer, Entries> byNode = new HashMap<>();

  /** A broadcast reaches many nodes in a round, and takes its room once. */
  private final Set<double[]> counted = Collections.newSetFromMap(new IdentityHashMap<>());

  private int countedRound;
  private long budgetBytes;
  private long bytes;

  /** Logs just these nodes of the part from now on, within this many bytes. */
  void keep(BitSet locals, long budget) {
    budgetBytes = budget;
    byNode.keySet().removeIf(local -> !locals.get(local));
    locals.stream().forEach(local -> byNode.computeIfAbsent(local, unused -> new Entries()));
    bytes = byNode.values().stream().mapToLong(entries -> entries.bytes).sum();
    counted.clear();
  }

  void add(int local, Envelope envelope) {
    Entries entries = byNode.isEmpty() ? null : byNode.get(local);
    // What a free-running node does is in the words that it saves at each look.
    if (entries == null
        || !entries.whole
        || envelope.step() == null
        || envelope.step() instanceof Step.FreeRunning) {
      return;
    }
    long size = sizeOf(envelope);
    entries.rounds.add(
        new Envelope(envelope.epoch(), envelope.round(), envelope.step(), envelope.mail().copy()));
    entries.bytes += size;
    bytes += size;
    if (bytes > budgetBytes) {
      // Messages are shared, so dropping one node's would free little.
      byNode.values().forEach(all -> drop(all, false));
      counted.clear();
    }
  }

  /** Notes what a node saved. If it goes on from that alone, its earlier mail is dropped. */
  void noteSaved(int local, SavedNode saved, boolean afresh) {
    Entries entries = byNode.get(local);
    if (entries != null) {
      entries.from = saved;
      if (afresh) {
        drop(entries, true);
      }
    }
  }

  /** What brings this node up to date; null if the log does not have it all. */
  Request.@Nullable Recover recovery(int local, Epoch epoch) {
    Entries entries = byNode.get(local);
    return entries == null || !entries.whole
        ? null
        : new Request.Recover(epoch, entries.from, List.copyOf(entries.rounds));
  }

  private void drop(Entries entries, boolean whole) {
    bytes -= entries.bytes;
    entries.bytes = 0;
    entries.rounds.clear();
    entries.whole = whole;
  }

  private long sizeOf(Envelope envelope) {
    if (envelope.round() != countedRound) {
      countedRound = envelope.round();
      counted.clear();
    }
    long size = ENTRY_BYTES;
    for (int slot = 0; slot < envelope.mail().degree(); slot++) {
      double[] payload = envelope.mail().from(slot);
      size += SLOT_BYTES;
      if (payload != null && counted.add(payload)) {
        size += ARRAY_BYTES + (long) Double.BYTES * payload.length;
      }
    }
    return size;
  }
}
