package org.mixloc.stage.multilateration;

import org.mixloc.protocol.Reduction;

/**
 * What happened at a multilateration's front in one round.
 *
 * @param joined the nodes that became known
 * @param tied those that wait, and have a few places
 * @param best the highest bid to guess
 */
record Front(int joined, int tied, Priority best) implements Reduction<Front> {
  static final Front NONE = new Front(0, 0, Priority.NONE);
  static final Front JOINED = new Front(1, 0, Priority.NONE);

  @Override
  public Front plus(Front other) {
    return new Front(joined + other.joined, tied + other.tied, best.plus(other.best));
  }
}
