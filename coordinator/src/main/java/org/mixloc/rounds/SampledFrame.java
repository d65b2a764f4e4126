package org.mixloc.rounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;

/** The estimates of every {@code stride}-th node, in the user's coordinates; NaN for none. */
public record SampledFrame(int stride, double[] coordinates) {
  /** From estimates relative to the run's origin. */
  static SampledFrame of(Plan plan, IntFunction<@Nullable Point> estimates) {
    int stride = plan.sampleStride();
    double[] coordinates = new double[3 * ((plan.network().size() + stride - 1) / stride)];
    Arrays.fill(coordinates, Double.NaN);
    for (int index = 0; 3 * index < coordinates.length; index++) {
      Point estimate = estimates.apply(index * stride);
      if (estimate != null) {
        estimate.plus(plan.origin()).copyTo(coordinates, 3 * index);
      }
    }
    return new SampledFrame(stride, coordinates);
  }

  public int size() {
    return coordinates.length / 3;
  }

  public int node(int index) {
    return index * stride;
  }

  public Optional<Point> position(int index) {
    Point position = Point.at(coordinates, 3 * index);
    return position.isFinite() ? Optional.of(position) : Optional.empty();
  }

  /** The root-mean-square error of the free nodes here; NaN without truth. */
  double error(Plan plan) {
    Map<Integer, Point> free = new HashMap<>(2 * size());
    for (int index = 0; index < size() && plan.network().hasTruth(); index++) {
      Point position = Point.at(coordinates, 3 * index);
      if (plan.anchor(node(index)) == null && position.isFinite()) {
        free.put(node(index), position);
      }
    }
    return new Scoring(plan, free).rmse().orElse(Double.NaN);
  }
}
