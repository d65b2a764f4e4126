package org.mixloc.stage.errors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mixloc.factor.Contamination;
import org.mixloc.factor.Tails;
import org.mixloc.factor.Weighting;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.verdict.Thresholds;

/**
 * The errors that explain one fit's residuals best.
 *
 * @param deviance −2 log of the evidence for the fit and these errors together. It compares fits
 *     that were made at different scales and with different losses.
 * @param lopsided whether far more ranges are too short than too long, or the other way
 */
public record ErrorModel(NoiseEstimate noise, double deviance, boolean lopsided) {
  /**
   * Has the nodes sort the residuals of a fit at which they have just linearised, and explains
   * those.
   */
  public static Script<ErrorModel> of(Task task, Fit fit) {
    return Script.ask(new Histogram.Take(fit.noise().weighting(false)))
        .map(histogram -> explain(histogram, fit.noise(), fit.rows().unknowns(), task.dimension()));
  }

  static ErrorModel explain(
      Histogram histogram, NoiseEstimate noise, double unknowns, int dimension) {
    double numbers =
        histogram.bins().stream()
            .mapToDouble(bin -> bin.rows() * Weighting.modelOf(bin.group()).freedom(dimension))
            .sum();
    double[] scales = noise.scales().clone();
    List<Tails.Tail> tails = new ArrayList<>();
    double deviance = 0;
    double outside = 0;
    for (int group = 0; group < scales.length; group++) {
      List<Histogram.Bin> bins = histogram.of(group);
      int freedom = Weighting.modelOf(group).freedom(dimension);
      double own = freedom * bins.stream().mapToDouble(Histogram.Bin::rows).sum();
      if (bins.isEmpty()) {
        tails.add(Tails.Tail.RARE);
        continue;
      }
      Mixture.Rows rows =
          new Mixture.Rows(
              bins, freedom, Math.min(1, unknowns / numbers) * own, noise.least(group));
      boolean given = noise.isGiven(group);
      Mixture best =
          Collections.min(
              candidates(rows, scales[group], given, Weighting.modelOf(group).isRange()),
              Comparator.comparingDouble(mixture -> penalised(mixture, given)));
      scales[group] = best.core();
      tails.add(best.tail());
      deviance += penalised(best, given);
      outside += best.isClean() ? 0 : best.errors().share() * own;
    }
    return new ErrorModel(
        noise.with(scales, outside > 0 ? new Tails(tails, outside / numbers) : Tails.NONE),
        deviance,
        histogram.isLopsided());
  }

  /** A core can be estimated, and rows can be told from it, only where it has numbers to spare. */
  private static List<Mixture> candidates(
      Mixture.Rows rows, double scale, boolean given, boolean ranges) {
    List<Mixture> found = new ArrayList<>();
    for (double longShare :
        ranges
            ? List.of(Contamination.EVEN, Contamination.ONE_SIDED)
            : List.of(Contamination.EVEN)) {
      found.add(Mixture.tailed(rows, scale, false, longShare));
      found.add(
          Mixture.tailed(rows, given ? 1 : Math.max(rows.least(), scale / 4), given, longShare));
    }
    double all =
        Math.sqrt(
            rows.bins().stream().mapToDouble(Histogram.Bin::squares).sum()
                / (rows.count() * rows.freedom()));
    found.add(Mixture.clean(rows, Math.max(rows.least(), all), false));
    found.add(Mixture.clean(rows, scale, false));
    found.removeIf(
        mixture ->
            mixture.spare() < Thresholds.LEAST_SPARE
                || (given
                    && mixture.core() > 1
                    && Thresholds.keepsPromise(mixture.core(), mixture.spare())));
    found.add(Mixture.clean(rows, given ? 1 : scale, true));
    return found;
  }

  private static double penalised(Mixture mixture, boolean given) {
    return mixture.deviance()
        + (mixture.isClean() ? 0 : Thresholds.TAIL_EVIDENCE)
        + (given && mixture.core() > 1 ? Thresholds.TAIL_EVIDENCE : 0);
  }
}
