package org.mixloc.place;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.network.Point;
import org.mixloc.protocol.WordCodec;

/**
 * One thing that is known of a node's position x, in the network's frame. Residuals are angles or
 * relative lengths, so one slack suits them all.
 *
 * @param shape which of the fields count, and how
 * @param a a neighbour's position
 * @param b another position, or a unit vector
 * @param c a third position
 * @param value what was measured
 * @param sigma the residual's standard deviation, with the errors of the positions used
 * @param reading what gives the residual of a {@link Shape#READING}; else null
 */
record Locus(
    Shape shape,
    Point a,
    Point b,
    Point c,
    double value,
    double sigma,
    @Nullable ReadingLocus reading) {
  /**
   * The numbers that a locus from a neighbour takes: shape, b, value, sigma. Its a is that
   * neighbour.
   */
  private static final int WORDS = 6;

  private static final Shape[] SHAPES = Shape.values();

  enum Shape {
    /** x is at distance value from a. */
    SPHERE,
    /** x lies from a in direction b. */
    RAY,
    /** Seen from a, x makes the angle with direction b whose cosine is value. */
    CONE,
    /** Seen from x, a and b make the angle whose cosine is value. */
    SPAN,
    /** The distance to a over that to b is value. */
    RATIO,
    /** The unit vectors from x to a, b and c have the determinant value: it has a handedness. */
    HAND,
    /** The same in 2-D, for a and b. */
    TURN,
    /** x, a and b are the nodes of a reading, which its model judges. */
    READING,
    /** x · b is value, by a fix at about a. */
    PLANE
  }

  Locus(Shape shape, Point a, Point b, Point c, double value, double sigma) {
    this(shape, a, b, c, value, sigma, null);
  }

  Locus(Shape shape, Point a, Point b, double value, double sigma) {
    this(shape, a, b, Point.ZERO, value, sigma);
  }

  static Locus decode(Point sender, double[] words, int at) {
    Shape shape = SHAPES[(int) words[at]];
    ReadingLocus reading =
        shape == Shape.READING
            ? WordCodec.decode(
                ReadingLocus.class,
                Arrays.copyOfRange(words, at + WORDS, at + WORDS + ReadingLocus.WORDS))
            : null;
    return new Locus(
        shape, sender, Point.at(words, at + 1), Point.ZERO, words[at + 4], words[at + 5], reading);
  }

  /** The numbers that {@link #encode} writes. */
  int words() {
    return reading == null ? WORDS : WORDS + ReadingLocus.WORDS;
  }

  void encode(double[] words, int at) {
    words[at] = shape.ordinal();
    b.copyTo(words, at + 1);
    words[at + 4] = value;
    words[at + 5] = sigma;
    if (reading != null) {
      System.arraycopy(WordCodec.encode(reading), 0, words, at + WORDS, ReadingLocus.WORDS);
    }
  }

  /**
   * Whether it may be blind along an axis wherever its source is, as a rise or a horizontal
   * distance is.
   */
  boolean isPartial(int dimension) {
    return shape == Shape.PLANE
        || (reading != null
            && dimension == 3
            && !Models.of(reading.kind()).invariances().contains(Motion.TURN));
  }

  /** Whether it puts x about value away from a. */
  boolean spans() {
    return shape == Shape.SPHERE
        || (reading != null && Components.spans(Models.of(reading.kind())));
  }

  /** The numbers that {@link #residual} writes. */
  int size() {
    return shape == Shape.RAY ? 3 : 1;
  }

  void residual(Point x, double[] into, int at) {
    double length = x.distance(a) + Double.MIN_NORMAL;
    switch (shape) {
      case SPHERE -> into[at] = length / value - 1;
      case RAY -> fromA(x, length).minus(b).copyTo(into, at);
      case CONE -> into[at] = chord(fromA(x, length), b);
      case SPAN -> into[at] = chord(fromA(x, length), x.minus(b).unit());
      case RATIO -> {
        double other = value * x.distance(b);
        into[at] = 2 * (length - other) / (length + other);
      }
      case HAND ->
          into[at] = -fromA(x, length).cross(x.minus(b).unit()).dot(x.minus(c).unit()) - value;
      case TURN -> into[at] = fromA(x, length).cross(x.minus(b).unit()).z() - value;
      case PLANE -> into[at] = x.dot(b) - value;
      case READING -> into[at] = requireNonNull(reading).residual(x, a, b, value);
    }
  }

  /** The unit vector to x, which is this far away. */
  private Point fromA(Point x, double length) {
    double inverse = 1 / length;
    return new Point(
        (x.x() - a.x()) * inverse, (x.y() - a.y()) * inverse, (x.z() - a.z()) * inverse);
  }

  /**
   * 2 sin(Δ/2), for the difference Δ of the angle between two unit vectors from the measured one.
   */
  private double chord(Point first, Point second) {
    double cosine = first.dot(second);
    double alongCosine = value - cosine;
    double alongSine = first.cross(second).norm() - Elementary.sineFor(value);
    return Math.copySign(Math.sqrt(alongCosine * alongCosine + alongSine * alongSine), alongCosine);
  }
}
