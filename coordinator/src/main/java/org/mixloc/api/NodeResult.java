package org.mixloc.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** What a run found for one node. */
public interface NodeResult {
  String id();

  Status status();

  /** Empty for an unlocalized node, and for one that had no estimate yet at an early stop. */
  Optional<Point> position();

  /** The predicted root-mean-square position error; only {@code auto} gives one. */
  OptionalDouble sigma();

  /** The covariance of that error, whose trace is sigma squared; present where sigma is finite. */
  default Optional<Covariance> covariance() {
    return Optional.empty();
  }

  /**
   * Its other unknowns that were fitted, by name: those of plug-ins' kinds, and {@code
   * range_offset}.
   */
  default Map<String, Double> scalars() {
    return Map.of();
  }

  /**
   * One for each of its set-ups whose axes its rows fix, if it is localized or an anchor. Only
   * {@code auto} gives them.
   */
  default List<Orientation> orientations() {
    return List.of();
  }

  /** Why the node is not localized and what would help; else empty. */
  String reason();

  /** The distance from the truth, where both are known; after alignment if anchor-free. */
  OptionalDouble error();

  /** The index in {@link Result#jvms()} of the JVM that hosted the node last. */
  int jvm();
}
