package org.mixloc.script.auto;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.auto.Regions;
import org.mixloc.factor.Weighting;
import org.mixloc.fit.NoiseSums;
import org.mixloc.network.Kind;
import org.mixloc.protocol.Tally;

/** The noise scale of each group of rows, as far as the residuals have shown it. Immutable. */
final class Noise {
  /** The relative noise assumed of a reading that has no sigma, until residuals say more. */
  private static final double ASSUMED = 0.01;

  /** Exact data is taken to have this relative noise, which is far above rounding. */
  private static final double LEAST = 1e-8;

  /** Data with less relative noise than this is exact but for rounding. */
  private static final double EXACT = 1e-6;

  /** One group may come out at most this much more precise than another, in relative terms. */
  private static final double MAX_CONTRAST = 1_000;

  /** A robust scale falls by at most this factor in a step, so that no node is left behind. */
  private static final double MAX_FALL = 10;

  /** Given sigmas stand unless the residuals are this much larger, beyond what chance explains. */
  private static final double TOLERATED = 1.2;

  /** With fewer spare numbers than this, residuals say nothing about the noise. */
  private static final double LEAST_REDUNDANCY = 3;

  private final double[] scales;

  /** Each group's scale at a relative noise of one; NaN for groups with given sigmas. */
  private final double[] units;

  private Noise(double[] scales, double[] units) {
    this.scales = scales;
    this.units = units;
  }

  static Noise assumed(double typicalLength) {
    double[] scales = new double[Weighting.GROUPS];
    double[] units = new double[Weighting.GROUPS];
    for (Kind kind : Kind.values()) {
      double unit = kind.hasLength() ? typicalLength : 1;
      scales[Weighting.group(kind, true)] = 1;
      units[Weighting.group(kind, true)] = Double.NaN;
      scales[Weighting.group(kind, false)] = ASSUMED * unit;
      units[Weighting.group(kind, false)] = unit;
    }
    return new Noise(scales, units);
  }

  Weighting weighting(boolean clipped) {
    return new Weighting(scales, clipped);
  }

  double scale(int group) {
    return scales[group];
  }

  Noise times(double factor) {
    return new Noise(Arrays.stream(scales).map(scale -> scale * factor).toArray(), units);
  }

  /** The smaller scale of each group. */
  Noise min(Noise other) {
    return new Noise(byGroup(group -> Math.min(scales[group], other.scales[group])), units);
  }

  /** The larger scale of each group. */
  Noise max(Noise other) {
    return new Noise(byGroup(group -> Math.max(scales[group], other.scales[group])), units);
  }

  /** The largest factor by which a scale differs between the two, among the groups in a tally. */
  double contrast(Noise other, Tally tally) {
    double contrast = 1;
    for (int group = 0; group < scales.length; group++) {
      double ratio = scales[group] / other.scales[group];
      if (NoiseSums.freedom(tally, group) > 0) {
        contrast = Math.max(contrast, Math.max(ratio, 1 / ratio));
      }
    }
    return contrast;
  }

  /** Whether the rows in this tally fit as their sigmas promise, or exactly if they have none. */
  Regions.Fit judge(Tally tally) {
    Regions.Fit fit = Regions.Fit.AS_PROMISED;
    for (int group = 0; group < scales.length; group++) {
      if (NoiseSums.freedom(tally, group) > 0
          && scales[group] > (isGiven(group) ? 1 : EXACT * units[group])) {
        fit =
            isGiven(group) || fit == Regions.Fit.WORSE ? Regions.Fit.WORSE : Regions.Fit.UNCHECKED;
      }
    }
    return fit;
  }

  /** The typical residual in units of the given sigma or, with none, of a noise of 1%. */
  double residual(Tally tally) {
    double squares = 0;
    double freedom = 0;
    for (int group = 0; group < scales.length; group++) {
      double count = NoiseSums.freedom(tally, group);
      double unit = isGiven(group) ? 1 : ASSUMED * units[group];
      double size = count > 0 ? NoiseSums.rootMeanSquare(tally, group) * scales[group] / unit : 0;
      squares += count * size * size;
      freedom += count;
    }
    return Math.sqrt(squares / freedom);
  }

  /** The residuals of one group over what its scale predicts; NaN if there are too few to tell. */
  static double excess(Tally tally, int group) {
    return spare(tally, group) < LEAST_REDUNDANCY
        ? Double.NaN
        : NoiseSums.rootMeanSquare(tally, group) / Math.sqrt(redundancy(tally));
  }

  /** How many of a group's numbers are left over once the unknowns are fitted. */
  static double spare(Tally tally, int group) {
    return NoiseSums.freedom(tally, group) * redundancy(tally);
  }

  /** The next estimate, from residuals that were weighed with this one. */
  Noise updated(Tally tally, boolean clipped) {
    double[] next = byGroup(group -> estimate(tally, group, clipped));
    double loudest = 0;
    for (int group = 0; group < next.length; group++) {
      if (!isGiven(group) && spare(tally, group) >= LEAST_REDUNDANCY) {
        loudest = Math.max(loudest, next[group] / units[group]);
      }
    }
    double loud = loudest;
    return new Noise(byGroup(group -> Math.max(next[group], floor(tally, group, loud))), units);
  }

  /**
   * A group with few spare rows can be fitted too well at the others' cost, so it stays near them.
   */
  private double floor(Tally tally, int group, double loudest) {
    double contrast = Math.max(2, Math.min(MAX_CONTRAST, spare(tally, group) / LEAST_REDUNDANCY));
    return isGiven(group) ? 1 : Math.max(LEAST, loudest / contrast) * units[group];
  }

  private double estimate(Tally tally, int group, boolean clipped) {
    double factor = excess(tally, group);
    if (Double.isNaN(factor)) {
      return isGiven(group) ? 1 : Math.min(scales[group], ASSUMED * units[group]);
    }
    if (!clipped) {
      double rough = NoiseSums.roughSize(tally, group) / Math.sqrt(redundancy(tally));
      factor = rough > 2 ? Math.max(factor, rough) : Math.min(factor, 4 * rough);
    }
    double scale = scales[group] * Math.max(1 / MAX_FALL, factor);
    double chance = 3 / Math.sqrt(2 * spare(tally, group));
    return isGiven(group) && scale < TOLERATED + chance ? 1 : scale;
  }

  /** The share of the measured numbers that is left over once the unknowns are fitted. */
  private static double redundancy(Tally tally) {
    double measured =
        IntStream.range(0, Weighting.GROUPS)
            .mapToDouble(group -> NoiseSums.freedom(tally, group))
            .sum();
    return measured > 0 ? Math.max(0, 1 - tally.sum(NoiseSums.UNKNOWNS) / measured) : 0;
  }

  private boolean isGiven(int group) {
    return Double.isNaN(units[group]);
  }

  private static double[] byGroup(IntToDoubleFunction scale) {
    return IntStream.range(0, Weighting.GROUPS).mapToDouble(scale).toArray();
  }
}
