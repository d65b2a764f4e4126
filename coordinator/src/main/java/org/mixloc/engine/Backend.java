package org.mixloc.engine;

import java.util.BitSet;
import java.util.List;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/**
 * The parts of a run, wherever they live: in the simulator, in one JVM or in a cluster. One thread
 * calls it. A call that waits runs the {@code watchdog} at least every few tenths of a second, and
 * lets the {@link EarlyStop} that it may throw pass.
 */
public interface Backend extends AutoCloseable {
  /**
   * Gives every part an order and waits for all the reports, which come in the parts' order.
   *
   * @throws StateLost if nodes lost their state, so that the run must begin a new epoch
   * @throws EarlyStop if the run cannot go on
   */
  List<PartReport> ask(Order order, Runnable watchdog);

  /** Lets the nodes run for this long on the engine's clock. It throws as {@link #ask} does. */
  void pause(long micros, Runnable watchdog);

  /** The engine's clock, from 0 at the start. */
  long nowMicros();

  /** The process id of each JVM that took part, the coordinator's first. */
  default List<Long> pids() {
    return List.of(ProcessHandle.current().pid());
  }

  /** The index in {@link #pids} of the JVM that now hosts this part. */
  default int jvmOf(int part) {
    return 0;
  }

  /** Kills up to this many workers with signal 9, and says how many it killed. */
  default int killJvms(int count) {
    return 0;
  }

  /** The nodes that are gone together with their rows. Their parts give no reports. */
  default BitSet lostNodes() {
    return new BitSet();
  }

  /** Whose rows those were, in a sentence; empty if no node is lost. */
  default String lostRows() {
    return "";
  }

  /** Whether parts can be lost with a JVM, so that what their nodes save is worth keeping. */
  default boolean canLoseParts() {
    return false;
  }

  /** The digests of the files that workers host their nodes from; empty if they bring none. */
  default String heldRows() {
    return "";
  }

  /** What went wrong in the engine without ending the run, one line each. */
  default List<String> warnings() {
    return List.of();
  }

  /** How many messages the transport dropped although no fault asked for it. */
  default long dropped() {
    return 0;
  }

  /** Stops the actors and processes. */
  @Override
  void close();
}
