package org.mixloc.law;

import java.util.Map;
import org.mixloc.network.InputException;

/**
 * What {@code --set} can change of the law.
 *
 * @param gain the step, as a multiple of the largest that is safe whatever the delays
 * @param tolerance the error left at which a node has settled; 0 has the noise decide
 * @param synchronous whether nodes update in rounds, and not at their own pace
 */
public record LawOptions(double gain, double tolerance, boolean synchronous) {
  public static final Map<String, Double> DEFAULTS =
      Map.of("gain", 1.0, "tolerance", 0.0, "synchronous", 0.0);

  /** From a value for each of the {@link #DEFAULTS}. */
  public static LawOptions of(Map<String, Double> values) {
    double gain = values.getOrDefault("gain", 1.0);
    double tolerance = values.getOrDefault("tolerance", 0.0);
    double synchronous = values.getOrDefault("synchronous", 0.0);
    if (!(gain > 0)) {
      throw new InputException("gain is " + gain + "; it must be above 0, and below 2 to be safe");
    } else if (tolerance < 0) {
      throw new InputException("tolerance is " + tolerance + "; give a length, or 0 for the usual");
    } else if (synchronous != 0 && synchronous != 1) {
      throw new InputException("synchronous is " + synchronous + "; give true or false");
    }
    return new LawOptions(gain, tolerance, synchronous == 1);
  }
}
