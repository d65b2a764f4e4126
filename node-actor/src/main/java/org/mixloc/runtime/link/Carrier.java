package org.mixloc.runtime.link;

/** What a part's links need from the engine. Batches to one part must arrive, and in order. */
public interface Carrier {
  void send(int part, Batch batch);

  /** Whether this part lives in another JVM. */
  boolean isRemote(int part);

  long nowMicros();

  /** Asks for a wake-up at this time, or as soon as the queued work is done if it has passed. */
  void wakeAt(long micros);
}
