package org.mixloc.runtime.link;

/** What a part's links need from the engine. Mail to one part must arrive, and in order. */
public interface Carrier {
  void send(int part, Mail mail);

  /** Whether this part lives in another JVM. */
  boolean isRemote(int part);

  long nowMicros();
}
