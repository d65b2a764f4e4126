package org.mixloc.track.filter;

import java.util.Arrays;
import org.mixloc.network.Point;

/** A linear function of a few of the numbers of a state: one row of a Jacobian. */
public final class SparseRow {
  int[] indices = new int[4];
  double[] slopes = new double[4];
  int size;

  /** The function that picks one number out. */
  public static SparseRow of(int index) {
    return new SparseRow().add(index, 1);
  }

  public SparseRow add(int index, double slope) {
    if (slope != 0) {
      if (size == indices.length) {
        indices = Arrays.copyOf(indices, 2 * size);
        slopes = Arrays.copyOf(slopes, 2 * size);
      }
      indices[size] = index;
      slopes[size++] = slope;
    }
    return this;
  }

  /** Adds a slope's first so many coordinates, for the numbers from this index on. */
  public SparseRow add(int first, Point slope, int axes) {
    for (int axis = 0; axis < axes; axis++) {
      add(first + axis, slope.get(axis));
    }
    return this;
  }

  public double times(double[] state) {
    double sum = 0;
    for (int at = 0; at < size; at++) {
      sum += slopes[at] * state[indices[at]];
    }
    return sum;
  }

  /** Adds a multiple of this row to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int at = 0; at < size; at++) {
      dense[indices[at]] += factor * slopes[at];
    }
  }
}
