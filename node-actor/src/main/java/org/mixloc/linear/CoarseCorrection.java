package org.mixloc.linear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.Step;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * The preconditioner D⁻¹ + Z (Zᵀ A Z)⁻¹ Zᵀ, for the {@link GroupMotions} Z. A wide network bends in
 * ways that cost each node next to nothing, and that its nodes alone would find last. The
 * coordinator sees only sums over groups, whose number is bounded. One instance serves a run of
 * solves in which the same nodes move.
 */
public final class CoarseCorrection implements Preconditioner {
  /** By site: the rank of its group, or {@link GroupMotions#STILL}. */
  private static final Workspace<int[]> RANKS =
      Workspace.lasting(node -> new int[node.setup().degree() + 1]);

  /** Moving nodes tell their neighbours their group, and sum its size and position. */
  record Locate() implements AutoStep<KeyedSums>, Step.Awake {
    @Override
    public KeyedSums take(NodeState node, Inbox mail, Outbox out) {
      if (KrylovNode.of(node).operator() != null) {
        out.stayAwake();
      }
      if (!moves(node)) {
        return none();
      }
      out.broadcast(node.group());
      return KeyedSums.of(node.group(), node.at().x(), node.at().y(), node.at().z(), 1);
    }

    @Override
    public KeyedSums none() {
      return KeyedSums.NONE;
    }
  }

  /** Zᵀ A Z, and Zᵀ r. */
  record Assembly(KeyedSums stiffness, KeyedSums loads) implements Reduction<Assembly> {
    @Override
    public Assembly plus(Assembly other) {
      return plusAll(List.of(other));
    }

    @Override
    public Assembly plusAll(List<Assembly> others) {
      return new Assembly(
          stiffness.plusAll(others.stream().map(Assembly::stiffness).toList()),
          loads.plusAll(others.stream().map(Assembly::loads).toList()));
    }
  }

  /** Sums the groups' system. The groups are given only after {@link Locate}. */
  record Assemble(double[] groups, double[] centres) implements AutoStep<Assembly>, Step.Awake {
    @Override
    public Assembly take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      Operator operator = krylov.operator();
      if (operator == null) {
        return none();
      }
      out.stayAwake();
      int[] ranks = node.get(RANKS);
      if (groups.length > 0) {
        for (int slot = 0; slot < mail.degree(); slot++) {
          double[] theirs = mail.from(slot);
          ranks[slot] =
              theirs == null ? GroupMotions.STILL : Arrays.binarySearch(groups, theirs[0]);
        }
        ranks[mail.degree()] =
            moves(node) ? Arrays.binarySearch(groups, node.group()) : GroupMotions.STILL;
      }
      GroupMotions motions = new GroupMotions(node, ranks, centres);
      return new Assembly(
          motions.stiffness(operator, centres.length / 3), krylov.correctAlong(motions));
    }

    @Override
    public Assembly none() {
      return new Assembly(KeyedSums.NONE, KeyedSums.NONE);
    }
  }

  /** Opens conjugate gradients again, now with these amounts of the groups' motions. */
  record Reopen(double[] amounts) implements AutoStep<ResidualSums>, Step.Awake {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      if (krylov.operator() != null) {
        out.stayAwake();
      }
      return krylov.isSolving() ? krylov.precondition(amounts, out) : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  private final int motions;
  private double[] centres = {};
  private @Nullable SparseCholesky stiffness;

  /**
   * Zᵀ r, and Zᵀ A p for the direction p. They follow the nodes' recurrences, which saves a round.
   */
  private double[] residual = {};

  private double[] image = {};

  public CoarseCorrection(int dimension) {
    motions = GroupMotions.count(dimension);
  }

  @Override
  public Script<ResidualSums> prepare(ResidualSums opened) {
    if (opened.energies().length == 0) {
      return Script.done(opened);
    }
    Script<double[]> groups =
        centres.length > 0
            ? Script.done(new double[0])
            : Script.ask(new Locate()).map(this::locate);
    return groups
        .then(named -> Script.ask(new Assemble(named, centres)))
        .then(sums -> Script.ask(new Reopen(open(sums, opened.energies().length))));
  }

  @Override
  public double[] advance(List<StepSizes> columns, KeyedSums product) {
    double[] loads = byGroup(product, residual.length);
    for (int at = 0; at < residual.length; at++) {
      StepSizes sizes = columns.get(at / motions % columns.size());
      image[at] = loads[at] + sizes.beta() * image[at];
      residual[at] -= sizes.alpha() * image[at];
    }
    return amounts();
  }

  private static boolean moves(NodeState node) {
    return KrylovNode.of(node).isSolving() && node.estimate().isMovable();
  }

  private double[] locate(KeyedSums sums) {
    centres = new double[3 * sums.size()];
    for (int rank = 0; rank < sums.size(); rank++) {
      Point.at(sums.run(rank), 0).times(1 / sums.run(rank)[3]).copyTo(centres, 3 * rank);
    }
    return sums.keys();
  }

  private double[] open(Assembly sums, int columns) {
    int groups = centres.length / 3;
    stiffness = groups == 0 ? null : new SparseCholesky(groups, motions, sums.stiffness());
    residual = byGroup(sums.loads(), groups * columns * motions);
    image = new double[residual.length];
    return amounts();
  }

  private double[] amounts() {
    return stiffness == null ? residual : stiffness.solve(residual);
  }

  private static double[] byGroup(KeyedSums sums, int length) {
    double[] all = new double[length];
    for (int rank = 0; rank < sums.size(); rank++) {
      double[] run = sums.run(rank);
      System.arraycopy(run, 0, all, ((int) sums.keys()[rank]) * run.length, run.length);
    }
    return all;
  }
}
