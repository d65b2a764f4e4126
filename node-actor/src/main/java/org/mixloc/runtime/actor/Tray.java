package org.mixloc.runtime.actor;

import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.node.Envelope;

/**
 * Takes the answer of a node whose mailbox ran on its part's thread, as nearly all do. That spares
 * it a trip through the part's mailbox, and lets the part route it while it is still in the cache.
 * Only the thread that opened the tray finds it open, so it needs no lock.
 */
final class Tray {
  private @Nullable Thread opener;
  private @Nullable Envelope awaited;
  private @Nullable Outbox answer;

  void open(Envelope envelope) {
    opener = Thread.currentThread();
    awaited = envelope;
  }

  /** Says whether the answer was taken. If not, it must go as a message. */
  @SuppressWarnings("ReferenceEquality") // It is that very envelope which is awaited.
  boolean offer(Envelope envelope, Outbox given) {
    boolean taken = opener == Thread.currentThread() && awaited == envelope;
    if (taken) {
      answer = given;
    }
    return taken;
  }

  @Nullable Outbox close() {
    Outbox taken = answer;
    opener = null;
    answer = null;
    return taken;
  }
}
