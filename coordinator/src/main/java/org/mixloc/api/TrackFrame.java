package org.mixloc.api;

import java.util.List;
import org.mixloc.tracking.StepFrame;

/** The estimates of one time. */
public final class TrackFrame {
  private final StepFrame frame;
  private final List<TrackedNode> nodes;

  TrackFrame(StepFrame frame) {
    this.frame = frame;
    nodes = frame.nodes().stream().map(TrackedNode::new).toList();
  }

  /** In seconds, on the readings' own clock. */
  public double time() {
    return frame.time();
  }

  /** The free nodes that have appeared, and the anchors that move, in the order of their ids. */
  public List<TrackedNode> nodes() {
    return nodes;
  }

  /**
   * The rows that were judged since the frame before: the rejected ones or, with residuals, all.
   * Those judged after the last estimate come in a frame of their own, which has no nodes.
   */
  public List<Residual> rows() {
    return frame.rows().stream()
        .map(row -> RunResult.rowOf(row.from(), row.to(), row.to2(), row.fit()))
        .toList();
  }

  /** What has gone wrong with links and clocks since the frame before, one line each. */
  public List<String> warnings() {
    return frame.warnings();
  }
}
