package org.mixloc.place;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.factor.Contamination;
import org.mixloc.factor.Loss;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.network.Point;
import org.mixloc.verdict.Thresholds;

/**
 * Finds the nearest place that fits some loci: Levenberg–Marquardt in one position, with Cauchy's
 * loss.
 */
final class Descent {
  /** A locus does not fit where its row would be an outlier. */
  private static final double MISFIT_SQUARED = Thresholds.outlier(1);

  private static final int MAX_STEPS = 15;

  /**
   * Numerical derivatives leave a free direction up to this share of stiffness, which counts as
   * none.
   */
  private static final double FREE = 1e-9;

  /** The step of the numerical derivative, as a share of the distance to the nearest source. */
  private static final double NUDGE = 1e-6;

  /**
   * A place where the cost is least.
   *
   * @param position where
   * @param cost χ², with each misfit capped
   * @param fitting the independent numbers in the loci that fit
   * @param sigma the root-mean-square error by those loci; huge if they leave a direction free
   */
  record Minimum(Point position, double cost, int fitting, double sigma) {}

  private final Evidence evidence;
  private final List<Locus> loci;
  private final double[][] residuals;

  Descent(Evidence evidence) {
    this(evidence, evidence.loci);
  }

  /** One that goes by these of the loci alone. */
  Descent(Evidence evidence, List<Locus> loci) {
    this.evidence = evidence;
    this.loci = loci;
    residuals = new double[4][loci.stream().mapToInt(Locus::size).sum()];
  }

  /** Descends with every sigma widened by this slack. */
  Point descend(Point start, double slack) {
    Point at = evidence.held.snap(start);
    double damping = 1e-3;
    double cost = cost(at, slack);
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] normal = normalEquations(at, slack, false);
      double trace = Symmetric3.trace(normal, evidence.dimension);
      Point gradient = Point.at(normal, Symmetric3.SIZE);
      for (int tries = 0; ; tries++, damping *= 10) {
        Point move =
            Symmetric3.times(
                evidence.held.inverse(normal, damping * trace, evidence.dimension), gradient);
        if (tries == 6 || !(move.dot(gradient) > 1e-3)) {
          return at;
        }
        Point next = at.minus(move.times(Math.min(1, evidence.linkLength / move.norm())));
        double nextCost = cost(next, slack);
        if (nextCost < cost) {
          at = next;
          cost = nextCost;
          damping = Math.max(1e-9, damping / 10);
          break;
        }
      }
    }
    return at;
  }

  /** How well the loci fit this place, less the costly sigma. */
  Minimum score(Point at) {
    evaluate(at, residuals[0]);
    double cost = 0;
    int fitting = 0;
    int row = 0;
    for (Locus locus : loci) {
      double squared = squared(locus, row, 0);
      double cap = evidence.cap(locus, residuals[0][row]);
      cost +=
          squared < cap
              ? squared
              : cap
                  + Contamination.grossness(squared, 1, Contamination.RARE.width())
                      * (cap < MISFIT_SQUARED ? 0 : 1);
      fitting += squared < MISFIT_SQUARED ? evidence.freedom(locus) : 0;
      row += locus.size();
    }
    return new Minimum(at, cost, fitting, Double.NaN);
  }

  /** The loci that do not fit this place. */
  List<Locus> misfits(Point at) {
    evaluate(at, residuals[0]);
    List<Locus> found = new ArrayList<>();
    int row = 0;
    for (Locus locus : loci) {
      if (!(squared(locus, row, 0) < MISFIT_SQUARED)) {
        found.add(locus);
      }
      row += locus.size();
    }
    return found;
  }

  Minimum judge(Point at) {
    Minimum scored = score(at);
    double[] normal = normalEquations(at, 0, true);
    double trace = Symmetric3.trace(normal, evidence.dimension);
    double variance =
        Symmetric3.trace(evidence.held.inverse(normal, 0, evidence.dimension), evidence.dimension);

    boolean fixed = variance > 0 && variance * trace < 1 / FREE;
    return new Minimum(
        at, scored.cost(), scored.fitting(), fixed ? Math.sqrt(variance) : Double.MAX_VALUE);
  }

  /** In how many directions the node is held at this place. */
  int rank(Point at) {
    evaluate(at, residuals[0]);
    double[] normal = normalEquations(at, 0, true);
    double trace = Symmetric3.trace(normal, evidence.dimension);
    for (int axis = 0; axis < evidence.dimension; axis++) {
      Point along = Point.axis(axis);
      Symmetric3.addSymmetrised(
          normal, !evidence.held.holds(axis) ? 0 : trace > 0 ? trace : 1, along, along);
    }
    SymmetricEigen stiffness = Symmetric3.eigen(normal, evidence.dimension);
    return (int)
        IntStream.range(0, evidence.dimension)
            .filter(rank -> stiffness.value(rank) > FREE * stiffness.value(0))
            .count();
  }

  private double cost(Point at, double slack) {
    evaluate(at, residuals[0]);
    Loss.CauchySum sum = new Loss.CauchySum();
    int row = 0;
    for (Locus locus : loci) {
      sum.add(squared(locus, row, slack), 1);
      row += locus.size();
    }
    return sum.total();
  }

  /** Six numbers of JᵀWJ, then three of JᵀWr. The residuals at this place must be in place. */
  private double[] normalEquations(Point at, double slack, boolean clipped) {
    double nudge = evidence.linkLength;
    for (Point source : evidence.sources) {
      nudge = Math.min(nudge, Math.max(1e-3 * evidence.linkLength, source.distance(at)));
    }
    nudge *= NUDGE;
    evaluate(at.plus(new Point(nudge, 0, 0)), residuals[1]);
    evaluate(at.plus(new Point(0, nudge, 0)), residuals[2]);
    if (evidence.dimension == 3) {
      evaluate(at.plus(new Point(0, 0, nudge)), residuals[3]);
    }
    double[] normal = new double[Symmetric3.SIZE + 3];
    int row = 0;
    for (Locus locus : loci) {
      double squared = squared(locus, row, slack);
      double loss = (clipped ? Loss.MIXTURE : Loss.CAUCHY).weight(squared, 1, 0);
      double weight = loss / (locus.sigma() * locus.sigma() + slack * slack);
      for (int end = row + locus.size(); row < end; row++) {
        double value = residuals[0][row];
        double x = (residuals[1][row] - value) / nudge;
        double y = (residuals[2][row] - value) / nudge;
        double z = evidence.dimension == 3 ? (residuals[3][row] - value) / nudge : 0;
        Symmetric3.addOuter(normal, 0, weight, x, y, z);
        normal[Symmetric3.SIZE] += weight * value * x;
        normal[Symmetric3.SIZE + 1] += weight * value * y;
        normal[Symmetric3.SIZE + 2] += weight * value * z;
      }
    }
    return normal;
  }

  private double squared(Locus locus, int row, double slack) {
    double sum = 0;
    for (int at = row; at < row + locus.size(); at++) {
      sum += residuals[0][at] * residuals[0][at];
    }
    return sum / (locus.sigma() * locus.sigma() + slack * slack);
  }

  private void evaluate(Point at, double[] into) {
    int row = 0;
    for (Locus locus : loci) {
      locus.residual(at, into, row);
      row += locus.size();
    }
  }
}
