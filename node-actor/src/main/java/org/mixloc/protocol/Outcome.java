package org.mixloc.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.verdict.Verdict;

/**
 * A node's final result.
 *
 * @param node its number
 * @param verdict its status, with the reason
 * @param position relative to the run's origin; null if it has none
 * @param sigma the predicted root-mean-square error, or NaN
 * @param covariance of that error; null if it has no finite one
 * @param misclosed whether its rows contradict each other with none to blame, so that sigma was
 *     widened
 * @param rows those of its own rows that it left out or, if it was asked to, all that it could fit
 * @param scalars its other unknowns
 * @param orientations those of its frames that its rows fix
 */
public record Outcome(
    int node,
    Verdict verdict,
    @Nullable Point position,
    double sigma,
    @Nullable Covariance covariance,
    boolean misclosed,
    List<FittedRow> rows,
    Scalars scalars,
    List<Turned> orientations) {
  /** A result with no sigma and no rows. */
  public Outcome(int node, Verdict verdict, @Nullable Point position) {
    this(node, verdict, position, Double.NaN, null, false, List.of(), Scalars.NONE, List.of());
  }

  /**
   * One row at the final fit.
   *
   * @param residual measured minus fitted, in the reading's own unit; for a vector, the size of
   *     that
   * @param sigmas the same over the sigma that the row was weighed by
   */
  public record FittedRow(
      MeasurementModel kind,
      int to,
      int to2,
      int line,
      double residual,
      double sigmas,
      boolean rejected) {}

  /**
   * The rotation from one of its frames to the network's axes.
   *
   * @param sigma the root mean square of the angle by which it is off
   * @param targets the nodes that it goes by
   * @param needed how many of those must have their places
   */
  public record Turned(
      String setup, Quaternion rotation, double sigma, List<Integer> targets, int needed) {}

  /** The same rows, with another verdict and position and no sigma. */
  public Outcome as(Verdict other, @Nullable Point at) {
    return new Outcome(node, other, at, Double.NaN, null, misclosed, rows, scalars, orientations);
  }
}
