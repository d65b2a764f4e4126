package org.mixloc.measurement;

import org.mixloc.geometry.Elementary;
import org.mixloc.network.Point;

/**
 * The lines from a node to the one or two targets of a scalar reading, and that reading. One object
 * is aimed at each of a node's rows in turn, so that a pass over them allocates nothing.
 */
public final class Legs {
  private final Sightlines sight;
  private int first;
  private int second;
  private double measured;
  private double cosine;
  private double sine;

  public Legs(Sightlines sight) {
    this.sight = sight;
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
    return this;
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
