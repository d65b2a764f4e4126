package org.mixloc.track.estimate;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mixloc.factor.NoiseScale;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;

/**
 * Follows the {@link NoiseScale} of each group of rows, by stochastic approximation. A level
 * multiplies the sigma that a row states, or is the sigma of one that states none.
 */
final class NoiseLevels {
  private static final double LEAST_ADOPTED = 0.1;

  /** A stated sigma is believed as much as this many rows. */
  private static final int STATED_ROWS = 30;

  /** A level rests on at least the first and at most the second number of rows. */
  private static final int FEWEST_ROWS = 4;

  private static final int MOST_ROWS = 200;

  /** The median of the square of a standard normal number. */
  static final double MEDIAN_SQUARE = 0.455;

  private final double[] levels = new double[Weighting.GROUPS];
  private final double[] lasting = new double[Weighting.GROUPS];
  private final double[] rows = new double[Weighting.GROUPS];

  double of(Sighting row, double linkLength) {
    int group = row.link().group();
    boolean stated = row.reading().sigma(0) > 0;
    if (levels[group] == 0) {
      levels[group] = stated ? 1 : NoiseScale.ASSUMED * row.model().level(linkLength);
      rows[group] = stated ? STATED_ROWS : FEWEST_ROWS;
    }
    return row.reading().sigma(0) == 0 ? 0 : of(group);
  }

  /** Of a group that has had a row. */
  double of(int group) {
    boolean stated = group == Weighting.group(Weighting.modelOf(group), true);
    return stated ? NoiseScale.onGiven(levels[group], rows[group]) : levels[group];
  }

  /** The variance of the error that lasts on a usual link of a group, in the same units. */
  double lasting(int group) {
    return lasting[group];
  }

  /** Takes that from the median of a hypothesis's links, which one at fault does not sway. */
  void learnLasting(Map<LinkKey, LinkHealth> links) {
    Map<Integer, DoubleStream.Builder> groups = new HashMap<>();
    links.forEach(
        (link, health) -> {
          if (health.isMeasured()) {
            groups
                .computeIfAbsent(link.group(), unused -> DoubleStream.builder())
                .add(health.lasting);
          }
        });
    groups.forEach(
        (group, values) -> {
          double[] all = values.build().sorted().toArray();
          lasting[group] = Math.max(0, all[(all.length - 1) / 2]);
        });
  }

  /**
   * Takes what a group's start found, and says whether it does. One epoch with few spare rows can
   * fit far too well by chance, so a very low level is left to be learnt.
   */
  boolean adopt(MeasurementModel model, double level, double linkLength) {
    if (level < LEAST_ADOPTED * NoiseScale.ASSUMED * model.level(linkLength)) {
      return false;
    }
    int group = Weighting.group(model, false);
    levels[group] = level;
    rows[group] = Math.max(rows[group], STATED_ROWS);
    return true;
  }

  /**
   * Learns from a row.
   *
   * @param squared its residual in a fit without it, over the variance of that
   * @param share of that variance that is the row's own noise
   */
  void learn(Sighting row, double squared, int freedom, double share) {
    int group = row.link().group();
    // A stated level that is being tolerated was not what the row was weighed by.
    double unused = levels[group] / of(group);
    double excess = NoiseScale.clipped(squared / freedom / (unused * unused)) - 1;
    levels[group] *= Elementary.exp(excess * share / rows[group]);
    levels[group] = row.reading().sigma(0) > 0 ? Math.max(1, levels[group]) : levels[group];
    rows[group] = Math.min(MOST_ROWS, rows[group] + share);
  }
}
