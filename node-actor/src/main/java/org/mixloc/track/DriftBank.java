package org.mixloc.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mixloc.geometry.Elementary;

/**
 * Learns how sharply a node moves. A few Kalman filters with different drifts follow the same
 * pulls, and the drift is the mean of theirs, by how well each has foretold those lately. The bank
 * slides up or down so that this stays in its middle.
 */
final class DriftBank {
  private static final int FILTERS = 5;
  private static final int MIDDLE = FILTERS / 2;

  /** Between the drifts of two neighbouring filters. */
  private static final double RATIO = 5;

  /** A score remembers about a hundred steps that had readings. */
  private static final double KEPT = 0.99;

  /** No filter falls further behind the best, in log-likelihood, so a change is noticed soon. */
  private static final double WORST = -20;

  /** How many places the bank may slide from where it began: from dead still to wild. */
  private static final int MOST_SLIDES = 10;

  private static final class Filter {
    final double[] mean;
    final double[] covariance;
    double drift;
    double score;

    Filter(double[] mean, double[] covariance, double drift) {
      this.mean = mean.clone();
      this.covariance = covariance.clone();
      this.drift = drift;
    }
  }

  private final int axes;
  private final int width;
  private final List<Filter> filters = new ArrayList<>();
  private int slides;
  private double drift;

  /** Starts at a first knot's prediction. */
  DriftBank(TrackSetup setup, Knot first, double drift) {
    axes = setup.axes();
    width = setup.width();
    this.drift = drift;
    double[] mean = Arrays.copyOf(first.predicted, width);
    for (int index = 0; index < FILTERS; index++) {
      filters.add(
          new Filter(
              mean, first.predictedCovariance, drift * StrictMath.pow(RATIO, index - MIDDLE)));
    }
  }

  double drift() {
    return drift;
  }

  /** Takes the pulls on the latest knot, and moves every filter on to the next step. */
  void learn(Knot knot, SharedBias bias) {
    if (knot.precision[0] + knot.precision[width + 1] > 0) {
      double[] fit = new double[width];
      double[] force = new double[width];
      for (int at = 0; at < width; at++) {
        fit[at] = bias.without(knot.smoothed, at, width);
        force[at] = bias.without(knot.information, at, width);
      }
      // About the fit, the terms of the likelihood are small and keep their digits.
      Squares.addTimes(force, -1, knot.precision, fit, width, force);
      for (Filter filter : filters) {
        filter.score = KEPT * filter.score + update(filter, knot.precision, fit, force);
      }
      weigh();
    }
    for (Filter filter : filters) {
      Squares.advance(filter.mean, axes, filter.mean);
      Squares.predict(filter.covariance.clone(), axes, filter.drift, filter.covariance);
    }
  }

  /** Gives the logarithm of the pulls' likelihood, less what all filters share. */
  private double update(Filter filter, double[] precision, double[] fit, double[] force) {
    double[] away = new double[width];
    double[] pull = new double[width];
    double[] change = new double[width];
    for (int at = 0; at < width; at++) {
      away[at] = filter.mean[at] - fit[at];
    }
    Squares.addTimes(force, -1, precision, away, width, pull);
    double widening = Squares.invert(filter.covariance, width);
    for (int at = 0; at < precision.length; at++) {
      filter.covariance[at] += precision[at];
    }
    widening *= Squares.invert(filter.covariance, width);
    Squares.addTimes(change, 1, filter.covariance, pull, width, change);
    double gain = 0;
    for (int at = 0; at < width; at++) {
      gain += pull[at] * change[at] + away[at] * (pull[at] + force[at]);
      filter.mean[at] += change[at];
    }
    double likelihood = (gain - Elementary.log(widening)) / 2;
    return Double.isFinite(likelihood) ? likelihood : WORST;
  }

  private void weigh() {
    Filter best = Collections.max(filters, Comparator.comparingDouble(filter -> filter.score));
    double top = best.score;
    double total = 0;
    double place = 0;
    for (int index = 0; index < FILTERS; index++) {
      Filter filter = filters.get(index);
      filter.score -= top;
      if (filter.score < WORST) {
        filter.score = WORST;
        System.arraycopy(best.mean, 0, filter.mean, 0, width);
      }
      double weight = Elementary.exp(filter.score);
      total += weight;
      place += weight * (index - MIDDLE);
    }
    place /= total;
    drift = filters.get(MIDDLE).drift * StrictMath.pow(RATIO, place);
    int way = (int) Math.signum(place);
    if (Math.abs(place) > 0.75 && Math.abs(slides + way) <= MOST_SLIDES) {
      slides += way;
      Filter edge = filters.get(MIDDLE + way * MIDDLE);
      Filter beyond =
          new Filter(edge.mean, edge.covariance, edge.drift * StrictMath.pow(RATIO, way));
      beyond.score = edge.score - 1;
      filters.remove(MIDDLE - way * MIDDLE);
      filters.add(MIDDLE + way * MIDDLE, beyond);
    }
  }
}
