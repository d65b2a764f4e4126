package org.mixloc.generate;

import java.util.SplittableRandom;
import org.mixloc.measurement.Draws;
import org.mixloc.network.Point;

/** Random draws that are the same on every machine: a SplitMix stream, and strict functions. */
final class Dice implements Draws {
  private final SplittableRandom stream;
  private double spare = Double.NaN;

  Dice(long seed) {
    stream = new SplittableRandom(seed);
  }

  /** An independent stream, so that changing one setting leaves the other draws as they were. */
  Dice split() {
    return new Dice(stream.nextLong());
  }

  /** The stream for a later moment of a moving network; at the first, this one. */
  Dice at(int moment) {
    return moment == 0 ? this : new Dice(stream.nextLong() + moment).split();
  }

  @Override
  public double uniform(double least, double most) {
    return least + (most - least) * ((stream.nextLong() >>> 11) * 0x1p-53);
  }

  int below(int bound) {
    return (int) uniform(0, bound);
  }

  boolean chance(double share) {
    return share > 0 && uniform(0, 1) < share;
  }

  /** Marsaglia's polar method. */
  double normal() {
    double value = spare;
    spare = Double.NaN;
    while (Double.isNaN(value)) {
      double u = uniform(-1, 1);
      double v = uniform(-1, 1);
      double square = u * u + v * v;
      if (square > 0 && square < 1) {
        double factor = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
        value = u * factor;
        spare = v * factor;
      }
    }
    return value;
  }

  @Override
  public Point normal(int dimension) {
    return new Point(normal(), normal(), dimension == 3 ? normal() : 0);
  }

  /** The three axes of a right-handed frame, uniformly at random. In 2-D, z stays z. */
  Point[] frame(int dimension) {
    Point x = normal(dimension).unit();
    Point z = dimension == 3 ? x.cross(normal(3)).unit() : new Point(0, 0, 1);
    return new Point[] {x, z.cross(x), z};
  }
}
