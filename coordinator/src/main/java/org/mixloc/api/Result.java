package org.mixloc.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.RowErrors;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/** All that a run found. */
public interface Result {
  /** The network that was solved. */
  Network network();

  SolveOptions options();

  Stop stop();

  /** The cause of an early stop, in a sentence; else empty. */
  String stopCause();

  /** One entry a node, in the network's order. */
  List<NodeResult> nodes();

  /** The entry for this id. */
  default NodeResult node(String id) {
    int index = network().indexOf(id);
    if (index < 0) {
      throw new IllegalArgumentException("the network has no node '" + id + "'");
    }
    return nodes().get(index);
  }

  /** How many nodes have this status. */
  default int count(Status status) {
    return (int) nodes().stream().filter(node -> node.status() == status).count();
  }

  /** The root-mean-square error of the localized nodes, given their truth. */
  OptionalDouble rmse();

  /** The rejected measurements, by line. */
  List<Outlier> outliers();

  /**
   * Measured minus fitted for each of {@code network().readings(node)}: in radians for an angle,
   * and the size of the difference for a vector. NaN where a node of the row has no position. Any
   * {@link #rangeBias} is still in them.
   */
  default double[] residuals(int node) {
    double[] residuals = signedResiduals(node);
    Readings rows = network().readings(node);
    Arrays.setAll(
        residuals, row -> rows.kind(row).isVector() ? Math.abs(residuals[row]) : residuals[row]);
    return residuals;
  }

  /** The same, where an azimuth, or a bearing in 2-D, has its sign, from x toward y. */
  default double[] signedResiduals(int node) {
    Readings rows = network().readings(node);
    boolean oriented = IntStream.range(0, rows.size()).anyMatch(row -> rows.attitude(row) != null);
    RowErrors errors =
        new RowErrors(
            network(),
            node,
            other -> nodes().get(other).position().orElse(null),
            other -> RunResult.unknownsOf(nodes().get(other), oriented, network().dimension()));
    double[] residuals = new double[network().readings(node).size()];
    Arrays.setAll(residuals, errors::signed);
    return residuals;
  }

  /**
   * Every row that could be fitted, by line, if {@link SolveOptions#withResiduals} asked for them.
   */
  default List<Residual> fittedRows() {
    return List.of();
  }

  /** The bias that was taken off the distances, if there was any. */
  default Optional<FoundBias> rangeBias() {
    return Optional.empty();
  }

  /** The ids of the anchors whose given places the measurements do not fit. */
  default List<String> suspectAnchors() {
    return List.of();
  }

  /** What speaks against even the localized nodes, a few words each. The warnings say more. */
  default List<String> caveats() {
    return List.of();
  }

  /**
   * The estimated standard deviation of each built-in kind that came without one; relative for
   * ratios.
   */
  Map<Kind, Double> estimatedNoise();

  /** The same by the kinds' names, with those of plug-ins. */
  default Map<String, Double> estimatedNoiseByName() {
    Map<String, Double> named = new LinkedHashMap<>();
    new TreeMap<>(estimatedNoise()).forEach((kind, level) -> named.put(kind.label(), level));
    return named;
  }

  /** The run's rounds, with those before the checkpoint that it went on from. */
  long rounds();

  /** The round of the checkpoint that the run went on from, if it did. */
  default OptionalLong resumedFromRound() {
    return OptionalLong.empty();
  }

  /** Real time from start to end. */
  double seconds();

  /** Time on the engine's clock, which is virtual in the simulator. */
  double clockSeconds();

  Traffic traffic();

  /** The JVMs that took part, the coordinator's first. */
  List<Jvm> jvms();

  /** How often each injected fault really happened, by its name. */
  Map<String, Long> faults();

  /** What the run found doubtful, one line each. The input's own are in the network. */
  List<String> warnings();

  /** The metrics over time, thinned to a bounded number of reports and frames. */
  List<Progress> history();

  /** The free nodes' estimates by round, if {@link SolveOptions#withTrace} asked for them. */
  default List<TracedEstimate> trace() {
    return List.of();
  }
}
