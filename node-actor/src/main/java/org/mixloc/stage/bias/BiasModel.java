package org.mixloc.stage.bias;

import org.mixloc.factor.RangeCorrection;
import org.mixloc.geometry.Elementary;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.verdict.Thresholds;

/** Which shared biases are unknowns of the fit. */
public record BiasModel(boolean offset, boolean scale) {
  public static final BiasModel NONE = new BiasModel(false, false);

  /**
   * A bias that the data do not show is still allowed for in sigma, up to about this many sigmas of
   * a range.
   */
  private static final double UNSEEN_SIGMAS = 2;

  /**
   * One that is fitted is expected to be below this share of a range. A larger one is a wrong unit.
   */
  private static final double MOST_SHARE = 0.2;

  /** The biases that a fit has. */
  public static BiasModel of(RangeCorrection bias) {
    return new BiasModel(bias.offset() != 0, bias.share() != 0);
  }

  /** Whether there are ranges or differences, and a bias of theirs is sought. */
  public static boolean isSought(Task task, Fit fit) {
    return task.options().bias() != BiasChoice.NONE && fit.rows().ranges() > 0 && !fit.isCutShort();
  }

  /** Says so if the bias that was asked for is one that these rows cannot have. */
  public static void warnIfIdle(Task task, Fit fit) {
    BiasChoice choice = task.options().bias();
    if (choice == BiasChoice.OFFSET && !task.census().hasRanges() && fit.rows().ranges() > 0) {
      task.journal()
          .warn(
              "--range-bias offset does nothing here, since a shared offset cancels in a difference; use scale for a wrong speed, or radio for receivers' clocks");
    }
  }

  /** Whether the evidence at this fit asks for other biases than it has. */
  public static boolean wantsChange(Task task, Fit fit, BiasEvidence evidence) {
    BiasModel now = of(fit.noise().bias());
    return isSought(task, fit)
        && (!now.equals(now.next(task, fit, evidence))
            || now.gain(task, fit, evidence) > Thresholds.LEAST_GAIN);
  }

  /** The biases' covariance for sigma. One that is not fitted may be as large as one that is. */
  public static BiasEvidence.Covariance allowance(Task task, Fit fit, BiasEvidence evidence) {
    BiasModel model = of(fit.noise().bias());
    Biases fitted = BiasEvidence.Units.of(task, fit).of(fit.noise().bias());
    double size = Math.max(UNSEEN_SIGMAS, Math.abs(fitted.offset() + fitted.scale()));
    double unseen =
        task.options().bias() == BiasChoice.AUTO ? 1 / (size * size) : Double.POSITIVE_INFINITY;
    Biases priors = model.priors(task, fit);
    // Until some bias shows, the offset stands for both, where there can be one.
    boolean offsetStandsIn = !model.offset && task.census().hasRanges();
    return evidence.covariance(
        new Biases(
            model.offset ? priors.offset() : unseen,
            model.scale || offsetStandsIn || task.isAnchorFree() ? priors.scale() : unseen));
  }

  /**
   * One step of selection. An offset, which every radio has, goes first where both would do. The
   * two are so alike that a second needs twice the evidence. Without anchors, a scale is only the
   * shape's size.
   */
  BiasModel next(Task task, Fit fit, BiasEvidence evidence) {
    BiasChoice choice = task.options().bias();
    if (choice != BiasChoice.AUTO) {
      return new BiasModel(
          choice != BiasChoice.SCALE && task.census().hasRanges(),
          choice == BiasChoice.SCALE && !task.isAnchorFree());
    }
    double own = gain(task, fit, evidence);
    if (!offset
        && isEvident(
            fit, (new BiasModel(true, scale).gain(task, fit, evidence) - own) / (scale ? 2 : 1))) {
      return new BiasModel(true, scale);
    }
    if (!scale
        && !task.isAnchorFree()
        && isEvident(
            fit,
            (new BiasModel(offset, true).gain(task, fit, evidence) - own) / (offset ? 2 : 1))) {
      return new BiasModel(offset, true);
    }
    Biases values =
        BiasEvidence.Units.of(task, fit).of(fit.noise().bias()).plus(step(task, fit, evidence));
    Biases variances = evidence.covariance(priors(task, fit)).variances();
    // Dropping takes half the evidence of adding, so that a marginal bias does not come and go.
    if (scale
        && values.scale() * values.scale() < Thresholds.BIAS_EVIDENCE / 2 * variances.scale()
        && (!offset
            || values.scale() * values.scale() * variances.offset()
                < values.offset() * values.offset() * variances.scale())) {
      return new BiasModel(offset, false);
    }
    boolean idle =
        offset
            && fit.noise().bias().radioSigma() == 0
            && values.offset() * values.offset()
                < Thresholds.BIAS_EVIDENCE / 2 * variances.offset();
    return idle ? new BiasModel(false, scale) : this;
  }

  /**
   * Whether biases of this size may be taken: any that were asked for, and else those of a radio.
   */
  static boolean isPlausible(Task task, BiasEvidence.Units units, Biases values) {
    return task.options().bias() != BiasChoice.AUTO
        || Math.abs(values.offset() + values.scale()) * units.sigma() < MOST_SHARE * units.length();
  }

  /** The Newton step of these biases. */
  Biases step(Task task, Fit fit, BiasEvidence evidence) {
    return evidence.covariance(priors(task, fit)).times(load(task, fit, evidence)).times(-1);
  }

  /** By how much that step would lower χ². */
  double gain(Task task, Fit fit, BiasEvidence evidence) {
    return -step(task, fit, evidence).dot(load(task, fit, evidence));
  }

  private static Biases load(Task task, Fit fit, BiasEvidence evidence) {
    BiasEvidence.Units units = BiasEvidence.Units.of(task, fit);
    return evidence.gradient().plus(units.of(fit.noise().bias()).times(vague(units)));
  }

  private Biases priors(Task task, Fit fit) {
    double vague = vague(BiasEvidence.Units.of(task, fit));
    return new Biases(
        offset ? vague : Double.POSITIVE_INFINITY, scale ? vague : Double.POSITIVE_INFINITY);
  }

  private static double vague(BiasEvidence.Units units) {
    double most = MOST_SHARE * units.length() / units.sigma();
    return 1 / (most * most);
  }

  /**
   * Where the noise was estimated it has swallowed the bias, so the gain counts as a likelihood
   * ratio.
   */
  static boolean isEvident(Fit fit, double gain) {
    double spare = fit.rows().spare();
    double evidence =
        fit.isAsPromised()
            ? gain
            : -(spare - Thresholds.LEAST_SPARE) * Elementary.log(Math.max(1e-3, 1 - gain / spare));
    return spare > Thresholds.LEAST_SPARE && evidence > Thresholds.BIAS_EVIDENCE;
  }
}
