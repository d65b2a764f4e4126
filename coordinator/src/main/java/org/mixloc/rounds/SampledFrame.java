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
    SampledFrame frame = empty(plan);
    for (int index = 0; index < frame.size(); index++) {
      Point estimate = estimates.apply(frame.node(index));
      if (estimate != null) {
        estimate.plus(plan.origin()).copyTo(frame.coordinates, 3 * index);
      }
    }
    return frame;
  }

  /** From the parts' lists of their sampled nodes' estimates. */
  static SampledFrame of(Plan plan, List<double[]> lists) {
    SampledFrame frame = empty(plan);
    for (double[] list : lists) {
      for (int at = 0; at < list.length; at += PartReport.ESTIMATE_WORDS) {
        int index = (int) list[at] / frame.stride;
        Point.at(list, at + 1).plus(plan.origin()).copyTo(frame.coordinates, 3 * index);
      }
    }
    return frame;
  }

  private static SampledFrame empty(Plan plan) {
    int stride = plan.sampleStride();
    double[] coordinates = new double[3 * ((plan.network().size() + stride - 1) / stride)];
    Arrays.fill(coordinates, Double.NaN);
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
