package org.mixloc.factor;

import java.util.Arrays;
import java.util.List;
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
 * The weighted derivatives of a node's rows by the vectors to its neighbours. The rotations of the
 * node's frames are eliminated on the spot: residuals are projected off what their turns could
 * explain, which is the Schur complement.
 */
public final class Jacobian {
  /** Takes a scalar equation in one neighbour: its number, that neighbour and its coefficients. */
  @FunctionalInterface
  public interface SingleVisitor {
    void visit(int equation, int slot, Point slope);
  }

  /**
   * Takes a range's equation: its number, its weight, the reading that would fit, and the weighted
   * residual.
   */
  @FunctionalInterface
  public interface RangeVisitor {
    void visit(int equation, double weight, double reading, double residual);
  }

  private final int degree;
  private final Frames frames;
  private final SingleEquations singles;
  private final PairEquations pairs;

  /** For each equation in one neighbour, if any is a range's: the last three of those numbers. */
  private final double[] ranges;

  private final int width;

  /** Makes room for these rows, among nodes whose blocks hold these unknowns after the position. */
  public Jacobian(Factors table, List<Extra> extraKinds) {
    degree = table.degree;
    frames = table.frames;
    int framed = 0;
    int paired = 0;
    int plain = 0;
    boolean ranging = false;
    for (int row = 0; row < table.size(); row++) {
      Kind kind = table.rows.kind(row);
      framed += kind.isVector() ? table.dimension : 0;
      paired += kind.hasSecondTarget() ? 1 : 0;
      plain += kind.isVector() || kind.hasSecondTarget() ? 0 : 1;
      ranging |= table.isRange(row);
    }
    singles = new SingleEquations(table, framed, plain, extraKinds);
    pairs = new PairEquations(paired);
    ranges = new double[ranging ? 3 * singles.capacity() : 0];
    width = Extras.POSITION_WORDS + extraKinds.size();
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
    double[] values = new double[equations()];
    singles.clear();
    pairs.clear();
    Arrays.fill(ranges, 0);
    for (int frame = 0; frame < frames.count(); frame++) {
      int[] rows = frames.rows(frame);
      for (int index = 0; index < rows.length; index++) {
        addVector(at, frame, rows[index], at.fits[frame].errors[index], values);
      }
      singles.frames.close(frame, singles.count());
    }
    Legs legs = new Legs(at.rowLines.lines);
    Slopes slopes = new Slopes();
    for (int row = 0; row < table.size(); row++) {
      double root = table.rows.kind(row).isVector() ? 0 : root(at, row);
      if (root > 0) {
        ((ScalarModel) table.model(row))
            .differentiate(
                table.aim(legs, at.rowLines, row).within(table.isInLine() ? at.sigma(row) : 0),
                at.signed[row],
                root,
                slopes);
        if (at.rowLines.isLocal(row)) {
          slopes.set(at.rowLines.toNetwork(slopes.first()), at.rowLines.toNetwork(slopes.second()));
        }
        addScalar(at, row, slopes, root, values);
      }
    }
    return values;
  }

  /** The length of the arrays of equations that this class gives and takes. */
  public int equations() {
    return singles.capacity() + pairs.capacity();
  }

  /**
   * Adds JᵀJ u to {@code forces}, and gives |J u|². In both arrays a slot's block starts at {@code
   * slot · stride + offset}. A change is the neighbour's position less the node's own, and the sum
   * of their extras; after the slots comes the node's own, which only a fix reads. This is the hot
   * loop of a solve, so it makes no array.
   */
  public double apply(double[] changes, double[] forces, int stride, int offset) {
    return singles.apply(changes, forces, stride, offset)
        + pairs.apply(changes, forces, stride, offset);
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
    for (int word = Extras.POSITION_WORDS; word < width; word++) {
      for (int at = offset; at < own; at += stride) {
        forces[own + word] += forces[at + word];
      }
    }
  }

  /** Adds Jᵀ values to each slot's block of {@code forces}, laid out as in {@link #apply}. */
  public void addTransposed(double[] values, double[] forces, int stride, int offset) {
    singles.addTransposed(values, forces, stride, offset);
    pairs.addTransposed(values, singles.capacity(), forces, stride, offset);
  }

  /** Visits the scalar equations in one neighbour that have any weight. */
  public void forEachSingle(SingleVisitor visitor) {
    singles.forEachScalar(visitor);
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
    singles.times(changes, width, values);
    pairs.times(changes, width, values, singles.capacity());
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
    for (int frame = 0; frame < frames.count(); frame++) {
      for (int turn = 3 - frames.turns(frame); turn < 3; turn++) {
        singles.subtractTurn(frame, turn, shares, stride, width);
      }
    }
    return shares;
  }

  /** The square root of the row's weight, over its sigma. */
  private static double root(Residuals at, int row) {
    if (!at.isActive(row)) {
      return 0;
    }
    return Math.sqrt(at.table.share(row) * at.weight(row)) / at.sigma(row);
  }

  private void addVector(Residuals at, int frame, int row, Point residual, double[] values) {
    double root = root(at, row);
    if (!(root > 0)) {
      return;
    }
    VectorModel model = (VectorModel) at.table.model(row);
    boolean aimed = model.kind().hasTarget();
    Point direction = aimed ? at.rowLines.lines.direction(at.rowLines.first(row)) : Point.ZERO;
    double length = aimed ? at.rowLines.lines.length(at.rowLines.first(row)) : 0;
    // The turn is taken about the fitted vector, so that turning a whole group is exactly free.
    // No turn changes a reading of zero.
    Point lever =
        frames.turns(frame) > 0 && model.magnitude(at.table.rows, row) > 0
            ? model.fitted(direction, length, root)
            : Point.ZERO;

    Whitening whitening = at.fits[frame].whitening(row);
    for (int axis = 0; axis < at.table.dimension; axis++) {
      Point mix = whitening == null ? Point.axis(axis) : whitening.row(axis);
      Point slope =
          whitening == null
              ? model.slope(direction, length, axis, root)
              : model.slope(direction, length, mix, root);
      int equation =
          singles.add(
              at.table.first[row], at.rowLines.isLocal(row) ? at.rowLines.toNetwork(slope) : slope);
      Point turn = mix.cross(lever);
      (frames.turns(frame) == 3 ? turn : new Point(0, 0, turn.z()))
          .copyTo(singles.frames.turns, 3 * equation);
      singles.extras.set(equation, model, root);
      values[equation] = root * mix.dot(residual);
    }
  }

  private void addScalar(Residuals at, int row, Slopes slopes, double root, double[] values) {
    Factors table = at.table;
    double value = root * at.signed[row];
    if (table.first[row] != table.second[row]) {
      values[singles.capacity() + pairs.add(table.first[row], table.second[row], slopes)] = value;
      return;
    }
    int equation = singles.add(table.first[row], slopes.first());
    values[equation] = value;
    singles.extras.set(equation, table.model(row), root);
    if (table.isRange(row)) {
      double fitting = table.rows.value(row) + at.signed[row] * at.weighting.bias().scale();
      new Point(root, fitting, value).copyTo(ranges, 3 * equation);
    }
  }
}
