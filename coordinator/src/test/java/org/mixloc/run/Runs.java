package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.mixloc.api.Engine;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Network;
import org.mixloc.network.Status;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.stage.AutoOptions;

/** Shorthand for the tests that solve networks. */
final class Runs {
  /** The limit only turns a hang into a failure. Fine covariances would double the tests' time. */
  static final SolveOptions SIM =
      SolveOptions.defaults()
          .withEngine(Engine.SIM)
          .withFineCovariance(false)
          .withTimeout(Duration.ofMinutes(4));

  private Runs() {}

  /** A generated network, from settings such as {@code nodes=64 noise=0}. */
  static Network network(String settings) {
    Recipe recipe = Recipe.of(64);
    for (String setting : settings.split(" ")) {
      recipe = recipe.with(setting.split("=")[0], setting.split("=")[1]);
    }
    return Generator.generate(recipe);
  }

  static List<NodeResult> localized(Result result) {
    return result.nodes().stream().filter(node -> node.status() == Status.LOCALIZED).toList();
  }

  static void assertAllLocalized(Result result) {
    assertThat(result.stop()).as(result.stopCause()).isEqualTo(Stop.CONVERGED);
    assertThat(result.count(Status.LOCALIZED) + result.count(Status.ANCHOR))
        .isEqualTo(result.nodes().size());
  }

  /** Every error is below a millionth of the width, which is at least 20 in these tests. */
  static void assertExact(Result result) {
    assertAllLocalized(result);
    assertThat(localized(result)).allMatch(node -> node.error().orElseThrow() < 2e-5);
  }

  /** It fails if no node is localized, since it would then show nothing. */
  static void assertNoConfidentError(Result result) {
    assertThat(localized(result))
        .isNotEmpty()
        .allMatch(node -> node.error().orElseThrow() < 5 * node.sigma().orElseThrow());
  }

  /** The same statuses, and positions within 0.05 sigma. */
  static void assertAgree(Result result, Result expected, String about) {
    for (NodeResult wanted : expected.nodes()) {
      NodeResult node = result.node(wanted.id());
      assertThat(node.status()).as(about + node.id()).isEqualTo(wanted.status());
      if (node.status() == Status.LOCALIZED) {
        assertThat(node.position().orElseThrow().distance(wanted.position().orElseThrow()))
            .as(about + node.id())
            .isLessThan(Math.max(1e-6, 0.05 * wanted.sigma().orElseThrow()));
      }
    }
  }

  /** The settings of {@code auto} in the simulator. */
  static RunSettings settings(String faults) {
    return new RunSettings(
        Protocol.AUTO,
        true,
        1,
        FaultParser.parse(faults),
        1,
        null,
        AutoOptions.DEFAULTS,
        false,
        null,
        Study.NONE);
  }

  /** What a user would compare between two runs. */
  static List<List<Object>> answer(Result result) {
    return result.nodes().stream()
        .map(node -> List.<Object>of(node.status(), node.position(), node.sigma()))
        .toList();
  }

  /** The largest error of a localized node, in its sigmas; 0 if there is none. */
  static double worstSigmas(Result result) {
    return localized(result).stream()
        .mapToDouble(node -> node.error().orElseThrow() / node.sigma().orElseThrow())
        .max()
        .orElse(0);
  }
}
