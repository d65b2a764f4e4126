package org.mixloc.api;

import java.util.Optional;
import org.mixloc.network.Point;

/**
 * The estimates of a sample of the nodes at one moment. A run samples the same nodes throughout.
 */
public interface Frame {
  int size();

  /** The number in the network of the sample's {@code index}-th node. */
  int node(int index);

  /** Its estimate; empty while it has none. */
  Optional<Point> position(int index);
}
