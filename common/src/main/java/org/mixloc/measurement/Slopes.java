package org.mixloc.measurement;

import org.mixloc.network.Point;

/** Takes the derivatives of one scalar residual by its two legs. It is reused from row to row. */
public final class Slopes {
  final double[] words = new double[6];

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

  /** Writes both, the first's three numbers and then the second's. */
  public void copyTo(float[] packed, int at) {
    for (int word = 0; word < words.length; word++) {
      packed[at + word] = (float) words[word];
    }
  }
}
