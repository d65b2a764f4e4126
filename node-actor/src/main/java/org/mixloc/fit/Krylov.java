package org.mixloc.fit;

import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Tally;

/**
 * One node's entries in preconditioned conjugate gradients, for one or more right sides at once.
 * This is the form of Chronopoulos and Gear, which multiplies the preconditioned residual z, so an
 * iteration needs the coordinator's step sizes only once. Vectors hold three numbers a column. A
 * tally starts with one sum a column: r · z after a step, and z · A z after a product.
 */
public final class Krylov {
  private final double[] inverse;
  private final double[] solution;
  private final double[] residual;
  private final double[] direction;
  private final double[] image;
  private double[] search;
  private @Nullable AffineModes modes;

  /** Starts from zero, with this right side and the inverse of the node's diagonal block. */
  public Krylov(double[] right, double[] inverse) {
    this.inverse = inverse;
    residual = right.clone();
    solution = new double[right.length];
    direction = new double[right.length];
    image = new double[right.length];
    search = preconditioned();
  }

  /** The vector z that is to be multiplied next. Nobody changes it. */
  public double[] search() {
    return search;
  }

  public Point solution(int column) {
    return Point.at(solution, 3 * column);
  }

  /** Adds a coarse correction along these modes to the preconditioner, before the first step. */
  public void correctAlong(AffineModes coarse) {
    modes = coarse;
  }

  /**
   * Takes a step, given A z, which it may change. {@code steps} holds each column's α and β, and
   * then each column's weights of any modes.
   */
  public void advance(double[] product, double[] steps, Tally tally) {
    if (modes != null) {
      search = search.clone();
      modes.correct(search, product, steps, 2 * solution.length / 3);
    }
    for (int at = 0; at < solution.length; at++) {
      double alpha = steps[at / 3 * 2];
      double beta = steps[at / 3 * 2 + 1];
      direction[at] = search[at] + beta * direction[at];
      image[at] = product[at] + beta * image[at];
      solution[at] += alpha * direction[at];
      residual[at] -= alpha * image[at];
    }
    search = preconditioned();
    addSums(tally);
  }

  /** Adds each column's r · z, and sends z to the neighbours. */
  public void open(Outbox out) {
    addSums(out);
    out.broadcast(search);
  }

  /** Adds each column's r · z, and the sums of any modes. */
  private void addSums(Tally tally) {
    if (modes != null) {
      modes.addSums(residual, search, tally);
    }
    double[] sums = tally.reserve(search.length / 3);
    for (int at = 0; at < search.length; at++) {
      sums[at / 3] += search[at] * residual[at];
    }
  }

  private double[] preconditioned() {
    double[] result = new double[residual.length];
    for (int at = 0; at < result.length; at += 3) {
      Symmetric3.times(inverse, Point.at(residual, at)).copyTo(result, at);
    }
    return result;
  }
}
