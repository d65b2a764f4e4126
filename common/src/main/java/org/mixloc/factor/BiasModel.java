package org.mixloc.factor;

import java.util.List;
import org.mixloc.geometry.Elementary;

/**
 * Which of the ranges' shared biases there are. Each has a spike-and-slab prior: it is zero, or
 * else normal. A solve and a tracking node both choose among the models by their posterior chances.
 */
public record BiasModel(boolean offset, boolean scale) {
  public static final BiasModel NONE = new BiasModel(false, false);

  /** The logarithms of the odds that ranges have each bias: radios often add a delay. */
  private static final double OFFSET_LOG_ODDS = Elementary.log(1.0 / 3);

  private static final double SCALE_LOG_ODDS = Elementary.log(1.0 / 20);

  /** A bias is shown once the model with none has a smaller chance than this. */
  private static final double RULED_OUT = 0.01;

  /** The biases that a correction has. */
  public static BiasModel of(RangeCorrection bias) {
    return new BiasModel(bias.offset() != 0, bias.share() != 0);
  }

  /** This model first, then those that lack some of its biases, and {@link #NONE} last. */
  public List<BiasModel> submodels() {
    return offset && scale
        ? List.of(this, new BiasModel(true, false), new BiasModel(false, true), NONE)
        : offset || scale ? List.of(this, NONE) : List.of(NONE);
  }

  /** The chances of some models, from the logarithms of their marginal likelihoods. */
  public static double[] chances(List<BiasModel> models, double[] logEvidence) {
    double[] chances = new double[models.size()];
    for (int at = 0; at < chances.length; at++) {
      BiasModel model = models.get(at);
      chances[at] =
          logEvidence[at]
              + (model.offset ? OFFSET_LOG_ODDS : 0)
              + (model.scale ? SCALE_LOG_ODDS : 0);
    }
    Elementary.normalise(chances);
    return chances;
  }

  /**
   * The likeliest of some models with these chances, if some bias is all but certain; else none.
   */
  public static BiasModel shown(List<BiasModel> models, double[] chances) {
    int likeliest = 0;
    for (int at = 0; at < chances.length; at++) {
      if (models.get(at).equals(NONE) && !(chances[at] < RULED_OUT)) {
        return NONE;
      }
      likeliest = chances[at] > chances[likeliest] ? at : likeliest;
    }
    return models.get(likeliest);
  }
}
