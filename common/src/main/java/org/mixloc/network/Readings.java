package org.mixloc.network;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one node measured, in columns of primitives. Immutable. Neighbours are named by
 * their index in the {@link Network}; angles are in radians; bearings have length one.
 */
public final class Readings {
  /** The second target of a row that has only one, and both of a fix. */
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

  /** Empty if every row is {@link #isPlain}. */
  private final Detail[] details;

  private record Detail(
      Setup setup, @Nullable Covariance covariance, String plugin, @Nullable Attitude attitude) {
    static final Detail PLAIN = new Detail(Setup.PLAIN, null, "", null);
    static final Detail[] NONE = {};
  }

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
    details = rows.details;
  }

  public int size() {
    return kinds.length;
  }

  public Kind kind(int row) {
    return KINDS[kinds[row]];
  }

  /** The name of a row's kind in files, which for {@link Kind#PLUGIN} is the plug-in's. */
  public String kindName(int row) {
    return kind(row) == Kind.PLUGIN ? details[row].plugin() : kind(row).label();
  }

  public boolean hasSecondTarget(int row) {
    return secondTargets[row] != NO_TARGET;
  }

  /** The neighbour that a row names; {@link #NO_TARGET} for a fix. */
  public int to(int row) {
    return targets[row];
  }

  /** The second neighbour of a kind that has one, else {@link #NO_TARGET}. */
  public int to2(int row) {
    return secondTargets[row];
  }

  /** The number of a kind that is no vector. */
  public double value(int row) {
    return values[row * stride];
  }

  /**
   * The vector of a kind that is one. A fix has NaN for what it does not give, and for z in 2-D.
   */
  public Point vector(int row) {
    return Point.at(values, row * stride);
  }

  /** How the instrument stood, less what does not bear on the row's kind. */
  public Setup setup(int row) {
    return details.length == 0 ? Setup.PLAIN : details[row].setup();
  }

  /** The covariance given with a position or a fix; null if it has none. */
  public @Nullable Covariance covariance(int row) {
    return details.length == 0 ? null : details[row].covariance();
  }

  /** The orientation that a pose or odometry gives, and a fix may; null for any other row. */
  public @Nullable Attitude attitude(int row) {
    return detail(row).attitude();
  }

  /** Whether a row is a fix of z alone. */
  public boolean isHeight(int row) {
    return kind(row) == Kind.FIX
        && attitude(row) == null
        && Double.isNaN(vector(row).x())
        && Double.isNaN(vector(row).y());
  }

  /**
   * Whether every row is of a built-in kind, with the plain set-up, no covariance and no attitude.
   */
  public boolean isPlain() {
    return details.length == 0;
  }

  /**
   * The standard deviation given with the row, or NaN. It is 0 for an exact fix, and the root of
   * the mean variance for a row with a covariance.
   */
  public double sigma(int row) {
    return sigmas[row];
  }

  /** The row's line in its file, or its ordinal in a network built in code. */
  public int line(int row) {
    return lines[row];
  }

  /** These rows with their neighbours renumbered. Rows that name a negative number are dropped. */
  public Readings renumbered(IntUnaryOperator index) {
    Builder kept = new Builder(size());
    for (int row = 0; row < size(); row++) {
      int to = kind(row).hasTarget() ? index.applyAsInt(to(row)) : NO_TARGET;
      int to2 = hasSecondTarget(row) ? index.applyAsInt(to2(row)) : NO_TARGET;
      if ((to >= 0 || !kind(row).hasTarget()) && (to2 >= 0 || !hasSecondTarget(row))) {
        kept.addCopy(this, row, value(row));
        kept.retargetLast(to, to2);
      }
    }
    return kept.build();
  }

  /** One row alone, with its targets numbered 0 and 1. */
  public Readings only(int row) {
    Builder one = new Builder(1);
    one.addCopy(this, row, value(row));
    one.retargetLast(Math.min(0, to(row)), hasSecondTarget(row) ? 1 : NO_TARGET);
    return one.build();
  }

  private Detail detail(int row) {
    return details.length == 0 ? Detail.PLAIN : details[row];
  }

  /** Collects rows as they are given; checking them is the caller's job. */
  public static final class Builder {
    private byte[] kinds;
    private int[] targets;
    private int[] secondTargets;
    private int[] lines;
    private double[] sigmas;
    private double[] values;
    private Detail[] details = Detail.NONE;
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

    /** Adds a row of a kind that is no vector. */
    public void addValue(Kind kind, int to, int to2, double value, double sigma, int line) {
      int row = append(kind, to, to2, sigma, line);
      values[row * stride] = value;
    }

    /** Adds a row of a kind that is a vector. */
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

    /** Adds another's row, with this number if it is of a kind that is no vector. */
    public void addCopy(Readings rows, int row, double value) {
      if (rows.kind(row).isVector()) {
        addVector(rows.kind(row), rows.to(row), rows.vector(row), rows.sigma(row), rows.line(row));
      } else {
        addValue(
            rows.kind(row), rows.to(row), rows.to2(row), value, rows.sigma(row), rows.line(row));
      }
      describeLast(rows.detail(row));
    }

    /** Gives the row that was just added its set-up, and its covariance if it has one. */
    public void describeLast(Setup setup, @Nullable Covariance covariance) {
      describeLast(new Detail(setup, covariance, last().plugin(), last().attitude()));
    }

    /** Gives the row that was just added its orientation, if it has one. */
    public void orientLast(@Nullable Attitude attitude) {
      describeLast(new Detail(last().setup(), last().covariance(), last().plugin(), attitude));
    }

    private void retargetLast(int to, int to2) {
      targets[size - 1] = to;
      secondTargets[size - 1] = to2;
    }

    private Detail last() {
      return details.length == 0 ? Detail.PLAIN : details[size - 1];
    }

    /** Adds a row of a kind that is no vector, and has this {@link Readings#kindName}. */
    public void addValue(
        Kind kind, String name, int to, int to2, double value, double sigma, int line) {
      addValue(kind, to, to2, value, sigma, line);
      if (kind == Kind.PLUGIN) {
        describeLast(new Detail(Setup.PLAIN, null, name, null));
      }
    }

    private void describeLast(Detail detail) {
      if (details.length == 0 && detail.equals(Detail.PLAIN)) {
        return;
      }
      if (details.length == 0) {
        details = new Detail[kinds.length];
        Arrays.fill(details, Detail.PLAIN);
      }

      details[size - 1] = size > 1 && detail.equals(details[size - 2]) ? details[size - 2] : detail;
    }

    public Readings build() {
      return new Readings(this);
    }

    /** Gives the targets their new numbers. Readings that were built before keep the old ones. */
    void renumber(int[] numbers) {
      resize(size);
      targets = renumbered(targets, numbers);
      secondTargets = renumbered(secondTargets, numbers);
    }

    private static int[] renumbered(int[] nodes, int[] numbers) {
      return Arrays.stream(nodes).map(node -> node == NO_TARGET ? node : numbers[node]).toArray();
    }

    private void resize(int capacity) {
      if (capacity != kinds.length) {
        kinds = Arrays.copyOf(kinds, capacity);
        targets = Arrays.copyOf(targets, capacity);
        secondTargets = Arrays.copyOf(secondTargets, capacity);
        lines = Arrays.copyOf(lines, capacity);
        sigmas = Arrays.copyOf(sigmas, capacity);
        values = Arrays.copyOf(values, capacity * stride);
        if (details.length > 0) {
          details = Arrays.copyOf(details, capacity);
          Arrays.fill(details, size, capacity, Detail.PLAIN);
        }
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
