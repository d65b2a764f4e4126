package org.mixloc.auto;

import java.util.SplittableRandom;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/**
 * A node's sigma, its neighbours' uncertainty included, and whether it is free to move.
 *
 * <p>Solving the normal equations for random perturbations of the readings draws from the error's
 * distribution. Only the part that the neighbours cause is sampled; the rest is the inverse of the
 * node's own block, which is exact (Rao–Blackwell), so a few samples go far.
 */
public final class Uncertainty {
  /** The sums of one column in {@link AutoStep#SUM_MODES}: Σ x, Σ p × x and Σ p · x. */
  public static final int MODE_WORDS = 7;

  /** A node is free if this share of a jolt is left; a group of a million keeps about as much. */
  private static final double LEFT_OVER = 1e-4;

  private final Standing standing;
  private final Refinement refinement;
  private double[] right = {};

  Uncertainty(Standing standing, Refinement refinement) {
    this.standing = standing;
    this.refinement = refinement;
  }

  void perturb(int columns, Outbox out) {
    SplittableRandom random = standing.setup.random(3);
    refinement.perturb(columns, () -> random.nextBoolean() ? 1 : -1, out);
  }

  void openProbes(Inbox mail, Outbox out) {
    if (refinement.isEngaged()) {
      right = refinement.gather(mail, out);
      if (standing.movable) {
        refinement.start(right, 0, out);
      }
    }
  }

  void sumModes(Outbox out) {
    int columns = right.length / 3;
    double[] sums = out.reserve(MODE_WORDS * columns);
    for (int column = 0; column < columns; column++) {
      Point sample = refinement.krylov().solution(column);
      sample.copyTo(sums, MODE_WORDS * column);
      standing.at().cross(sample).copyTo(sums, MODE_WORDS * column + 3);
      sums[MODE_WORDS * column + 6] = standing.at().dot(sample);
    }
  }

  void takeSigma(double[] arguments) {
    if (!standing.movable) {
      return;
    }
    int columns = (int) arguments[0];
    double[] inverse = refinement.inverse(0);
    double sampled = 0;
    for (int column = 0; column < columns; column++) {
      Point own = Symmetric3.times(inverse, Point.at(right, 3 * column));
      Point unsolved = Point.at(refinement.krylov().search(), 3 * column);
      Point caused = refinement.krylov().solution(column).minus(own).plus(unsolved);
      int at = 1 + MODE_WORDS * column;
      if (at < arguments.length) {
        Point turn = Point.at(arguments, at + 3).cross(standing.at());
        caused =
            caused
                .minus(Point.at(arguments, at))
                .minus(turn)
                .minus(standing.at().times(arguments[at + 6]));
      }
      sampled += caused.dot(caused) / columns;
    }
    double exact = Symmetric3.trace(inverse, standing.setup.dimension());
    standing.sigma = exact > 0 ? Math.sqrt(exact + sampled) : Double.POSITIVE_INFINITY;
    right = new double[0];
  }

  void jolt(int columns, Outbox out) {
    right = new double[3 * columns];
    if (standing.movable) {
      SplittableRandom random = standing.setup.random(4);
      for (int column = 0; column < columns; column++) {
        Mixer.inCube(random, standing.setup.dimension()).copyTo(right, 3 * column);
      }
      out.broadcast(right);
    }
    out.stayAwake();
  }

  void multiplyJolt(Inbox mail, Outbox out) {
    refinement.undamp();
    refinement.multiply(right, mail, out);
  }

  void openJolt(Inbox mail, Outbox out) {
    if (refinement.isEngaged()) {
      double[] felt = refinement.gather(mail, out);
      if (standing.movable) {
        refinement.start(felt, 0, out);
      }
    }
  }

  void takeFreedom() {
    if (standing.movable) {
      double left = 0;
      for (int column = 0; 3 * column < right.length; column++) {
        left =
            Math.max(
                left, Point.at(right, 3 * column).distance(refinement.krylov().solution(column)));
      }
      if (!(left < LEFT_OVER)) {
        standing.doubt = Verdict.FREE;
      } else if (standing.doubt == Verdict.FREE) {
        standing.doubt = null;
      }
    }
  }
}
