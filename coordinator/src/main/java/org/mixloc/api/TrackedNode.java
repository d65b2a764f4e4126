package org.mixloc.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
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

  /** Why it is not localized and what would help, as in {@link NodeResult#reason}; else empty. */
  public String reason() {
    return entry.estimate().verdict().reason();
  }

  /** Empty if it is unlocalized. */
  public Optional<Point> position() {
    return Optional.ofNullable(entry.estimate().position());
  }

  public Optional<Covariance> covariance() {
    return Optional.ofNullable(entry.estimate().covariance());
  }

  /** The rotation from its body axes to the anchors', if it has body axes and the rows show it. */
  public Optional<Quaternion> orientation() {
    return Optional.ofNullable(entry.estimate().orientation());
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
