package org.mixloc.runtime.track;

/** How a tracking part reaches the rest of the run. Messages to one place arrive, and in order. */
public interface TrackHost {
  void send(int part, TrackMessage message);

  /** Whether this part lives in another JVM. */
  boolean isRemote(int part);

  void report(TrackMessage.Report report);

  /** Tells the coordinator that a bug, or a lack of memory, has ended the run. */
  void fail(Throwable failure);
}
