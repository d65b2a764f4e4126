package org.mixloc.stage.refine;

import java.util.stream.DoubleStream;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;

/**
 * The last two numbers of each share of a linearisation: how much of a link is rejected, and a one
 * if the link has rows. So each link counts once at both its ends, however many rows it has.
 */
final class LinkOutliers {
  static final int WORDS = 2;

  private LinkOutliers() {}

  /**
   * Writes them for each slot and then for the node itself, and gives the rows that are outliers.
   */
  static double[] write(Residuals residuals, double[] shares, int stride) {
    DoubleStream.Builder rejected = DoubleStream.builder();
    Factors factors = residuals.factors();
    for (int row = 0; row < factors.size(); row++) {
      if (residuals.isActive(row)) {
        int bad = residuals.isOutlier(row) ? 1 : 0;
        if (bad > 0) {
          rejected.add(row);
        }
        add(shares, (factors.firstSlot(row) + 1) * stride, bad);
        if (!factors.isFix(row)) {
          add(shares, (factors.secondSlot(row) + 1) * stride, bad);
        }
      }
    }
    for (int end = stride; end < shares.length; end += stride) {
      if (shares[end - 1] > 0) {
        shares[end - 2] /= shares[end - 1];
        shares[end - 1] = 1;
        add(shares, shares.length, shares[end - 2]);
      }
    }
    return rejected.build().toArray();
  }

  /** The share of a node's links that is rejected, from the sum of all the shares that it got. */
  static double share(double[] total) {
    return total[total.length - 2] / Math.max(1, total[total.length - 1]);
  }

  static double links(double[] total) {
    return total[total.length - 1];
  }

  private static void add(double[] shares, int end, double rejected) {
    shares[end - 2] += rejected;
    shares[end - 1]++;
  }
}
