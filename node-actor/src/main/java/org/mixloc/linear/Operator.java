package org.mixloc.linear;

import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;

/** One node's rows of a symmetric matrix whose product takes two exchanges. */
public interface Operator {
  /**
   * Multiplies the vector that every node sent, which was {@code own} here, and sends the
   * neighbours their shares. It gives the node's share of vᵀ A v for each column.
   */
  double[] scatter(double[] own, Inbox mail, Outbox out);

  /** The node's entries of the product, from the shares in the mail. */
  double[] gather(Inbox mail, Outbox out);
}
