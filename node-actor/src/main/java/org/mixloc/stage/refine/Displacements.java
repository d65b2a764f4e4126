package org.mixloc.stage.refine;

import org.mixloc.factor.Jacobian;
import org.mixloc.measurement.Scalars;
import org.mixloc.protocol.Inbox;

/** Puts the vectors that the nodes sent into the form that a {@link Jacobian} multiplies. */
final class Displacements {
  private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[0]);

  private Displacements() {}

  /**
   * Each neighbour's position less the node's own, and its scalars, column by column; then the
   * node's own. A block has this width. The array may be longer, and is valid until the thread's
   * next call.
   */
  static double[] of(double[] own, int width, Inbox mail) {
    int degree = mail.degree();
    int stride = own.length;
    double[] changes = SCRATCH.get();
    if (changes.length < (degree + 1) * stride) {
      changes = new double[(degree + 1) * stride];
      SCRATCH.set(changes);
    }
    System.arraycopy(own, 0, changes, degree * stride, stride);
    for (int slot = 0, at = 0; slot < degree; slot++) {
      double[] sent = mail.from(slot);
      double[] theirs = sent == null ? new double[stride] : sent;
      for (int offset = 0; offset < stride; offset += width, at += width) {
        changes[at] = theirs[offset] - own[offset];
        changes[at + 1] = theirs[offset + 1] - own[offset + 1];
        changes[at + 2] = theirs[offset + 2] - own[offset + 2];
        for (int word = Scalars.POSITION_WORDS; word < width; word++) {
          changes[at + word] = theirs[offset + word];
        }
      }
    }
    return changes;
  }
}
