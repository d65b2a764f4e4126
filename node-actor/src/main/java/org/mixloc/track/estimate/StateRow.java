package org.mixloc.track.estimate;

import java.util.List;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.sighting.LinearRow;
import org.mixloc.track.sighting.Sighting;

/** A row as equations in the variables of one hypothesis, and what became of it. */
final class StateRow {
  /**
   * One number of it.
   *
   * @param value that the slopes times the state should have
   * @param white the variance of the reading's own noise
   * @param noise that, and what the state and the neighbours leave unexplained
   * @param doubt what is added to that if the neighbours, or the node since then, turned hard
   * @param lasting the index of its link's error in the state, if that holds it
   */
  record Line(
      SparseRow slopes,
      double value,
      double white,
      double noise,
      double doubt,
      int lasting,
      LinearRow linear) {
    /** Measured minus fitted, in a state. */
    double error(double[] state) {
      return value - slopes.times(state);
    }
  }

  final Sighting sighting;
  final List<Line> lines;
  final int freedom;
  boolean kept = true;

  /** Its squared residual in a fit of the others, over the variance of that. */
  double squared;

  /** The logarithm of the density that such a residual has at zero. */
  double logPeak;

  /** The logarithm of the odds that it is at fault. */
  double logOdds;

  StateRow(Sighting sighting, List<Line> lines, int freedom) {
    this.sighting = sighting;
    this.lines = lines;
    this.freedom = freedom;
  }
}
