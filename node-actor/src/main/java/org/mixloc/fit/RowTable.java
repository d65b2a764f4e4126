package org.mixloc.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Kind;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NodeSetup;

/**
 * A node's rows made ready for fitting: neighbours by slot, and what each row's sigma is based on.
 */
public final class RowTable {
  final Readings rows;
  final int dimension;
  final int degree;
  final short[] first;
  final short[] second;

  /** The cosine and sine of each measured angle; empty if there are none. */
  final double[] turns;

  /** Each row's share of its weight; empty if every row has all of it. */
  private final double[] shares;

  private final boolean framed;

  public RowTable(NodeSetup setup) {
    rows = setup.rows();
    dimension = setup.dimension();
    degree = setup.degree();
    first = new short[rows.size()];
    second = new short[rows.size()];
    boolean angles = false;
    boolean vectors = false;
    boolean estimated = false;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      first[row] = (short) setup.slotOf(rows.to(row));
      second[row] = (short) (kind.hasSecondTarget() ? setup.slotOf(rows.to2(row)) : first[row]);
      angles |= kind == Kind.ANGLE;
      vectors |= kind.isVector();
      estimated |= Double.isNaN(rows.sigma(row));
    }
    framed = vectors;
    turns = new double[angles ? 2 * rows.size() : 0];
    for (int row = 0; angles && row < rows.size(); row++) {
      if (rows.kind(row) == Kind.ANGLE) {
        turns[2 * row] = Elementary.cos(rows.value(row));
        turns[2 * row + 1] = Elementary.sin(rows.value(row));
      }
    }
    shares = estimated ? shareRepeats() : new double[0];
  }

  public int size() {
    return first.length;
  }

  public int firstSlot(int row) {
    return first[row];
  }

  /** The slot of an angle's or ratio's second neighbour; for other rows, the first again. */
  public int secondSlot(int row) {
    return second[row];
  }

  /** Whether the node has a frame, because it measures positions or bearings. */
  public boolean isFramed() {
    return framed;
  }

  /** Whether any row ties two neighbours to each other, directly or through the frame. */
  public boolean couplesNeighbours() {
    return framed || !Arrays.equals(first, second);
  }

  /** The row's standard deviation under this weighting. */
  public double sigma(int row, Weighting weighting) {
    double given = rows.sigma(row);
    Kind kind = rows.kind(row);
    return Double.isNaN(given)
        ? weighting.scales()[Weighting.group(kind, false)]
            * (kind == Kind.RATIO ? rows.value(row) : 1)
        : weighting.scales()[Weighting.group(kind, true)] * given;
  }

  int group(int row) {
    return Weighting.group(rows.kind(row), !Double.isNaN(rows.sigma(row)));
  }

  /** The independent numbers in a row. */
  int freedom(int row) {
    Kind kind = rows.kind(row);
    return kind == Kind.POSITION ? dimension : kind == Kind.BEARING ? dimension - 1 : 1;
  }

  boolean hasRepeats() {
    return shares.length > 0;
  }

  double share(int row) {
    return shares.length == 0 ? 1 : shares[row];
  }

  /** Repeats of a reading share their bias, so with no sigma to say otherwise they count as one. */
  private double[] shareRepeats() {
    long[] keys = new long[size()];
    Arrays.setAll(keys, this::key);
    Arrays.sort(keys);
    Map<Long, Integer> repeats = new HashMap<>();
    for (int at = 1; at < keys.length; at++) {
      if (keys[at] == keys[at - 1] && keys[at] >= 0) {
        repeats.merge(keys[at], 1, Integer::sum);
      }
    }
    double[] result = new double[repeats.isEmpty() ? 0 : size()];
    Arrays.setAll(result, row -> 1.0 / (1 + repeats.getOrDefault(key(row), 0)));
    return result;
  }

  private long key(int row) {
    return Double.isNaN(rows.sigma(row))
        ? ((long) rows.kind(row).ordinal() * degree + first[row]) * degree + second[row]
        : -1;
  }
}
