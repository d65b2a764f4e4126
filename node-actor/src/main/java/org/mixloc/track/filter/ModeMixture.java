package org.mixloc.track.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;

/** An interacting multiple model (IMM) filter: one Kalman filter for each mode of motion. */
public final class ModeMixture {
  private final MotionModes modes;
  private final Gaussian[] filters;
  private final double[] chances;

  /** The mean of the filters' covariances, once it has been needed. */
  private @Nullable Gaussian response;

  private ModeMixture(MotionModes modes, Gaussian[] filters, double[] chances) {
    this.modes = modes;
    this.filters = filters;
    this.chances = chances;
  }

  /** A state that is the same in every mode. */
  public static ModeMixture of(Gaussian state, MotionModes modes) {
    Gaussian[] filters = new Gaussian[modes.densities().length];
    Arrays.setAll(filters, mode -> state.copy());
    return new ModeMixture(modes, filters, modes.shares().clone());
  }

  /** The prediction for the next step. Each mode starts from the mix of those that lead to it. */
  public ModeMixture predict(Transition transition, MotionModes next) {
    double[] expected = next.after(chances);
    Gaussian[] predicted = new Gaussian[filters.length];
    double[] origins = new double[filters.length];
    for (int to = 0; to < filters.length; to++) {
      for (int from = 0; from < filters.length; from++) {
        origins[from] = chances[from] * next.chance(from, to) / expected[to];
      }
      predicted[to] = transition.apply(Gaussian.mixing(filters, origins), next.densities()[to]);
    }
    return new ModeMixture(next, predicted, expected);
  }

  /**
   * Updates every filter, and weighs the modes by how well they foresaw what was seen.
   *
   * @param update changes a filter, and gives the logarithm of the likelihood
   * @return that logarithm for the whole mixture
   */
  public double update(ToDoubleFunction<Gaussian> update) {
    for (int mode = 0; mode < filters.length; mode++) {
      chances[mode] = Elementary.log(chances[mode]) + update.applyAsDouble(filters[mode]);
    }
    response = null;
    return Elementary.normalise(chances);
  }

  /** Moves each filter's mean by a force; see {@link Gaussian#addResponse}. */
  public void push(double[] force) {
    List.of(filters).forEach(filter -> filter.addResponse(force, filter.mean));
  }

  /** Adds to a state what a force would move the mixture's mean by. */
  public void addResponse(double[] force, double[] state) {
    response = response != null ? response : Gaussian.within(filters, chances);
    response.addResponse(force, state);
  }

  public double[] mean() {
    return Gaussian.meanOf(filters, chances);
  }

  public Gaussian collapsed() {
    return Gaussian.mixing(filters, chances);
  }

  /** Another filter's spread, about this one's mean. */
  public Gaussian centre(Gaussian other) {
    return other.about(mean());
  }

  /** The density of acceleration that the data suggest at present. */
  public double density() {
    return modes.density(chances);
  }

  MotionModes modes() {
    return modes;
  }

  /** Of its modes. The caller must not change them. */
  public double[] chances() {
    return chances;
  }

  /** This filter after a change of variables that takes no time. */
  public ModeMixture mapped(Transition change) {
    Gaussian[] mapped = new Gaussian[filters.length];
    Arrays.setAll(mapped, mode -> change.apply(filters[mode], 0));
    return new ModeMixture(modes, mapped, chances.clone());
  }

  public ModeMixture copy() {
    return new ModeMixture(
        modes,
        Arrays.stream(filters).map(Gaussian::copy).toArray(Gaussian[]::new),
        chances.clone());
  }
}
