package org.mixloc.track.estimate;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.track.filter.Gaussian;

/**
 * Where each variable lies in a state: the places of the last steps, the latest first; then the
 * velocity, if the node moves; then the others.
 *
 * @param axes of a place; 0 for an anchor
 */
record StateLayout(int axes, int window, boolean moves, Map<Variable, Integer> others, int size) {
  static final int ABSENT = -1;

  static StateLayout of(int axes, int window, boolean moves, Collection<Variable> variables) {
    Map<Variable, Integer> others = new LinkedHashMap<>();
    int size = axes * (window + (moves ? 1 : 0));
    for (Variable variable : variables) {
      others.put(variable, size);
      size += variable.size();
    }
    return new StateLayout(axes, window, moves, others, size);
  }

  /** The index of its place so many steps ago, or of the oldest that it holds. */
  int place(long age) {
    return axes * (int) Math.min(age, window - 1L);
  }

  int velocity() {
    return axes * window;
  }

  int indexOf(Variable variable) {
    return others.getOrDefault(variable, ABSENT);
  }

  /** The vector that starts at this index. */
  Point point(double[] state, int first) {
    return axes == 0
        ? Point.ZERO
        : new Point(state[first], state[first + 1], axes == 3 ? state[first + 2] : 0);
  }

  Point velocity(double[] state) {
    return moves ? point(state, velocity()) : Point.ZERO;
  }

  /** The covariance of the vector that starts at this index. */
  Covariance covariance(Gaussian state, int first) {
    double[] entries = new double[Symmetric3.SIZE];
    for (int row = 0, entry = 0; row < 3; row++) {
      for (int column = row; column < 3; column++, entry++) {
        entries[entry] = column < axes ? state.covariance(first + row, first + column) : 0;
      }
    }
    return Symmetric3.covariance(entries);
  }
}
