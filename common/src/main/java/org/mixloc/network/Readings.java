package org.mixloc.network;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The rows that one node measured, in columns of primitives. Immutable. Neighbours are named by
 * their index in the {@link Network}; angles are in radians; bearings have length one.
 */
public final class Readings {
  /** The second target of a row that has only one. */
  public static final int NO_TARGET = -1;

  /** The rows of a node that measures nothing. */
  public static final Readings NONE = new Builder().build();

  private static final Kind[] KINDS = Kind.values();

  private final byte[] kinds;
  private final int[] targets;
  private final int[] secondTargets;
  private final int[] lines;
  private final double[] sigmas;

  /** Three numbers a row if any row is a vector, else one. */
  private final double[] values;

  private final int stride;

  /** Shares the builder's arrays: they are full, so its next row goes into new ones. */
  private Readings(Builder rows) {
    rows.resize(rows.size);
    kinds = rows.kinds;
    targets = rows.targets;
    secondTargets = rows.secondTargets;
    lines = rows.lines;
    sigmas = rows.sigmas;
    stride = rows.stride;
    values = rows.values;
  }

  public int size() {
    return kinds.length;
  }

  public Kind kind(int row) {
    return KINDS[kinds[row]];
  }

  public int to(int row) {
    return targets[row];
  }

  /** The second neighbour of an angle or a ratio, else {@link #NO_TARGET}. */
  public int to2(int row) {
    return secondTargets[row];
  }

  /** The number of a distance, an angle or a ratio. */
  public double value(int row) {
    return values[row * stride];
  }

  /** The vector of a position or a bearing. */
  public Point vector(int row) {
    return Point.at(values, row * stride);
  }

  /** The standard deviation given with the row, or NaN. */
  public double sigma(int row) {
    return sigmas[row];
  }

  /** The row's line in its file, or its ordinal in a network built in code. */
  public int line(int row) {
    return lines[row];
  }

  /** These rows with their neighbours renumbered. Rows that name a negative number are dropped. */
  public Readings renumbered(IntUnaryOperator index) {
    return renumberedRows(index).build();
  }

  Builder renumberedRows(IntUnaryOperator index) {
    Builder kept = new Builder(size());
    for (int row = 0; row < size(); row++) {
      Kind kind = kind(row);
      int to = index.applyAsInt(to(row));
      int to2 = kind.hasSecondTarget() ? index.applyAsInt(to2(row)) : NO_TARGET;
      if (to < 0 || (kind.hasSecondTarget() && to2 < 0)) {
        continue;
      }
      if (kind.isVector()) {
        kept.addVector(kind, to, vector(row), sigma(row), line(row));
      } else {
        kept.addValue(kind, to, to2, value(row), sigma(row), line(row));
      }
    }
    return kept;
  }

  /** Collects rows as they are given; checking them is the caller's job. */
  public static final class Builder {
    private byte[] kinds;
    private int[] targets;
    private int[] secondTargets;
    private int[] lines;
    private double[] sigmas;
    private double[] values;
    private int stride = 1;
    private int size;

    public Builder() {
      this(0);
    }

    private Builder(int capacity) {
      kinds = new byte[capacity];
      targets = new int[capacity];
      secondTargets = new int[capacity];
      lines = new int[capacity];
      sigmas = new double[capacity];
      values = new double[capacity];
    }

    /** Adds a distance, an angle or a ratio. */
    public void addValue(Kind kind, int to, int to2, double value, double sigma, int line) {
      int row = append(kind, to, to2, sigma, line);
      values[row * stride] = value;
    }

    /** Adds a position or a bearing. */
    public void addVector(Kind kind, int to, Point vector, double sigma, int line) {
      if (stride == 1) {
        double[] wide = new double[3 * kinds.length];
        for (int row = 0; row < size; row++) {
          wide[3 * row] = values[row];
        }
        values = wide;
        stride = 3;
      }
      int row = append(kind, to, NO_TARGET, sigma, line);
      vector.copyTo(values, 3 * row);
    }

    public Readings build() {
      return new Readings(this);
    }

    private void resize(int capacity) {
      if (capacity != kinds.length) {
        kinds = Arrays.copyOf(kinds, capacity);
        targets = Arrays.copyOf(targets, capacity);
        secondTargets = Arrays.copyOf(secondTargets, capacity);
        lines = Arrays.copyOf(lines, capacity);
        sigmas = Arrays.copyOf(sigmas, capacity);
        values = Arrays.copyOf(values, capacity * stride);
      }
    }

    private int append(Kind kind, int to, int to2, double sigma, int line) {
      if (size == kinds.length) {
        resize(size + size / 2 + 24);
      }
      kinds[size] = (byte) kind.ordinal();
      targets[size] = to;
      secondTargets[size] = to2;
      lines[size] = line;
      sigmas[size] = sigma;
      return size++;
    }
  }
}
