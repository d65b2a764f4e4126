package org.mixloc.analysis.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** An immutable matrix that is built row by row. EJML keeps columns, so it holds the transpose. */
public final class SparseMatrix {
  /** Receives one entry. */
  public interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  private final DMatrixSparseCSC transpose;

  private SparseMatrix(DMatrixSparseCSC transpose) {
    this.transpose = transpose;
  }

  public int rows() {
    return transpose.numCols;
  }

  public int columns() {
    return transpose.numRows;
  }

  public int entries() {
    return transpose.nz_length;
  }

  public void forEach(EntryVisitor visitor) {
    for (int row = 0; row < rows(); row++) {
      forEachIn(row, visitor);
    }
  }

  private void forEachIn(int row, EntryVisitor visitor) {
    for (int at = transpose.col_idx[row]; at < transpose.col_idx[row + 1]; at++) {
      visitor.visit(row, transpose.nz_rows[at], transpose.nz_values[at]);
    }
  }

  public double[] diagonal() {
    return IntStream.range(0, rows()).mapToDouble(row -> transpose.get(row, row)).toArray();
  }

  public double[][] dense() {
    double[][] dense = new double[rows()][columns()];
    forEach((row, column, value) -> dense[row][column] = value);
    return dense;
  }

  public double[] times(double[] vector) {
    double[] product = new double[rows()];
    MatrixVectorMult_DSCC.mult(vector, 0, transpose, product, 0);
    return product;
  }

  /** The product of this matrix's transpose and a vector. */
  public double[] transposeTimes(double[] vector) {
    double[] product = new double[columns()];
    MatrixVectorMult_DSCC.mult(transpose, vector, 0, product, 0);
    return product;
  }

  /** AᵀA. */
  public SparseMatrix gram() {
    DMatrixSparseCSC gram = CommonOps_DSCC.mult(transpose, transposed().transpose, null);
    CommonOps_DSCC.removeZeros(gram, 0);
    return new SparseMatrix(gram);
  }

  /** The entries in these rows and columns, each in rising order. */
  public SparseMatrix block(int[] keptRows, int[] keptColumns) {
    Builder block = new Builder(keptColumns.length);
    for (int kept : keptRows) {
      forEachIn(
          kept,
          (row, column, value) -> {
            int place = Arrays.binarySearch(keptColumns, column);
            block.add(place, place < 0 ? 0 : value);
          });
      block.endRow();
    }
    return block.build();
  }

  /** S⁻¹ A S⁻¹, for the diagonal matrix S of these numbers. */
  public SparseMatrix dividedBy(double[] scales) {
    DMatrixSparseCSC scaled = transpose.copy();
    CommonOps_DSCC.divideRowsCols(scales, 0, scaled, scales, 0);
    return new SparseMatrix(scaled);
  }

  /** A ⊗ I, with an identity of this size. */
  public SparseMatrix timesIdentity(int size) {
    Builder product = new Builder(columns() * size);
    for (int next = 0; next < rows() * size; next++) {
      int axis = next % size;
      forEachIn(next / size, (row, column, value) -> product.add(column * size + axis, value));
      product.endRow();
    }
    return product.build();
  }

  public SparseMatrix transposed() {
    return new SparseMatrix(CommonOps_DSCC.transpose(transpose, null, null));
  }

  /** These rows, and then those of a matrix with as many columns. */
  public SparseMatrix above(SparseMatrix lower) {
    return new SparseMatrix(CommonOps_DSCC.concatColumns(transpose, lower.transpose, null));
  }

  /** I + L, with L the entries of a symmetric matrix that are below its diagonal. */
  DMatrixSparseCSC unitLower() {
    Builder upper = new Builder(columns());
    for (int next = 0; next < rows(); next++) {
      upper.add(next, 1);
      forEachIn(next, (row, column, value) -> upper.add(column, column > row ? value : 0));
      upper.endRow();
    }
    return upper.build().transpose;
  }

  /** Collects a matrix row by row. Each column may come once in a row; zeros are left out. */
  public static final class Builder {
    private final DMatrixSparseCSC transpose;

    public Builder(int columns) {
      transpose = new DMatrixSparseCSC(columns, 0, 64);
    }

    public void add(int column, double value) {
      if (transpose.nz_length == transpose.nz_values.length) {
        transpose.growMaxLength(transpose.nz_length + transpose.nz_length / 2, true);
      }
      if (value != 0) {
        transpose.nz_rows[transpose.nz_length] = column;
        transpose.nz_values[transpose.nz_length++] = value;
      }
    }

    public void endRow() {
      if (++transpose.numCols == transpose.col_idx.length) {
        transpose.growMaxColumns(2 * transpose.numCols, true);
      }
      transpose.col_idx[transpose.numCols] = transpose.nz_length;
    }

    public SparseMatrix build() {
      return new SparseMatrix(transpose);
    }
  }
}
