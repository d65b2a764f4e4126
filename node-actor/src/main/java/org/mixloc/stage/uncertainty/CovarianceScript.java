package org.mixloc.stage.uncertainty;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.geometry.Velocity;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.Tolerance;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.CovarianceChoice;
import org.mixloc.stage.Task;
import org.mixloc.stage.datum.Gauge;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.Fit;
import org.mixloc.stage.refine.LinearResponse;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.state.Assessment;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * Gives the nodes of a small island their covariances more exactly, at the final fit. A unit force
 * on one coordinate moves its node by that column of the covariance, so with few coordinates each
 * has its own solve, which is exact. With more, random errors of the readings serve.
 */
public final class CovarianceScript {
  /**
   * A larger island keeps the rough samples of {@link SigmaScript}, since the work grows with its
   * size.
   */
  private static final int MOST_NODES = 400;

  /**
   * So many samples fix the part of a variance that the neighbours cause to 6%, and a sigma to 3%.
   */
  private static final int COLUMNS = 512;

  /** The most columns of one solve, which are the numbers in each message over three. */
  private static final int BATCH = 256;

  /** By default the samples leave no sigma a larger standard error: a third of a tenth. */
  private static final double SIGMA_ERROR = 0.033;

  private static final Tolerance EXACT = new Tolerance(1e-5, 0, 5_000);
  private static final Tolerance SAMPLED = new Tolerance(0, 0.02, 5_000);

  private static final Workspace<double[]> SUMS =
      Workspace.lasting(node -> new double[Symmetric3.SIZE]);

  /** A force on one coordinate, sized so that every column holds about the same energy. */
  record Probe(int node, Point place, int axis, double force) {}

  /**
   * Every coordinate that wants a covariance, or at least one more than can have a column.
   *
   * @param scatter the largest variance of a node's sigma, as a share of it, were it taken from one
   *     sample
   */
  record Probes(List<Probe> all, double scatter) implements Reduction<Probes> {
    @Override
    public Probes plus(Probes other) {
      return new Probes(
          all.size() > COLUMNS ? all : Stream.concat(all.stream(), other.all.stream()).toList(),
          Math.max(scatter, other.scatter));
    }
  }

  record Enlist() implements AutoStep<Probes> {
    @Override
    public Probes take(NodeState node, Inbox mail, Outbox out) {
      node.drop(SUMS);
      return new Probes(
          IntStream.range(0, wants(node) ? node.dimension() : 0)
              .filter(axis -> !node.estimate().held().holds(axis))
              .mapToObj(
                  axis ->
                      new Probe(
                          node.setup().self(), node.at(), axis, 1 / node.assessment().sigma()))
              .toList(),
          wants(node) && !node.assessment().isTooWeak(node.estimate())
              ? node.assessment().error().scatter(DiagonalBlock.of(node).ownCovariance())
              : 0);
    }

    @Override
    public Probes none() {
      return new Probes(List.of(), 0);
    }
  }

