package org.mixloc.auto;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.fit.Krylov;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Verdict;

/**
 * Finds the groups of ranging nodes that can flip, which random trials may miss.
 *
 * <p>What a least-squares fit leaves of random perturbations is an equilibrium stress: a force on
 * each link that balances at every moving node. Any other arrangement with the same distances
 * balances the same stress (Connelly), so it differs by a null vector of the stress matrix Ω. A
 * jolt shows the null vectors: conjugate gradients on Ω² undo all of it but them. Nodes that are
 * touched by other kinds of row stand still in this test.
 */
final class StressTest {
  /** A stress below this share of the link's scale is what rounding leaves of zero. */
  private static final double NO_STRESS = 1e-6;

  /** A node is in doubt if this share of its jolt is left. */
  private static final double LEFT_OVER = 1e-3;

  /**
   * Each link's message: its stress, the scale of that, and whether other kinds of row touch it.
   */
  private static final int WORDS = 3;

  private final Standing standing;
  private final Refinement refinement;
  private final int degree;
  private final double[] perturbations;
  private double[] links = {};
  private boolean tested;
  private Point jolt = Point.ZERO;
  private Point pull = Point.ZERO;
  private @Nullable Krylov krylov;

  /** Starts by sending the forces of one perturbation. */
  StressTest(Standing standing, Refinement refinement, Outbox out) {
    this.standing = standing;
    this.refinement = refinement;
    degree = standing.setup.degree();
    SplittableRandom random = standing.setup.random(5);
    perturbations = refinement.perturb(1, () -> random.nextDouble(-1, 1), out);
  }

  void showSolution(Outbox out) {
    out.stayAwake();
    if (standing.movable) {
      Point move = refinement.krylov().solution(0);
      out.broadcast(move.x(), move.y(), move.z());
    }
  }

  void shareStress(Inbox mail, Outbox out) {
    if (!refinement.isEngaged()) {
      return;
    }
    Point own = standing.movable ? refinement.krylov().solution(0) : Point.ZERO;
    links = new double[WORDS * degree];
    refinement
        .jacobian()
        .forEachRange(
            (equation, slot, slope) -> {
              double[] theirs = mail.from(slot);
              Point change = (theirs == null ? Point.ZERO : Point.at(theirs, 0)).minus(own);
              double scale = slope.norm() / standing.around.position(slot).distance(standing.at());
              links[WORDS * slot] += scale * (perturbations[equation] - slope.dot(change));
              links[WORDS * slot + 1] += scale;
            });
    Factors table = standing.table;
    for (int row = 0; row < table.size(); row++) {
      if (!table.model(row).isRange()) {
        links[WORDS * table.firstSlot(row) + 2] = 1;
        links[WORDS * table.secondSlot(row) + 2] = 1;
      }
    }
    out.scatter(links.clone(), WORDS);
    out.stayAwake();
  }

  void jolt(Inbox mail, Outbox out) {
    tested = standing.movable && !standing.sided;
    for (int slot = 0; tested && slot < degree; slot++) {
      double[] theirs = mail.from(slot);
      for (int word = 0; theirs != null && word < WORDS; word++) {
        links[WORDS * slot + word] += theirs[mail.offset(slot) + word];
      }
      if (Math.abs(links[WORDS * slot]) < NO_STRESS * links[WORDS * slot + 1]) {
        links[WORDS * slot] = 0;
      }
      tested = links[WORDS * slot + 2] == 0;
    }
    if (tested) {
      jolt = Mixer.inCube(standing.setup.random(6), 3);
      send(jolt, out);
      out.add(AutoStep.COUNTED, 1);
    }
  }

  /** The first half of a product with Ω²: of the jolt at first, and then of the search vector. */
  void stretch(Inbox mail, Outbox out) {
    if (tested) {
      pull = times(krylov == null ? jolt : Point.at(krylov.search(), 0), mail);
      out.add(0, pull.dot(pull)); // z · Ω² z of the only column
      send(pull, out);
    }
  }

  /** The second half, and the step; with no step sizes, the start. */
  void advance(double[] steps, Inbox mail, Outbox out) {
    if (!tested) {
      return;
    }
    double[] product = new double[3];
    times(pull, mail).copyTo(product, 0);
    if (krylov == null) {
      krylov = new Krylov(product, preconditioner());
      krylov.open(out);
    } else {
      krylov.advance(product, steps, out);
      out.broadcast(krylov.search());
    }
    out.stayAwake();
  }

  void close() {
    if (krylov != null
        && standing.doubt == null
        && !(jolt.distance(krylov.solution(0)) < LEFT_OVER)) {
      standing.doubt = Verdict.UNPROVEN;
    }
  }

  private double[] preconditioner() {
    double sum = 0;
    double squares = 0;
    for (int at = 0; at < links.length; at += WORDS) {
      sum += links[at];
      squares += links[at] * links[at];
    }
    return Symmetric3.inverse(new double[Symmetric3.SIZE], sum * sum + squares, 3);
  }

  private Point times(Point own, Inbox mail) {
    Point sum = Point.ZERO;
    for (int slot = 0; slot < degree; slot++) {
      double[] theirs = mail.from(slot);
      sum =
          sum.plus(
              own.minus(theirs == null ? Point.ZERO : Point.at(theirs, 0))
                  .times(links[WORDS * slot]));
    }
    return sum;
  }

  private static void send(Point vector, Outbox out) {
    out.broadcast(vector.x(), vector.y(), vector.z());
    out.stayAwake();
  }
}
