package org.mixloc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

class CheckTest {
  private static final Path ROOT = Path.of(System.getProperty("mixloc.root"));
  private static final SolveOptions DEFAULTS = SolveOptions.defaults().withFineCovariance(false);

  private static Path caseFolder(String name) {
    Path folder = ROOT.resolve("../shared/cases").resolve(name);
    assumeTrue(Files.isDirectory(folder));
    return folder;
  }

  private static Network withoutTruth(Path folder) {
    return Mixloc.read(
        NetworkFiles.none()
            .withAnchors(folder.resolve("anchors.csv"))
            .withMeasurements(folder.resolve("measurements.csv")));
  }

  private static List<Status> statuses(Check check, Network network) {
    return IntStream.range(0, network.size()).mapToObj(network::id).map(check::status).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loose-ends",
        "flat-anchors-ranges",
        "flat-anchors-mixed",
        "lattice-27",
        "exact-plane-49",
        "real-trilateration",
        "real-theodolite-lab",
        "real-gnss-baselines",
        "real-factory-uwb"
      })
  void withATruthItAgreesWithSolve(String name) {
    Network network = Mixloc.read(NetworkFiles.in(caseFolder(name)));
    Result result = Mixloc.solve(network, DEFAULTS.withEngine(Engine.SIM));
    assertThat(statuses(Check.of(network, DEFAULTS), network))
        .isEqualTo(result.nodes().stream().map(NodeResult::status).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachLooseEndIsNamedWithACure(boolean truth) {
    Path folder = caseFolder("loose-ends");
    Check check =
        Check.of(truth ? Mixloc.read(NetworkFiles.in(folder)) : withoutTruth(folder), DEFAULTS);
    assertThat(check.isLocalizable()).isFalse();
    assertThat(String.join("\n", check.lines()))
        .containsPattern(
            "n66, n67, n68, n69, n70, n71 \\(unlocalized\\)\n.*island.*\n +cure +make n\\d+, .* anchors")
        .containsPattern(
            "n64 \\(unlocalized\\)\n.*too few.*\n +cure +measure the distance from n64 to n\\d+ and n\\d+")
        .containsPattern(
            "n65 \\(ambiguous\\)\n.*second place.*\n +cure +measure the distance from n65 to n\\d+");
  }

  @Test
  void withNoTruthTheBoundIsMuchTheSame(@TempDir Path folder) {
    Network network = Synthetic.generate(27, Map.of("sigma", "false", "degree", "10"));
    Synthetic.write(network, folder);
    Check planned = Check.of(network, DEFAULTS);
    Check surveyed = Check.of(withoutTruth(folder), DEFAULTS);
    assertThat(surveyed.isLocalizable()).isTrue();
    assertThat(surveyed.rmsBound().orElseThrow() / planned.rmsBound().orElseThrow())
        .isBetween(0.8, 1.25);
  }

  @Test
  void aSideSettlesTheMirrorWithOrWithoutATruth(@TempDir Path folder) {
    Network floor = Synthetic.generate(20, Map.of("kinds", "distance", "placement", "floor"));
    Synthetic.write(floor, folder);
    for (Network network : List.of(floor, withoutTruth(folder))) {
      assertThat(String.join("\n", Check.of(network, DEFAULTS).lines()))
          .contains("15 ambiguous", "the anchors are flat", "--side above");
      assertThat(Check.of(network, DEFAULTS.withSide(Side.ABOVE)).isLocalizable()).isTrue();
    }
  }

  @Test
  void placeholderReadingsDoNotSpoilAPlannedLayout() {
    NetworkBuilder plan =
        Network.builder(2)
            .truth("P", new Point(30, 40))
            .anchor("A", new Point(0, 0))
            .anchor("B", new Point(90, 0))
            .anchor("C", new Point(0, 90));
    Stream.of("A", "B", "C")
        .forEach(anchor -> plan.distance("P", anchor, 1, NetworkBuilder.UNKNOWN_SIGMA));
    Check check = Check.of(plan.build(), DEFAULTS);
    assertThat(check.isLocalizable()).isTrue();
    assertThat(check.warnings()).singleElement().asString().contains("do not fit");
  }

  @Test
  void theClosedFormIsWhereTheLawEnds(@TempDir Path folder) throws IOException {
    Network network = Synthetic.generate(16, Map.of("noise", "2%"));
    Check.of(network, DEFAULTS.withSeed(7)).export(folder, List.of());
    Result law =
        Mixloc.solve(network, DEFAULTS.withMethod(Method.LAW).withEngine(Engine.SIM).withSeed(7));
    assertThat(
            Files.readAllLines(folder.resolve("matrix-nodes.csv")).stream()
                .skip(1)
                .map(line -> line.split(",")))
        .hasSize(16)
        .allSatisfy(
            cells ->
                assertThat(
                        Point.at(
                                Arrays.stream(cells, 4, 7)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                                0)
                            .distance(law.node(cells[0]).position().orElseThrow()))
                    .isLessThan(0.01 * law.rmse().orElseThrow()));
  }

  @Test
  void theExportedMatricesGiveThePositionsAndSpareTheInputs(@TempDir Path folder)
      throws IOException {
    Network network = Mixloc.read(NetworkFiles.in(ROOT.resolve("examples/paper-7")));
    Check check = Check.of(network, DEFAULTS);
    check.export(folder, List.of());
    // M_fa p_a + M_ff p_f = 0; the four anchors come first.
    double[] sums = new double[9];
    for (String block : List.of("M_fa", "M_ff")) {
      List<String> lines = Files.readAllLines(folder.resolve(block + ".mtx"));
      assertThat(lines.get(0)).isEqualTo("%%MatrixMarket matrix coordinate real general");
      assertThat(lines.get(1))
          .isEqualTo((block.equals("M_fa") ? "9 12 " : "9 9 ") + (lines.size() - 2));
      for (String[] cells : lines.stream().skip(2).map(line -> line.split(" ")).toList()) {
        int column = Integer.parseInt(cells[1]) - 1;
        sums[Integer.parseInt(cells[0]) - 1] +=
            Double.parseDouble(cells[2])
                * network.truth(column / 3 + (block.equals("M_ff") ? 4 : 0)).get(column % 3);
      }
    }
    assertThat(sums).containsExactly(new double[9], within(1e-9));
    assertThatThrownBy(() -> check.export(folder, List.of(folder.resolve("matrix-nodes.csv"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is an input");
  }
}
