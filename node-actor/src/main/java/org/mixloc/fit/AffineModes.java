package org.mixloc.fit;

import org.mixloc.network.Point;
import org.mixloc.protocol.Tally;

/**
 * One node's entries in the twelve affine motions Z of the whole network, and in their images A Z
 * under the normal matrix. Few anchors hold these motions so weakly that conjugate gradients find
 * them last. Adding Z c to the preconditioned residual finds them at once, and a node can do so
 * after the product, with no further message, because it knows its part of A Z.
 */
public final class AffineModes {
  /** Mode 3k + a moves each node along axis a by the k-th of its numbers 1, x, y and z. */
  public static final int COUNT = 12;

  /** The sums of one column: Zᵀ r, then (A Z)ᵀ z. */
  private static final int COLUMN_SUMS = 2 * COUNT;

  /** The entries of a node that does not move. */
  public static final AffineModes STILL = new AffineModes(Point.ZERO, 0);

  private final double[] motions = new double[3 * COUNT];
  private double[] images = {};

  public AffineModes(Point position, int dimension) {
    for (int mode = 0; mode < COUNT; mode++) {
      double size = mode < 3 ? 1 : position.get(mode / 3 - 1);
      motions[3 * mode + mode % 3] = mode % 3 < dimension ? size : 0;
    }
  }

  /** Where a column's sums start in the tally of a step of conjugate gradients. */
  public static int firstSum(int column, int columns) {
    return columns + COLUMN_SUMS * column;
  }

  /** The node's displacement in each mode. Nobody changes it. */
  public double[] motions() {
    return motions;
  }

  /** Keeps the node's part of A Z, and adds its share of Zᵀ A Z, row by row. */
  public void takeImages(double[] product, Tally tally) {
    images = product;
    double[] sums = tally.reserve(COUNT * COUNT);
    for (int row = 0; row < COUNT; row++) {
      for (int mode = 0; mode < COUNT; mode++) {
        sums[COUNT * row + mode] += size(row) * images[3 * mode + row % 3];
      }
    }
  }

  /**
   * Adds Z c to {@code search} and A Z c to {@code product}. Each column's c is in {@code weights},
   * from {@code first} on.
   */
  void correct(double[] search, double[] product, double[] weights, int first) {
    for (int at = 0, next = first; at < search.length; at += 3) {
      for (int mode = 0; mode < COUNT; mode++) {
        double weight = weights[next++];
        search[at + mode % 3] += weight * size(mode);
        product[at] += weight * images[3 * mode];
        product[at + 1] += weight * images[3 * mode + 1];
        product[at + 2] += weight * images[3 * mode + 2];
      }
    }
  }

  void addSums(double[] residual, double[] search, Tally tally) {
    int columns = search.length / 3;
    double[] sums = tally.reserve(firstSum(columns, columns));
    for (int column = 0, at = 0; column < columns; column++, at += 3) {
      int first = firstSum(column, columns);
      for (int mode = 0; mode < COUNT; mode++) {
        sums[first + mode] += size(mode) * residual[at + mode % 3];
        sums[first + COUNT + mode] +=
            images[3 * mode] * search[at]
                + images[3 * mode + 1] * search[at + 1]
                + images[3 * mode + 2] * search[at + 2];
      }
    }
  }

  private double size(int mode) {
    return motions[3 * mode + mode % 3];
  }
}
