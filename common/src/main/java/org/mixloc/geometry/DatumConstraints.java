package org.mixloc.geometry;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.mixloc.network.Point;

/**
 * What ties a shape to the anchors' axes, as the sums of a least-squares problem in the {@link
 * Similarity} that lays it there. Each equation gives one coordinate of the image of a point, of a
 * vector or of a direction, so it is linear in that row of the map.
 *
 * @param sums for each axis Σ w f fᵀ, for f = (point or vector, 1 or 0, direction, value); empty if
 *     there are none
 */
public record DatumConstraints(double[] sums) {
  public static final DatumConstraints NONE = new DatumConstraints(new double[0]);

  private static final int SIZE = 8;
  private static final int ONE = 3;
  private static final int DIRECTION = 4;
  private static final int VALUE = 7;

  /** A point is to come to these coordinates, of which NaN asks nothing. */
  public static DatumConstraints ofPoint(Point point, Point target, double sigma) {
    return of(point, 1, Point.ZERO, target, sigma);
  }

  public static DatumConstraints ofVector(Point vector, Point target, double sigma) {
    return of(vector, 0, Point.ZERO, target, sigma);
  }

  public static DatumConstraints ofDirection(Point unit, Point target, double sigma) {
    return of(Point.ZERO, 0, unit, target, sigma);
  }

  private static DatumConstraints of(
      Point point, double one, Point unit, Point target, double sigma) {
    double[] sums = new double[3 * SIZE * SIZE];
    for (int axis = 0; axis < 3; axis++) {
      double[] f = {
        point.x(), point.y(), point.z(), one, unit.x(), unit.y(), unit.z(), target.get(axis)
      };
      for (int entry = 0; entry < SIZE * SIZE && !Double.isNaN(f[VALUE]); entry++) {
        sums[axis * SIZE * SIZE + entry] = f[entry / SIZE] * f[entry % SIZE] / (sigma * sigma);
      }
    }
    return new DatumConstraints(sums);
  }

  public DatumConstraints plus(DatumConstraints other) {
    if (sums.length == 0 || other.sums.length == 0) {
      return sums.length == 0 ? other : this;
    }
    double[] both = new double[sums.length];
    Arrays.setAll(both, entry -> sums[entry] + other.sums[entry]);
    return new DatumConstraints(both);
  }

  /** χ² of a map. */
  public double cost(Similarity map) {
    double[][] rows = rows(map);
    return product(rows, rows);
  }

  /** The information that two motions share, after a map. */
  public double stiffness(Similarity map, Velocity first, Velocity second) {
    return product(change(map, first), change(map, second));
  }

  /** Half the derivative of the cost along a motion, after a map. */
  public double slope(Similarity map, Velocity motion) {
    return product(change(map, motion), rows(map));
  }

  /** Whether any point is tied along this axis. */
  public boolean places(int axis) {
    return at(axis, ONE, ONE) > 0;
  }

  /** The weighted centre of the tied points. */
  Point centre() {
    double weight = 0;
    Point sum = Point.ZERO;
    for (int axis = 0; axis < 3; axis++) {
      weight += at(axis, ONE, ONE);
      sum = sum.plus(new Point(at(axis, ONE, 0), at(axis, ONE, 1), at(axis, ONE, 2)));
    }
    return weight > 0 ? sum.times(1 / weight) : sum;
  }

  /** The root-mean-square distance of the tied points from their centre. */
  double radius() {
    double weight = at(0, ONE, ONE) + at(1, ONE, ONE) + at(2, ONE, ONE);
    double squares = 0;
    for (int entry = 0; entry < 9; entry++) {
      squares += at(entry / 3, entry % 3, entry % 3);
    }
    return weight > 0 ? Math.sqrt(Math.max(0, squares / weight - centre().dot(centre()))) : 0;
  }

  /**
   * How much wider the targets lie than the points, seen along x and y; 1 if either do not spread.
   */
  double enlargement(int dimension) {
    double targets = 0;
    double points = 0;
    double size = 0;
    for (int axis = 0; axis < 2 && places(axis); axis++) {
      targets += scatter(axis, VALUE);
      points += (scatter(axis, 0) + scatter(axis, 1) + scatter(axis, 2)) / dimension;
      size += at(axis, VALUE, VALUE) + at(axis, 0, 0) + at(axis, 1, 1);
    }
    return Math.min(targets, points) > 1e-13 * size ? Math.sqrt(targets / points) : 1;
  }

  private double scatter(int axis, int word) {
    return at(axis, word, word) - at(axis, ONE, word) * at(axis, ONE, word) / at(axis, ONE, ONE);
  }

  private double at(int axis, int row, int column) {
    return sums.length == 0 ? 0 : sums[(axis * SIZE + row) * SIZE + column];
  }

  private double product(double[][] left, double[][] right) {
    double sum = 0;
    for (int entry = 0; entry < sums.length; entry++) {
      int axis = entry / (SIZE * SIZE);
      sum += left[axis][entry / SIZE % SIZE] * sums[entry] * right[axis][entry % SIZE];
    }
    return sum;
  }

  private static double[][] rows(Similarity map) {
    return byAxis(column -> column.times(map.scale()), map.shift(), column -> column, -1, map);
  }

  private static double[][] change(Similarity map, Velocity motion) {
    return byAxis(
        column -> motion.turn().cross(column).plus(column.times(motion.swell())).times(map.scale()),
        motion.at(map.shift()),
        column -> motion.turn().cross(column),
        0,
        map);
  }

  /** The factors of each axis's f, given what becomes of the rotation's columns. */
  private static double[][] byAxis(
      UnaryOperator<Point> ofPoints,
      Point shift,
      UnaryOperator<Point> ofDirections,
      double value,
      Similarity map) {
    double[][] rows = new double[3][SIZE];
    for (int column = 0; column < 3; column++) {
      Point image = map.rotation().apply(Point.axis(column));
      Point point = ofPoints.apply(image);
      Point direction = ofDirections.apply(image);
      for (int axis = 0; axis < 3; axis++) {
        rows[axis][column] = point.get(axis);
        rows[axis][DIRECTION + column] = direction.get(axis);
      }
      rows[column][ONE] = shift.get(column);
      rows[column][VALUE] = value;
    }
    return rows;
  }
}
