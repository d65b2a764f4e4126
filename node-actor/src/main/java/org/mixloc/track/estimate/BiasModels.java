package org.mixloc.track.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.stage.BiasChoice;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.filter.ModeMixture;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.message.Calibration;

/**
 * The chances of the models with and without each bias of the ranges: a spike and slab prior. A
 * filter holds every bias, and each model is that filter given that some are zero. A bias that the
 * rows do not show thus moves nothing, and only widens the covariance.
 */
final class BiasModels {
  static final List<Variable> BIASES =
      List.of(new Variable.RangeOffset(), new Variable.RangeScale());

  /** The logarithm of the odds that ranges have each of those: radios often add a delay. */
  private static final double[] LOG_ODDS = {Elementary.log(1.0 / 3), Elementary.log(1.0 / 20)};

  /** A bias is reported once the model with none has a smaller chance than this. */
  private static final double RULED_OUT = 0.01;

  private final StateLayout layout;
  private final List<Variable> held;
  private final double[] priors;

  /** By model, which has a bit for each held bias that is zero in it. */
  private final double[] chances;

  private final Gaussian[] models;

  /** As a state shows them. A bias that the user asks for is there in any case. */
  BiasModels(Circumstances node, StateLayout layout, Gaussian state) {
    this.layout = layout;
    held =
        layout.others().isEmpty()
            ? List.of()
            : BIASES.stream().filter(layout.others()::containsKey).toList();
    priors = new double[held.size()];
    Arrays.setAll(priors, bias -> node.priorVariance(held.get(bias)));
    chances = new double[node.setup.auto().bias() == BiasChoice.AUTO ? 1 << held.size() : 1];
    models = condition(state, chances);
    ModeMixture.normalise(chances);
  }

  /** The state, averaged over the models. */
  Gaussian average() {
    return models.length == 1 ? models[0] : Gaussian.mixing(models, chances);
  }

  /** The mean of another state of the same variables, averaged with the same chances. */
  double[] mean(Gaussian other) {
    return models.length == 1
        ? other.mean()
        : Gaussian.meanOf(condition(other, new double[chances.length]), chances);
  }

  /** The biases of the likeliest model, if some bias is all but certain; null if it holds none. */
  @Nullable Calibration found() {
    if (held.isEmpty()) {
      return null;
    }
    int likeliest =
        IntStream.range(0, models.length)
            .reduce((one, other) -> chances[other] > chances[one] ? other : one)
            .orElseThrow();
    boolean shown = models.length == 1 || chances[models.length - 1] < RULED_OUT;
    double[] found = new double[BIASES.size()];
    for (int bias = 0; shown && bias < held.size(); bias++) {
      found[BIASES.indexOf(held.get(bias))] =
          (likeliest >> bias & 1) == 1
              ? 0
              : models[likeliest].mean()[layout.indexOf(held.get(bias))];
    }
    return Calibration.found(found[0], found[1]);
  }

  /** A model's odds are the Savage–Dickey ratio of the state's density at zero to the prior's. */
  private Gaussian[] condition(Gaussian state, double[] logOdds) {
    Gaussian[] given = new Gaussian[logOdds.length];
    given[0] = state;
    for (int model = 1; model < given.length; model++) {
      int bias = Integer.numberOfTrailingZeros(model);
      int parent = model & (model - 1);
      given[model] = given[parent].copy();
      double atZero =
          given[model].observe(
              SparseRow.of(layout.indexOf(held.get(bias))),
              0,
              Circumstances.FINEST * Circumstances.FINEST * priors[bias]);
      logOdds[model] =
          logOdds[parent]
              + atZero
              - Gaussian.logDensity(0, priors[bias])
              - LOG_ODDS[BIASES.indexOf(held.get(bias))];
    }
    return given;
  }
}
