package org.mixloc.analysis.algebra;

import java.util.Arrays;

/** An immutable matrix in compressed rows. */
public final class SparseMatrix {
  /** How many vectors {@link #substitute} takes at once: as many sums as stay in registers. */
  static final int PANEL = 8;

  /** Receives one entry. */
  public interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  private final int rows;
  private final int columns;
  private final int[] starts;
  private final int[] places;
  private final double[] values;

  private SparseMatrix(int rows, int columns, int[] starts, int[] places, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.starts = starts;
    this.places = places;
    this.values = values;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int entries() {
    return starts[rows];
  }

  public void forEach(EntryVisitor visitor) {
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        visitor.visit(row, places[at], values[at]);
      }
    }
  }

  public double[] diagonal() {
    double[] diagonal = new double[rows];
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        if (places[at] == row) {
          diagonal[row] = values[at];
          break;
        }
      }
    }
    return diagonal;
  }

  public double[][] dense() {
    double[][] dense = new double[rows][columns];
    forEach((row, column, value) -> dense[row][column] += value);
    return dense;
  }

  public double[] times(double[] vector) {
    double[] product = new double[rows];
    Arrays.setAll(product, row -> rowTimes(row, vector));
    return product;
  }

  /** The product of this matrix's transpose and a vector. */
  public double[] transposeTimes(double[] vector) {
    double[] product = new double[columns];
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        product[places[at]] += values[at] * vector[row];
      }
    }
    return product;
  }

  /** The entries left of the diagonal, or those right of it. */
  SparseMatrix triangle(boolean lower) {
    Builder triangle = new Builder(columns, entries() / 2);
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        if (lower ? places[at] < row : places[at] > row) {
          triangle.add(places[at], values[at]);
        }
      }
      triangle.endRow();
    }
    return triangle.build();
  }

  /**
   * Solves with I plus this triangle, in place, for one vector or {@link #PANEL} interleaved ones.
   */
  void substitute(double[] vectors, boolean lower) {
    for (int step = 0; step < rows; step++) {
      int row = lower ? step : rows - 1 - step;
      if (vectors.length == rows) {
        vectors[row] -= rowTimes(row, vectors);
      } else {
        subtractFromPanel(row, vectors);
      }
    }
  }

  private double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      sum += values[at] * vector[places[at]];
    }
    return sum;
  }

  /** Written out, so that the row is read once for all the vectors. */
  private void subtractFromPanel(int row, double[] panel) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      double value = values[at];
      int from = places[at] * PANEL;
      s7 += value * panel[from + 7];
      s0 += value * panel[from];
      s1 += value * panel[from + 1];
      s2 += value * panel[from + 2];
      s3 += value * panel[from + 3];
      s4 += value * panel[from + 4];
      s5 += value * panel[from + 5];
      s6 += value * panel[from + 6];
    }
    double[] sums = {s0, s1, s2, s3, s4, s5, s6, s7};
    for (int vector = 0; vector < PANEL; vector++) {
      panel[row * PANEL + vector] -= sums[vector];
    }
  }

  /** AᵀA, row by row through a dense accumulator (Gustavson's method). */
  public SparseMatrix gram() {
    SparseMatrix transposed = transposed();
    Builder gram = new Builder(columns);
    double[] sums = new double[columns];
    int[] lastSeenIn = new int[columns];
    int[] touched = new int[columns];
    for (int column = 0; column < columns; column++) {
      int count = 0;
      for (int via = transposed.starts[column]; via < transposed.starts[column + 1]; via++) {
        int row = transposed.places[via];
        double factor = transposed.values[via];
        for (int at = starts[row]; at < starts[row + 1]; at++) {
          int other = places[at];
          if (lastSeenIn[other] != column + 1) {
            lastSeenIn[other] = column + 1;
            sums[other] = 0;
            touched[count++] = other;
          }
          sums[other] += factor * values[at];
        }
      }
      for (int index = 0; index < count; index++) {
        gram.add(touched[index], sums[touched[index]]);
      }
      gram.endRow();
    }
    return gram.build();
  }

  /** The entries in these rows and columns, in the order given. */
  public SparseMatrix block(int[] keptRows, int[] keptColumns) {
    int[] newPlace = new int[columns];
    Arrays.fill(newPlace, -1);
    for (int index = 0; index < keptColumns.length; index++) {
      newPlace[keptColumns[index]] = index;
    }
    Builder block = new Builder(keptColumns.length);
    for (int row : keptRows) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        if (newPlace[places[at]] >= 0) {
          block.add(newPlace[places[at]], values[at]);
        }
      }
      block.endRow();
    }
    return block.build();
  }

  /** S⁻¹ A S⁻¹, for the diagonal matrix S of these numbers. */
  public SparseMatrix dividedBy(double[] scales) {
    double[] scaled = new double[entries()];
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        scaled[at] = values[at] / (scales[row] * scales[places[at]]);
      }
    }
    return new SparseMatrix(rows, columns, starts, places, scaled);
  }

  /** A ⊗ I, with an identity of this size. */
  public SparseMatrix timesIdentity(int size) {
    Builder product = new Builder(columns * size);
    for (int row = 0; row < rows * size; row++) {
      for (int at = starts[row / size]; at < starts[row / size + 1]; at++) {
        product.add(places[at] * size + row % size, values[at]);
      }
      product.endRow();
    }
    return product.build();
  }

  public SparseMatrix transposed() {
    int[] newStarts = new int[columns + 1];
    for (int at = 0; at < entries(); at++) {
      newStarts[places[at] + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      newStarts[column + 1] += newStarts[column];
    }
    int[] next = newStarts.clone();
    int[] newPlaces = new int[entries()];
    double[] newValues = new double[entries()];
    for (int row = 0; row < rows; row++) {
      for (int at = starts[row]; at < starts[row + 1]; at++) {
        newPlaces[next[places[at]]] = row;
        newValues[next[places[at]]++] = values[at];
      }
    }
    return new SparseMatrix(columns, rows, newStarts, newPlaces, newValues);
  }

  /** Collects a matrix row by row. Each column may come once in a row; zeros are left out. */
  public static final class Builder {
    private final int columns;
    private int rows;
    private int size;
    private int[] starts = new int[16];
    private int[] places;
    private double[] values;

    public Builder(int columns) {
      this(columns, 0);
    }

    private Builder(int columns, int expectedEntries) {
      this.columns = columns;
      places = new int[expectedEntries + 64];
      values = new double[places.length];
    }

    public void add(int column, double value) {
      if (value == 0) {
        return;
      }
      if (size == places.length) {
        places = Arrays.copyOf(places, size + size / 2);
        values = Arrays.copyOf(values, size + size / 2);
      }
      places[size] = column;
      values[size++] = value;
    }

    public void endRow() {
      if (++rows == starts.length) {
        starts = Arrays.copyOf(starts, 2 * rows);
      }
      starts[rows] = size;
    }

    /** Appends all the rows of a matrix with as many columns. */
    public Builder addRows(SparseMatrix matrix) {
      for (int row = 0; row < matrix.rows; row++) {
        for (int at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
          add(matrix.places[at], matrix.values[at]);
        }
        endRow();
      }
      return this;
    }

    public SparseMatrix build() {
      return new SparseMatrix(rows, columns, starts, places, values);
    }
  }
}
