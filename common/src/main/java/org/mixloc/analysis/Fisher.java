package org.mixloc.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The readings that a layout would give, linearised at some positions and each divided by its
 * sigma. With that Jacobian J, JᵀJ is the Fisher information. The unknowns are the coordinates of
 * the movable nodes, then a small turn of the frame of each node that measures vectors.
 */
final class Fisher {
  private static final Point[] AXES = {new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1)};

  private final Layout layout;
  private final int[] movable;
  private final IntFunction<Point> at;
  private final int dimension;
  private final int turns;
  private final SparseMatrix.Builder rows;
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final SparseMatrix jacobian;
  private final double[] residuals;
  private int nextTurn;

  /**
   * Linearises at {@code at} every reading that involves a movable node; these are in rising order.
   */
  Fisher(Layout layout, int[] movable, IntFunction<Point> at) {
    this.layout = layout;
    this.movable = movable;
    this.at = at;
    dimension = layout.dimension();
    turns = dimension == 3 ? 3 : 1;
    BitSet observers = new BitSet();
    for (int node : movable) {
      observers.set(node);
      Arrays.stream(layout.neighbours(node)).forEach(observers::set);
    }
    nextTurn = dimension * movable.length;
    rows =
        new SparseMatrix.Builder(
            nextTurn + turns * (int) observers.stream().filter(this::hasVectors).count());
    observers.stream().forEach(this::addObserver);
    jacobian = rows.build();
    residuals = errors.build().toArray();
  }

  SparseMatrix jacobian() {
    return jacobian;
  }

  /** What the positions predict, less what the layout gives, in sigmas. */
  double[] residuals() {
    return residuals;
  }

  /** χ²: by how much the layout's own readings tell these positions from it. */
  double misfit() {
    return Vectors.dot(residuals, residuals);
  }

  /** A node's first unknown, or a negative number if it is not movable. */
  int unknown(int node) {
    return dimension * Arrays.binarySearch(movable, node);
  }

  /** A movable node's coordinates among values of all the unknowns. */
  Point part(double[] unknowns, int node) {
    int first = unknown(node);
    return new Point(
        unknowns[first], unknowns[first + 1], dimension == 3 ? unknowns[first + 2] : 0);
  }

  /**
   * The information's diagonal, averaged over each position and each turn, so no axis is special.
   */
  double[] diagonalScale(SparseMatrix information) {
    double[] diagonal = information.diagonal();
    for (int first = 0; first < diagonal.length; ) {
      int end = first + (first < dimension * movable.length ? dimension : turns);
      Arrays.fill(
          diagonal, first, end, Arrays.stream(diagonal, first, end).average().orElseThrow());
      first = end;
    }
    return diagonal;
  }

  private boolean hasVectors(int node) {
    Readings readings = layout.network().readings(node);
    return IntStream.range(0, readings.size()).anyMatch(row -> readings.kind(row).isVector());
  }

  private void addObserver(int node) {
    Readings readings = layout.network().readings(node);
    boolean hasVectors = hasVectors(node);
    Rotation frame = hasVectors ? bestFrame(node, readings) : Rotation.IDENTITY;
    for (int row = 0; row < readings.size(); row++) {
      Kind kind = readings.kind(row);
      double weight = layout.weight(node, row);
      int to = readings.to(row);
      int to2 = kind.hasSecondTarget() ? readings.to2(row) : to;
      // Every vector counts, moved or not, because it holds the frame.
      if (weight == 0
          || (!kind.isVector() && unknown(node) < 0 && unknown(to) < 0 && unknown(to2) < 0)) {
        continue;
      }
      Point first = now(node, to);
      if (Models.of(kind) instanceof VectorModel model) {
        addVector(model, node, to, weight, frame.apply(model.predict(planned(node, to))));
      } else if (Models.of(kind) instanceof ScalarModel model) {
        Legs legs =
            Legs.of(first, now(node, to2), model.predict(planned(node, to), planned(node, to2)));
        List<ScalarModel.Gradient> gradients = model.gradients(legs, dimension);
        double error = model.residual(legs) / Math.sqrt(gradients.size());
        gradients.forEach(
            gradient -> addRow(weight, error, node, to, gradient.first(), to2, gradient.second()));
      }
    }
    nextTurn += hasVectors ? turns : 0;
  }

  /** The right-handed frame that best takes the layout's vectors to the present ones. */
  private Rotation bestFrame(int node, Readings readings) {
    double[] sums = new double[9];
    for (int row = 0; row < readings.size(); row++) {
      double weight = layout.weight(node, row);
      if (Models.of(readings, row) instanceof VectorModel model && weight > 0) {
        int to = readings.to(row);
        Rotation.addPair(
            sums,
            0,
            weight * weight,
            model.predict(planned(node, to)),
            model.predict(now(node, to)));
      }
    }
    return Rotation.bestFor(sums, dimension);
  }

  /** One row an axis. */
  private void addVector(VectorModel model, int node, int to, double weight, Point measured) {
    Point line = now(node, to);
    Point present = model.predict(line);
    for (int axis = 0; axis < dimension; axis++) {
      Point gradient = model.slope(line.unit(), line.norm(), axis, 1);
      Point turning = measured.cross(AXES[axis]);
      for (int turn = 0; turn < turns; turn++) {
        rows.add(nextTurn + turn, weight * turning.get(3 - turns + turn));
      }
      addRow(weight, present.get(axis) - measured.get(axis), node, to, gradient, to, Point.ZERO);
    }
  }

  /** A reading depends on differences alone, so its observer's gradient balances the others. */
  private void addRow(
      double weight, double error, int node, int to, Point gradient, int to2, Point gradient2) {
    addEntries(to, weight, gradient);
    addEntries(to2, weight, gradient2);
    addEntries(node, -weight, gradient.plus(gradient2));
    rows.endRow();
    errors.add(weight * error);
  }

  private void addEntries(int node, double weight, Point gradient) {
    int first = unknown(node);
    for (int axis = 0; first >= 0 && axis < dimension; axis++) {
      rows.add(first + axis, weight * gradient.get(axis));
    }
  }

  private Point now(int from, int to) {
    return at.apply(to).minus(at.apply(from));
  }

  private Point planned(int from, int to) {
    return layout.place(to).minus(layout.place(from));
  }
}
