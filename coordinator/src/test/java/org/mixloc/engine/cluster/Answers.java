package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.network.Status;

/** Compares a cluster's answer with that of one JVM. */
final class Answers {
  private Answers() {}

  static void assertAgree(Result cluster, Result alone) {
    assertThat(cluster.stop()).as(cluster.stopCause()).isEqualTo(Stop.CONVERGED);
    assertThat(cluster.nodes()).hasSameSizeAs(alone.nodes());
    assertThat(alone.count(Status.LOCALIZED)).isPositive();
    for (NodeResult expected : alone.nodes()) {
      NodeResult found = cluster.node(expected.id());
      assertThat(found.status()).as(found.id()).isEqualTo(expected.status());
      if (expected.status() == Status.LOCALIZED) {
        assertThat(found.position().orElseThrow().distance(expected.position().orElseThrow()))
            .as(found.id())
            .isLessThan(expected.sigma().orElseThrow() / 10);
      }
    }
  }
}
