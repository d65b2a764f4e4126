package org.mixloc.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.mixloc.engine.RunEnd;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.protocol.Outcome;
import org.mixloc.rounds.Snapshot;
import org.mixloc.rounds.Trace;
import org.mixloc.verdict.Verdict;

/**
 * All that a run found, in the user's coordinates.
 *
 * @param cause why it ended early, in a sentence; else empty
 * @param nodes one a node, in the network's order
 * @param resumedFromRound that of the checkpoint that the run went on from
 * @param jvms those that took part, the coordinator's first
 * @param faults how often each injected fault struck, by its name
 */
public record RunReport(
    Network network,
    RunEnd end,
    String cause,
    List<NodeReport> nodes,
    OptionalDouble rmse,
    Summary summary,
    OptionalLong resumedFromRound,
    List<JvmLoad> jvms,
    Map<String, Long> faults,
    List<String> warnings,
    List<Snapshot> history,
    List<Trace.Entry> trace) {
  /**
   * What was found for one node.
   *
   * @param error the distance from the truth, where both are known
   * @param jvm the index of the JVM that hosted it last
   * @param rows those of its own rows that it left out or, if it was asked to, all that it could
   *     fit
   */
  public record NodeReport(
      Verdict verdict,
      Optional<Point> position,
      OptionalDouble sigma,
      Optional<Covariance> covariance,
      OptionalDouble error,
      int jvm,
      List<Outcome.FittedRow> rows,
      Scalars scalars,
      List<Outcome.Turned> orientations) {
    public List<Outcome.FittedRow> rejected() {
      return rows.stream().filter(Outcome.FittedRow::rejected).toList();
    }

    NodeReport with(Verdict other) {
      return new NodeReport(
          other, position, sigma, covariance, error, jvm, rows, scalars, orientations);
    }
  }

  /** The metrics at the end. */
  public Snapshot last() {
    return history.get(history.size() - 1);
  }

  public long rounds() {
    return last().round();
  }

  RunReport with(List<NodeReport> found, OptionalDouble error, List<String> doubts) {
    return new RunReport(
        network,
        end,
        cause,
        found,
        error,
        summary,
        resumedFromRound,
        jvms,
        faults,
        doubts,
        history,
        trace);
  }

  /** How many nodes a JVM hosted at the end, and how many messages its nodes sent. */
  public record JvmLoad(long pid, int nodes, long sent) {}
}
