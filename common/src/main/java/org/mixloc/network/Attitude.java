package org.mixloc.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The orientation that a row gives beside its vector.
 *
 * @param rotation takes vectors from the measured body's axes to the axes of the row's vector
 * @param sigma of its error about each axis, in radians; NaN if the row states none, and 0 for an
 *     anchor's
 * @param covariance of the whole row, line by line; empty if it has none. Its order is x, y and yaw
 *     in 2-D. In 3-D it is x, y and z, and then the small turn that follows the true rotation,
 *     about the measured body's own axes.
 */
public record Attitude(Quaternion rotation, double sigma, List<Double> covariance) {
  /** Files round a quaternion's numbers, but one whose length is further from one is a mistake. */
  private static final double ROUNDING = 0.02;

  /** The angles that an orientation has. */
  public static int angles(int dimension) {
    return dimension == 2 ? 1 : 3;
  }

  static Attitude checked(Quaternion rotation, double sigma, int dimension) {
    if (!(Math.abs(rotation.norm() - 1) < ROUNDING)) {
      throw new InputException(
          "the quaternion has length %s; give qx, qy, qz and qw of length one"
              .formatted(rotation.norm()));
    } else if (dimension == 2 && (rotation.x() != 0 || rotation.y() != 0)) {
      throw new InputException(
          "the rotation is not about z, but the network is 2-D; give a yaw, or give the anchors a z");
    }
    Rules.checkSigma("sigma_angle", sigma);
    return new Attitude(rotation.unit(), sigma, List.of());
  }

  static Attitude checked(Quaternion rotation, double[][] covariance, int dimension) {
    int size = dimension + angles(dimension);
    if (covariance.length != size || Arrays.stream(covariance).anyMatch(it -> it.length != size)) {
      throw new InputException(
          "a pose's covariance in %s-D has %s rows and columns".formatted(dimension, size));
    }
    DMatrixRMaj matrix = new DMatrixRMaj(covariance);
    if (MatrixFeatures_DDRM.hasUncountable(matrix)
        || !MatrixFeatures_DDRM.isSymmetric(matrix, 1e-9)
        || !MatrixFeatures_DDRM.isPositiveDefinite(matrix)) {
      throw new InputException("the pose's covariance is not symmetric and positive definite");
    }
    Rules.checkSigma(meanSigma(covariance, 0, dimension));
    Attitude plain = checked(rotation, meanSigma(covariance, dimension, size), dimension);
    return new Attitude(plain.rotation, plain.sigma, Arrays.stream(matrix.data).boxed().toList());
  }

  /** The root of the mean variance from one place on the diagonal up to another. */
  static double meanSigma(double[][] covariance, int from, int to) {
    return Math.sqrt(
        IntStream.range(from, to).mapToDouble(at -> covariance[at][at]).sum() / (to - from));
  }
}
