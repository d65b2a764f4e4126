package org.mixloc.measurement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** A vector reading taken apart into the numbers that its frame does not change, and the rest. */
public final class Components {
  /** One number of a reading, as a row of a scalar kind would give it. */
  public record Component(MeasurementModel kind, double value, double sigma) {}

  private Components() {}

  /** A row that is one number. A kind that only tells a distance is taken as that distance. */
  public static Component of(ScalarModel model, double value, double sigma) {
    if (model.quantity() == Quantity.LENGTH || !spans(model)) {
      return new Component(model, value, sigma);
    }
    double length = model.magnitude(value);
    return new Component(
        Models.of(Kind.DISTANCE), length, sigma * length / model.unit(length, value));
  }

  /** The length and the elevation, as far as a row with these axes and this sigma gives them. */
  public static List<Component> alone(
      Kind kind, Axes axes, Point vector, double sigma, int dimension) {
    List<Component> parts = new ArrayList<>(2);
    if (kind.hasLength() && vector.norm() > 0) {
      parts.add(new Component(Models.of(Kind.DISTANCE), vector.norm(), sigma));
    }
    if (kind != Kind.AZIMUTH && axes != Axes.OWN && dimension == 3 && vector.norm() > 0) {
      double elevation = StrictMath.atan2(vector.z(), Legs.level(vector).norm());
      parts.add(new Component(Models.of(Kind.ELEVATION), elevation, sigma / vector.norm()));
    }
    return parts;
  }

  /** The angle between two vectors of one frame: a signed one about z, if the frame is level. */
  public static Component between(
      boolean level, Point first, double firstSigma, Point second, double secondSigma) {
    Kind kind = level ? Kind.TURN : Kind.ANGLE;
    double one = firstSigma / (level ? Legs.level(first) : first).norm();
    double other = secondSigma / (level ? Legs.level(second) : second).norm();
    return new Component(
        Models.of(kind),
        ((ScalarModel) Models.of(kind)).predict(first, second),
        Math.sqrt(one * one + other * other));
  }

  /** Whether a kind's reading is about as large as the link that it spans. */
  public static boolean spans(MeasurementModel model) {
    return model.loci().contains(LocusKind.LENGTH) || model.kind() == Kind.HORIZONTAL;
  }

  /**
   * What a row says of a leg in the anchors' axes, whatever its frame's heading: coordinates of the
   * leg for a kind with a length, and else of its direction. The others are NaN.
   */
  public static Point inWorld(Readings rows, int row, Point leg) {
    double none = Double.NaN;
    Axes axes = rows.setup(row).axes();
    return switch (rows.kind(row)) {
      case RISE -> new Point(none, none, rows.value(row));
      case ELEVATION -> new Point(none, none, StrictMath.sin(rows.value(row)));
      case AZIMUTH -> {
        Point level =
            rows.vector(row).times(axes == Axes.WORLD ? Legs.level(leg.unit()).norm() : none);
        yield new Point(level.x(), level.y(), none);
      }
      case POSITION, BEARING ->
          axes == Axes.WORLD
              ? rows.vector(row)
              : new Point(none, none, axes == Axes.LEVEL ? rows.vector(row).z() : none);
      default -> new Point(none, none, none);
    };
  }

  /** Whether a kind goes by the vertical alone, and so by each node's own on a curved earth. */
  public static boolean isAltitude(Kind kind) {
    return kind == Kind.RISE;
  }

  /** Whether the kind is a distance in the plan. */
  public static boolean isHorizontal(MeasurementModel model) {
    return model == Models.of(Kind.HORIZONTAL);
  }

  /** Whether the kind is a difference of heights. */
  public static boolean isRise(MeasurementModel model) {
    return model == Models.of(Kind.RISE);
  }

  /** Whether the kind gives a node's own coordinates. */
  public static boolean isFix(MeasurementModel model) {
    return model == Models.of(Kind.FIX);
  }

  /** One vector row again, with this vector and sigma in these axes. A pose becomes a position. */
  public static Readings restated(
      Readings row, Point vector, double sigma, Setup setup, @Nullable Covariance covariance) {
    Readings.Builder copy = new Readings.Builder();
    copy.addVector(
        row.kind(0) == Kind.POSE ? Kind.POSITION : row.kind(0),
        row.to(0),
        vector,
        sigma,
        row.line(0));
    copy.describeLast(setup, covariance);
    return copy.build();
  }
}
