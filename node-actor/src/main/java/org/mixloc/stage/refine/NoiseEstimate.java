package org.mixloc.stage.refine;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Kind;
import org.mixloc.verdict.Thresholds;

/**
 * The noise scale of each {@link Weighting#group} of rows, as far as the residuals have shown it.
 *
 * @param units each group's scale at a relative noise of one; NaN for groups with given sigmas
 */
public record NoiseEstimate(double[] scales, double[] units) {
  /** The relative noise assumed of a reading that has no sigma, until residuals say more. */
  private static final double ASSUMED = 0.01;

  /** Exact data is taken to have this relative noise, which is far above rounding. */
  private static final double LEAST = 1e-8;

  /** One group may come out at most this much more precise than another, in relative terms. */
  private static final double MAX_CONTRAST = 1_000;

  /** A robust scale falls by at most this factor in a step, so that no node is left behind. */
  private static final double MAX_FALL = 10;

  public static NoiseEstimate assumed(double typicalLength) {
    double[] units = Weighting.relative(1, typicalLength).scales();
    Arrays.stream(Kind.values()).forEach(kind -> units[Weighting.group(kind, true)] = Double.NaN);
    return new NoiseEstimate(Weighting.relative(ASSUMED, typicalLength).scales(), units);
  }

  public Weighting weighting(boolean clipped) {
    return new Weighting(scales, clipped);
  }

  public NoiseEstimate times(double factor) {
    return byGroup(group -> scales[group] * factor);
  }

  /** The smaller scale of each group. */
  public NoiseEstimate min(NoiseEstimate other) {
    return byGroup(group -> Math.min(scales[group], other.scales[group]));
  }

  /** The larger scale of each group. */
  public NoiseEstimate max(NoiseEstimate other) {
    return byGroup(group -> Math.max(scales[group], other.scales[group]));
  }

  /** The largest factor by which a scale differs between the two, among the groups with rows. */
  double contrast(NoiseEstimate other, RowSums rows) {
    double contrast = 1;
    for (int group = 0; group < scales.length; group++) {
      double ratio = scales[group] / other.scales[group];
      if (rows.has(group)) {
        contrast = Math.max(contrast, Math.max(ratio, 1 / ratio));
      }
    }
    return contrast;
  }

  /** Whether these rows fit as their sigmas promise, or exactly if they have none. */
  FitQuality judge(RowSums rows) {
    FitQuality fit = FitQuality.AS_PROMISED;
    for (int group = 0; group < scales.length; group++) {
      if (rows.has(group)
          && scales[group] > (isGiven(group) ? 1 : Thresholds.EXACT_NOISE * units[group])) {
        fit = isGiven(group) || fit == FitQuality.WORSE ? FitQuality.WORSE : FitQuality.UNCHECKED;
      }
    }
    return fit;
  }

  /** The typical residual in units of the given sigma or, with none, of a noise of 1%. */
  double residual(RowSums rows) {
    double squares = 0;
    for (int group = 0; group < scales.length; group++) {
      double ratio = scales[group] / (isGiven(group) ? 1 : ASSUMED * units[group]);
      squares += rows.squares()[group] * ratio * ratio;
    }
    return Math.sqrt(squares / Arrays.stream(rows.freedoms()).sum());
  }

  /** The next estimate, from residuals that were weighed with this one. */
  NoiseEstimate updated(RowSums rows, boolean clipped) {
    double[] next = byGroup(group -> estimate(rows, group, clipped)).scales;
    double loudest =
        IntStream.range(0, next.length)
            .filter(group -> !isGiven(group) && rows.spare(group) >= Thresholds.LEAST_SPARE)
            .mapToDouble(group -> next[group] / units[group])
            .max()
            .orElse(0);
    return byGroup(group -> Math.max(next[group], floor(rows, group, loudest)));
  }

  /**
   * A group with few spare rows can be fitted too well at the others' cost, so it stays near them.
   */
  private double floor(RowSums rows, int group, double loudest) {
    double contrast =
        Math.max(2, Math.min(MAX_CONTRAST, rows.spare(group) / Thresholds.LEAST_SPARE));
    return isGiven(group) ? 1 : Math.max(LEAST, loudest / contrast) * units[group];
  }

  private double estimate(RowSums rows, int group, boolean clipped) {
    double factor = rows.excess(group);
    if (Double.isNaN(factor)) {
      return isGiven(group) ? 1 : Math.min(scales[group], ASSUMED * units[group]);
    }
    if (!clipped) {
      double rough = rows.roughSize(group) / Math.sqrt(rows.redundancy());
      factor = rough > 2 ? Math.max(factor, rough) : Math.min(factor, 4 * rough);
    }
    double scale = scales[group] * Math.max(1 / MAX_FALL, factor);
    return isGiven(group) && Thresholds.keepsPromise(scale, rows.spare(group)) ? 1 : scale;
  }

  private boolean isGiven(int group) {
    return Double.isNaN(units[group]);
  }

  private NoiseEstimate byGroup(IntToDoubleFunction scale) {
    return new NoiseEstimate(
        IntStream.range(0, Weighting.GROUPS).mapToDouble(scale).toArray(), units);
  }
}
