package org.mixloc.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** One node's part in a {@link NeighbourhoodCorrection}. Vectors are as in {@link KrylovNode}. */
final class Neighbourhood {
  /**
   * A motion that neighbours share counts this many times more than in their own blocks. It is
   * about how much softer a swell is than a lone node's move; from 4 to 12 it matters little.
   */
  private static final double BOOST = 8;

  private final int dimension;
  private final int width;

  /** This neighbourhood's block of C; empty until the members' blocks have come. */
  private double[] compliance = {};

  /** What the node last sent, which is its own share of the next total. */
  private double[] sent = {};

  private Neighbourhood(int dimension, int width) {
    this.dimension = dimension;
    this.width = width;
  }

  /** Sends the residual, then the node's block and a one. A node with a held axis takes no part. */
  static @Nullable Neighbourhood join(
      double[] inverse, double[] residual, int width, int dimension, Outbox out) {
    double[] block = Symmetric3.inverse(inverse, 0, dimension);
    if (!(block[0] > 0)) {
      return null;
    }
    double[] offer = Arrays.copyOf(residual, residual.length + Symmetric3.SIZE + 1);
    System.arraycopy(block, 0, offer, residual.length, Symmetric3.SIZE);
    offer[offer.length - 1] = 1;
    Neighbourhood joined = new Neighbourhood(dimension, width);
    joined.send(offer, out);
    return joined;
  }

  void send(double[] message, Outbox out) {
    sent = message;
    out.broadcast(message);
  }

  /** Sends the shift that answers the members' residuals. The first time, their blocks come too. */
  void pool(Inbox mail, Outbox out) {
    double[] total = total(mail);
    if (compliance.length == 0) {
      int end = total.length - 1;
      compliance =
          Symmetric3.inverse(Arrays.copyOfRange(total, end - Symmetric3.SIZE, end), 0, dimension);
      double share = BOOST / total[end];
      Arrays.setAll(compliance, entry -> share * compliance[entry]);
      total = Arrays.copyOf(total, end - Symmetric3.SIZE);
    }
    for (int at = 0; at < total.length; at += width) {
      SymmetricBlock.times(compliance, 3, total, at, total, at);
      for (int extra = 3; extra < width; extra++) {
        total[at + extra] = 0;
      }
    }
    send(total, out);
  }

  /** The sum of what the node and its neighbours last sent. */
  double[] total(Inbox mail) {
    double[] total = Arrays.copyOf(sent, sent.length);
    mail.addAllTo(total);
    return total;
  }
}
