package org.mixloc.api;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mixloc.analysis.Layout;
import org.mixloc.analysis.Problem;
import org.mixloc.analysis.Problems;
import org.mixloc.analysis.Verdicts;
import org.mixloc.analysis.theory.MatrixExport;
import org.mixloc.check.CheckJson;
import org.mixloc.check.CheckText;
import org.mixloc.check.Examination;
import org.mixloc.files.OutputFolder;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.verdict.Verdict;

/**
 * Whether a network can be localized, how precisely, and what to add where it cannot. A network
 * whose truth places every node is judged there, as a planned layout; any other by a simulated run.
 */
public final class Check {
  private final Examination found;

  private Check(Examination found) {
    this.found = found;
  }

  /**
   * Checks a network, centrally. Of the options, the side, the seed, the time-out and whether it is
   * anchor-free count.
   */
  public static Check of(Network network, SolveOptions options) {

    SolveOptions plain =
        SolveOptions.defaults()
            .withEngine(Engine.SIM)
            .withFineCovariance(false)
            .withAnchorFree(options.anchorFree())
            .withSide(options.side())
            .withSeed(options.seed());
    SolveOptions run = options.timeout().map(plain::withTimeout).orElse(plain);
    return new Check(Examination.of(network, run.settings()));
  }

  /**
   * For the nodes that a run left ambiguous or unlocalized, the nodes to which a check would have
   * them measure a distance, by id. Of a group that is loose as a whole, one node is named.
   */
  public static Map<String, List<String>> linksToAdd(Result result) {
    Map<String, List<String>> links = new LinkedHashMap<>();
    if (result.count(Status.AMBIGUOUS) + result.count(Status.UNLOCALIZED) == 0) {
      return links;
    }
    Network network = result.network();
    Verdicts verdicts = new Verdicts(network);
    @Nullable Point[] places = new Point[network.size()];
    for (int node = 0; node < places.length; node++) {
      NodeResult found = result.nodes().get(node);
      places[node] = found.position().orElse(null);
      for (Verdict verdict : Verdict.values()) {
        if (verdict.status() == found.status() && verdict.reason().equals(found.reason())) {
          verdicts.demote(node, verdict);
        }
      }
    }
    Layout layout =
        Layout.ofEstimates(
            network,
            places,
            node -> Scalars.NONE,
            Map.of(),
            (node, row) -> true,
            result.options().anchorFree());
    for (Problem problem : Problems.of(layout, verdicts)) {
      for (int[] link : problem.newLinks()) {
        links
            .computeIfAbsent(network.id(link[0]), id -> new ArrayList<>())
            .add(network.id(link[1]));
      }
    }
    return links;
  }

  /** Whether {@code auto} can localize every free node. */
  public boolean isLocalizable() {
    return found.problems().isEmpty();
  }

  /** The status that {@code auto} can give this node. */
  public Status status(String id) {
    return found.verdicts().status(index(id));
  }

  /** The node's Cramér–Rao bound: the least root-mean-square error. Empty if it can move. */
  public OptionalDouble bound(String id) {
    return finite(found.bounds().bound(index(id)));
  }

  /** The root mean square of the bounds of the nodes that can be localized. */
  public OptionalDouble rmsBound() {
    return finite(found.bounds().rms(found.bounded()));
  }

  /** Whether no reading shows or states any noise. The bounds are then those of 1% noise. */
  public boolean isExact() {
    return found.layout().noise().exact();
  }

  /** The findings in plain words, line by line. The wording may change between releases. */
  public List<String> lines() {
    return CheckText.lines(found);
  }

  /** Doubts about the analysis, one line each. The input's own are in the network. */
  public List<String> warnings() {
    return List.copyOf(found.warnings());
  }

  /** Writes all the findings as JSON. */
  public void writeJson(Writer out) throws IOException {
    CheckJson.write(found, out);
  }

  /** Writes the paper's matrices into a folder as Matrix Market, never over one of the inputs. */
  public void export(Path folder, List<Path> inputs) {
    try {
      OutputFolder.prepare(folder, MatrixExport.names(found.theory()), inputs);
    } catch (InputException refusal) {
      throw new InputException(
          String.valueOf(refusal.getMessage()).replace("another --out", "another --export"));
    }
    MatrixExport.write(found.network(), found.theory(), folder);
  }

  private int index(String id) {
    int index = found.network().indexOf(id);
    if (index < 0) {
      throw new IllegalArgumentException("the network has no node '" + id + "'");
    }
    return index;
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
