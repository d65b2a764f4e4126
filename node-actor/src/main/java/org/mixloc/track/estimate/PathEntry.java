package org.mixloc.track.estimate;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Quaternion;
import org.mixloc.track.filter.Filtered;

/** One step of a hypothesis's past, which is kept while an estimate may still be smoothed. */
final class PathEntry {
  final long step;
  final Filtered filtered;
  final StateLayout layout;
  final @Nullable Quaternion body;

  /** Whether another past led here too. */
  final boolean merged;

  /** The covariance that the hypothesis would have reported, over the filter's own. */
  final double widening;

  @Nullable PathEntry before;

  PathEntry(Hypothesis track, double widening) {
    this.widening = widening;
    step = track.step;
    filtered = Filtered.of(track.filter, track.arrival);
    layout = track.layout;
    body = track.frames.get(track.node.body());
    merged = track.merged;
    before = track.history;
  }
}
