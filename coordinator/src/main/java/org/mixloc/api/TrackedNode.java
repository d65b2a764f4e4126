package org.mixloc.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.tracking.StepFrame;

/** One node at one time. */
public final class TrackedNode {
  private final StepFrame.Entry entry;

  TrackedNode(StepFrame.Entry entry) {
    this.entry = entry;
  }

  public String id() {
    return entry.id();
  }

  /** Localized, ambiguous or unlocalized; or anchor, for one that moves. */
  public Status status() {
    return entry.status();
  }

  /** Empty if it is unlocalized. */
  public Optional<Point> position() {
    return Optional.ofNullable(entry.position());
  }

  public Optional<Covariance> covariance() {
    return Optional.ofNullable(entry.covariance());
  }

  /** The predicted root-mean-square error of the position. */
  public OptionalDouble sigma() {
    return TrackResult.known(covariance().map(it -> Math.sqrt(it.trace())).orElse(Double.NaN));
  }

  /** The distance from the truth, where both are known. */
  public OptionalDouble error() {
    return TrackResult.known(entry.error());
  }
}
