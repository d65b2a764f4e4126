package org.mixloc.runtime.actor;

import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.part.PartReport;

/**
 * How a part's actor reaches the rest of the run: by reference in one JVM, or through a cluster.
 */
public interface PartHost {
  /** Sends mail to another part. That for one part must arrive, and in order. */
  void send(int part, Mail mail);

  /** Whether this part lives in another JVM. */
  boolean isRemote(int part);

  /** Sends a report to the coordinator. */
  void report(PartReport report);

  /** Tells the coordinator that a bug, or a lack of memory, has ended the run. */
  void fail(Throwable failure);
}
