package org.mixloc.graph;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mixloc.geometry.SymmetricEigen;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** Turns the matrices of a graph's records into the covariances that a network takes. */
final class GraphNoise {
  /** An eigenvalue that is not positive becomes this share of the largest. */
  private static final double LEAST = 1e-6;

  private final boolean isInformation;
  private final int dimension;
  private int mended;

  /** g2o gives information, and PyFG covariances. */
  GraphNoise(boolean isInformation, int dimension) {
    this.isInformation = isInformation;
    this.dimension = dimension;
  }

  /**
   * How many matrices of information were not positive definite. Some published graphs have such.
   */
  int mended() {
    return mended;
  }

  double variance(GraphLine line) {
    double given = line.number();
    if (!(given > 0)) {
      throw new InputException(
          "its %s is %s; give a positive one"
              .formatted(isInformation ? "information" : "variance", given));
    }
    return isInformation ? 1 / given : given;
  }

  /** That of a vector, which is then turned so. */
  Covariance ofPoint(GraphLine line, Quaternion turn) {
    double[][] c = mapped(covariance(line.symmetric(dimension)), turn, 1);
    return dimension == 2
        ? new Covariance(c[0][0], c[0][1], c[1][1])
        : new Covariance(c[0][0], c[0][1], c[0][2], c[1][1], c[1][2], c[2][2]);
  }

  /**
   * Both formats give that of Z⁻¹ (Xᵢ⁻¹ Xⱼ), whose shift is in the measured axes. In 3-D g2o's turn
   * is the vector part of a quaternion, which is half the angle.
   */
  double[][] ofPose(GraphLine line, Quaternion measured) {
    double[][] covariance = covariance(line.symmetric(dimension + Attitude.angles(dimension)));
    return mapped(covariance, measured.unit(), isInformation && dimension == 3 ? 2 : 1);
  }

  private double[][] covariance(double[][] given) {
    if (!isInformation) {
      return given;
    }
    int size = given.length;
    SymmetricEigen eigen = new SymmetricEigen(new DMatrixRMaj(given).data, size);
    if (!(eigen.value(0) > 0)) {
      throw new InputException("its information is zero or negative; mend or remove it");
    }
    boolean regular = eigen.value(size - 1) > LEAST * LEAST * eigen.value(0);
    mended += regular ? 0 : 1;
    double[][] inverse = new double[size][size];
    for (int rank = 0; rank < size; rank++) {
      double value =
          regular ? eigen.value(rank) : Math.max(eigen.value(rank), LEAST * eigen.value(0));
      for (int entry = 0; entry < size * size; entry++) {
        inverse[entry / size][entry % size] +=
            eigen.vector(rank, entry / size) * eigen.vector(rank, entry % size) / value;
      }
    }
    return inverse;
  }

  /** A C Aᵀ, where A turns the shift and multiplies the angles. */
  private double[][] mapped(double[][] covariance, Quaternion turn, double angles) {
    int size = covariance.length;
    double[][] map = new double[size][size];
    for (int column = 0; column < size; column++) {
      map[column][column] = angles;
      for (int row = 0; row < dimension && column < dimension; row++) {
        map[row][column] = turn.apply(Point.axis(column)).get(row);
      }
    }
    DMatrixRMaj half = CommonOps_DDRM.mult(new DMatrixRMaj(map), new DMatrixRMaj(covariance), null);
    DMatrixRMaj whole = CommonOps_DDRM.multTransB(half, new DMatrixRMaj(map), null);
    CommonOps_DDRM.symmLowerToFull(whole);
    return whole.get2DData();
  }
}
