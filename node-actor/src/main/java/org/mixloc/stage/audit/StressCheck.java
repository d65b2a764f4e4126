package org.mixloc.stage.audit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mixloc.factor.Factors;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Operator;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.ResidualSums;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.WordCodec;
import org.mixloc.stage.refine.AnchorPlane;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NoiseEstimate;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.stage.trial.Change;
import org.mixloc.stage.trial.TrialScript;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * Finds the groups of ranging nodes that can flip, which random trials may miss.
 *
 * <p>What a least-squares fit leaves of random perturbations is an equilibrium stress: a force on
 * each link that balances at every moving node. Any other arrangement with the same distances
 * balances the same stress (Connelly), so it differs by a null vector of the stress matrix Ω. A
 * jolt shows the null vectors: conjugate gradients on Ω² undo all of it but them. Nodes that are
 * touched by other kinds of row stand still in this test.
 */
final class StressCheck implements Operator {
  private static final Workspace<StressCheck> KEY = Workspace.lasting(StressCheck::new);

  /** A stress below this share of the link's scale is what rounding leaves of zero. */
  private static final double NO_STRESS = 1e-6;

  /**
   * One end's share of a link's stress, the scale of that, and whether other kinds of row touch it.
   */
  record LinkStress(double stress, double scale, boolean mixed) {
    static final LinkStress NONE = new LinkStress(0, 0, false);

    LinkStress plus(LinkStress other) {
      return new LinkStress(stress + other.stress, scale + other.scale, mixed || other.mixed);
    }
  }

