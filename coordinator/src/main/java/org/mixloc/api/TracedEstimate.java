package org.mixloc.api;

import java.util.Optional;
import org.mixloc.network.Point;

/** A free node's estimate at one round; see {@link SolveOptions#withTrace}. */
public interface TracedEstimate {
  /** For a node that runs at its own pace, each of its updates is a round. */
  long round();

  /** Time on the engine's clock, which is virtual in the simulator. */
  double clockSeconds();

  String id();

  /** Empty while the node has none. */
  Optional<Point> position();
}
