package org.mixloc.protocol;

/**
 * One round of a method, as a record of its arguments, which are the same for all of an island's
 * nodes. {@link WordCodec} carries it between JVMs.
 *
 * @param <P> the program that runs on a node
 * @param <S> what the nodes report
 */
public interface Step<P extends NodeProgram, S extends Reduction<S>> {
  /** Marks a step that only nodes with mail take, and those that asked to stay awake. */
  interface Awake {}

  /** Marks a step after which nodes go on updating at their own pace, with no barrier. */
  interface FreeRunning {}

  /** Marks one after which they update on every message and on their own timers. */
  interface EventDriven extends FreeRunning {}

  /** A node's program, which knows only its rows. */
  P start(NodeSetup setup);

  /** Takes the step on one node. The mail is what the neighbours sent in the round before. */
  S take(P node, Inbox mail, Outbox out);

  /** If not, the nodes need not say again where they are. */
  default boolean mayMoveNodes() {
    return true;
  }

  /** The sum over no nodes. */
  S none();
}
