package org.mixloc.track.message;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Status;
import org.mixloc.verdict.Verdict;

/**
 * A node at a step. One that is unlocalized has nothing but its verdict.
 *
 * @param orientation from its body axes to the anchors', if it has body axes and knows that
 */
public record TrackEstimate(
    long step,
    Verdict verdict,
    @Nullable Point position,
    @Nullable Covariance covariance,
    @Nullable Quaternion orientation) {
  public static TrackEstimate unlocalized(long step) {
    return new TrackEstimate(step, Verdict.NO_TRACK, null, null, null);
  }

  public Status status() {
    return verdict.status();
  }

  public TrackEstimate as(Verdict other) {
    return other.status() == Status.UNLOCALIZED
        ? new TrackEstimate(step, other, null, null, null)
        : new TrackEstimate(step, other, position, covariance, orientation);
  }

  public TrackEstimate at(long other) {
    return new TrackEstimate(other, verdict, position, covariance, orientation);
  }

  /** Whether it has what its status calls for, as one from a faulty peer may not. */
  public boolean isSound() {
    return status() == Status.UNLOCALIZED
        ? position == null
        : position != null
            && position.isFinite()
            && (status() == Status.ANCHOR || (covariance != null && covariance.trace() >= 0));
  }
}
