package org.mixloc.runtime.node;

/**
 * A node that is running, as an actor or as a plain object.
 *
 * @param <Q> what it is asked
 * @param <A> what it answers
 */
public interface NodeRef<Q, A> {
  /** One that a fault can make lose all that it has learnt. */
  interface Restartable<Q, A> extends NodeRef<Q, A> {
    void restart();
  }

  A ask(Q request);

  default void stop() {}
}
