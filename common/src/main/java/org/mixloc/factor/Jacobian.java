package org.mixloc.factor;

import java.util.Arrays;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Attitude;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/**
 * A node's {@link Equation}s, packed for products. The rotations of the node's frames are
 * eliminated on the spot: residuals are projected off what their turns could explain, which is the
 * Schur complement.
 */
public final class Jacobian {
  /** Takes a scalar equation in one neighbour: its number, that neighbour and its coefficients. */
  @FunctionalInterface
  public interface SingleVisitor {
    void visit(int equation, int slot, Point slope);
  }

  /**
   * Takes the equation of a range or of a difference: its number, which of the two it is, its
   * weight, the reading that would fit, and the weighted residual.
   */
  @FunctionalInterface
  public interface RangeVisitor {
    void visit(int equation, boolean range, double weight, double reading, double residual);
  }

  private final int degree;
  private final Frames frames;
  private final SingleEquations singles;
  private final PairEquations pairs;
  private final ScalarSlopes scalars;

  /** For each equation, if any is timed: the last three of those numbers. */
  private final double[] ranges;

  private final int width;

  /** Makes room for these rows, among nodes whose blocks hold these unknowns after the position. */
  public Jacobian(Factors table, Scalars held) {
    degree = table.degree;
    frames = table.frames;
    int framed = 0;
    int paired = 0;
    int plain = 0;
    boolean ranging = false;
    for (int row = 0; row < table.size(); row++) {
      Kind kind = table.rows.kind(row);
      framed += kind.isVector() ? table.dimension : 0;
      paired += table.rows.hasSecondTarget(row) ? 1 : 0;
      plain += kind.isVector() || table.rows.hasSecondTarget(row) ? 0 : 1;
      plain += table.pose(row) == null ? 0 : Attitude.angles(table.dimension);
      ranging |= table.isTimed(row);
    }
    singles = new SingleEquations(table, framed, plain);
    pairs = new PairEquations(paired);
    ranges = new double[ranging ? 3 * equations() : 0];
    scalars = new ScalarSlopes(held.values().length, equations());
    width = held.width();
  }

  /**
   * What {@link #normalEquations} gives each node: its gradient, then its {@link SymmetricBlock}.
   */
  public int normalWords() {
    return width + SymmetricBlock.size(width);
  }

  /** Linearises at these residuals, and gives the weighted residual of each equation. */
  public double[] linearise(Residuals at) {
    double[] values = new double[equations()];
    singles.clear();
    pairs.clear();
    scalars.clear();
    Arrays.fill(ranges, 0);
    at.forEachEquation(equation -> values[add(at, equation)] = equation.residual());
    for (int frame = 0; frame < frames.count(); frame++) {
      singles.frames.close(frame);
    }
    return values;
  }

  /** The length of the arrays of equations that this class gives and takes. */
  public int equations() {
    return singles.capacity() + pairs.capacity();
  }

  /**
   * Adds JᵀJ u to {@code forces}, and gives |J u|². In both arrays a slot's block starts at {@code
   * slot · stride + offset}. A change is the neighbour's position less the node's own, and then its
   * scalars; after the slots comes the node's own block. This is the hot loop of a solve, so it
   * makes no array.
   */
  public double apply(double[] changes, double[] forces, int stride, int offset) {
    return singles.apply(scalars, changes, forces, stride, offset)
        + pairs.apply(scalars, singles.capacity(), changes, forces, stride, offset);
  }

  /** Adds the node's own force, after those of its slots: moving it moves every vector from it. */
  public void addOwnForce(double[] forces, int stride, int offset) {
    int own = degree * stride + offset;
    double x = forces[own];
    double y = forces[own + 1];
    double z = forces[own + 2];
    for (int at = offset; at < own; at += stride) {
      x -= forces[at];
      y -= forces[at + 1];
      z -= forces[at + 2];
    }
    forces[own] = x;
    forces[own + 1] = y;
    forces[own + 2] = z;
  }

  /** Adds Jᵀ values to each slot's block of {@code forces}, laid out as in {@link #apply}. */
  public void addTransposed(double[] values, double[] forces, int stride, int offset) {
    singles.addTransposed(values, forces, stride, offset);
    pairs.addTransposed(values, singles.capacity(), forces, stride, offset);
    scalars.addTransposed(values, forces, stride, offset);
  }

  /** Visits the scalar equations in one neighbour that have any weight. */
  public void forEachSingle(SingleVisitor visitor) {
    singles.forEachScalar(visitor);
  }

  public void forEachRange(RangeVisitor visitor) {
    for (int at = 0; at < ranges.length; at += 3) {
      if (ranges[at] > 0) {
        visitor.visit(
            at / 3, at / 3 < singles.capacity(), ranges[at], ranges[at + 1], ranges[at + 2]);
      }
    }
  }

  /** J u by equation, for one block of changes a slot, as in {@link #apply}. */
  public double[] times(double[] changes) {
    double[] values = new double[equations()];
    singles.times(changes, width, values);
    pairs.times(changes, width, values, singles.capacity());
    scalars.addTimes(changes, width, values);
    project(values);
    return values;
  }

  /** Removes from these values what the turns of the frames explain. */
  public void project(double[] values) {
    singles.frames.project(values);
  }

  /**
   * These rows' share of each node's gradient and diagonal block, {@code stride} numbers apart. The
   * node's own share comes after those of its slots.
   */
  public double[] normalEquations(double[] values, int stride) {
    double[] shares = new double[(degree + 1) * stride];
    project(values);
    addTransposed(values, shares, stride, 0);
    addOwnForce(shares, stride, 0);
    singles.addBlocks(shares, stride, width);
    pairs.addBlocks(shares, stride, width, degree * stride);
    scalars.addBlocks(shares, stride, width);
    for (int frame = 0; frame < frames.count(); frame++) {
      for (int turn = 3 - frames.turns(frame); turn < 3; turn++) {
        singles.subtractTurn(frame, turn, shares, stride, width);
      }
    }
    return shares;
  }

  /** Stores an equation, and gives its number. */
  private int add(Residuals at, Equation equation) {
    Factors table = at.table;
    int row = equation.row();
    int number =
        table.first[row] != table.second[row]
            ? singles.capacity() + pairs.add(table.first[row], table.second[row], equation.slopes)
            : singles.add(table.first[row], equation.slopes.first());
    if (equation.frame() != Equation.NO_FRAME) {
      singles.frames.add(equation.frame(), number, equation.byTurn());
    } else if (!scalars.isEmpty()) {
      scalars.set(number, equation);
    }
    if (table.isTimed(row)) {
      double fitting = table.rows.value(row) + at.signed[row] * at.weighting.bias().scale();
      new Point(equation.weight(), fitting, equation.residual()).copyTo(ranges, 3 * number);
    }
    return number;
  }
}
