package org.mixloc.geometry;

import org.mixloc.network.Covariance;
import org.mixloc.network.Point;

/** Symmetric 3×3 matrices stored in place as six numbers: xx, xy, xz, yy, yz, zz. */
public final class Symmetric3 {
  /** The numbers that one matrix takes. */
  public static final int SIZE = 6;

  private Symmetric3() {}

  /** Adds {@code weight} times the outer product of (x, y, z) with itself. */
  public static void addOuter(double[] m, int at, double weight, double x, double y, double z) {
    m[at] += weight * x * x;
    m[at + 1] += weight * x * y;
    m[at + 2] += weight * x * z;
    m[at + 3] += weight * y * y;
    m[at + 4] += weight * y * z;
    m[at + 5] += weight * z * z;
  }

  /** Adds {@code weight} times the mean of a bᵀ and b aᵀ. */
  public static void addSymmetrised(double[] m, double weight, Point a, Point b) {
    for (int row = 0, entry = 0; row < 3; row++) {
      for (int column = row; column < 3; column++) {
        m[entry++] += weight * (a.get(row) * b.get(column) + a.get(column) * b.get(row)) / 2;
      }
    }
  }

  public static Covariance covariance(double[] m) {
    return new Covariance(m[0], m[1], m[2], m[3], m[4], m[5]);
  }

  public static double trace(double[] m, int dimension) {
    return m[0] + m[3] + (dimension == 3 ? m[5] : 0);
  }

  /**
   * The inverse of a positive semi-definite matrix with {@code shift} added to its diagonal; zero
   * if that is singular. In 2-D the z row and column are zero.
   */
  public static double[] inverse(double[] m, double shift, int dimension) {
    // L D Lᵀ, which keeps its digits on nearly singular matrices where cofactors do not.
    double d0 = m[0] + shift;
    double l10 = m[1] / d0;
    double d1 = m[3] + shift - l10 * m[1];
    if (!(d0 > 0 && d1 > 0)) {
      return new double[SIZE];
    }
    double[] inverse = new double[SIZE];
    inverse[0] = 1 / d0;
    addOuter(inverse, 0, 1 / d1, -l10, 1, 0);
    if (dimension == 3) {
      double l20 = m[2] / d0;
      double l21 = (m[4] - l20 * m[1]) / d1;
      double d2 = m[5] + shift - l20 * m[2] - l21 * l21 * d1;
      if (!(d2 > 0)) {
        return new double[SIZE];
      }
      addOuter(inverse, 0, 1 / d2, l10 * l21 - l20, -l21, 1);
    }
    return inverse;
  }

  public static Point times(double[] m, Point v) {
    return new Point(
        m[0] * v.x() + m[1] * v.y() + m[2] * v.z(),
        m[1] * v.x() + m[3] * v.y() + m[4] * v.z(),
        m[2] * v.x() + m[4] * v.y() + m[5] * v.z());
  }

  /** The decomposition of the leading 2×2 or 3×3 block. */
  public static SymmetricEigen eigen(double[] m, int dimension) {
    return dimension == 2
        ? new SymmetricEigen(new double[] {m[0], m[1], m[1], m[3]}, 2)
        : new SymmetricEigen(
            new double[] {m[0], m[1], m[2], m[1], m[3], m[4], m[2], m[4], m[5]}, 3);
  }

  /** The variance of an error along a vector, times that vector's squared length. */
  public static double along(Covariance c, Point v) {
    return c.xx() * v.x() * v.x()
        + c.yy() * v.y() * v.y()
        + c.zz() * v.z() * v.z()
        + 2 * (c.xy() * v.x() * v.y() + c.xz() * v.x() * v.z() + c.yz() * v.y() * v.z());
  }
}
