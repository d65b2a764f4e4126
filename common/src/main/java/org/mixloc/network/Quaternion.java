package org.mixloc.network;

/**
 * A rotation, as Hamilton's unit quaternion in the order of g2o and ROS. In a 2-D network it is
 * about z.
 */
public record Quaternion(double x, double y, double z, double w) {
  /** No rotation. */
  public static final Quaternion IDENTITY = new Quaternion(0, 0, 0, 1);

  /** The rotation about z, counter-clockwise in radians. */
  public static Quaternion ofYaw(double radians) {
    return about(new Point(0, 0, radians));
  }

  /** The rotation about a vector, by its length in radians: the exponential map. */
  public static Quaternion about(Point turn) {
    double half = turn.norm() / 2;
    Point axis = turn.unit().times(StrictMath.sin(half));
    return new Quaternion(axis.x(), axis.y(), axis.z(), StrictMath.cos(half));
  }

  /** The opposite of {@link #about}, at most π long: the logarithm. */
  public Point turn() {
    Point axis = new Point(x, y, z);
    return axis.unit().times(Math.copySign(2, w) * StrictMath.atan2(axis.norm(), Math.abs(w)));
  }

  /** The heading of the rotated x axis, from −π to π. */
  public double yaw() {
    Point ahead = apply(Point.axis(0));
    return StrictMath.atan2(ahead.y(), ahead.x());
  }

  /** The rotated vector. */
  public Point apply(Point vector) {
    Point axis = new Point(x, y, z);
    Point twice = axis.cross(vector).times(2);
    return vector.plus(twice.times(w)).plus(axis.cross(twice));
  }

  /** The other rotation and then this one. */
  public Quaternion after(Quaternion other) {
    return new Quaternion(
        w * other.x + x * other.w + y * other.z - z * other.y,
        w * other.y - x * other.z + y * other.w + z * other.x,
        w * other.z + x * other.y - y * other.x + z * other.w,
        w * other.w - x * other.x - y * other.y - z * other.z);
  }

  /** The rotation that undoes this one. */
  public Quaternion inverse() {
    return new Quaternion(-x, -y, -z, w);
  }

  /** The length of its four numbers, which is one but for rounding. */
  public double norm() {
    return Math.sqrt(x * x + y * y + z * z + w * w);
  }

  /** The same rotation at length one, with {@code w} not negative. */
  public Quaternion unit() {
    double scale = Math.copySign(1 / norm(), w);
    // Adding zero turns -0.0 into 0.0.
    return new Quaternion(scale * x + 0.0, scale * y + 0.0, scale * z + 0.0, scale * w);
  }
}
