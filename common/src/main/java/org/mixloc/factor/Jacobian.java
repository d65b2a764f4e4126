package org.mixloc.factor;

import java.util.Arrays;
import java.util.List;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.measurement.Extra;
import org.mixloc.measurement.Extras;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Slopes;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/**
 * The weighted derivatives of a node's rows by the vectors to its neighbours. The node's rotation
 * is eliminated on the spot: residuals are projected off what a turn of the frame could explain,
 * which is the Schur complement.
 */
public final class Jacobian {

  /** Takes a scalar equation in one neighbour: its number, that neighbour and its coefficients. */
  @FunctionalInterface
  public interface SingleVisitor {
    void visit(int equation, int slot, Point slope);
  }

  /** Takes a range's equation: its number, its weight, the reading, and the weighted residual. */
  @FunctionalInterface
  public interface RangeVisitor {
    void visit(int equation, double weight, double reading, double residual);
  }

  private final int degree;

  /** For each equation in one neighbour, if any is a range's: the last three of those numbers. */
  private final double[] ranges;

  /** Equations in one neighbour: three coefficients each. Those in the frame come first. */
  private final short[] singleSlots;

  private final double[] singles;

  /** An orthonormal basis of the frame's three turns, three numbers an equation. */
  private final double[] turns;

  /** Equations in two neighbours: two slots and six coefficients each. They are the most by far. */
  private final short[] pairSlots;

  private final float[] pairs;
  private final ExtraSlopes extras;
  private final int width;
  private int framedCount;
  private int singleCount;
  private int pairCount;

  /** Makes room for these rows, among nodes whose blocks hold these unknowns after the position. */
  public Jacobian(Factors table, List<Extra> extraKinds) {
    degree = table.degree;
    int framed = 0;
    int paired = 0;
    int plain = 0;
    boolean ranging = false;
    for (int row = 0; row < table.size(); row++) {
      Kind kind = table.rows.kind(row);
      framed += kind.isVector() ? table.dimension : 0;
      paired += kind.hasSecondTarget() ? 1 : 0;
      plain += kind.isVector() || kind.hasSecondTarget() ? 0 : 1;
      ranging |= table.model(row).isRange();
    }
    singleSlots = new short[framed + plain];
    singles = new double[3 * singleSlots.length];
    ranges = new double[ranging ? singles.length : 0];
    turns = new double[3 * framed];
    pairSlots = new short[2 * paired];
    pairs = new float[6 * paired];
    extras = new ExtraSlopes(extraKinds, singleSlots.length);
    width = Extras.POSITION_WORDS + extras.count;
  }

  /**
   * What {@link #normalEquations} gives each node: its gradient, then its {@link SymmetricBlock}.
   */
  public int normalWords() {
    return width + SymmetricBlock.size(width);
  }

  /** Linearises at these residuals, and gives the weighted residual of each equation. */
  public double[] linearise(Residuals at) {
    Factors table = at.table;
    double[] values = new double[singleSlots.length + pairSlots.length / 2];
    singleCount = 0;
    pairCount = 0;
    Arrays.fill(ranges, 0);
    for (int row = 0; turns.length > 0 && row < table.size(); row++) {
      if (table.rows.kind(row).isVector()) {
        addVector(at, row, root(at, row), values);
      }
    }
    framedCount = singleCount;
    FrameTurns.orthonormalise(turns, framedCount);
    Legs legs = new Legs(at.sight);
    Slopes slopes = new Slopes();
    for (int row = 0; row < table.size(); row++) {
      double root = table.rows.kind(row).isVector() ? 0 : root(at, row);
      if (root > 0) {
        ((ScalarModel) table.model(row))
            .differentiate(table.aim(legs, row), at.signed[row], root, slopes);
        int equation = addScalar(table.first[row], table.second[row], slopes);
        values[equation] = root * at.signed[row];
        if (equation < singleCount) {
          extras.set(equation, table.model(row), root);
        }
        if (table.model(row).isRange()) {
          new Point(root, table.rows.value(row), values[equation]).copyTo(ranges, 3 * equation);
        }
      }
    }
    return values;
  }

  /** The length of the arrays of equations that this class gives and takes. */
  public int equations() {
    return singleSlots.length + pairSlots.length / 2;
  }

