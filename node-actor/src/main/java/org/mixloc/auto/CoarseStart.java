package org.mixloc.auto;

import org.mixloc.fit.AffineModes;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** The rounds that give a node's conjugate gradients their {@link AffineModes}. */
final class CoarseStart {
  private final Standing standing;
  private final Refinement refinement;
  private final AffineModes modes;

  CoarseStart(Standing standing, Refinement refinement, Outbox out) {
    this.standing = standing;
    this.refinement = refinement;
    modes =
        isMoving() ? new AffineModes(standing.at(), standing.setup.dimension()) : AffineModes.STILL;
    if (isMoving()) {
      out.broadcast(modes.motions());
    }
  }

  void multiply(Inbox mail, Outbox out) {
    refinement.multiply(modes.motions(), mail, out);
  }

  void gather(Inbox mail, Outbox out) {
    if (isMoving()) {
      modes.takeImages(refinement.gather(mail, out), out);
    }
  }

  void open(Outbox out) {
    if (refinement.isEngaged()) {
      out.stayAwake();
    }
    if (isMoving()) {
      refinement.krylov().correctAlong(modes);
      refinement.krylov().open(out);
    }
  }

  private boolean isMoving() {
    return standing.movable && refinement.isEngaged();
  }
}
