package org.mixloc.runtime.part;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.link.Carrier;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Request;

/** What a part needs from the engine that drives it. No call may come back into the part. */
public interface PartDriver extends Carrier {
  /** Hands a node an envelope; its answer comes to {@link Part#onAnswer} later. */
  void deliver(int local, Envelope envelope);

  /** The same, but an answer that is there at once may be given instead. */
  default @Nullable Outbox ask(int local, Envelope envelope) {
    deliver(local, envelope);
    return null;
  }

  /** Replaces a node with one that has only its rows; if it is for good, with nothing. */
  void crash(int local, boolean forGood);

  /** Asks a node what it saves; that comes to {@link Part#onSaved} later. */
  void save(int local, Request.Save request);

  /** Has a node recover, before it takes any later envelope. */
  void recover(int local, Request.Recover request);

  void report(PartReport report);
}
