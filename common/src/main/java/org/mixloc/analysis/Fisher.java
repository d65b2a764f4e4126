package org.mixloc.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Whitening;
import org.mixloc.geometry.Rotation;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The readings that a layout would give, linearised at some positions and each divided by its
 * sigma. With that Jacobian J, JᵀJ is the Fisher information. The unknowns are the coordinates of
 * the movable nodes, then a small turn of each frame in which vectors are measured. A coordinate
 * that is given keeps its place among them, tied to nothing else.
 */
final class Fisher {

  private final Layout layout;
  private final int[] movable;
  private final IntFunction<Point> at;
  private final int dimension;

  /**
   * Each movable node's largest entry, by which a row that holds one of its coordinates is sized.
   */
  private final double[] largest;

  /** Where each frame's turns end among the unknowns. */
  private final IntStream.Builder frameEnds = IntStream.builder();

  private final int[] blockEnds;
  private final SparseMatrix.Builder rows;
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final SparseMatrix jacobian;
  private final double[] residuals;
  private int nextTurn;

  /**
   * Linearises at {@code at} every reading that involves a movable node; these are in rising order.
   */
  Fisher(Layout layout, int[] movable, IntFunction<Point> at) {
    this(layout, movable, at, new int[0]);
  }

  /** The same, with a row more for each of these unknowns, which holds it. */
  Fisher(Layout layout, int[] movable, IntFunction<Point> at, int[] pins) {
    this.layout = layout;
    this.movable = movable;
    this.at = at;
    dimension = layout.dimension();
    largest = new double[movable.length];
    BitSet observers = new BitSet();
    for (int node : movable) {
      observers.set(node);
      Arrays.stream(layout.neighbours(node)).forEach(observers::set);
    }
    nextTurn = dimension * movable.length;
    rows =
        new SparseMatrix.Builder(
            nextTurn + observers.stream().map(node -> frames(node).turns()).sum());
    observers.stream().forEach(this::addObserver);
    IntStream.concat(
            Arrays.stream(pins),
            IntStream.range(0, dimension * movable.length)
                .filter(
                    unknown ->
                        layout.held(movable[unknown / dimension]).holds(unknown % dimension)))
        .forEach(this::hold);
    blockEnds =
        IntStream.concat(
                IntStream.rangeClosed(1, movable.length).map(nodes -> dimension * nodes),
                frameEnds.build())
            .toArray();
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
    return layout
        .held(node)
        .free(
            new Point(
                unknowns[first], unknowns[first + 1], dimension == 3 ? unknowns[first + 2] : 0));
  }

  /**
   * The information's diagonal, averaged over each position and each turn, so no axis is special.
   */
  double[] diagonalScale(SparseMatrix information) {
    double[] diagonal = information.diagonal();
    int first = 0;
    for (int end : blockEnds) {
      Arrays.fill(
          diagonal, first, end, Arrays.stream(diagonal, first, end).average().orElseThrow());
      first = end;
    }
    return diagonal;
  }

  private Frames frames(int node) {
    return Frames.of(layout.network().readings(node), dimension);
  }

  private void hold(int unknown) {
    double size = largest[unknown / dimension];
    rows.add(unknown, size > 0 ? size : 1);
    rows.endRow();
    errors.add(0);
  }

  private void addObserver(int node) {
    Readings readings = layout.network().readings(node);
    Frames frames = frames(node);
    for (int frame = 0; frame < frames.count(); frame++) {
      // Every vector counts, moved or not, because it holds the frame.
      int[] counted =
          Arrays.stream(frames.rows(frame)).filter(row -> layout.weight(node, row) > 0).toArray();
      Rotation moved =
          frames.bestFor(
              frame,
              pairs(node, counted, row -> planned(node, row), row -> predicted(node, row, at)));
      Rotation stood =
          readings.isPlain()
              ? moved
              : moved.after(
                  frames.bestFor(
                      frame, pairs(node, counted, readings::vector, row -> planned(node, row))));
      for (int row : counted) {
        Whitening whitening = Whitening.of(readings, row, dimension);
        addVector(
            node,
            row,
            frames.turns(frame),
            moved.apply(planned(node, row)),
            whitening == null ? null : whitening.turned(stood));
      }
      if (frames.turns(frame) > 0) {
        nextTurn += frames.turns(frame);
        frameEnds.add(nextTurn);
      }
    }
    for (int row = 0; row < readings.size(); row++) {
      if (Models.of(readings, row) instanceof ScalarModel model && layout.weight(node, row) > 0) {
        addScalar(model, node, row);
      }
    }
  }

