package org.mixloc.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Cluster;
import org.mixloc.api.ClusterException;
import org.mixloc.api.ClusterOptions;
import org.mixloc.api.Method;
import org.mixloc.api.Result;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Stop;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Status;

/** Forming a cluster by address, and every way in which that can fail. */
@Timeout(300)
class JoiningTest {
  private static final ClusterOptions USUAL = ClusterOptions.defaults();
  private static final ClusterOptions HASTY = USUAL.withWait(Duration.ofMillis(300));

  @TempDir Path folder;

  @Test
  void lawIsExactOnThreeSystemsWhoseWorkersCameFirst() throws Exception {
    String address = "localhost:" + freePort();
    Network network = Synthetic.generate(27, Map.of("noise", "0", "placement", "corners"));
    try (Workers workers = new Workers()) {
      List<Future<?>> both = List.of(workers.start(address, USUAL), workers.start(address, USUAL));
      try (Cluster cluster = Cluster.listen(USUAL.withListen(address), 2, note -> {})) {
        assertExact(
            cluster
                .start(network, SolveOptions.defaults().withMethod(Method.LAW), progress -> {})
                .await(),
            3);
      }
      for (Future<?> worker : both) {
        worker.get();
      }
    }
  }

  @Test
  void tlsAdmitsTheClustersOwnWorkerAndNoOther() throws Exception {
    Path own = folder.resolve("own");
    Path foreign = folder.resolve("foreign");
    Cluster.writeCertificates(own, List.of("127.0.0.1"));
    Cluster.writeCertificates(foreign, List.of());
    // This one trusts the coordinator, so only the coordinator's own check can keep it out.
    Path trusting = Files.createDirectory(folder.resolve("trusting"));
    Files.copy(own.resolve("ca.crt"), trusting.resolve("ca.crt"));
    Files.copy(foreign.resolve("tls.crt"), trusting.resolve("tls.crt"));
    Files.copy(foreign.resolve("tls.key"), trusting.resolve("tls.key"));
    Network network = Synthetic.generate(64, Map.of("noise", "0", "placement", "huddle"));

    try (Workers workers = new Workers();
        Cluster cluster = Cluster.listen(USUAL.withTls(own), 1, note -> {})) {
      Map<String, Future<?>> refused =
          Map.of(
              "refused this one's certificate",
                  workers.start(cluster.address(), USUAL.withTls(trusting)),
              "is not trusted here", workers.start(cluster.address(), USUAL.withTls(foreign)),
              "uses TLS", workers.start(cluster.address(), USUAL));
      refused.forEach(
          (cause, worker) ->
              assertThatThrownBy(worker::get)
                  .cause()
                  .isInstanceOf(InputException.class)
                  .hasMessageContaining(cause));
      workers.start(cluster.address(), USUAL.withTls(own));
      assertExact(
          cluster
              .start(network, SolveOptions.defaults().withMethod(Method.SEQUENTIAL), progress -> {})
              .await(),
          2);
    }
    assertThatThrownBy(() -> Cluster.writeCertificates(own, List.of()))
        .hasMessageContaining("exists");
  }

  @Test
  void aWorkerThatNeverComesIsNamedInBoundedTime() {
    try (Cluster cluster = Cluster.listen(HASTY, 2, note -> {})) {
      Run run =
          cluster.start(Synthetic.generate(27, Map.of()), SolveOptions.defaults(), progress -> {});
      assertThatThrownBy(run::await)
          .isInstanceOf(ClusterException.class)
          .hasMessageContaining("only 0 of 2 workers");
    }
  }

  @Test
  void aWrongAddressIsNamedInBoundedTime() throws IOException {
    String address = "127.0.0.1:" + freePort();
    assertThatThrownBy(() -> Cluster.work(address, HASTY, NetworkFiles.none(), note -> {}))
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining("no coordinator at " + address);
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(
              () -> Cluster.listen(USUAL.withListen(":" + taken.getLocalPort()), 1, note -> {}))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(taken.getLocalPort() + " is in use");
    }
  }

  @Test
  void leavingLoopbackTakesTlsOrAnExplicitWaiver() {
    assertThatThrownBy(() -> Cluster.listen(USUAL.withBind("0.0.0.0"), 1, note -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--tls", "--insecure");
    assertThatThrownBy(
            () ->
                Cluster.listen(USUAL.withListen("0.0.0.0:7355").withInsecure(true), 1, note -> {}))
        .hasMessageContaining("--bind 0.0.0.0");
    assertThatThrownBy(() -> Cluster.listen(USUAL.withTls(folder), 1, note -> {}))
        .hasMessageContaining("tls.crt: no such file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b:1", "host:70000", "host:x", "::1", "tcp://host:1"})
  void aMalformedAddressIsNamed(String address) {
    assertThatThrownBy(() -> USUAL.withListen(address))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("HOST:PORT");
  }

  @Test
  void aCallbackThatBlocksHoldsUpOnlyLaterNotes() throws Exception {
    CompletableFuture<Void> released = new CompletableFuture<>();
    BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    Network network = Synthetic.generate(64, Map.of("noise", "0", "placement", "huddle"));
    try (Workers workers = new Workers();
        Cluster cluster =
            Cluster.listen(
                USUAL,
                1,
                note -> {
                  released.join();
                  notes.add(note);
                })) {
      Future<?> worker = workers.start(cluster.address(), USUAL);
      try {
        assertExact(
            cluster
                .start(network, SolveOptions.defaults(), progress -> {})
                .completion()
                .toCompletableFuture()
                .get(2, TimeUnit.MINUTES),
            2);
        worker.get();
      } finally {
        released.complete(null);
      }
    }
    assertThat(notes.take()).endsWith("joined");
  }

  private static void assertExact(Result result, int jvms) {
    assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(result.jvms()).hasSize(jvms).allMatch(jvm -> jvm.nodes() > 0);
    assertThat(result.count(Status.LOCALIZED) + result.count(Status.ANCHOR))
        .isEqualTo(result.nodes().size());
    assertThat(result.rmse().orElseThrow()).isLessThan(1e-5);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
