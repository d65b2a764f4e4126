package org.mixloc.factor;

import java.util.List;
import java.util.function.Consumer;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Slopes;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;
import org.mixloc.plugin.Scalar;

/**
 * One number of one of a node's rows, linearised: its residual, and a Jacobian block for each of
 * its variables. All are whitened and weighed by the loss, so that an equation's noise is one. This
 * is the one place where models' derivatives become equations; see {@link
 * Residuals#forEachEquation}.
 */
public final class Equation {
  /** The {@link #frame} of a row that is one number. */
  public static final int NO_FRAME = -1;

  private final Residuals at;
  private final Factors table;

  /** By the vectors to the targets; for a fix the first is by the node's own place. */
  final Slopes slopes = new Slopes();

  private int row;
  private int frame;
  private double weight;
  private double residual;
  private Point turn = Point.ZERO;

  Equation(Residuals at) {
    this.at = at;
    table = at.table;
  }

  public int row() {
    return row;
  }

  /** Fitted minus measured, weighed. */
  public double residual() {
    return residual;
  }

  /**
   * The root of the row's weight over its sigma: the derivative by a bias of the fitted reading.
   */
  public double weight() {
    return weight;
  }

  /** How many neighbours the row names: none for a fix, else one or two. */
  public int targets() {
    return table.isFix(row) ? 0 : table.first[row] == table.second[row] ? 1 : 2;
  }

  /** The slot of a node of the row. The node's own is the one after its neighbours'. */
  public int slot(End end) {
    return switch (end) {
      case FROM -> table.degree;
      case TO -> table.first[row];
      case TO2 -> table.second[row];
    };
  }

  /** The derivative by the point of a node of the row; zero for a target that it lacks. */
  public Point byPoint(End end) {
    Point first = targets() > 0 ? slopes.first() : Point.ZERO;
    Point second = targets() > 1 ? slopes.second() : Point.ZERO;
    return switch (end) {
      case FROM -> targets() == 0 ? slopes.first() : first.plus(second).times(-1);
      case TO -> first;
      case TO2 -> second;
    };
  }

  /** Which of the node's {@link Frames} a vector was measured in. */
  public int frame() {
    return frame;
  }

  /**
   * The derivative by a small turn ω that follows the frame's {@link Residuals#rotation}. It is
   * zero about an axis that the frame cannot turn about.
   */
  public Point byTurn() {
    return turn;
  }

  /**
   * The derivative by a scalar of a node of the row, which has this place in {@link
   * Scalars#values}.
   */
  public double byScalar(End end, int index) {
    MeasurementModel model = table.model(row);
    List<Scalar> declared = model.scalars();
    for (int scalar = 0; scalar < declared.size(); scalar++) {
      if (declared.get(scalar).end() == end
          && at.rowLines.sight.scalars().indexOf(Models.variableBit(model, scalar)) == index) {
        return slopes.scalar(scalar);
      }
    }
    return 0;
  }

  void visitAll(boolean openKinks, Consumer<Equation> visitor) {
    for (frame = 0; frame < table.frames.count(); frame++) {
      int[] rows = table.frames.rows(frame);
      for (int index = 0; index < rows.length; index++) {
        if (weigh(rows[index])) {
          visitVector(at.fits[frame].errors[index], visitor);
        }
      }
    }
    frame = NO_FRAME;
    turn = Point.ZERO;
    Legs legs = new Legs(at.rowLines.lines);
    for (int next = 0; next < table.size(); next++) {
      if (!table.rows.kind(next).isVector() && weigh(next)) {
        table.aim(legs, at.rowLines, row).within(table.isInLine() ? at.sigma(row) : 0);
        visitScalar(legs, openKinks, visitor);
      }
    }
  }

  /** Turns to a row, and says whether it has any weight. */
  private boolean weigh(int next) {
    row = next;
    weight = at.isActive(row) ? Math.sqrt(table.share(row) * at.weight(row)) / at.sigma(row) : 0;
    return weight > 0;
  }

  private void visitScalar(Legs legs, boolean openKinks, Consumer<Equation> visitor) {
    ScalarModel model = (ScalarModel) table.model(row);
    List<ScalarModel.Gradient> sides = openKinks ? model.atKink(legs, table.dimension) : List.of();
    residual = weight * at.signed[row];
    if (sides.isEmpty()) {
      model.differentiate(legs, at.signed[row], weight, slopes);
      visit(visitor);
      return;
    }
    residual /= Math.sqrt(sides.size());
    for (ScalarModel.Gradient side : sides) {
      slopes.set(side.first().times(weight), side.second().times(weight));
      visit(visitor);
    }
  }

  private void visitVector(Point error, Consumer<Equation> visitor) {
    VectorModel model = (VectorModel) table.model(row);
    boolean aimed = !table.isFix(row);
    Point direction = aimed ? at.rowLines.lines.direction(at.rowLines.first(row)) : Point.ZERO;
    double length = aimed ? at.rowLines.lines.length(at.rowLines.first(row)) : 0;
    int turns = table.frames.turns(frame);
    // The turn is taken about the fitted vector, so that turning a whole group is exactly free.
    // No turn changes a reading of zero.
    Point lever =
        turns > 0 && model.magnitude(table.rows, row) > 0
            ? model.fitted(direction, length, weight)
            : Point.ZERO;
    Whitening whitening = at.fits[frame].whitening(row);
    for (int axis = 0; axis < table.dimension; axis++) {
      Point mix = whitening == null ? Point.axis(axis) : whitening.row(axis);
      slopes.set(
          whitening == null
              ? model.slope(direction, length, axis, weight)
              : model.slope(direction, length, mix, weight),
          Point.ZERO);
      turn = turns == 3 ? mix.cross(lever) : new Point(0, 0, mix.cross(lever).z());
      residual = weight * mix.dot(error);
      visit(visitor);
    }
  }

  private void visit(Consumer<Equation> visitor) {
    if (at.rowLines.isLocal(row)) {
      slopes.set(at.rowLines.toNetwork(slopes.first()), at.rowLines.toNetwork(slopes.second()));
    }
    visitor.accept(this);
  }
}
