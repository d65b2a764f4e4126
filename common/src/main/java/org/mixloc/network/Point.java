package org.mixloc.network;

/** A position or a vector. In a 2-D network {@code z} is zero. */
public record Point(double x, double y, double z) {
  /** The origin. */
  public static final Point ZERO = new Point(0, 0, 0);

  private static final Point X = new Point(1, 0, 0);
  private static final Point Y = new Point(0, 1, 0);
  private static final Point Z = new Point(0, 0, 1);

  /** A point of a 2-D network. */
  public Point(double x, double y) {
    this(x, y, 0);
  }

  /** The unit vector along axis 0, 1 or 2. */
  public static Point axis(int axis) {
    return axis == 0 ? X : axis == 1 ? Y : axis == 2 ? Z : ZERO;
  }

  /** The three numbers that start at {@code offset}. */
  public static Point at(double[] values, int offset) {
    return new Point(values[offset], values[offset + 1], values[offset + 2]);
  }

  /** Writes the three coordinates, starting at {@code offset}. */
  public void copyTo(double[] values, int offset) {
    values[offset] = x;
    values[offset + 1] = y;
    values[offset + 2] = z;
  }

  /** The coordinate on axis 0, 1 or 2. */
  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y, z - other.z);
  }

  public Point times(double factor) {
    return new Point(x * factor, y * factor, z * factor);
  }

  public double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Point cross(Point other) {
    return new Point(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double distance(Point other) {
    double alongX = x - other.x;
    double alongY = y - other.y;
    double alongZ = z - other.z;
    return Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
  }

  /** This direction at length one; zero stays zero. */
  public Point unit() {
    double norm = norm();
    return norm > 0 ? times(1 / norm) : ZERO;
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }
}
