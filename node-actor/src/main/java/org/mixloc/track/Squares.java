package org.mixloc.track;

/** Small square matrices, row by row, over a state that is a position and then a velocity. */
final class Squares {

  private Squares() {}

  /** Inverts a positive definite matrix in place, by sweeps, and gives its determinant. */
  static double invert(double[] m, int width) {
    double determinant = 1;
    for (int pivot = 0; pivot < width; pivot++) {
      int row = pivot * width;
      double value = m[row + pivot];
      determinant *= value;
      double inverse = 1 / value;
      m[row + pivot] = 1;
      for (int column = 0; column < width; column++) {
        m[row + column] *= inverse;
      }
      for (int other = 0; other < width * width; other += width) {
        double factor = m[other + pivot];
        if (other != row && factor != 0) {
          m[other + pivot] = 0;
          for (int column = 0; column < width; column++) {
            m[other + column] -= factor * m[row + column];
          }
        }
      }
    }
    for (int row = 1; row < width; row++) {
      for (int column = 0; column < row; column++) {
        double mean = (m[row * width + column] + m[column * width + row]) / 2;
        m[row * width + column] = mean;
        m[column * width + row] = mean;
      }
    }
    return determinant;
  }

  /**
   * The covariance one step later, F P Fᵀ + Q, where the acceleration is white noise that adds
   * {@code drift} to the variance of a velocity.
   */
  static void predict(double[] p, int axes, double drift, double[] into) {
    int width = 2 * axes;
    int lower = axes * width;
    for (int row = 0; row < axes; row++) {
      for (int column = 0; column < axes; column++) {
        int at = row * width + column;
        double noise = row == column ? drift : 0;
        double speeds = p[lower + at + axes];
        into[at] = p[at] + p[at + axes] + p[lower + at] + speeds + noise / 3;
        into[at + axes] = p[at + axes] + speeds + noise / 2;
        into[lower + at] = p[lower + at] + speeds + noise / 2;
        into[lower + at + axes] = speeds + noise;
      }
    }
  }

  /** Writes a · bᵀ. */
  static void timesTransposed(double[] a, double[] b, int width, double[] into) {
    for (int row = 0; row < width; row++) {
      for (int column = 0; column < width; column++) {
        double sum = 0;
        for (int inner = 0; inner < width; inner++) {
          sum += a[row * width + inner] * b[column * width + inner];
        }
        into[row * width + column] = sum;
      }
    }
  }

  /** For each state in the arrays, writes base + sign · m · vector. Base may be the result. */
  static void addTimes(
      double[] base, double sign, double[] m, double[] vector, int width, double[] into) {
    for (int at = 0; at < vector.length; at += width) {
      double a = sign * vector[at];
      double b = sign * vector[at + 1];
      double c = sign * vector[at + 2];
      double d = sign * vector[at + 3];
      if (width == 4) {
        into[at] = base[at] + (m[0] * a + m[1] * b) + (m[2] * c + m[3] * d);
        into[at + 1] = base[at + 1] + (m[4] * a + m[5] * b) + (m[6] * c + m[7] * d);
        into[at + 2] = base[at + 2] + (m[8] * a + m[9] * b) + (m[10] * c + m[11] * d);
        into[at + 3] = base[at + 3] + (m[12] * a + m[13] * b) + (m[14] * c + m[15] * d);
        continue;
      }
      double e = sign * vector[at + 4];
      double f = sign * vector[at + 5];
      for (int row = 0, i = 0; row < 6; row++, i += 6) {
        into[at + row] =
            base[at + row]
                + (m[i] * a + m[i + 1] * b + m[i + 2] * c)
                + (m[i + 3] * d + m[i + 4] * e + m[i + 5] * f);
      }
    }
  }

  /** Moves each state in the array one step on. */
  static void advance(double[] states, int axes, double[] into) {
    for (int at = 0; at < states.length; at += 2 * axes) {
      for (int axis = at; axis < at + axes; axis++) {
        into[axis] = states[axis] + states[axis + axes];
        into[axis + axes] = states[axis + axes];
      }
    }
  }

  /** The sum of the diagonal of the block, one position wide, that starts at this entry. */
  static double trace(double[] m, int axes, int row, int column) {
    double sum = 0;
    for (int axis = 0; axis < axes; axis++) {
      sum += m[(row + axis) * 2 * axes + column + axis];
    }
    return sum;
  }
}
