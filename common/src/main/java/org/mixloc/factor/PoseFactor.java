package org.mixloc.factor;

import static java.util.Objects.requireNonNull;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Attitude;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;

/**
 * A row that gives an orientation Z beside its vector t. Between bodies with rotations Rᵢ and Rⱼ,
 * and the vector d from one to the other, its errors are Rᵢᵀ d − t and Log(Zᵀ Rᵢᵀ Rⱼ). For a fix Rᵢ
 * is the identity, and d the node's own place.
 */
final class PoseFactor {
  /**
   * One number of the row, weighed, with its derivatives by d and by small turns of both bodies.
   */
  record Slope(double residual, Point byLeg, Point byFrom, Point byTo) {}

  /** The row's two errors, where its bodies stand so. */
  record Misfit(Quaternion from, Quaternion to, Point leg, Point shift, Point turn) {}

  private final Point vector;
  private final Attitude attitude;

  /** For each independent number, its mix of the two errors, over each one's sigma. */
  private final Point[] ofShift;

  private final Point[] ofTurn;

  PoseFactor(Readings rows, int row, int dimension) {
    attitude = requireNonNull(rows.attitude(row));
    Point given = rows.vector(row);
    vector = dimension == 2 ? new Point(given.x(), given.y()) : given;
    int size = dimension + Attitude.angles(dimension);
    DMatrixRMaj root = CommonOps_DDRM.identity(size);
    if (!attitude.covariance().isEmpty()) {
      for (int entry = 0; entry < size * size; entry++) {
        double down = entry / size < dimension ? rows.sigma(row) : attitude.sigma();
        double across = entry % size < dimension ? rows.sigma(row) : attitude.sigma();
        root.data[entry] = attitude.covariance().get(entry) / (down * across);
      }
      new CholeskyDecompositionInner_DDRM(true).decompose(root);
      TriangularSolver_DDRM.invertLower(root.data, size);
    }
    ofShift = new Point[size];
    ofTurn = new Point[size];
    for (int number = 0, at = 0; number < size; number++, at += size) {
      ofShift[number] =
          dimension == 2 ? new Point(root.data[at], root.data[at + 1]) : Point.at(root.data, at);
      ofTurn[number] =
          dimension == 2 ? new Point(0, 0, root.data[at + 2]) : Point.at(root.data, at + 3);
    }
  }

  /** How many independent numbers it has. */
  int size() {
    return ofShift.length;
  }

  Misfit misfit(Quaternion from, Quaternion to, Point leg) {
    Quaternion back = from.inverse();
    return new Misfit(
        from,
        to,
        leg,
        back.apply(leg).minus(vector),
        attitude.rotation().inverse().after(back.after(to)).turn());
  }

  double squared(Misfit at, double sigma, double sigmaAngle) {
    double sum = 0;
    for (int number = 0; number < size(); number++) {
      double residual =
          ofShift[number].dot(at.shift) / sigma + ofTurn[number].dot(at.turn) / sigmaAngle;
      sum += residual * residual;
    }
    return sum;
  }

  /** The weights are those of the two errors. A turn ω takes a rotation R to Exp(ω) R. */
  Slope slope(Misfit at, int number, double weight, double angleWeight) {
    Point shiftMix = ofShift[number].times(weight);
    Point turnMix = ofTurn[number].times(angleWeight);
    Point byLeg = at.from.apply(shiftMix);
    Point byTo = at.to.apply(throughLogarithm(turnMix, at.turn));
    return new Slope(
        shiftMix.dot(at.shift) + turnMix.dot(at.turn),
        byLeg,
        byLeg.cross(at.leg).minus(byTo),
        byTo);
  }

  /**
   * The transposed inverse of SO(3)'s right Jacobian at an error, times a mix: I − [e]/2 + c [e]²,
   * where c is 1/12 for a small angle θ.
   */
  private static Point throughLogarithm(Point mix, Point error) {
    double angle = error.norm();
    double c =
        angle < 1e-3
            ? 1.0 / 12
            : (1 - angle / 2 * Elementary.cos(angle / 2) / Elementary.sin(angle / 2))
                / (angle * angle);
    Point crossed = error.cross(mix);
    return mix.minus(crossed.times(0.5)).plus(error.cross(crossed).times(c));
  }
}
