package org.mixloc.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.analysis.Additions;
import org.mixloc.analysis.CramerRao;
import org.mixloc.analysis.Judge;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.Problem;
import org.mixloc.analysis.Problems;
import org.mixloc.analysis.Verdicts;
import org.mixloc.analysis.algebra.Algebra;
import org.mixloc.analysis.theory.Constraints;
import org.mixloc.analysis.theory.Theory;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.plan.RunSettings;
import org.mixloc.run.Launch;
import org.mixloc.run.RunReport;
import org.mixloc.stage.SideHint;
import org.mixloc.verdict.Verdict;

/**
 * All that {@code check} finds out about a network.
 *
 * @param planned whether the truth gave the layout; otherwise a run of {@code auto} did
 * @param simulated whether the verdicts include those of such a run
 * @param warnings doubts about the analysis itself
 */
public record Examination(
    Layout layout,
    boolean planned,
    boolean simulated,
    Verdicts verdicts,
    List<Problem> problems,
    CramerRao bounds,
    Additions additions,
    Theory theory,
    List<String> algebra,
    List<String> warnings) {
  /** Up to this size a run takes seconds, and is worth making beside the judgement of a layout. */
  private static final int SECOND_OPINION_NODES = 1_000;

  private static final int WEAKEST = 5;

  /** Not the common pool: its threads lack the caller's class loader, in which ND4J looks. */
  private static final Executor OWN_THREAD =
      task -> {
        Thread thread = new Thread(task, "mixloc-check");
        thread.setDaemon(true);
        thread.start();
      };

  /** Examines a network, with a run under these settings should one be needed. */
  public static Examination of(Network given, RunSettings settings) {
    boolean anchorFree = settings.anchorFree();
    IntStream.range(0, given.size()).mapToObj(given::readings).forEach(Models::checkStill);
    Network network = anchorFree ? given.withoutTies() : given;
    int[] nodes = IntStream.range(0, network.size()).toArray();
    // Only a run can say what floats as one, which of two places the guesses choose, and what the
    // scalars are.
    boolean floats =
        anchorFree || Arrays.stream(nodes).anyMatch(node -> network.datum(node) != null);
    boolean needsRun =
        floats
            || Scalars.neededBy(network).variables() != 0
            || Arrays.stream(nodes).anyMatch(node -> network.guess(node) != null);
    Supplier<RunReport> solve = () -> new Launch(given, settings, snapshot -> {}).run(null);
    Algebra algebra = new Algebra();
    CompletableFuture<Constraints> constraints =
        CompletableFuture.supplyAsync(
            () -> Constraints.ofLaw(network, settings.seed()), OWN_THREAD);
    boolean planned = Layout.isPlanned(network);
    RunReport run = planned && !needsRun ? null : solve.get();
    Layout layout =
        run == null
            ? Layout.ofTruth(network)
            : planned
                ? truthOf(network, run, floats, anchorFree)
                : layoutOf(network, run, anchorFree);
    CompletableFuture<Theory> theory =
        constraints.thenApplyAsync(chosen -> new Theory(layout, chosen, algebra), OWN_THREAD);
    CramerRao bounds = new CramerRao(layout, algebra);
    Verdicts verdicts =
        run == null
            ? Judge.judge(layout, bounds, settings.auto().side() != SideHint.UNKNOWN)
            : new Verdicts(network);
    // The readings' own errors can tip a marginal node, and check must not promise more than solve.
    // The judge seeks second places only in mirrors, where rows that know the axes allow others.
    boolean marginal =
        run == null
            && network.size() <= SECOND_OPINION_NODES
            && Judge.isMarginal(network, verdicts);
    if (run == null && layout.noise().fits() && (marginal || !Reference.isPlain(network, nodes))) {
      run = solve.get();
    }
    List<String> warnings = new ArrayList<>();
    if (run != null) {
      adopt(run, verdicts, warnings);
    }
    if (!layout.noise().fits()) {
      warnings.add(
          "the readings do not fit the true positions; check judged that layout, but solve will follow the readings");
    }
    if (!planned && network.hasTruth()) {
      warnings.add("the truth does not place every node, so it was not used");
    }
    Additions additions = Additions.of(layout, bounds, verdicts);
    Theory paper = theory.join();
    warnings.addAll(algebra.warnings());
    return new Examination(
        layout,
        planned,
        run != null,
        verdicts,
        Problems.of(layout, verdicts).stream().map(it -> withMovement(it, network)).toList(),
        bounds,
        additions,
        paper,
        algebra.used(),
        warnings);
  }

  public Network network() {
    return layout.network();
  }

  /** The localized nodes that have a bound, the weakest first. */
  public int[] bounded() {
    return bounds.weakestFirst(verdicts);
  }

  int[] weakest() {
    return Arrays.stream(bounded()).limit(WEAKEST).toArray();
  }

  /** A node that a floating island does not hold would blur what its datum means. */
  private static Layout truthOf(
      Network network, RunReport run, boolean floats, boolean anchorFree) {
    return Layout.ofTruth(
        network,
        node -> !floats || run.nodes().get(node).position().isPresent(),
        node -> run.nodes().get(node).scalars(),
        anchorFree);
  }

  private static Layout layoutOf(Network network, RunReport run, boolean anchorFree) {
    @Nullable Point[] places = new Point[network.size()];
    Arrays.setAll(
        places,
        node ->
            network.anchor(node) != null
                ? network.anchor(node)
                : run.nodes().get(node).position().orElse(null));
    // The cells of a matrix share a line, so the target is needed too.
    record Row(int line, int to) {}
    Set<Row> rejected =
        run.nodes().stream()
            .flatMap(node -> node.rejected().stream())
            .map(row -> new Row(row.line(), row.to()))
            .collect(Collectors.toSet());
    return Layout.ofEstimates(
        network,
        places,
        node -> run.nodes().get(node).scalars(),
        run.summary().noise(),
        (node, row) ->
            !rejected.contains(
                new Row(network.readings(node).line(row), network.readings(node).to(row))),
        anchorFree);
  }

  /** A node that moved has no rows left, which to the analysis makes it an island. */
  private static Problem withMovement(Problem problem, Network network) {
    Set<String> moved = network.provenance().map(Provenance::moved).orElse(Set.of());
    if (!Arrays.stream(problem.nodes()).mapToObj(network::id).allMatch(moved::contains)) {
      return problem;
    }
    return new Problem(
        "moved",
        problem.status(),
        problem.nodes(),
        Verdict.MOVED.cause(),
        Verdict.MOVED.cure(),
        new int[0],
        List.of());
  }

  /** Takes over what a run found against the nodes that are still localized. */
  private static void adopt(RunReport run, Verdicts verdicts, List<String> warnings) {
    for (int node = 0; node < run.nodes().size(); node++) {
      verdicts.demote(node, run.nodes().get(node).verdict());
    }
    if (!run.cause().isEmpty()) {
      warnings.add("the simulated run stopped early: " + run.cause());
    }
    warnings.addAll(run.warnings());
  }
}
