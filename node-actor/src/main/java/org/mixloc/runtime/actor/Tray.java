package org.mixloc.runtime.actor;

import org.jspecify.annotations.Nullable;

/**
 * Takes the answer of a node whose mailbox ran on its part's thread, as nearly all do. That spares
 * it a trip through the part's mailbox, and lets the part route it while it is still in the cache.
 * Only the thread that opened the tray finds it open, so it needs no lock.
 */
final class Tray<Q, A> {
  private @Nullable Thread opener;
  private @Nullable Q awaited;
  private @Nullable A answer;

  void open(Q request) {
    opener = Thread.currentThread();
    awaited = request;
  }

  /** Says whether the answer was taken. If not, it must go as a message. */
  @SuppressWarnings("ReferenceEquality") // It is that very request which is awaited.
  boolean offer(Q request, A given) {
    boolean taken = opener == Thread.currentThread() && awaited == request;
    if (taken) {
      answer = given;
    }
    return taken;
  }

  @Nullable A close() {
    A taken = answer;
    opener = null;
    answer = null;
    return taken;
  }
}