  /**
   * Adds JᵀJ u to {@code forces}, and gives |J u|². In both arrays a slot's block starts at {@code
   * slot · stride + offset}. A change is the neighbour's position less the node's own, and the sum
   * of their extras. This is the hot loop of a solve, so it makes no array and no call.
   */
  public double apply(double[] changes, double[] forces, int stride, int offset) {
    return applySingles(changes, forces, stride, offset)
        + applyPairs(changes, forces, stride, offset);
  }

  private double applySingles(double[] changes, double[] forces, int stride, int offset) {
    double turnX = 0;
    double turnY = 0;
    double turnZ = 0;
    for (int equation = 0, c = 0; equation < framedCount; equation++, c += 3) {
      int a = singleSlots[equation] * stride + offset;
      double value =
          singles[c] * changes[a]
              + singles[c + 1] * changes[a + 1]
              + singles[c + 2] * changes[a + 2];
      turnX += turns[c] * value;
      turnY += turns[c + 1] * value;
      turnZ += turns[c + 2] * value;
    }
    double energy = 0;
    for (int equation = 0, c = 0; equation < singleCount; equation++, c += 3) {
      int a = singleSlots[equation] * stride + offset;
      double x = singles[c];
      double y = singles[c + 1];
      double z = singles[c + 2];
      double value = x * changes[a] + y * changes[a + 1] + z * changes[a + 2];
      if (equation < framedCount) {
        value -= turns[c] * turnX + turns[c + 1] * turnY + turns[c + 2] * turnZ;
      } else if (extras.count > 0) {
        value += extras.times(equation, changes, a);
        extras.addForce(equation, value, forces, a);
      }
      energy += value * value;
      forces[a] += x * value;
      forces[a + 1] += y * value;
      forces[a + 2] += z * value;
    }
    return energy;
  }

