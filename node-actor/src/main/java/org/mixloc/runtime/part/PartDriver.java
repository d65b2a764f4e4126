package org.mixloc.runtime.part;

import java.util.function.Function;
import java.util.function.Supplier;
import org.mixloc.runtime.link.Carrier;
import org.mixloc.runtime.node.NodeRef;

/** What a part needs from the engine that drives it. No call may come back into the part. */
public interface PartDriver extends Carrier {
  /** Starts the node of this number, which is made anew at each restart. */
  <Q, A> NodeRef.Restartable<Q, A> start(int number, Supplier<Function<Q, A>> node);

  /** Runs a task of the part once a node's step has passed, and the work that is queued is done. */
  void later(Runnable task);

  /** Runs a task of the part at this time. */
  void at(long micros, Runnable task);

  void report(PartReport report);
}
