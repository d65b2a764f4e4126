package org.mixloc.engine.cluster.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterOptions;
import org.mixloc.engine.cluster.member.Endpoint;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.MemberSystem;
import org.mixloc.network.InputException;

@Timeout(120)
class VersionTest {
  @Test
  void aWorkerOfAnotherVersionIsRefusedAndBothSidesSayWhy() throws InterruptedException {
    BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    try (Cluster cluster = Cluster.listen(ClusterOptions.defaults(), 1, notes::add);
        MemberSystem memberSystem =
            new MemberSystem(MemberSystem.PUBLIC_NAME, Endpoint.LOOPBACK, HostPort.LOOPBACK)) {
      List<HostPort> address = List.of(HostPort.parse("--join", cluster.address()));
      assertThatThrownBy(
              () -> new Worker(memberSystem, null, "").greet(address, Optional.empty(), "0.0.1"))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("0.0.1", MemberSystem.version());
      assertThat(notes.take()).contains("refused", "0.0.1");
    }
  }
}
