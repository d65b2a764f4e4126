package org.mixloc.track.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.BiasModel;
import org.mixloc.stage.BiasChoice;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.message.Calibration;

/**
 * A state averaged over the {@link BiasModel}s. A filter holds every bias, and each model is that
 * filter given that some are zero. A bias that the rows do not show thus moves nothing, and only
 * widens the covariance.
 */
final class BiasAverage {
  static final Variable OFFSET = new Variable.RangeOffset();
  static final Variable SCALE = new Variable.RangeScale();
  static final List<Variable> BIASES = List.of(OFFSET, SCALE);

  private final StateLayout layout;
  private final List<BiasModel> models;
  private final Gaussian[] states;
  private final double[] chances;

  /**
   * A bias that the user asks for is there in any case. A model's evidence is the Savage–Dickey
   * ratio of the state's density at zero to the prior's.
   */
  BiasAverage(Circumstances node, StateLayout layout, Gaussian state) {
    this.layout = layout;
    BiasModel held =
        new BiasModel(layout.others().containsKey(OFFSET), layout.others().containsKey(SCALE));
    models = node.setup.auto().bias() == BiasChoice.AUTO ? held.submodels() : List.of(held);
    states = new Gaussian[models.size()];
    double[] logEvidence = new double[states.length];
    for (int at = 0; at < states.length; at++) {
      states[at] = at == 0 ? state : state.copy();
      for (Variable bias : BIASES) {
        if (has(held, bias) && !has(models.get(at), bias)) {
          double prior = node.priorVariance(bias);
          double finest = Circumstances.FINEST * Circumstances.FINEST * prior;
          logEvidence[at] +=
              states[at].observe(SparseRow.of(layout.indexOf(bias)), 0, finest)
                  - Gaussian.logDensity(0, prior);
        }
      }
    }
    chances = states.length == 1 ? new double[] {1} : BiasModel.chances(models, logEvidence);
  }

  Gaussian state() {
    return states.length == 1 ? states[0] : Gaussian.mixing(states, chances);
  }

  /** The biases that the rows show; null if the state holds none. */
  @Nullable Calibration found() {
    if (models.get(0).equals(BiasModel.NONE)) {
      return null;
    }
    BiasModel shown = BiasModel.shown(models, chances);
    double[] mean = states[models.indexOf(shown)].mean();
    return Calibration.found(
        shown.offset() ? mean[layout.indexOf(OFFSET)] : 0,
        shown.scale() ? mean[layout.indexOf(SCALE)] : 0);
  }

  private static boolean has(BiasModel model, Variable bias) {
    return bias.equals(OFFSET) ? model.offset() : model.scale();
  }
}
