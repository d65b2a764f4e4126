package org.mixloc.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixloc.analysis.algebra.SparseMatrix;
import org.mixloc.analysis.algebra.Vectors;
import org.mixloc.factor.Equation;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Residuals;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.plugin.End;

/**
 * The equations of the readings that a layout would give, gathered into one Jacobian J, so that JᵀJ
 * is the Fisher information. The unknowns are the coordinates of the movable nodes, then a small
 * turn of each frame in which vectors are measured, then any scalars. A coordinate that is given
 * keeps its place among them, tied to nothing else.
 */
final class Fisher {
  /** The weight of a turn that is no unknown: one over a microradian. */
  private static final double HELD = 1e6;

  private final Layout layout;
  private final int[] movable;
  private final int dimension;

  /**
   * Each movable node's largest entry, by which a row that holds one of its coordinates is sized.
   */
  private final double[] largest;

  /** Where each position, and each frame's turns, end among the unknowns. */
  private final List<Integer> blockEnds = new ArrayList<>();

  /** How many scalars of each node are unknown, and where the first node's start. */
  private final int scalars;

  private final int firstScalar;

  private final SparseMatrix.Builder rows;
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final SparseMatrix jacobian;
  private final double[] residuals;

  /**
   * Linearises at {@code at} the readings about the movable nodes, which are in rising order.
   * Scalars are held.
   */
  Fisher(Layout layout, int[] movable, IntFunction<Point> at) {
    this(layout, movable, at, new int[0], Scalars.NONE);
  }

  /**
   * At the layout itself, with its scalars unknown, and with a row more for each of these unknowns,
   * which holds it.
   */
  Fisher(Layout layout, int[] movable, int[] pins) {
    this(layout, movable, layout::place, pins, layout.variables());
  }

  private Fisher(
      Layout layout, int[] movable, IntFunction<Point> at, int[] pins, Scalars variables) {
    this.layout = layout;
    this.movable = movable;
    dimension = layout.dimension();
    scalars = variables.values().length;
    largest = new double[movable.length];
    int size = layout.network().size();
    BitSet observers = new BitSet();
    observers.set(0, scalars > 0 ? size : 0);
    blockEnds.add(0);
    for (int node : movable) {
      observers.set(node);
      Arrays.stream(layout.neighbours(node)).forEach(observers::set);
      addBlock(dimension);
    }
    firstScalar =
        dimension * movable.length
            + observers.stream().map(node -> layout.factors(node).frames().turns()).sum();
    rows = new SparseMatrix.Builder(firstScalar + scalars * size);
    observers.stream().forEach(node -> addObserver(node, layout.residuals(node, at)));
    IntStream.concat(
            Arrays.stream(pins),
            IntStream.range(0, dimension * movable.length)
                .filter(
                    unknown ->
                        layout.held(movable[unknown / dimension]).holds(unknown % dimension)))
        .forEach(unknown -> hold(unknown, largest[unknown / dimension]));
    for (int scalar = 0; scalar < scalars * size; scalar++) {
      // A body's turns have no prior, unless they are given or it has none.
      boolean turn = scalar % scalars >= scalars - variables.turns();
      if (!turn || !layout.turnsFreely(scalar / scalars)) {
        hold(firstScalar + scalar, turn ? HELD : 1 / variables.variable(scalar % scalars).sigma());
      }
    }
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
    for (int block = 1; block < blockEnds.size(); block++) {
      int first = blockEnds.get(block - 1);
      int end = blockEnds.get(block);
      Arrays.fill(diagonal, first, end, Arrays.stream(diagonal, first, end).average().orElse(0));
    }
    return diagonal;
  }

  /** Gives its first unknown. */
  private int addBlock(int unknowns) {
    int first = blockEnds.get(blockEnds.size() - 1);
    blockEnds.add(first + unknowns);
    return first;
  }

  private void hold(int unknown, double weight) {
    rows.add(unknown, weight > 0 ? weight : 1);
    rows.endRow();
    errors.add(0);
  }

  private void addObserver(int node, Residuals at) {
    Frames frames = at.factors().frames();
    int[] firstTurns =
        IntStream.range(0, frames.count()).map(frame -> addBlock(frames.turns(frame))).toArray();
    Readings readings = at.factors().rows();
    at.forEachOfInformation(
        equation -> {
          int[] nodes = {node, readings.to(equation.row()), readings.to2(equation.row())};
          int frame = equation.frame();
          // Every vector counts, moved or not, because it holds the frame.
          boolean counts = frame != Equation.NO_FRAME || scalars > 0;
          for (int turn = 0; frame != Equation.NO_FRAME && turn < frames.turns(frame); turn++) {
            rows.add(
                firstTurns[frame] + turn, equation.byTurn().get(3 - frames.turns(frame) + turn));
          }
          for (int end = 0; end <= equation.targets(); end++) {
            counts |= addEntries(nodes[end], equation, End.values()[end]);
          }
          if (counts) {
            rows.endRow();
            errors.add(equation.residual());
          }
        });
  }

  /** Says whether the node is movable. */
  private boolean addEntries(int node, Equation equation, End end) {
    for (int scalar = 0; scalar < scalars; scalar++) {
      rows.add(firstScalar + scalars * node + scalar, equation.byScalar(end, scalar));
    }
    int first = unknown(node);
    Point slope = first < 0 ? Point.ZERO : layout.held(node).free(equation.byPoint(end));
    for (int axis = 0; first >= 0 && axis < dimension; axis++) {
      rows.add(first + axis, slope.get(axis));
      largest[first / dimension] = Math.max(largest[first / dimension], Math.abs(slope.get(axis)));
    }
    return first >= 0;
  }
}
