package org.mixloc.stage.refine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.factor.Loss;
import org.mixloc.factor.NoiseScale;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.Models;
import org.mixloc.verdict.Thresholds;

/**
 * The errors of each {@link Weighting#group} of rows, as far as the residuals have shown them.
 *
 * @param scales of the normal core
 * @param units each group's scale at a relative noise of one; NaN for groups with given sigmas
 * @param core with tails, the scales that a robust fit tightens to; else empty
 * @param robust whether a final fit leaves outliers out
 */
public record NoiseEstimate(
    double[] scales,
    double[] units,
    Tails tails,
    double[] core,
    RangeCorrection bias,
    boolean robust) {
  /** Exact data is taken to have this relative noise, which is far above rounding. */
  private static final double LEAST = 1e-8;

  /** One group may come out at most this much more precise than another, in relative terms. */
  private static final double MAX_CONTRAST = 1_000;

  /** A robust scale falls by at most this factor in a step, so that no node is left behind. */
  private static final double MAX_FALL = 10;

  /**
   * Among many outliers it falls by this factor, whatever the residuals, which they would inflate.
   */
  public static final double FORCED_FALL = 2;

  public static NoiseEstimate assumed(double typicalLength, boolean robust) {
    double[] units = Weighting.relative(1, typicalLength).scales();
    Models.all().forEach(kind -> units[Weighting.group(kind, true)] = Double.NaN);
    return new NoiseEstimate(
        Weighting.relative(NoiseScale.ASSUMED, typicalLength).scales(),
        units,
        Tails.NONE,
        new double[0],
        RangeCorrection.NONE,
        robust);
  }

  /** For a final fit, or for the way there. */
  public Weighting weighting(boolean isFinal) {
    Loss onTheWay =
        core.length == 0 ? Loss.CAUCHY : tails.isOneSided() ? Loss.ONE_SIDED : Loss.REDESCENDING;
    return new Weighting(
        scales, !isFinal ? onTheWay : robust ? Loss.MIXTURE : Loss.SQUARES, tails, bias);
  }

  public boolean isGiven(int group) {
    return Double.isNaN(units[group]);
  }

  /** Whether all these rows have a given sigma. */
  boolean isGiven(RowSums rows) {
    return IntStream.range(0, scales.length).filter(rows::has).allMatch(this::isGiven);
  }

  /** The least scale that a group can have. */
  public double least(int group) {
    return isGiven(group) ? 1 : LEAST * units[group];
  }

  public NoiseEstimate with(RangeCorrection correction) {
    return new NoiseEstimate(scales, units, tails, core, correction, robust);
  }

  /** With these scales for a core among these tails. */
  public NoiseEstimate with(double[] coreScales, Tails found) {
    return new NoiseEstimate(
        coreScales, units, found, found.isEmpty() ? new double[0] : coreScales, bias, robust);
  }

  /** These scales, as for data with no tail. */
  public NoiseEstimate withoutTails() {
    return with(scales, Tails.NONE);
  }

  /** The same, but on the way to a fit a range that is too short is let go like any other row. */
  public NoiseEstimate evenly() {
    List<Tails.Tail> even = Collections.nCopies(tails.byGroup().size(), Tails.Tail.RARE);
    return new NoiseEstimate(scales, units, new Tails(even, tails.share()), core, bias, robust);
  }

  /** What is known of the errors here, at the scales that a rough fit met. */
  public NoiseEstimate at(NoiseEstimate met) {
    return core.length == 0 ? byGroup(group -> met.scales[group]) : max(met);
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
  public double contrast(NoiseEstimate other, RowSums rows) {
    double contrast = 1;
    for (int group = 0; group < scales.length; group++) {
      double ratio = scales[group] / other.scales[group];
      if (rows.has(group)) {
        contrast = Math.max(contrast, Math.max(ratio, 1 / ratio));
      }
    }
    return contrast;
  }

  /** By how much the noise of these rows is above what was promised or, with no sigma, assumed. */
  double inflation(RowSums rows) {
    return IntStream.range(0, scales.length)
        .filter(rows::has)
        .mapToDouble(
            group -> scales[group] / (isGiven(group) ? 1 : NoiseScale.ASSUMED * units[group]))
        .reduce(1, Math::max);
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
      double ratio = scales[group] / (isGiven(group) ? 1 : NoiseScale.ASSUMED * units[group]);
      squares += rows.squares()[group] * ratio * ratio;
    }
    return Math.sqrt(squares / Arrays.stream(rows.freedoms()).sum());
  }

  /** The next estimate, from residuals that were weighed with this one. */
  NoiseEstimate updated(RowSums rows, boolean isFinal) {
    if (!isFinal && core.length > 0) {
      return byGroup(group -> Math.max(core[group], scales[group] / FORCED_FALL));
    }
    double[] next = byGroup(group -> estimate(rows, group, isFinal)).scales;
    double loudest =
        IntStream.range(0, next.length)
            .filter(group -> !isGiven(group) && rows.spare(group) >= Thresholds.LEAST_SPARE)
            .mapToDouble(group -> next[group] / units[group])
            .max()
            .orElse(0);
    double common = commonFactor(rows);
    NoiseEstimate found =
        byGroup(
            group ->
                isFinal && !robust && isGiven(group)
                    ? common
                    : Math.max(next[group], floor(rows, group, loudest)));
    return core.length > 0 ? found.with(found.scales, tails) : found;
  }

  /** Plain least squares keeps the given sigmas in proportion, so they share one factor. */
  private double commonFactor(RowSums rows) {
    double squares = 0;
    double spare = 0;
    for (int group = 0; group < scales.length; group++) {
      squares += isGiven(group) ? rows.squares()[group] * scales[group] * scales[group] : 0;
      spare += isGiven(group) ? rows.spare(group) : 0;
    }
    double factor = Math.sqrt(squares / spare);
    return spare > 0.5 ? NoiseScale.onGiven(factor, spare) : 1;
  }

  /**
   * A group with few spare rows can be fitted too well at the others' cost, so it stays near them.
   */
  private double floor(RowSums rows, int group, double loudest) {
    double contrast =
        Math.max(2, Math.min(MAX_CONTRAST, rows.spare(group) / Thresholds.LEAST_SPARE));
    return isGiven(group) ? 1 : Math.max(LEAST, loudest / contrast) * units[group];
  }

  private double estimate(RowSums rows, int group, boolean isFinal) {
    double factor = rows.excess(group);
    if (Double.isNaN(factor)) {
      return isGiven(group) ? 1 : Math.min(scales[group], NoiseScale.ASSUMED * units[group]);
    }
    if (!isFinal) {
      double rough = rows.roughSize(group) / Math.sqrt(rows.redundancy(group));
      factor = rough > 2 ? Math.max(factor, rough) : Math.min(factor, 4 * rough);
    }
    double scale = scales[group] * Math.max(1 / MAX_FALL, factor * discount(rows, group));
    return isGiven(group) ? NoiseScale.onGiven(scale, rows.spare(group)) : scale;
  }

  /**
   * {@link RowSums#excess} shares the redundancy out evenly, but a weak group, such as the fixes
   * along a traverse, may hold nearly all of it. So a given sigma is raised no further than the
   * group's own residuals demand if it does, and then than all the residuals together demand.
   */
  private double discount(RowSums rows, int group) {
    if (!isGiven(group)) {
      return 1;
    }
    double left = 0;
    for (int each = 0; each < scales.length; each++) {
      double raised = leastFactor(rows, each);
      left += rows.squares()[each] / (raised * raised);
    }
    return Math.min(
        1,
        leastFactor(rows, group)
            * Math.sqrt(Math.max(1, left / rows.spare()))
            / rows.excess(group));
  }

  private double leastFactor(RowSums rows, int group) {
    return !rows.has(group) || !isGiven(group)
        ? 1
        : Math.max(
            1 / scales[group],
            Math.sqrt(rows.squares()[group] / Math.min(rows.freedoms()[group], rows.spare())));
  }

  private NoiseEstimate byGroup(IntToDoubleFunction scale) {
    return new NoiseEstimate(
        IntStream.range(0, Weighting.GROUPS).mapToDouble(scale).toArray(),
        units,
        tails,
        core,
        bias,
        robust);
  }
}