  /** Puts each probe's force on its node, and on the datum what balances it. */
  record Push(List<Probe> probes, Gauge gauge) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      int width = node.estimate().width();
      double[] forces = new double[width * probes.size()];
      for (int column = 0; column < probes.size(); column++) {
        Probe probe = probes.get(column);
        Point force = Point.axis(probe.axis).times(probe.force);
        gauge
            .reaction(node, probe.place, force)
            .plus(probe.node == node.setup().self() ? force : Point.ZERO)
            .copyTo(forces, width * column);
      }
      NormalEquations.of(node).load(forces, out);
    }
  }

  record TakeColumns(List<Probe> probes, List<Velocity> drifts) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      for (int column = 0; column < probes.size(); column++) {
        Probe probe = probes.get(column);
        if (probe.node == node.setup().self()) {
          Point moved =
              SigmaSteps.withoutDrift(KrylovNode.of(node).solution(column), drifts, column, node);
          Symmetric3.addSymmetrised(node.get(SUMS), 1 / probe.force, moved, Point.axis(probe.axis));
        }
      }
    }
  }

  record Shake(int batch, int samples) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      SplittableRandom random = node.setup().random(-1_000L - batch);
      NormalEquations.of(node)
          .perturb(List.of(), samples, () -> random.nextBoolean() ? 1 : -1, out);
    }
  }

  record TakeSamples(int samples, List<Velocity> drifts) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      KrylovNode krylov = KrylovNode.of(node);
      for (int column = 0; wants(node) && column < krylov.columns(); column++) {
        Point caused =
            SigmaSteps.withoutDrift(krylov.causedByNeighbours(column), drifts, column, node);
        Symmetric3.addSymmetrised(node.get(SUMS), 1.0 / samples, caused, caused);
      }
    }
  }

  /** The nodes adopt what they have summed, if every solve ended. */
  record Close(boolean solved, boolean sampled) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (solved && wants(node)) {
        Covariance found = Symmetric3.covariance(node.get(SUMS));
        found = sampled ? found.plus(DiagonalBlock.of(node).ownCovariance()) : found;
        node.assessment().setError(node.assessment().error().sharpened(found));
      }
      node.drop(SUMS);
      KrylovNode.leave(node);
    }
  }

  private final Gauge gauge;
  private final List<Probe> probes;
  private final int samples;
  private final boolean sampled;
  private final Preconditioner preconditioner;

  private CovarianceScript(Task task, Gauge gauge, List<Probe> found, int samples) {
    this.gauge = gauge;
    this.samples = samples;
    probes =
        found.stream()
            .sorted(Comparator.comparingInt(Probe::node).thenComparingInt(Probe::axis))
            .toList();
    sampled = probes.size() > samples;
    preconditioner = task.preconditioner();
  }

  public static Script<Nothing> run(Task task, Fit fit) {
    return Script.when(
        task.options().covariance() != CovarianceChoice.ROUGH
            && task.freeNodes() <= MOST_NODES
            && !fit.isCutShort(),
        () ->
            LinearResponse.relinearise(fit.noise())
                .peek(unused -> task.journal().phase("sigma"))
                .then(() -> Gauge.of(task))
                .then(gauge -> Script.ask(new Enlist()).then(found -> solve(task, gauge, found))));
  }

  private static Script<Nothing> solve(Task task, Gauge gauge, Probes found) {
    int samples =
        task.options().covariance() == CovarianceChoice.FINE
            ? COLUMNS
            : (int) Math.min(COLUMNS, found.scatter / (SIGMA_ERROR * SIGMA_ERROR));
    return Script.when(
        samples > SigmaScript.samples(task),
        () -> new CovarianceScript(task, gauge, found.all, samples).solve(0));
  }

  /** A force on a node that nothing holds would have no solution. */
  private static boolean wants(NodeState node) {
    Assessment assessment = node.assessment();
    return node.estimate().isMovable()
        && !assessment.isLoose()
        && assessment.sigma() > 0
        && Double.isFinite(assessment.sigma());
  }

  private Script<Nothing> solve(int first) {
    int end = Math.min(first + BATCH, sampled ? samples : probes.size());
    if (first == end) {
      return Script.ask(new Close(true, sampled));
    }
    List<Probe> batch = probes.subList(first, end);
    return Script.ask(sampled ? new Shake(first, end - first) : new Push(batch, gauge))
        .then(
            () ->
                LinearResponse.solveForForces(
                    end - first, preconditioner, sampled ? SAMPLED : EXACT))
        .then(
            summary ->
                !summary.isConverged()
                    ? Script.ask(new Close(false, sampled))
                    : gauge
                        .drifts()
                        .then(
                            drifts ->
                                Script.ask(
                                    sampled
                                        ? new TakeSamples(samples, drifts)
                                        : new TakeColumns(batch, drifts)))
                        .then(() -> solve(end)));
  }
}
