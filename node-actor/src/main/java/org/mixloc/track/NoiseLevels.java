package org.mixloc.track;

import org.mixloc.factor.Loss;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Readings;

/**
 * The noise of one node's own rows, by {@link Weighting#group}, learnt from their residuals. Each
 * residual counts by exp(−γ z²/2), which leaves gross errors out and needs only a factor 1 + γ to
 * be unbiased on normal ones.
 */
final class NoiseLevels {
  private static final double GAMMA = 0.4;

  /** The relative noise to expect where nothing is known, and the least that is believed. */
  private static final double USUAL = 0.01;

  private static final double LEAST = 1e-5;

  /**
   * Ranges whose bias is still to be found start with this relative noise. With less, a bias would
   * be taken for wild motion, which then hides it.
   */
  private static final double UNCALIBRATED = 0.05;

  /** The first guess counts as this many rows. */
  private static final double FIRST_ROWS = 4;

  private static final double MOST_ROWS = 400;

  /** A given sigma stands until the residuals are this many times as large. */
  private static final double BENEFIT_OF_DOUBT = 1.3;

  private final boolean doubtsSigmas;
  private final double[] levels = new double[Weighting.GROUPS];
  private final double[] squares = new double[Weighting.GROUPS];
  private final double[] freedoms = new double[Weighting.GROUPS];
  private final double[] seen = new double[Weighting.GROUPS];
  private final boolean seeksBias;
  private boolean wary;
  private double grain;
  private double reach = 1;

  NoiseLevels(TrackSetup setup) {
    doubtsSigmas = setup.auto().robust();
    seeksBias = setup.seeksBias();
  }

  /** Takes first guesses for the groups that it has seen nothing of. */
  void expect(Calibration start) {
    reach = start.reach();
    wary = seeksBias && !start.calibrated();
    for (MeasurementModel model : Models.all()) {
      int given = Weighting.group(model, true);
      int open = Weighting.group(model, false);
      double found = start.noise()[open];
      guess(given, 1);
      guess(open, found >= 0 ? Math.max(found, least(model)) : USUAL * model.level(reach));
    }
  }

  /**
   * Sets the least error of a length. Free nodes settle on each other only so finely in one step,
   * and rows that claimed more would all look like outliers.
   */
  void setGrain(double length) {
    grain = length;
  }

  /** A row's standard deviation. An exact fix gets a very small one. */
  double sigma(Readings rows, int row) {
    return Math.max(
        ownSigma(rows, row), grain / reach * Models.of(rows, row).unit(reach, rows.value(row)));
  }

  private double ownSigma(Readings rows, int row) {
    double given = rows.sigma(row);
    int group = group(rows, row);
    if (wary
        && seen[group] == 0
        && Models.isRange(rows, row)
        && (doubtsSigmas || Double.isNaN(given))) {
      guess(group, given > 0 ? Math.max(1, UNCALIBRATED * reach / given) : UNCALIBRATED * reach);
    }
    double level = levels[group];
    if (Double.isNaN(given)) {
      return level * Models.quantity(rows, row).perLevel(rows.value(row));
    }
    return given > 0 ? level * given : LEAST * reach;
  }

  Weighting weighting(RangeCorrection bias) {
    return new Weighting(levels.clone(), Loss.CAUCHY, Tails.NONE, bias);
  }

  /**
   * Takes a settled row.
   *
   * @param squared its squared residual, in units of {@code sigma}
   * @param left the share of a row's error that the fit leaves in its residual
   */
  void observe(Readings rows, int row, double sigma, double squared, int freedom, double left) {
    boolean given = !Double.isNaN(rows.sigma(row));
    if (given && (!doubtsSigmas || rows.sigma(row) == 0)) {
      return;
    }
    int group = group(rows, row);
    double ratio = sigma / ownSigma(rows, row);
    double now = squared * ratio * ratio;
    double weight = Elementary.exp(-GAMMA * now / (2 * left));
    double kept = 1 - 1 / Math.min(MOST_ROWS, FIRST_ROWS + seen[group]++ / 3);
    squares[group] =
        kept * squares[group] + (1 + GAMMA) * weight * now * levels[group] * levels[group];
    freedoms[group] = kept * freedoms[group] + weight * left * freedom;
    double level = Math.sqrt(squares[group] / freedoms[group]);
    if (given) {
      levels[group] = level > BENEFIT_OF_DOUBT ? level : 1;
    } else if (level >= 0) {
      levels[group] = Math.max(level, least(Models.of(rows, row)));
    }
  }

  private void guess(int group, double level) {
    if (seen[group] == 0) {
      levels[group] = level;
      squares[group] = FIRST_ROWS * level * level;
      freedoms[group] = FIRST_ROWS;
    }
  }

  private double least(MeasurementModel model) {
    return LEAST * model.level(reach);
  }

  private static int group(Readings rows, int row) {
    return Weighting.group(Models.of(rows, row), !Double.isNaN(rows.sigma(row)));
  }
}