  private double applyPairs(double[] changes, double[] forces, int stride, int offset) {
    double energy = 0;
    for (int equation = 0, c = 0; equation < pairCount; equation++, c += 6) {
      int a = pairSlots[2 * equation] * stride + offset;
      int b = pairSlots[2 * equation + 1] * stride + offset;
      double ax = pairs[c];
      double ay = pairs[c + 1];
      double az = pairs[c + 2];
      double bx = pairs[c + 3];
      double by = pairs[c + 4];
      double bz = pairs[c + 5];
      double value =
          (ax * changes[a] + ay * changes[a + 1] + az * changes[a + 2])
              + (bx * changes[b] + by * changes[b + 1] + bz * changes[b + 2]);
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

  /** Adds the node's own force, after those of its slots: moving it moves every vector from it. */
  public void addOwnForce(double[] forces, int stride, int offset) {
    int own = degree * stride;
    for (int word = 0; word < width; word++) {
      double sign = word < Extras.POSITION_WORDS ? -1 : 1;
      double total = forces[own + offset + word];
      for (int at = offset + word; at < own; at += stride) {
        total += sign * forces[at];
      }
      forces[own + offset + word] = total;
    }
  }

  private void addSingleForce(int c, double value, double[] forces, int at) {
    extras.addForce(c / 3, value, forces, at);
    forces[at] += singles[c] * value;
    forces[at + 1] += singles[c + 1] * value;
    forces[at + 2] += singles[c + 2] * value;
  }

  private void addPairForce(int c, double value, double[] forces, int at) {
    forces[at] += pairs[c] * value;
    forces[at + 1] += pairs[c + 1] * value;
    forces[at + 2] += pairs[c + 2] * value;
  }

  /** Adds Jᵀ values to each slot's block of {@code forces}, laid out as in {@link #apply}. */
  public void addTransposed(double[] values, double[] forces, int stride, int offset) {
    for (int equation = 0; equation < singleCount; equation++) {
      addSingleForce(
          3 * equation, values[equation], forces, singleSlots[equation] * stride + offset);
    }
    for (int side = 0; side < 2 * pairCount; side++) {
      addPairForce(
          3 * side,
          values[singleSlots.length + side / 2],
          forces,
          pairSlots[side] * stride + offset);
    }
  }

  /** Visits the scalar equations in one neighbour that have any weight. */
  public void forEachSingle(SingleVisitor visitor) {
    for (int equation = framedCount; equation < singleCount; equation++) {
      visitor.visit(equation, singleSlots[equation], Point.at(singles, 3 * equation));
    }
  }

  public void forEachRange(RangeVisitor visitor) {
    for (int at = 0; at < ranges.length; at += 3) {
      if (ranges[at] > 0) {
        visitor.visit(at / 3, ranges[at], ranges[at + 1], ranges[at + 2]);
      }
    }
  }

  /** J u by equation, for one block of changes a slot, as in {@link #apply}. */
  public double[] times(double[] changes) {
    double[] values = new double[equations()];
    for (int equation = 0; equation < singleCount; equation++) {
      int at = singleSlots[equation] * width;
      values[equation] =
          Point.at(singles, 3 * equation).dot(Point.at(changes, at))
              + extras.times(equation, changes, at);
    }
    for (int side = 0; side < 2 * pairCount; side++) {
      values[singleSlots.length + side / 2] +=
          new Point(pairs[3 * side], pairs[3 * side + 1], pairs[3 * side + 2])
              .dot(Point.at(changes, pairSlots[side] * width));
    }
    project(values);
    return values;
  }

  /** Removes from these values what a turn of the frame explains. */
  public void project(double[] values) {
    FrameTurns.project(turns, framedCount, values);
  }

  /**
   * These rows' share of each node's gradient and diagonal block, {@code stride} numbers apart. The
   * node's own share comes after those of its slots.
   */
  public double[] normalEquations(double[] values, int stride) {
    double[] shares = new double[(degree + 1) * stride];
    int own = degree * stride;
    project(values);
    addTransposed(values, shares, stride, 0);
    addOwnForce(shares, stride, 0);
    for (int equation = 0, c = 0; equation < singleCount; equation++, c += 3) {
      int a = singleSlots[equation] * stride;
      Symmetric3.addOuter(shares, a + width, 1, singles[c], singles[c + 1], singles[c + 2]);
      Symmetric3.addOuter(shares, own + width, 1, singles[c], singles[c + 1], singles[c + 2]);
      if (extras.count > 0) {
        extras.addRows(equation, Point.at(singles, c), shares, a + width);
        extras.addRows(equation, Point.at(singles, c).times(-1), shares, own + width);
      }
    }
    for (int equation = 0, c = 0; equation < pairCount; equation++, c += 6) {
      int a = pairSlots[2 * equation] * stride;
      int b = pairSlots[2 * equation + 1] * stride;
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
    for (int turn = 0; framedCount > 0 && turn < 3; turn++) {
      subtractTurn(turn, shares, stride);
    }
    return shares;
  }

  private void subtractTurn(int turn, double[] shares, int stride) {
    double[] explained = new double[3 * degree + 3];
    for (int equation = 0, c = 0; equation < framedCount; equation++, c += 3) {
      for (int axis = 0; axis < 3; axis++) {
        explained[3 * singleSlots[equation] + axis] += singles[c + axis] * turns[c + turn];
        explained[3 * degree + axis] += singles[c + axis] * turns[c + turn];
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

  /** The square root of the row's weight, over its sigma. */
  private static double root(Residuals at, int row) {
    if (!at.isActive(row)) {
      return 0;
    }
    return Math.sqrt(at.table.share(row) * at.weight(row)) / at.sigma(row);
  }

  private void addVector(Residuals at, int row, double root, double[] values) {
    if (!(root > 0)) {
      return;
    }
    short slot = at.table.first[row];
    VectorModel model = (VectorModel) at.table.model(row);
    Point direction = at.sight.direction(slot);
    double length = at.sight.length(slot);
    // The turn is taken about the fitted vector, so that turning a whole group is exactly free.
    // No turn changes a reading of zero.
    Point lever =
        direction.times(model.magnitude(at.table.rows, row) > 0 ? root * model.size(length) : 0);
    Point residual = at.vector(row);
    for (int axis = 0; axis < at.table.dimension; axis++) {
      int c = 3 * singleCount;
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      turns[c + axis] = 0;
      turns[c + next] = -lever.get(last);
      turns[c + last] = lever.get(next);
      model.slope(direction, length, axis, root).copyTo(singles, c);
      values[singleCount] = root * residual.get(axis);
      singleSlots[singleCount++] = slot;
    }
  }

  /** Adds an equation, and gives its number. */
  private int addScalar(short first, short second, Slopes slopes) {
    if (first == second) {
      slopes.first().copyTo(singles, 3 * singleCount);
      singleSlots[singleCount] = first;
      return singleCount++;
    }
    slopes.copyTo(pairs, 6 * pairCount);
    pairSlots[2 * pairCount] = first;
    pairSlots[2 * pairCount + 1] = second;
    return singleSlots.length + pairCount++;
  }
}