  /** Sends the forces of one perturbation of the readings. */
  record Perturb() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.drop(KEY);
      SplittableRandom random = node.setup().random(5);
      node.get(KEY).perturbations =
          NormalEquations.of(node).perturb(List.of(), 1, () -> random.nextDouble(-1, 1), out);
    }
  }

  /** Sends each link its stress. */
  record Share() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (NormalEquations.of(node).isEngaged()) {
        node.get(KEY).share(mail, out);
      }
      KrylovNode.leave(node);
    }
  }

  /** Sends a random displacement. Counts the nodes that are tested. */
  record Jolt() implements AutoStep.Counting, Step.Awake {
    @Override
    public boolean counts(NodeState node, Inbox mail, Outbox out) {
      return node.get(KEY).jolt(mail, out);
    }
  }

  /** Multiplies the jolt by Ω. */
  record Stretch() implements AutoStep.Plain, Step.Awake {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      StressCheck test = node.get(KEY);
      if (test.tested) {
        test.scatter(words(test.jolt), mail, out);
      }
    }
  }

  /** Multiplies by Ω again, and starts conjugate gradients on that. */
  record Open() implements AutoStep<ResidualSums>, Step.Awake {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      StressCheck test = node.get(KEY);
      return test.tested
          ? KrylovNode.of(node)
              .open(
                  test, Scalars.POSITION_WORDS, test.gather(mail, out), test.preconditioner(), out)
          : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  /** A node passes if its jolt is undone, and the stress was a true equilibrium. */
  record Judge(boolean balanced, boolean solved) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      StressCheck test = node.get(KEY);
      if (test.tested
          && !(balanced
              && test.jolt.distance(KrylovNode.of(node).solution(0)) < Thresholds.FLIP_SHARE)) {
        node.assessment().doubt(balanced && solved ? Verdict.UNPROVEN : Verdict.UNDECIDED);
      }
      node.drop(KEY);
    }
  }

  private final NodeState node;
  private final LinkStress[] links;
  private double[] perturbations = {};
  private boolean tested;
  private Point jolt = Point.ZERO;
  private Point pull = Point.ZERO;

  private StressCheck(NodeState node) {
    this.node = node;
    links = new LinkStress[node.setup().degree()];
    Arrays.fill(links, LinkStress.NONE);
  }

  /** Raises a doubt on the open ranging nodes that fail. */
  static Script<Change> run(TrialScript trials, NoiseEstimate noise) {
    return FreedomCheck.lineariseOpenNodes(trials, noise)
        .then(
            tolerance ->
                Script.ask(new Perturb())
                    .then(() -> LinearResponse.solveSingular(1, tolerance))
                    .then(
                        balance ->
                            Script.ask(new ShowSolution())
                                .thenAsk(new Share())
                                .thenAsk(new Jolt())
                                .then(
                                    tested ->
                                        Script.when(
                                            tested.nodes() > 0,
                                            () -> undoJolt(balance, tolerance)))))
        .then(() -> trials.abandon());
  }

  private static Script<Nothing> undoJolt(SolveSummary balance, Tolerance tolerance) {
    return Script.ask(new Stretch())
        .thenAsk(new Open())
        .then(opened -> ConjugateGradients.solve(opened, 1, Preconditioner.BLOCK_JACOBI, tolerance))
        .then(summary -> Script.ask(new Judge(balance.isConverged(), summary.isConverged())));
  }

  /** The first half of a product with Ω². */
  @Override
  public double[] scatter(double[] own, Inbox mail, Outbox out) {
    pull = times(Point.at(own, 0), mail);
    out.broadcast(words(pull));
    out.stayAwake();
    return new double[] {pull.dot(pull)};
  }

  /** The second half. */
  @Override
  public double[] gather(Inbox mail, Outbox out) {
    out.stayAwake();
    return words(times(pull, mail));
  }

  private void share(Inbox mail, Outbox out) {
    Point own = node.estimate().isMovable() ? KrylovNode.of(node).solution(0) : Point.ZERO;
    NormalEquations.of(node)
        .jacobian()
        .forEachSingle(
            (equation, slot, slope) -> {
              Point change = sent(mail, slot).minus(own);
              double scale = slope.norm() / node.neighbours().position(slot).distance(node.at());
              links[slot] =
                  links[slot].plus(
                      new LinkStress(
                          scale * (perturbations[equation] - slope.dot(change)), scale, false));
            });
    Factors factors = node.factors();
    LinkStress mixed = new LinkStress(0, 0, true);
    for (int row = 0; row < factors.size(); row++) {
      if (factors.isFix(row) && !factors.isExact(row)) {
        Arrays.setAll(links, slot -> links[slot].plus(mixed));
      } else if (!factors.isFix(row) && !factors.isRange(row)) {
        links[factors.firstSlot(row)] = links[factors.firstSlot(row)].plus(mixed);
        links[factors.secondSlot(row)] = links[factors.secondSlot(row)].plus(mixed);
      }
    }
    out.address(Arrays.stream(links).map(WordCodec::encode).toArray(double[][]::new));
    out.stayAwake();
  }

  private boolean jolt(Inbox mail, Outbox out) {
    // A node that is its own mirror image in its anchors' plane would fail for nothing.
    AnchorPlane plane = DiagonalBlock.of(node).plane();
    boolean inPlane =
        plane != null
            && 2 * Math.abs(plane.plane().height(node.at()))
                < Thresholds.leastMove(node.assessment().sigma(), node.estimate().linkLength());
    tested =
        node.estimate().isMovable()
            && !node.assessment().isSided()
            && !inPlane
            && !node.agreesWithGuess();
    for (int slot = 0; tested && slot < links.length; slot++) {
      double[] theirs = mail.from(slot);
      LinkStress link =
          theirs == null
              ? links[slot]
              : links[slot].plus(WordCodec.decode(LinkStress.class, theirs));
      links[slot] = Math.abs(link.stress()) < NO_STRESS * link.scale() ? LinkStress.NONE : link;
      tested = !link.mixed();
    }
    if (tested) {
      jolt = Mixer.inCube(node.setup().random(6), 3);
      out.broadcast(words(jolt));
      out.stayAwake();
    }
    return tested;
  }

  private double[] preconditioner() {
    double sum = 0;
    double squares = 0;
    for (LinkStress link : links) {
      sum += link.stress();
      squares += link.stress() * link.stress();
    }
    return Symmetric3.inverse(new double[Symmetric3.SIZE], sum * sum + squares, 3);
  }

  private Point times(Point own, Inbox mail) {
    Point sum = Point.ZERO;
    for (int slot = 0; slot < links.length; slot++) {
      sum = sum.plus(own.minus(sent(mail, slot)).times(links[slot].stress()));
    }
    return sum;
  }

  private static Point sent(Inbox mail, int slot) {
    double[] theirs = mail.from(slot);
    return theirs == null ? Point.ZERO : Point.at(theirs, 0);
  }

  private static double[] words(Point vector) {
    return new double[] {vector.x(), vector.y(), vector.z()};
  }
}
