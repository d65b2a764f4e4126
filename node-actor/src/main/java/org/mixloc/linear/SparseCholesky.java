package org.mixloc.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.mixloc.protocol.KeyedSums;

/** Solves a symmetric system of square blocks, one row of them for each group of nodes. */
public final class SparseCholesky {
  /** Added to a unit diagonal: above the rounding of a free motion, and below any that is held. */
  private static final double SHIFT = 1e-10;

  private final int size;
  private final int[] places;
  private final double[] scales;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
  private boolean factorised;

  /**
   * Factorises the blocks of {@code size} rows on and above the diagonal, each under its {@link
   * #key}.
   */
  public SparseCholesky(int groups, int size, KeyedSums blocks) {
    this.size = size;
    places = narrowOrder(groups, blocks);
    scales = new double[groups * size];
    for (int group = 0; group < groups; group++) {
      int rank = Arrays.binarySearch(blocks.keys(), key(group, group, groups));
      for (int row = 0; row < size && rank >= 0; row++) {
        double diagonal = blocks.values()[(rank * size + row) * size + row];
        scales[group * size + row] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 0;
      }
    }
    for (double shift = SHIFT; !factorised && shift < 1; shift *= 100) {
      factorised = solver.setA(upperTriangle(groups, blocks, shift));
    }
  }

  /** Of the block in which two of so many groups meet. */
  public static double key(int lower, int higher, int groups) {
    return (double) lower * groups + higher;
  }

  /** Solves for each column of a right side that goes by group, then by column, then by row. */
  public double[] solve(double[] right) {
    int columns = right.length / scales.length;
    DMatrixRMaj given = new DMatrixRMaj(scales.length, columns);
    DMatrixRMaj found = new DMatrixRMaj(scales.length, columns);
    IntUnaryOperator unknown = at -> at / (columns * size) * size + at % size;
    for (int at = 0; at < right.length; at++) {
      int index = unknown.applyAsInt(at);
      given.set(place(index), at / size % columns, scales[index] * right[at]);
    }
    if (factorised) {
      solver.solve(given, found);
    }
    double[] solution = new double[right.length];
    for (int at = 0; at < right.length; at++) {
      int index = unknown.applyAsInt(at);
      solution[at] = scales[index] * found.get(place(index), at / size % columns);
    }
    return solution;
  }

  private int place(int unknown) {
    return places[unknown / size] * size + unknown % size;
  }

  private DMatrixSparseCSC upperTriangle(int groups, KeyedSums blocks, double shift) {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(
            scales.length, scales.length, blocks.values().length + scales.length);
    for (int at = 0; at < blocks.values().length; at++) {
      int key = (int) blocks.keys()[at / (size * size)];
      int row = key / groups * size + at / size % size;
      int column = key % groups * size + at % size;
      if (row < column) {
        entries.addItem(
            Math.min(place(row), place(column)),
            Math.max(place(row), place(column)),
            scales[row] * blocks.values()[at] * scales[column]);
      }
    }
    for (int unknown = 0; unknown < scales.length; unknown++) {
      entries.addItem(unknown, unknown, 1 + shift);
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  /**
   * Each group's place in a sweep from one end, reversed, which keeps the factor thin
   * (Cuthill–McKee).
   */
  private static int[] narrowOrder(int groups, KeyedSums blocks) {
    List<BitSet> touching = Stream.generate(BitSet::new).limit(groups).toList();
    for (double key : blocks.keys()) {
      touching.get((int) key / groups).set((int) key % groups);
      touching.get((int) key % groups).set((int) key / groups);
    }
    int[] places = new int[groups];
    BitSet placed = new BitSet();
    for (int next = groups; next > 0; ) {
      List<Integer> trial = sweep(placed.nextClearBit(0), touching);
      for (int group : sweep(trial.get(trial.size() - 1), touching)) {
        places[group] = --next;
        placed.set(group);
      }
    }
    return places;
  }

  private static List<Integer> sweep(int start, List<BitSet> touching) {
    List<Integer> order = new ArrayList<>(List.of(start));
    BitSet seen = new BitSet();
    seen.set(start);
    for (int at = 0; at < order.size(); at++) {
      BitSet fresh = (BitSet) touching.get(order.get(at)).clone();
      fresh.andNot(seen);
      seen.or(fresh);
      fresh.stream().forEach(order::add);
    }
    return order;
  }
}
