package org.mixloc.measurement;

import java.util.Arrays;
import org.mixloc.network.Point;

/**
 * Takes the derivatives of one scalar residual by its two legs and its scalars. It is reused from
 * row to row.
 */
public final class Slopes {
  final double[] words = new double[6];
  private double[] scalars = new double[2];

  public Point first() {
    return Point.at(words, 0);
  }

  public Point second() {
    return Point.at(words, 3);
  }

  public void set(Point first, Point second) {
    first.copyTo(words, 0);
    second.copyTo(words, 3);
  }

  /** The derivative by one of the kind's {@link MeasurementModel#scalars}. */
  public double scalar(int scalar) {
    return scalars[scalar];
  }

  void setScalar(int scalar, double slope) {
    scalars = scalar < scalars.length ? scalars : Arrays.copyOf(scalars, scalar + 1);
    scalars[scalar] = slope;
  }

  /** Writes both legs', the first's three numbers and then the second's. */
  public void copyTo(float[] packed, int at) {
    for (int word = 0; word < words.length; word++) {
      packed[at + word] = (float) words[word];
    }
  }
}