  /** The sums from which follows the rotation of one vector of each row onto another. */
  private double[] pairs(int node, int[] counted, IntFunction<Point> from, IntFunction<Point> to) {
    double[] sums = new double[9];
    for (int row : counted) {
      Rotation.addPair(
          sums,
          0,
          layout.weight(node, row) * layout.weight(node, row),
          from.apply(row),
          to.apply(row));
    }
    return sums;
  }

  private void addScalar(ScalarModel model, int node, int row) {
    Readings readings = layout.network().readings(node);
    int to = readings.to(row);
    int to2 = model.kind().hasSecondTarget() ? readings.to2(row) : to;
    if (unknown(node) < 0 && unknown(to) < 0 && unknown(to2) < 0) {
      return;
    }
    double planned =
        model.predict(line(node, row, to, layout::place), line(node, row, to2, layout::place));
    Legs legs = Legs.of(line(node, row, to, at), line(node, row, to2, at), planned);
    List<ScalarModel.Gradient> gradients = model.gradients(legs, dimension);
    double error = model.residual(legs) / Math.sqrt(gradients.size());
    gradients.forEach(
        gradient ->
            addRow(
                layout.weight(node, row),
                error,
                node,
                to,
                gradient.first(),
                to2,
                gradient.second()));
  }

  /** One row an axis. */
  private void addVector(
      int node, int row, int turns, Point measured, @Nullable Whitening whitening) {
    Readings readings = layout.network().readings(node);
    VectorModel model = (VectorModel) Models.of(readings, row);
    double weight = layout.weight(node, row);
    int to = readings.to(row);
    Point line = line(node, row, to, at);
    Point error = predicted(node, row, at).minus(measured);
    for (int axis = 0; axis < dimension; axis++) {
      Point mix = whitening == null ? Point.axis(axis) : whitening.row(axis);
      Point gradient = model.slope(line.unit(), line.norm(), mix, 1);
      for (int turn = 0; turn < turns; turn++) {
        rows.add(nextTurn + turn, weight * measured.cross(mix).get(3 - turns + turn));
      }
      // A fix is a vector to the node from an origin that stands still.
      boolean fix = to == Readings.NO_TARGET;
      addRow(weight, mix.dot(error), fix ? to : node, fix ? node : to, gradient, to, Point.ZERO);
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
      double entry = weight * layout.held(node).free(gradient).get(axis);
      rows.add(first + axis, entry);
      largest[first / dimension] = Math.max(largest[first / dimension], Math.abs(entry));
    }
  }

  /** What a vector row reads at the layout, in the network's axes. */
  private Point planned(int node, int row) {
    return predicted(node, row, layout::place);
  }

  private Point predicted(int node, int row, IntFunction<Point> places) {
    Readings readings = layout.network().readings(node);
    return ((VectorModel) Models.of(readings, row))
        .predict(line(node, row, readings.to(row), places));
  }

  /** From a row's instrument to a target; for a fix, from the node's place in the layout. */
  private Point line(int node, int row, int to, IntFunction<Point> places) {
    if (to == Readings.NO_TARGET) {
      return places.apply(node).minus(layout.place(node));
    }
    return places
        .apply(to)
        .minus(places.apply(node))
        .plus(new Point(0, 0, layout.network().readings(node).setup(row).lift()));
  }
}
