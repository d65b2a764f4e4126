package org.mixloc.fit;

import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Tally;

/**
 * One node's entries in preconditioned conjugate gradients, for one or more right sides at once.
 * This is the form of Chronopoulos and Gear, which multiplies the preconditioned residual z, so an
 * iteration needs the coordinator's step sizes only once. Vectors hold three numbers a column.
 */
public final class Krylov {
  private final double[] inverse;
  private final double[] solution;
  private final double[] residual;
  private final double[] direction;
  private final double[] image;
  private double[] search;

  /** Starts from zero, with this right side and the inverse of the node's diagonal block. */
  public Krylov(double[] right, double[] inverse) {
    this.inverse = inverse;
    residual = right.clone();
    solution = new double[right.length];
    direction = new double[right.length];
    image = new double[right.length];
    search = preconditioned();
  }

  /** In a tally: this column's r · z after a step, or z · A z after a product. */
  public static int energyIndex(int column) {
    return 1 + column;
  }

  /** In the tally of a step: the sum of the squared moves. */
  public static final int SQUARED_MOVES = 0;

  /** The vector z that is to be multiplied next. Nobody changes it. */
  public double[] search() {
    return search;
  }

  public Point solution(int column) {
    return Point.at(solution, 3 * column);
  }

  /** Takes a step, given A z and each column's α and β; the latter follow each other. */
  public void advance(double[] product, double[] steps, Tally tally) {
    double moved = 0;
    for (int at = 0; at < solution.length; at++) {
      double alpha = steps[at / 3 * 2];
      double beta = steps[at / 3 * 2 + 1];
      direction[at] = search[at] + beta * direction[at];
      image[at] = product[at] + beta * image[at];
      solution[at] += alpha * direction[at];
      residual[at] -= alpha * image[at];
      moved += alpha * alpha * direction[at] * direction[at];
    }
    search = preconditioned();
    addEnergy(residual, tally);
    tally.add(SQUARED_MOVES, moved);
  }

  /** Adds each column's r · z, and sends z to the neighbours. */
  public void open(Outbox out) {
    addEnergy(residual, out);
    out.broadcast(search);
  }

  /** Adds each column's product of z with this vector. */
  public void addEnergy(double[] vector, Tally tally) {
    double[] sums = tally.reserve(energyIndex(search.length / 3));
    for (int at = 0; at < search.length; at++) {
      sums[energyIndex(at / 3)] += search[at] * vector[at];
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
