package org.mixloc.factor;

import java.util.List;
import java.util.function.Consumer;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Scalars;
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
  /** The {@link #frame} of a row that is one number, or that was measured in a body's axes. */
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

  /** By a small turn of the node's body, and of its target's. */
  private Point byOwnBody = Point.ZERO;

  private Point byFarBody = Point.ZERO;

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
    Scalars held = at.rowLines.sight.scalars();
    int fromLast = held.values().length - 1 - index;
    if (fromLast < held.turns()) {
      return end == End.TO2 ? 0 : (end == End.FROM ? byOwnBody : byFarBody).get(2 - fromLast);
    }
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
      if (!at.fits[frame].isBody) {
        visitFrame(frame, visitor);
      }
    }
    frame = NO_FRAME;
    turn = Point.ZERO;
    if (at.body != null) {
      visitBody(visitor);
    }
    Legs legs = new Legs(at.rowLines.lines);
    for (int next = 0; next < table.size(); next++) {
      if (!table.rows.kind(next).isVector() && weigh(next)) {
        table.aim(legs, at.rowLines, row).within(table.isInLine() ? at.sigma(row) : 0);
        visitScalar(legs, openKinks, visitor);
      }
    }
  }

  private void visitBody(Consumer<Equation> visitor) {
    if (table.frames.body() >= 0) {
      visitFrame(table.frames.body(), visitor);
    }
    for (int next = 0; next < at.misfits.length; next++) {
      PoseFactor.Misfit misfit = at.misfits[next];
      PoseFactor pose = table.pose(next);
      for (int number = 0;
          misfit != null && pose != null && number < pose.size() && weigh(next);
          number++) {
        PoseFactor.Slope slope =
            pose.slope(misfit, number, weight, weight * at.sigma(row) / at.sigmaAngle(row));
        residual = slope.residual();
        slopes.set(slope.byLeg(), Point.ZERO);
        byOwnBody = table.isFix(row) ? slope.byTo() : slope.byFrom();
        byFarBody = table.isFix(row) ? Point.ZERO : slope.byTo();
        visitor.accept(this);
      }
    }
    byOwnBody = Point.ZERO;
    byFarBody = Point.ZERO;
  }

  private void visitFrame(int measured, Consumer<Equation> visitor) {
    FrameFit fit = at.fits[measured];
    for (int index = 0; index < fit.rows.length; index++) {
      if (weigh(fit.rows[index])) {
        visitVector(fit, table.frames.turns(measured), fit.errors[index], visitor);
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

  private void visitVector(FrameFit fit, int turns, Point error, Consumer<Equation> visitor) {
    VectorModel model = (VectorModel) table.model(row);
    boolean aimed = !table.isFix(row);
    Point direction = aimed ? at.rowLines.lines.direction(at.rowLines.first(row)) : Point.ZERO;
    double length = aimed ? at.rowLines.lines.length(at.rowLines.first(row)) : 0;
    // The turn is taken about the fitted vector, so that turning a whole group is exactly free.
    // No turn changes a reading of zero.
    Point lever =
        turns > 0 && model.magnitude(table.rows, row) > 0
            ? model.fitted(direction, length, weight)
            : Point.ZERO;
    Whitening whitening = fit.whitening(row);
    for (int axis = 0; axis < table.dimension; axis++) {
      Point mix = whitening == null ? Point.axis(axis) : whitening.row(axis);
      slopes.set(
          whitening == null
              ? model.slope(direction, length, axis, weight)
              : model.slope(direction, length, mix, weight),
          Point.ZERO);
      Point byTurn = turns == 3 ? mix.cross(lever) : new Point(0, 0, mix.cross(lever).z());
      turn = fit.isBody ? Point.ZERO : byTurn;
      byOwnBody = fit.isBody ? byTurn : Point.ZERO;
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
