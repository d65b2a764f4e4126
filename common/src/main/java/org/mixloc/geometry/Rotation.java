package org.mixloc.geometry;

import java.util.Comparator;
import java.util.stream.Stream;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** An orthogonal matrix, by its rows. It is a proper rotation unless it was {@link #mirrored}. */
public record Rotation(Point first, Point second, Point third) {
  public static final Rotation IDENTITY =
      new Rotation(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));

  /** Adds a weighted pair to the nine sums that {@link #bestFor} takes. */
  public static void addPair(double[] sums, int at, double weight, Point from, Point to) {
    for (int axis = 0; axis < 3; axis++) {
      double scaled = weight * from.get(axis);
      sums[at + 3 * axis] += scaled * to.x();
      sums[at + 3 * axis + 1] += scaled * to.y();
      sums[at + 3 * axis + 2] += scaled * to.z();
    }
  }

  /**
   * The proper rotation R that minimises Σ w |R from − to|² (Wahba's problem), from the sums Σ w
   * from toᵀ. In 3-D its quaternion is the top eigenvector of Horn's matrix.
   */
  public static Rotation bestFor(double[] s, int dimension) {
    if (dimension == 2) {
      Point turn = new Point(s[0] + s[4], s[1] - s[3]).unit();
      return turn.norm() == 0
          ? IDENTITY
          : new Rotation(
              new Point(turn.x(), -turn.y()), new Point(turn.y(), turn.x()), IDENTITY.third);
    }
    double[] horn = {
      s[0] + s[4] + s[8],
      s[5] - s[7],
      s[6] - s[2],
      s[1] - s[3],
      s[5] - s[7],
      s[0] - s[4] - s[8],
      s[1] + s[3],
      s[6] + s[2],
      s[6] - s[2],
      s[1] + s[3],
      s[4] - s[0] - s[8],
      s[5] + s[7],
      s[1] - s[3],
      s[6] + s[2],
      s[5] + s[7],
      s[8] - s[0] - s[4]
    };
    SymmetricEigen eigen = new SymmetricEigen(horn, 4);
    return ofQuaternion(
        eigen.vector(0, 0), eigen.vector(0, 1), eigen.vector(0, 2), eigen.vector(0, 3));
  }

  /** The same rotation as a matrix. */
  public static Rotation of(Quaternion turn) {
    return ofQuaternion(turn.w(), turn.x(), turn.y(), turn.z());
  }

  /** A proper rotation as a quaternion, from the largest of its four numbers (Shepperd). */
  public Quaternion quaternion() {
    double trace = first.x() + second.y() + third.z();
    Point sine = smallTurn().times(2);
    double xy = first.y() + second.x();
    double xz = first.z() + third.x();
    double yz = second.z() + third.y();
    return Stream.of(
            new Quaternion(sine.x(), sine.y(), sine.z(), 1 + trace),
            new Quaternion(1 + 2 * first.x() - trace, xy, xz, sine.x()),
            new Quaternion(xy, 1 + 2 * second.y() - trace, yz, sine.y()),
            new Quaternion(xz, yz, 1 + 2 * third.z() - trace, sine.z()))
        .max(Comparator.comparingDouble(Quaternion::norm))
        .orElseThrow()
        .unit();
  }

  private static Rotation ofQuaternion(double w, double x, double y, double z) {
    return new Rotation(
        new Point(1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)),
        new Point(2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)),
        new Point(2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)));
  }

  /** Whether it keeps right hands right. */
  public boolean isProper() {
    return first.cross(second).dot(third) > 0;
  }

  public Point apply(Point v) {
    return new Point(first.dot(v), second.dot(v), third.dot(v));
  }

  public Rotation after(Rotation other) {
    Rotation columns = other.inverse();
    return new Rotation(columns.apply(first), columns.apply(second), columns.apply(third));
  }

  public Rotation inverse() {
    return new Rotation(
        new Point(first.x(), second.x(), third.x()),
        new Point(first.y(), second.y(), third.y()),
        new Point(first.z(), second.z(), third.z()));
  }

  /** The axis of a proper rotation, as long as the sine of its angle. */
  public Point smallTurn() {
    return new Point(third.y() - second.z(), first.z() - third.x(), second.x() - first.y())
        .times(0.5);
  }

  /** The cosine of a proper rotation's angle; at most 0 if it mirrors. */
  public double cosine() {
    return (first.x() + second.y() + third.z() - 1) / 2;
  }

  /** Σ (R from) · to, from the sums that {@link #bestFor} takes. */
  public double overlap(double[] sums) {
    return apply(new Point(sums[0], sums[3], sums[6])).x()
        + apply(new Point(sums[1], sums[4], sums[7])).y()
        + apply(new Point(sums[2], sums[5], sums[8])).z();
  }

  /** The turn about a vector, by its length in radians. */
  public static Rotation about(Point turn) {
    return of(Quaternion.about(turn));
  }

  /** The least turn that takes a unit vector which points upward onto z. */
  public static Rotation uprighting(Point up) {
    double share = 1 / (1 + up.z());
    return new Rotation(
        new Point(1 - up.x() * up.x() * share, -up.x() * up.y() * share, -up.x()),
        new Point(-up.x() * up.y() * share, 1 - up.y() * up.y() * share, -up.y()),
        up);
  }

  /** The vector that this map takes to the given one. */
  public Point undo(Point v) {
    return first.times(v.x()).plus(second.times(v.y())).plus(third.times(v.z()));
  }

  /** This map after a reflection in the plane through the origin with this unit normal. */
  public Rotation mirrored(Point normal) {
    return new Rotation(reflect(first, normal), reflect(second, normal), reflect(third, normal));
  }

  private static Point reflect(Point v, Point normal) {
    return v.minus(normal.times(2 * v.dot(normal)));
  }
}
