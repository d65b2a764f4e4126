package org.mixloc.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;

/**
 * The derivatives of a node's equations by {@link Scalars}. Few are not zero, so each equation has
 * a run of terms. Arrays of blocks are laid out as in {@link Jacobian#apply}.
 */
final class ScalarSlopes {
  /**
   * @param slot of the node that owns the scalar
   * @param word the scalar's place in that node's block
   * @param byPoint the equation's derivative by that node's position
   */
  private record Term(int slot, int word, double slope, Point byPoint) {}

  private static final Term[] NO_TERMS = {};

  private final int count;
  private final Term[][] terms;

  ScalarSlopes(int count, int equations) {
    this.count = count;
    terms = new Term[count == 0 ? 0 : equations][];
    clear();
  }

  boolean isEmpty() {
    return count == 0;
  }

  void clear() {
    Arrays.fill(terms, NO_TERMS);
  }

  void set(int number, Equation equation) {
    List<Term> found = new ArrayList<>(2);
    for (End end : End.values()) {
      for (int index = 0; index < count; index++) {
        double slope = equation.byScalar(end, index);
        if (slope != 0) {
          found.add(
              new Term(
                  equation.slot(end),
                  Scalars.POSITION_WORDS + index,
                  slope,
                  equation.byPoint(end)));
        }
      }
    }
    terms[number] = found.toArray(NO_TERMS);
  }

  /** Adds the scalars' part to an equation's change, and the forces of the total to the scalars. */
  double apply(
      int equation, double byPoints, double[] changes, double[] forces, int stride, int offset) {
    double value = byPoints + times(equation, changes, stride, offset);
    addForce(equation, value, forces, stride, offset);
    return value;
  }

  void addTimes(double[] changes, int width, double[] values) {
    for (int equation = 0; equation < terms.length; equation++) {
      values[equation] += times(equation, changes, width, 0);
    }
  }

  void addTransposed(double[] values, double[] forces, int stride, int offset) {
    for (int equation = 0; equation < terms.length; equation++) {
      addForce(equation, values[equation], forces, stride, offset);
    }
  }

  /**
   * Adds the scalars' rows to each node's {@link SymmetricBlock}, {@code width} numbers into its
   * share.
   */
  void addBlocks(double[] shares, int stride, int width) {
    for (Term[] ofEquation : terms) {
      for (Term term : ofEquation) {
        int row = term.slot * stride + width + SymmetricBlock.size(term.word);
        term.byPoint.times(term.slope).plus(Point.at(shares, row)).copyTo(shares, row);
        for (Term other : ofEquation) {
          if (other.slot == term.slot && other.word <= term.word) {
            shares[row + other.word] += term.slope * other.slope;
          }
        }
      }
    }
  }

  private double times(int equation, double[] changes, int stride, int offset) {
    double value = 0;
    for (Term term : terms[equation]) {
      value += term.slope * changes[term.slot * stride + offset + term.word];
    }
    return value;
  }

  private void addForce(int equation, double value, double[] forces, int stride, int offset) {
    for (Term term : terms[equation]) {
      forces[term.slot * stride + offset + term.word] += term.slope * value;
    }
  }
}
