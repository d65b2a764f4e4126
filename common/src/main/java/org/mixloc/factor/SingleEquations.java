package org.mixloc.factor;

import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;

/**
 * A node's equations in one neighbour, or for a fix in the node itself: three coefficients each.
 * Those of vectors come first, frame by frame.
 */
final class SingleEquations {
  final FrameTurns frames;

  private final int degree;
  private final short[] slots;
  private final double[] singles;
  private int count;

  SingleEquations(Factors table, int framed, int plain) {
    degree = table.degree;
    slots = new short[framed + plain];
    singles = new double[3 * slots.length];
    frames = new FrameTurns(table.frames.count(), framed);
  }

  int capacity() {
    return slots.length;
  }

  int count() {
    return count;
  }

  void clear() {
    count = 0;
    frames.clear();
  }

  /** Adds an equation, and gives its number. */
  int add(short slot, Point slope) {
    slope.copyTo(singles, 3 * count);
    slots[count] = slot;
    return count++;
  }

  /** See {@link Jacobian#apply}. */
  double apply(ScalarSlopes scalars, double[] changes, double[] forces, int stride, int offset) {
    double[] turns = frames.turns;
    double energy = 0;
    int first = 0;
    for (int end : frames.ends) {
      double turnX = 0;
      double turnY = 0;
      double turnZ = 0;
      for (int equation = first, c = 3 * first; equation < end; equation++, c += 3) {
        int a = slots[equation] * stride + offset;
        double value =
            singles[c] * changes[a]
                + singles[c + 1] * changes[a + 1]
                + singles[c + 2] * changes[a + 2];
        turnX += turns[c] * value;
        turnY += turns[c + 1] * value;
        turnZ += turns[c + 2] * value;
      }
      for (int equation = first, c = 3 * first; equation < end; equation++, c += 3) {
        int a = slots[equation] * stride + offset;
        double value =
            singles[c] * changes[a]
                + singles[c + 1] * changes[a + 1]
                + singles[c + 2] * changes[a + 2];
        value -= turns[c] * turnX + turns[c + 1] * turnY + turns[c + 2] * turnZ;
        energy += value * value;
        addForce(c, value, forces, a);
      }
      first = end;
    }
    for (int equation = first, c = 3 * first; equation < count; equation++, c += 3) {
      int a = slots[equation] * stride + offset;
      double value =
          singles[c] * changes[a]
              + singles[c + 1] * changes[a + 1]
              + singles[c + 2] * changes[a + 2];
      if (!scalars.isEmpty()) {
        value = scalars.apply(equation, value, changes, forces, stride, offset);
      }
      energy += value * value;
      addForce(c, value, forces, a);
    }
    return energy;
  }

  void addTransposed(double[] values, double[] forces, int stride, int offset) {
    for (int equation = 0; equation < count; equation++) {
      int at = slots[equation] * stride + offset;

      addForce(3 * equation, values[equation], forces, at);
    }
  }

  void forEachScalar(Jacobian.SingleVisitor visitor) {
    for (int equation = frames.count(); equation < count; equation++) {
      visitor.visit(equation, slots[equation], Point.at(singles, 3 * equation));
    }
  }

  void times(double[] changes, int width, double[] values) {
    for (int equation = 0; equation < count; equation++) {
      int at = slots[equation] * width;
      values[equation] = Point.at(singles, 3 * equation).dot(Point.at(changes, at));
    }
  }

  /** Adds to each node's diagonal block, which starts {@code width} numbers into its share. */
  void addBlocks(double[] shares, int stride, int width) {
    int own = degree * stride;
    for (int equation = 0, c = 0; equation < count; equation++, c += 3) {
      int a = slots[equation] * stride;
      Symmetric3.addOuter(shares, a + width, 1, singles[c], singles[c + 1], singles[c + 2]);
      if (a == own) {
        continue;
      }
      Symmetric3.addOuter(shares, own + width, 1, singles[c], singles[c + 1], singles[c + 2]);
    }
  }

  /** Takes from those blocks what one turn of a frame explains. */
  void subtractTurn(int frame, int turn, double[] shares, int stride, int width) {
    double[] explained = new double[3 * degree + 3];
    for (int equation = frames.start(frame), c = 3 * equation;
        equation < frames.ends[frame];
        equation++, c += 3) {
      for (int axis = 0; axis < 3; axis++) {
        explained[3 * slots[equation] + axis] += singles[c + axis] * frames.turns[c + turn];
        explained[3 * degree + axis] += singles[c + axis] * frames.turns[c + turn];
      }
    }
    for (int slot = 0; slot <= degree; slot++) {
      // A hair less than all, so that rounding cannot leave a block indefinite.
      Symmetric3.addOuter(
          shares,
          slot * stride + width,
          -(1 - 1e-12),
          explained[3 * slot],
          explained[3 * slot + 1],
          explained[3 * slot + 2]);
    }
  }

  private void addForce(int c, double value, double[] forces, int at) {
    forces[at] += singles[c] * value;
    forces[at + 1] += singles[c + 1] * value;
    forces[at + 2] += singles[c + 2] * value;
  }
}
