package org.mixloc.rounds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.part.PartReport;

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

  /** From the parts' lists of estimates. */
  static SampledFrame of(Plan plan, List<double[]> lists) {
    return of(plan, PartReport.byNode(lists)::get);
  }

  public int size() {
    return coordinates.length / 3;
  }

  public int node(int index) {
    return index * stride;
  }

  public Optional<Point> position(int index) {
    return Optional.of(Point.at(coordinates, 3 * index)).filter(Point::isFinite);
  }

  /** The root-mean-square error of the free nodes here; NaN without truth. */
  double error(Plan plan) {
    Map<Integer, Point> free = new HashMap<>();
    for (int index = 0; index < size() && plan.network().hasTruth(); index++) {
      int node = node(index);
      if (plan.anchor(node) == null) {
        position(index).ifPresent(position -> free.put(node, position));
      }
    }
    return new Scoring(plan, free).rmse().orElse(Double.NaN);
  }
}
