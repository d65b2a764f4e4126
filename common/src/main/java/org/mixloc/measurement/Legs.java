package org.mixloc.measurement;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Point;

/**
 * The lines from a node to the one or two targets of a scalar reading, and that reading. One object
 * is aimed at each of a node's rows in turn, so that a pass over them allocates nothing.
 */
public final class Legs {
  /** Below this share of its squared length, a vector's level part is rounding noise. */
  private static final double PLUMB = 1e-24;

  private final Sightlines sight;
  private int first;
  private int second;
  private double measured;
  private double cosine;
  private double sine;
  private double noise;
  private @Nullable MeasurementModel withScalars;
  private Sightlines holders;
  private int firstHolder;
  private int secondHolder;

  public Legs(Sightlines sight) {
    this.sight = sight;
    holders = sight;
  }

  /** The legs with these vectors. */
  public static Legs of(Point first, Point second, double measured) {
    Sightlines sight = new Sightlines(2);
    sight.set(0, first.x(), first.y(), first.z());
    sight.set(1, second.x(), second.y(), second.z());
    return new Legs(sight).aim(0, 1, measured, Double.NaN, Double.NaN);
  }

  /** Turns to another row. The reading's cosine and sine may be NaN, to be found when asked for. */
  public Legs aim(int firstSlot, int secondSlot, double reading, double itsCosine, double itsSine) {
    first = firstSlot;
    second = secondSlot;
    measured = reading;
    cosine = itsCosine;
    sine = itsSine;
    withScalars = null;
    return this;
  }

  /** Gives the reading's standard deviation, by which a model may round off a kink; 0 keeps it. */
  public Legs within(double sigma) {
    noise = sigma;
    return this;
  }

  /**
   * Has this kind's scalars take the values that these nodes hold. They are at their means until
   * then.
   */
  public Legs knowing(MeasurementModel model, Sightlines nodes, int firstSlot, int secondSlot) {
    withScalars = model;
    holders = nodes;
    firstHolder = firstSlot;
    secondHolder = secondSlot;
    return this;
  }

  /** The departure of one of the kind's {@link MeasurementModel#scalars} from its mean. */
  double scalar(int scalar) {
    if (withScalars == null) {
      return 0;
    }
    int index = holders.scalars().indexOf(Models.variableBit(withScalars, scalar));
    return index < 0
        ? 0
        : switch (withScalars.scalars().get(scalar).end()) {
          case FROM -> holders.scalars().values()[index];
          case TO -> holders.scalar(firstHolder, index);
          case TO2 -> holders.scalar(secondHolder, index);
        };
  }

  double[] scalars(int count) {
    double[] departures = new double[count];
    Arrays.setAll(departures, this::scalar);
    return departures;
  }

  /** 0 where none was given. */
  double noise() {
    return noise;
  }

  double measured() {
    return measured;
  }

  double measuredCosine() {
    return Double.isNaN(cosine) ? Elementary.cos(measured) : cosine;
  }

  double measuredSine() {
    return Double.isNaN(sine) ? Elementary.sin(measured) : sine;
  }

  /** 2 sin(Δ/2), for the excess Δ of the angle with this cosine and sine over the reading. */
  double chord(double fittedCosine, double fittedSine) {
    return chord(fittedCosine, fittedSine, measuredCosine(), measuredSine());
  }

  /** The same for the excess of one angle over another. */
  static double chord(double cosine, double sine, double otherCosine, double otherSine) {
    double alongCosine = cosine - otherCosine;
    double alongSine = sine - otherSine;
    return Math.copySign(
        Math.sqrt(alongCosine * alongCosine + alongSine * alongSine),
        sine * otherCosine - cosine * otherSine);
  }

  /** The derivative of a chord by its angle. */
  static double slopeOfChord(double chord) {
    return Math.sqrt(Math.max(0, 1 - chord * chord / 4));
  }

  /** A vector less its z. */
  static Point level(Point vector) {
    return new Point(vector.x(), vector.y());
  }

  /** The derivative of a vector's azimuth by the vector; zero for one that is plumb. */
  static Point swing(Point vector) {
    double squared = vector.x() * vector.x() + vector.y() * vector.y();
    return squared > PLUMB * vector.dot(vector)
        ? new Point(-vector.y() / squared, vector.x() / squared)
        : Point.ZERO;
  }

  Point first() {
    return sight.direction(first, firstLength());
  }

  Point second() {
    return sight.direction(second, secondLength());
  }

  double firstLength() {
    return sight.length(first);
  }

  double secondLength() {
    return sight.length(second);
  }

  Point firstDirection() {
    return sight.direction(first);
  }

  Point secondDirection() {
    return sight.direction(second);
  }

  /** Of the angle between the legs. */
  double cosine() {
    return sight.cosine(first, second);
  }

  double sine() {
    return sight.sine(first, second);
  }

  /** Sets the derivative by the first leg to a · u₁ + b · u₂, for the legs' unit vectors. */
  void slopeOfFirst(double a, double b, Slopes into) {
    sight.combine(a, first, b, second, into.words, 0);
  }

  /** Sets the derivative by the second leg to a · u₂ + b · u₁. */
  void slopeOfSecond(double a, double b, Slopes into) {
    sight.combine(a, second, b, first, into.words, 3);
  }
}
