package org.mixloc.api;

import java.util.List;
import java.util.Optional;

/** The coordinator's metrics at one moment of a run. */
public interface Progress {
  /** Rounds so far; for {@code law}, the mean number of updates a node. */
  long round();

  /** Real time since the run began. */
  double seconds();

  /** Time on the engine's clock, which is virtual in the simulator. */
  double clockSeconds();

  /** A short name for what the nodes are doing. */
  String phase();

  /** The phase's own measure of what is left to do; NaN where it has none. */
  double residual();

  /** The root-mean-square error of the nodes in {@link #frame()}; NaN without truth or frame. */
  double error();

  /** How many nodes have an estimate, anchors included. */
  int placed();

  Traffic traffic();

  /** The faults and recoveries since the last report, a few words each. */
  List<String> events();

  /** A sample of the estimates, which only some reports carry. */
  Optional<Frame> frame();
}
