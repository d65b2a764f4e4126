package org.mixloc.factor;

import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Slopes;
import org.mixloc.network.Point;

/**
 * A node's equations in two neighbours: two slots and six coefficients each. They are the most by
 * far.
 */
final class PairEquations {
  private final short[] slots;
  private final float[] pairs;
  private int count;

  PairEquations(int capacity) {
    slots = new short[2 * capacity];
    pairs = new float[6 * capacity];
  }

  int capacity() {
    return slots.length / 2;
  }

  void clear() {
    count = 0;
  }

  /** Adds an equation, and gives its number among these. */
  int add(short first, short second, Slopes slopes) {
    slopes.copyTo(pairs, 6 * count);
    slots[2 * count] = first;
    slots[2 * count + 1] = second;
    return count++;
  }

  /** See {@link Jacobian#apply}. These equations' numbers start at {@code first}. */
  double apply(
      ScalarSlopes scalars, int first, double[] changes, double[] forces, int stride, int offset) {
    double energy = 0;
    for (int equation = 0, c = 0; equation < count; equation++, c += 6) {
      int a = slots[2 * equation] * stride + offset;
      int b = slots[2 * equation + 1] * stride + offset;
      double ax = pairs[c];
      double ay = pairs[c + 1];
      double az = pairs[c + 2];
      double bx = pairs[c + 3];
      double by = pairs[c + 4];
      double bz = pairs[c + 5];
      double value =
          (ax * changes[a] + ay * changes[a + 1] + az * changes[a + 2])
              + (bx * changes[b] + by * changes[b + 1] + bz * changes[b + 2]);
      if (!scalars.isEmpty()) {
        value = scalars.apply(first + equation, value, changes, forces, stride, offset);
      }
      energy += value * value;
      forces[a] += ax * value;
      forces[a + 1] += ay * value;
      forces[a + 2] += az * value;
      forces[b] += bx * value;
      forces[b + 1] += by * value;
      forces[b + 2] += bz * value;
    }
    return energy;
  }

  /** These equations' values start at {@code first}. */
  void addTransposed(double[] values, int first, double[] forces, int stride, int offset) {
    for (int side = 0, c = 0; side < 2 * count; side++, c += 3) {
      int at = slots[side] * stride + offset;
      double value = values[first + side / 2];
      forces[at] += pairs[c] * value;
      forces[at + 1] += pairs[c + 1] * value;
      forces[at + 2] += pairs[c + 2] * value;
    }
  }

  void times(double[] changes, int width, double[] values, int first) {
    for (int side = 0; side < 2 * count; side++) {
      values[first + side / 2] +=
          new Point(pairs[3 * side], pairs[3 * side + 1], pairs[3 * side + 2])
              .dot(Point.at(changes, slots[side] * width));
    }
  }

  /** Adds to each node's diagonal block, which starts {@code width} numbers into its share. */
  void addBlocks(double[] shares, int stride, int width, int own) {
    for (int equation = 0, c = 0; equation < count; equation++, c += 6) {
      int a = slots[2 * equation] * stride;
      int b = slots[2 * equation + 1] * stride;
      Symmetric3.addOuter(shares, a + width, 1, pairs[c], pairs[c + 1], pairs[c + 2]);
      Symmetric3.addOuter(shares, b + width, 1, pairs[c + 3], pairs[c + 4], pairs[c + 5]);
      Symmetric3.addOuter(
          shares,
          own + width,
          1,
          (double) pairs[c] + pairs[c + 3],
          (double) pairs[c + 1] + pairs[c + 4],
          (double) pairs[c + 2] + pairs[c + 5]);
    }
  }
}
