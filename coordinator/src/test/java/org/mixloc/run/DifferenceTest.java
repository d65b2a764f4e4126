package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Check;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

class DifferenceTest {
  private static final List<Point> ANCHORS =
      List.of(
          new Point(0, 0), new Point(20, 0), new Point(0, 15), new Point(22, 17), new Point(9, -6));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kinds=difference",
        "kinds=difference dimension=2",
        "kinds=difference,distance,bearing",
        "kinds=difference,angle placement=huddle"
      })
  void generatedNetworksReachTheCentralOptimumAndComeBackFromTheirFiles(
      String settings, @TempDir Path folder) {
    Synthetic.write(Runs.network("nodes=48 " + settings), folder);
    Network network = Mixloc.read(NetworkFiles.in(folder));

    Result result = Mixloc.solve(network, Runs.SIM);

    Runs.assertAllLocalized(result);
    Runs.assertNoConfidentError(result);
    CentralSolver central = network.dimension() == 3 ? new CentralSolver(network) : null;
    Check check = Check.of(network, Runs.SIM);
    for (NodeResult node : Runs.localized(result)) {
      assertThat(node.sigma().orElseThrow() / check.bound(node.id()).orElseThrow())
          .isBetween(0.7, 1.35);
      if (central != null) {
        assertThat(
                node.position()
                    .orElseThrow()
                    .distance(central.position(network.indexOf(node.id()))))
            .isLessThan(0.02 * node.sigma().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5, 6, 4, LOCALIZED",
    "5, 30, 20, LOCALIZED",
    "3, -6, -5, AMBIGUOUS",
    "2, 6, 4, UNLOCALIZED"
  })
  void aTagThatOnlyListensIsFoundIfItsHyperbolasCrossOnce(
      int anchors, double x, double y, Status status) {
    Point tag = new Point(x, y);
    NetworkBuilder network = Network.builder(2).truth("tag", tag).anchor("a0", ANCHORS.get(0));
    for (int anchor = 1; anchor < anchors; anchor++) {
      network
          .anchor("a" + anchor, ANCHORS.get(anchor))
          .difference(
              "tag", "a" + anchor, "a0", tag.distance(ANCHORS.get(anchor)) - tag.norm(), 0.01);
    }

    NodeResult found = Mixloc.solve(network.build(), Runs.SIM).node("tag");

    assertThat(found.status()).isEqualTo(status);
    assertThat(status != Status.LOCALIZED || found.error().orElseThrow() < 1e-4).isTrue();
  }

  @Test
  void thePapersMethodsSayThatTheyLeaveItOut() {
    Result result =
        Mixloc.solve(
            Runs.network("nodes=27 noise=0 kinds=difference+distance"),
            Runs.SIM.withMethod(Method.LAW));

    Runs.assertExact(result);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("difference rows"));
  }

  @Test
  void aDifferenceMayBeNegativeButMustBeFinite() {
    assertThat(Network.builder(2).difference("t", "a", "b", -3, 0.1).build().readings(2).value(0))
        .isEqualTo(-3);
    assertThatThrownBy(() -> Network.builder(2).difference("t", "a", "b", Double.NaN, 0.1))
        .isInstanceOf(InputException.class);
  }
}
