package org.mixloc.stage.bias;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.BiasModel;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.geometry.Elementary;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.verdict.Thresholds;

/** What the evidence at one fit says of the shared biases. */
public record BiasSelection(Task task, Fit fit, BiasEvidence evidence) {
  /**
   * A bias that the data do not show is still allowed for in sigma, up to about this many sigmas of
   * a range.
   */
  private static final double UNSEEN_SIGMAS = 2;

  /**
   * One that is fitted is expected to be below this share of a range. A larger one is a wrong unit.
   */
  private static final double MOST_SHARE = 0.2;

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

  /** Whether the evidence asks for other biases than the fit has. */
  public boolean wantsChange() {
    return isSought(task, fit) && (!present().equals(next()) || gain() > Thresholds.LEAST_GAIN);
  }

  /** The biases' covariance for sigma. One that is not fitted may be as large as one that is. */
  public BiasEvidence.Covariance allowance() {
    BiasModel model = present();
    double size = Math.max(UNSEEN_SIGMAS, Math.abs(fitted().offset() + fitted().scale()));
    double unseen = isChosen() ? Double.POSITIVE_INFINITY : 1 / (size * size);
    Biases priors = precisions(model);
    // Until some bias shows, the offset stands for both, where there can be one.
    boolean offsetStandsIn = !model.offset() && task.census().hasRanges();
    return evidence.covariance(
        new Biases(
            model.offset() ? priors.offset() : unseen,
            model.scale() || offsetStandsIn || task.isAnchorFree() ? priors.scale() : unseen));
  }

  BiasModel present() {
    return BiasModel.of(fit.noise().bias());
  }

  /** The biases that the fit is to have. Without anchors, a scale is only the shape's size. */
  BiasModel next() {
    BiasModel asked = task.options().bias().model();
    BiasModel widest =
        new BiasModel(
            asked.offset() && task.census().hasRanges(), asked.scale() && !task.isAnchorFree());
    if (isChosen()) {
      return widest;
    }
    // A model is judged at its own optimum.
    if (gain() > Thresholds.LEAST_GAIN || fit.rows().spare() <= Thresholds.LEAST_SPARE) {
      return present();
    }
    List<BiasModel> models = widest.submodels();
    double[] logEvidence = models.stream().mapToDouble(this::logEvidence).toArray();
    return BiasModel.shown(models, BiasModel.chances(models, logEvidence));
  }

  /** The change that takes the biases to a model's optimum, by one step of Newton's method. */
  Biases change(BiasModel model) {
    Biases dropped = fitted().times(-1);
    return evidence
        .covariance(precisions(model))
        .times(evidence.after(dropped).gradient())
        .times(-1)
        .plus(dropped);
  }

  /** By how much such a step of the present biases would lower χ². */
  double gain() {
    return -change(present()).dot(evidence.gradient().plus(fitted().times(slabPrecision())));
  }

  /** The correction after a change; null for one that was not asked for, and that no radio has. */
  @Nullable RangeCorrection after(Biases change) {
    Biases values = fitted().plus(change).times(units().sigma());
    return isChosen() || Math.abs(values.offset() + values.scale()) < MOST_SHARE * units().length()
        ? new RangeCorrection(
            values.offset(), values.scale() / units().length(), fit.noise().bias().radioSigma())
        : null;
  }

  /**
   * The logarithm of a model's marginal likelihood. Where the noise was estimated it has swallowed
   * the bias, so a change in χ² counts as a ratio of variances.
   */
  private double logEvidence(BiasModel model) {
    Biases change = change(model);
    Biases values = fitted().plus(change);
    double rise = change.dot(evidence.gradient().plus(evidence.after(change).gradient()));
    double spare = fit.rows().spare();
    double misfit =
        fit.isAsPromised()
            ? rise
            : (spare - Thresholds.LEAST_SPARE) * Elementary.log(Math.max(1e-3, 1 + rise / spare));
    // Occam's factor is the share of the slab's volume that the rows leave.
    BiasEvidence.Covariance left = evidence.covariance(precisions(model));
    double slab = slabPrecision();
    double offset = model.offset() ? slab * left.variances().offset() : 1;
    double scale = model.scale() ? slab * left.variances().scale() : 1;
    double volume =
        Math.max(Double.MIN_NORMAL, offset * scale - slab * left.cross() * slab * left.cross());
    return (Elementary.log(volume) - misfit - slab * values.dot(values)) / 2;
  }

  /** Whether the user has said which biases there are. */
  private boolean isChosen() {
    return task.options().bias() != BiasChoice.AUTO;
  }

  private BiasEvidence.Units units() {
    return BiasEvidence.Units.of(task, fit);
  }

  private Biases fitted() {
    return units().of(fit.noise().bias());
  }

  private Biases precisions(BiasModel model) {
    return new Biases(
        model.offset() ? slabPrecision() : Double.POSITIVE_INFINITY,
        model.scale() ? slabPrecision() : Double.POSITIVE_INFINITY);
  }

  private double slabPrecision() {
    double most = MOST_SHARE * units().length() / units().sigma();
    return 1 / (most * most);
  }
}
