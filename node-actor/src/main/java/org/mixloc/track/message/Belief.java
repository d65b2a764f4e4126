package org.mixloc.track.message;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.protocol.NumberForm;

/**
 * Where a localized node, or an anchor, has been lately, in few bytes.
 *
 * @param step the latest that it covers
 * @param age the steps since this track began; a track that begins anew revises no earlier one
 * @param place at that step, with as many coordinates as the network has
 * @param path in one unit: the way that it makes in a step, and then the ways from its place to
 *     those of the steps before
 * @param errors in another: Monte Carlo samples of the errors of its place, of that way and of
 *     those places, sample by sample. Empty if it keeps none
 * @param scales the two units; then, but for an anchor, the variance of a coordinate a step ahead
 *     if it turns hard, and the covariance of its place as six numbers
 */
public record Belief(
    long step,
    long age,
    double[] place,
    short[] path,
    byte[] errors,
    double[] scales,
    @Nullable Calibration bias) {
  /** A place is rounded to floats where that moves it by less than this share of its sigma. */
  private static final double ROUNDING = 0.01;

  private static final int DOUBT = 2;
  private static final int COVARIANCE = 3;

  /** The way is the one that it makes in a step. */
  public static Belief ofAnchor(long step, Point place, Point way) {
    double unit = unit(List.of(way), Short.MAX_VALUE);
    return new Belief(
        step,
        0,
        new double[] {place.x(), place.y(), place.z()},
        path(List.of(way), unit, 3),
        new byte[0],
        new double[] {unit, 0},
        null);
  }

  /** A free node's, with its numbers rounded. */
  public static Belief rounded(
      long step,
      long age,
      int dimension,
      Point place,
      List<Point> ways,
      List<Point> errors,
      Covariance spread,
      double doubt,
      Calibration bias) {
    double[] at = Arrays.copyOf(new double[] {place.x(), place.y(), place.z()}, dimension);
    if (Math.ulp((float) place.norm()) < ROUNDING * Math.sqrt(spread.trace())) {
      NumberForm.shorten(at);
    }
    double[] scales = {
      unit(ways, Short.MAX_VALUE),
      unit(errors, Byte.MAX_VALUE),
      doubt,
      spread.xx(),
      spread.xy(),
      spread.xz(),
      spread.yy(),
      spread.yz(),
      spread.zz()
    };
    NumberForm.shorten(scales);
    byte[] levels = new byte[dimension * errors.size()];
    for (int index = 0; index < levels.length; index++) {
      levels[index] =
          (byte) Math.round(errors.get(index / dimension).get(index % dimension) / scales[1]);
    }
    return new Belief(
        step,
        age,
        at,
        path(ways, scales[0], dimension),
        levels,
        scales,
        bias.equals(Calibration.UNKNOWN) ? null : bias);
  }

  /** Whether its arrays fit each other, as those of a damaged message may not. */
  public boolean isSound() {
    return (place.length == 2 || place.length == 3)
        && path.length > 0
        && path.length % place.length == 0
        && errors.length % (path.length + place.length) == 0
        && (scales.length == COVARIANCE + Symmetric3.SIZE
            ? scales[DOUBT] >= 0 && variance() > 0
            : scales.length == DOUBT)
        && Stream.of(place, scales).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  public boolean isAnchor() {
    return scales.length == DOUBT;
  }

  /** Whether its node is said not to move. */
  public boolean isStill() {
    return doubt() == 0;
  }

  /** The step at which its track began. */
  public long born() {
    return step - age;
  }

  /** Whether it holds a place for this step, or the step is still to come. */
  public boolean covers(long other) {
    return step - other < path.length / place.length;
  }

  /** Its place a share of a step before another: between two that it holds, or by its velocity. */
  public Point at(long other, double earlier) {
    if (isBetween(other, earlier)) {
      return at(other, 0).times(1 - earlier).plus(at(other - 1, 0).times(earlier));
    }
    int back = back(other);
    double ahead = (double) (other - step + back) - earlier;
    return new Point(
        at(0, back, ahead), at(1, back, ahead), place.length == 3 ? at(2, back, ahead) : 0);
  }

  /** Writes that place, and then each sample of its error, as three numbers each. */
  public void lanes(long other, double earlier, double[] into) {
    Arrays.fill(into, 0);
    if (isBetween(other, earlier)) {
      addLanes(other, 0, 1 - earlier, into);
      addLanes(other - 1, 0, earlier, into);
    } else {
      addLanes(other, earlier, 1, into);
    }
  }

  private void addLanes(long other, double earlier, double share, double[] into) {
    int back = back(other);
    double ahead = (double) (other - step + back) - earlier;
    int stride = path.length + place.length;
    for (int axis = 0; axis < place.length; axis++) {
      into[axis] += share * at(axis, back, ahead);
      for (int first = axis, at = 3 + axis;
          first < errors.length && at < into.length;
          first += stride, at += 3) {
        into[at] += share * error(first, back, ahead);
      }
    }
  }

  public Covariance covariance() {
    return isAnchor()
        ? Covariance.ZERO
        : new Covariance(
            scales[COVARIANCE],
            scales[COVARIANCE + 1],
            scales[COVARIANCE + 2],
            scales[COVARIANCE + 3],
            scales[COVARIANCE + 4],
            scales[COVARIANCE + 5]);
  }

  /** That of a coordinate. */
  public double variance() {
    return covariance().trace() / place.length;
  }

  public double doubt() {
    return isAnchor() ? 0 : scales[DOUBT];
  }

  private double at(int axis, int back, double ahead) {
    return place[axis]
        + scales[0] * ((back == 0 ? 0 : path[back * place.length + axis]) + ahead * path[axis]);
  }

  private double error(int first, int back, double ahead) {
    return scales[1]
        * (errors[back == 0 ? first : first + (back + 1) * place.length]
            + ahead * errors[first + place.length]);
  }

  private boolean isBetween(long other, double earlier) {
    return earlier > 0 && other <= step && covers(other - 1);
  }

  private int back(long other) {
    return (int) Math.max(0, Math.min(step - other, path.length / place.length - 1));
  }

  /** One in which no coordinate of these is more than so many. */
  private static double unit(List<Point> vectors, int most) {
    double largest = Float.MIN_NORMAL * most;
    for (Point vector : vectors) {
      largest =
          Math.max(
              largest,
              Math.max(Math.abs(vector.x()), Math.max(Math.abs(vector.y()), Math.abs(vector.z()))));
    }
    return largest / most;
  }

  private static short[] path(List<Point> ways, double unit, int dimension) {
    short[] path = new short[dimension * ways.size()];
    for (int index = 0; index < path.length; index++) {
      path[index] = (short) Math.round(ways.get(index / dimension).get(index % dimension) / unit);
    }
    return path;
  }
}
