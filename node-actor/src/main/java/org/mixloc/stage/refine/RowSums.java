package org.mixloc.stage.refine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Frames;
import org.mixloc.factor.NoiseScale;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.Models;
import org.mixloc.network.Attitude;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * The sums over rows at one linearisation. The arrays go by {@link Weighting#group}.
 *
 * @param cost the total loss
 * @param unknowns those of the nodes whose rows show the noise, and of their frames
 * @param bodies those of the unknowns that are bodies' places and turns
 * @param moving the nodes that may move
 * @param freedoms the independent numbers that were measured
 * @param squares their squared residuals, in units of the scale that was used
 * @param exponents the binary exponents of those
 * @param rejected the rows that are outliers
 * @param ranges the ranges and differences that show the noise
 * @param rangePrecision the sum of one over their variances
 * @param relativeVariance the sum of the numbers' variances, as shares of their links
 */
public record RowSums(
    double cost,
    double unknowns,
    double bodies,
    int moving,
    double[] freedoms,
    double[] squares,
    double[] exponents,
    int rejected,
    double ranges,
    double rangePrecision,
    double relativeVariance)
    implements Reduction<RowSums> {
  static final RowSums NONE =
      new RowSums(
          0,
          0,
          0,
          0,
          new double[Weighting.GROUPS],
          new double[Weighting.GROUPS],
          new double[Weighting.GROUPS],
          0,
          0,
          0,
          0);

  /** Four numbers for each unknown. */
  private static final double PLENTIFUL = 0.75;

  /** The mean of log₂ z² for a standard normal z, less a half for rounding down. */
  private static final double LOG_MEAN = -2.33;

  /** Rows that fit exactly because nothing checks them must not drag a geometric mean to zero. */
  private static final double LEAST_SQUARED = 1e-4;

  /** One node's share. Under a final loss a row counts as far as it belongs to the core. */
  static RowSums of(NodeState node, Residuals residuals, double priorCost, double ownUnknowns) {
    Factors factors = residuals.factors();
    double[] freedoms = new double[Weighting.GROUPS];
    double[] squares = new double[Weighting.GROUPS];
    double[] exponents = new double[Weighting.GROUPS];
    boolean isFinal = residuals.weighting().loss().isFinal();
    boolean framed = factors.isFramed();
    boolean all = node.allShowNoise();
    double linkLength = node.estimate().linkLength();
    double vectorFreedom = 0;
    int rejected = 0;
    double ranges = 0;
    double precision = 0;
    double variance = 0;
    for (int row = 0; row < factors.size(); row++) {
      if (residuals.isActive(row) && (all || node.showsNoise(row))) {
        int group = factors.group(row);
        double share = factors.share(row) * (isFinal ? residuals.weight(row) : 1);
        double apart = residuals.squaredOfAttitude(row);
        int angles = Double.isNaN(apart) ? 0 : Attitude.angles(node.dimension());
        int freedom = factors.freedom(row) - angles;
        double weight = factors.share(row) * freedom * (isFinal ? residuals.weight(row) : 1);
        double squared = (residuals.squared(row) - (angles > 0 ? apart : 0)) / freedom;
        if (angles > 0) {
          add(
              Weighting.groupOfAttitudes(),
              share * angles,
              apart / angles,
              isFinal,
              freedoms,
              squares,
              exponents);
        }
        double sigma = residuals.sigma(row);
        double relative = sigma / factors.model(row).unit(linkLength, factors.rows().value(row));
        add(group, weight, squared, isFinal, freedoms, squares, exponents);
        vectorFreedom +=
            framed && factors.rows().kind(row).isVector() && !factors.isFix(row) ? weight : 0;
        rejected += residuals.isOutlier(row) ? 1 : 0;
        variance +=
            factors.isFix(row) || factors.rows().attitude(row) != null
                ? 0
                : weight * relative * relative;
        if (factors.isTimed(row)) {
          ranges += weight;
          precision += weight / (sigma * sigma);
        }
      }
    }
    Frames frames = factors.frames();
    // A body's turns are among the node's own unknowns.
    boolean body = frames.body() >= 0 && node.estimate().scalars().body() != null;
    double frame =
        Math.min(vectorFreedom, frames.turns() - (body ? frames.turns(frames.body()) : 0));
    return new RowSums(
        residuals.cost() + priorCost,
        frame + ownUnknowns,
        node.estimate().scalars().body() == null ? 0 : ownUnknowns,
        node.estimate().isMovable() ? 1 : 0,
        freedoms,
        squares,
        exponents,
        rejected,
        ranges,
        precision,
        variance);
  }

  private static void add(
      int group,
      double weight,
      double squared,
      boolean isFinal,
      double[] freedoms,
      double[] squares,
      double[] exponents) {
    freedoms[group] += weight;
    squares[group] += weight * (isFinal ? squared : NoiseScale.clipped(squared));
    exponents[group] += weight * Math.getExponent(Math.max(LEAST_SQUARED, squared));
  }

  @Override
  public RowSums plus(RowSums other) {
    return new RowSums(
        cost + other.cost,
        unknowns + other.unknowns,
        bodies + other.bodies,
        moving + other.moving,
        Reduction.add(freedoms, other.freedoms),
        Reduction.add(squares, other.squares),
        Reduction.add(exponents, other.exponents),
        rejected + other.rejected,
        ranges + other.ranges,
        rangePrecision + other.rangePrecision,
        relativeVariance + other.relativeVariance);
  }

  public boolean has(int group) {
    return freedoms[group] > 0;
  }

  /** The sigma of a typical range. */
  public double rangeSigma() {
    return Math.sqrt(ranges / rangePrecision);
  }

  /** The group's typical residual, in units of the scale that was used. */
  double rootMeanSquare(int group) {
    return Math.sqrt(squares[group] / freedoms[group]);
  }

  /** The same from a geometric mean: rough, but right however far off the scale was. */
  double roughSize(int group) {
    return StrictMath.pow(2, (exponents[group] / freedoms[group] - LOG_MEAN) / 2);
  }

  double measured() {
    return Arrays.stream(freedoms).sum();
  }

  /** The share of the measured numbers that is left over once the unknowns are fitted. */
  double redundancy() {
    double measured = measured();
    return measured > 0 ? Math.max(0, 1 - unknowns / measured) : 0;
  }

  /**
   * The same for one group. A tree of poses takes up all the bodies' unknowns, and leaves the other
   * rows spare. A given sigma of poses is only ever raised, so they keep the mean share, which
   * allows for what the others make them bend.
   */
  double redundancy(int group) {
    if (bodies == 0 || group == Weighting.group(Models.named("pose"), true)) {
      return redundancy();
    }
    double poses =
        IntStream.range(0, freedoms.length)
            .filter(Weighting::isOfPoses)
            .mapToDouble(each -> freedoms[each])
            .sum();
    double tree = Math.min(bodies, poses);
    double rest = spare() > 0 ? spare() / (measured() - tree) : 0;
    return Weighting.isOfPoses(group) && poses > 0 ? rest * (1 - tree / poses) : rest;
  }

  /** Whether there are so many rows an unknown that a fold cannot hide among them. */
  public boolean isPlentiful() {
    return redundancy() > PLENTIFUL;
  }

  boolean hasManyOutliers() {
    return rejected > 1 + Thresholds.FEW_OUTLIERS * measured();
  }

  /** How many numbers are left over. */
  public double spare() {
    return measured() * redundancy();
  }

  /** How many of a group's are. */
  public double spare(int group) {
    return freedoms[group] * redundancy(group);
  }

  /** A group's residuals over what its scale predicts; NaN if there are too few to tell. */
  public double excess(int group) {
    return spare(group) < Thresholds.LEAST_SPARE
        ? Double.NaN
        : rootMeanSquare(group) / Math.sqrt(redundancy(group));
  }
}
