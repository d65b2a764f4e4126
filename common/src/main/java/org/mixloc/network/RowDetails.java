package org.mixloc.network;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the builder makes of a row's set-up, of a fix and of a covariance. */
final class RowDetails {
  /** A variance that the others explain to within this share leaves the matrix singular. */
  private static final double SINGULAR = 1e-12;

  private RowDetails() {}

  /** The set-up less what does not bear on this kind, so that equal rows are stored alike. */
  static Setup of(Kind kind, Setup given, int dimension) {
    if (given.equals(Setup.PLAIN)) {
      return kind == Kind.AZIMUTH ? given.withAxes(Axes.LEVEL) : given;
    }
    boolean framed = kind.isVector() && !kind.isFix() && !kind.isOriented();
    Axes axes = given.axes();
    if (!framed || (dimension == 2 && axes == Axes.LEVEL)) {
      axes = Axes.OWN;
    } else if (kind == Kind.AZIMUTH && axes == Axes.OWN) {
      axes = Axes.LEVEL;
    }
    boolean lifted =
        switch (kind) {
          case DISTANCE, DIFFERENCE, RATIO, PLUGIN -> true;
          case POSITION, BEARING, ANGLE, RISE, ELEVATION -> dimension == 3;
          case FIX, HORIZONTAL, TURN, AZIMUTH, POSE, ODOMETRY, VELOCITY -> false;
        };
    Setup kept =
        new Setup(
            axes,
            framed && axes != Axes.WORLD ? given.name() : "",
            lifted ? given.fromHeight() : 0,
            lifted ? given.toHeight() : 0);
    return kept.equals(given) ? given : kept;
  }

  /** Checks coordinates of which some may be NaN. In 2-D z comes back as NaN. */
  static Point partial(String what, Point given, int dimension) {
    Rules.checkPoint(what, each(axis -> isGiven(given, axis) ? given.get(axis) : 0), dimension);
    Point place = each(axis -> axis < dimension ? given.get(axis) + 0.0 : Double.NaN);
    if (count(place) == 0) {
      throw new InputException(what + " has no coordinate; give at least one of x, y and z");
    }
    return place;
  }

  /** The coordinates whose variance is zero, or else the others; the rest are NaN. */
  static Point exact(Point place, Covariance covariance, boolean zero) {
    return each(axis -> (covariance.get(axis, axis) == 0) == zero ? place.get(axis) : Double.NaN);
  }

  /** How many coordinates are not NaN. */
  static int count(Point place) {
    return (int) IntStream.range(0, 3).filter(axis -> isGiven(place, axis)).count();
  }

  static Point each(IntToDoubleFunction coordinate) {
    return new Point(
        coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
  }

  /** The root of the mean variance of these coordinates, whose covariance must be regular. */
  static double sigma(Covariance covariance, Point given) {
    Covariance c = covariance.of(given);
    double xx = isGiven(given, 0) ? c.xx() : 1;
    double yy = isGiven(given, 1) ? c.yy() : 1;
    double zz = isGiven(given, 2) ? c.zz() : 1;
    double second = yy - c.xy() * c.xy() / xx;
    double lean = c.yz() - c.xy() * c.xz() / xx;
    double third = zz - c.xz() * c.xz() / xx - lean * lean / second;
    if (!(xx > 0 && second > SINGULAR * Math.abs(yy) && third > SINGULAR * Math.abs(zz))) {
      throw new InputException(
          "the covariance is not positive definite; xx, yy and zz are variances, and must be positive and outweigh xy, xz and yz");
    }
    double sigma = Math.sqrt(c.trace() / count(given));
    Rules.checkSigma(sigma);
    return sigma;
  }

  private static boolean isGiven(Point place, int axis) {
    return !Double.isNaN(place.get(axis));
  }
}
