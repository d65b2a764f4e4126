package org.mixloc.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mixloc.diagnosis.UsualMistakes;
import org.mixloc.engine.RunEnd;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.verdict.Verdict;

/** Adds to a run's report what its files explain: nodes that moved, and the usual mistakes. */
final class InputReview {
  private InputReview() {}

  /** The function runs the same method on another network. */
  static RunReport of(RunReport report, RunSettings settings, Function<Network, RunReport> rerun) {
    Network network = report.network();
    Set<String> moved = network.provenance().map(Provenance::moved).orElse(Set.of());
    UsualMistakes.Solved solved = solved(report);
    // The paper's methods leave a misfit of their own on noisy data.
    Optional<String> mistake =
        report.end() == RunEnd.CONVERGED && settings.protocol() == Protocol.AUTO
            ? UsualMistakes.explain(
                network, solved, !settings.anchorFree(), part -> solved(rerun.apply(part)))
            : Optional.empty();
    if (moved.isEmpty() && mistake.isEmpty()) {
      return report;
    }
    List<RunReport.NodeReport> nodes = new ArrayList<>(report.nodes());
    for (int node = 0; node < nodes.size(); node++) {
      RunReport.NodeReport found = nodes.get(node);
      if (moved.contains(network.id(node))) {
        nodes.set(node, found.with(Verdict.MOVED));
      } else if (mistake.isPresent()
          && found.verdict() != Verdict.ANCHOR
          && solved.isTelling(node)) {
        nodes.set(
            node,
            found.with(found.position().isPresent() ? Verdict.MISREAD : Verdict.MISREAD_AND_LOST));
      }
    }
    return report.with(
        nodes,
        mistake.isPresent() ? OptionalDouble.empty() : report.rmse(),
        Stream.concat(mistake.stream(), report.warnings().stream()).toList());
  }

  private static UsualMistakes.Solved solved(RunReport report) {
    // Where no misfit has swollen the noise, a node that is too weak only has too few rows.
    boolean swollen = !report.warnings().isEmpty() || !report.summary().noise().isEmpty();
    return new UsualMistakes.Solved(
        node ->
            !swollen && report.nodes().get(node).verdict() == Verdict.TOO_WEAK
                ? Verdict.FREE
                : report.nodes().get(node).verdict(),
        node -> report.nodes().get(node).position().orElse(null));
  }
}
